package io.wireshift.capnp.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.SchemaException;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives out the ordinals of one derived struct or enum. They may have no gaps, and decide the layout, so a member of the earlier
 * version that is gone stays as a placeholder.
 */
final class Ordinals {
    /**
     * A member as it is printed.
     *
     * @param number its number in the model, or null for a placeholder
     * @param type its type in the language; empty for a symbol
     * @param optional it is a union of nothing and a value, and so has two ordinals
     */
    record Entry(@Nullable Integer number, String type, boolean optional, boolean inUnion) {}

    /** The earlier members that no field has taken yet, by their ordinals. */
    private final TreeMap<Integer, Entry> left = new TreeMap<>();

    private final Map<Entry, Integer> earlier = new HashMap<>();
    private int next;

    /** Takes the type's latest earlier version, if it has one. */
    Ordinals(@Nullable CapnpSchema schema, @Nullable NamedType type) {
        if (schema == null || type == null) {
            return;
        }
        Node owner = schema.node(type);
        Map<String, Integer> numbers = new HashMap<>();
        if (type instanceof RecordType record) {
            record.fields().forEach(field -> numbers.put(field.name(), requireNonNull(field.number())));
        } else {
            ((EnumType) type).symbols().forEach(symbol -> numbers.put(symbol.name(), symbol.number()));
        }
        for (Node member : owner.fields()) {
            boolean optional = member.kind == Node.Kind.UNION
                    && Annotation.list(owner, Annotation.OPTIONAL).contains(member.name);
            Node stored = optional ? member.members.get(1) : member;
            if (!stored.members.isEmpty() || stored.value != null) {
                throw new SchemaException(
                        member.at + ": a derived schema cannot keep the layout of " + member.name
                                + ", which has a default or members of its own; give this schema as the target (--to-schema), or use a new subject");
            }
            Entry entry = new Entry(
                    numbers.get(Annotation.modelName(member)), typeOf(stored.type), optional, member.isInUnion());
            int ordinal = optional ? stored.ordinal - 1 : stored.ordinal;
            left.put(ordinal, placeholder(entry, stored, owner.file()));
            earlier.merge(entry, ordinal, Math::min);
            next = Math.max(next, stored.ordinal + 1);
        }
    }

    private static String typeOf(@Nullable Expression type) {
        if (type instanceof Expression.Applied applied) {
            return typeOf(applied.generic())
                    + applied.arguments().stream().map(Ordinals::typeOf).collect(Collectors.joining(", ", "(", ")"));
        }
        return type instanceof Expression.Name name
                ? name.name()
                : type instanceof Expression.Member member ? typeOf(member.owner()) + "." + member.name() : "";
    }

    /** Returns a member that takes the same room, and needs no type of the earlier version. */
    private static Entry placeholder(Entry entry, Node stored, Node file) {
        Node declared = file.nested.get(entry.type);
        boolean plain = stored.kind == Node.Kind.SYMBOL || Builtins.TYPES.containsKey(entry.type);
        if (!plain
                && !entry.type.startsWith(Builtins.LIST + "(")
                && (declared == null || declared.kind == Node.Kind.USING)) {
            throw new SchemaException(
                    stored.at
                            + ": a derived schema cannot follow one that has nested or imported types; give this schema as the target (--to-schema), or use a new subject");
        }
        String type =
                plain ? entry.type : declared != null && declared.kind == Node.Kind.ENUM ? "UInt16" : "AnyPointer";
        return new Entry(null, type, entry.optional, entry.inUnion);
    }

    /** Returns a member's first ordinal: the one that it had, if it is stored as it was. */
    int of(Entry entry) {
        Integer known = earlier.get(entry);
        if (known != null && left.remove(known) != null) {
            return known;
        }
        next += entry.optional ? 2 : 1;
        return next - (entry.optional ? 2 : 1);
    }

    /** Returns the placeholders, by their ordinals. Call this last. */
    Map<Integer, Entry> placeholders() {
        return left;
    }
}
