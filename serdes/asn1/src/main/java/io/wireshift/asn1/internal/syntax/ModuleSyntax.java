package io.wireshift.asn1.internal.syntax;

import io.wireshift.internal.notation.NotationError;
import io.wireshift.internal.notation.Token;
import io.wireshift.internal.notation.ValueNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A module as written.
 *
 * @param exports null if it exports everything
 */
public record ModuleSyntax(
        Token name,
        Tagging tagging,
        boolean extensibilityImplied,
        @Nullable Set<String> exports,
        List<Import> imports,
        List<Assignment> assignments) {
    /** The default for tags. */
    public enum Tagging {
        EXPLICIT,
        IMPLICIT,
        AUTOMATIC
    }

    /** One imported name. */
    public record Import(Token symbol, Token module) {}

    /**
     * A definition. A type has no governor; a value, an object and a set of either have one.
     *
     * @param parameters empty unless it is parameterised
     */
    public record Assignment(
            Token name,
            List<Parameter> parameters,
            @Nullable TypeSyntax governor,
            Content content) {}

    /** A formal parameter. */
    public record Parameter(@Nullable TypeSyntax governor, Token name) {}

    /** What stands after {@code ::=}. */
    public sealed interface Content {}

    /** A type, or the name of a class. */
    public record OfType(TypeSyntax type) implements Content {}

    /** A value, an object, or a set of either. */
    public record OfValue(ValueNode value) implements Content {}

    /** A class. {@code syntax} has the tokens of WITH SYNTAX, or is null. */
    public record OfClass(
            Map<String, FieldSpec> fields, @Nullable List<Token> syntax) implements Content {}

    /** What could not be parsed. Whatever uses it reports the same fault, and so adds none. */
    public record Broken(NotationError fault) implements Content {}

    /** A field of a class. One with no governor holds a type, or a value of a type that another field holds. */
    public record FieldSpec(
            Token name,
            @Nullable TypeSyntax governor,
            boolean holdsType,
            boolean optional,
            @Nullable Content fallback) {}
}
