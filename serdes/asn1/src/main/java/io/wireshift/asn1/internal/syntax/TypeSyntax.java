package io.wireshift.asn1.internal.syntax;

import io.wireshift.internal.notation.Position;
import io.wireshift.internal.notation.SetNode;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.notation.ValueNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type as written. */
public sealed interface TypeSyntax extends SetNode.TypeNode {
    Position at();

    /** A type that a keyword names, with the named numbers of an INTEGER or the named bits of a BIT STRING. */
    record Builtin(@Override Position at, String keyword, List<Item> items) implements TypeSyntax {}

    /** A name, and perhaps its number. */
    record Item(Position at, String name, @Nullable ValueNode number, String doc) {}

    /** An ENUMERATED, of whose items the first {@code roots} stand before any extension marker. */
    record Enumeration(@Override Position at, List<Item> items, int roots, boolean extensible) implements TypeSyntax {}

    /** A SEQUENCE, SET or CHOICE. */
    record Constructed(@Override Position at, String keyword, List<Member> members, boolean extensible)
            implements TypeSyntax {}

    /**
     * A component or an alternative.
     *
     * @param name null for COMPONENTS OF
     * @param markers the count of extension markers before it
     * @param group which pair of version brackets it is in, from one; otherwise zero
     */
    record Member(
            Position at,
            @Nullable String name,
            TypeSyntax type,
            boolean optional,
            @Nullable ValueNode fallback,
            int markers,
            int group,
            String doc) {}

    /** A SEQUENCE OF or SET OF. */
    record Repeated(
            @Override Position at, boolean set, @Nullable String elementName, TypeSyntax element)
            implements TypeSyntax {}

    /** A tagged type; {@code explicit} is null where the module's default decides. */
    record Tagged(
            @Override Position at,
            int tagClass,
            ValueNode number,
            @Nullable Boolean explicit,
            TypeSyntax type) implements TypeSyntax {}

    /** A type with one constraint after it. */
    record Constrained(@Override Position at, TypeSyntax type, SetNode set) implements TypeSyntax {}

    /** The name of a type, a class or an object, its actual parameters, and any fields taken from it. */
    record Reference(
            @Override Position at,
            @Nullable String module,
            String name,
            List<List<Token>> arguments,
            List<String> fields)
            implements TypeSyntax {}

    /** {@code alternative < Choice}. */
    record Selection(@Override Position at, String alternative, TypeSyntax choice) implements TypeSyntax {}
}
