package io.wireshift.asn1.internal;

import io.wireshift.BadRecordException;
import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Component;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.Meanings;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Compiled ASN.1 code, which reads with its own module alone.
 *
 * @param packed constraints decide how many bits a value takes, as in PER and OER
 */
record Asn1Evolution(boolean packed) implements Evolution {
    @Override
    public Map<Trait, String> traits(ParsedSchema schema, RecordType record, @Nullable Field field) {
        Structure structure = ((Asn1Schema) schema).findStructure(record);
        if (structure == null) {
            return Map.of();
        } else if (field == null) {
            return structure.extensible() ? Map.of(Trait.EXTENSION, "an extension marker") : Map.of();
        }
        Component component = structure.components().get(record.fields().indexOf(field));
        Map<Trait, String> traits = new EnumMap<>(Trait.class);
        traits.put(Trait.TAG, component.type().tags().stream().map(Tags::show).collect(Collectors.joining(" ")));
        if (component.isAddition()) {
            traits.put(
                    Trait.EXTENSION,
                    "a place after the extension marker" + (component.group() > 0 ? ", in brackets" : ""));
        }
        if (packed) {
            traits.put(
                    Trait.ENCODING, layout(component.type()) + (component.mayBeOmitted() ? " and a presence bit" : ""));
        } else if (innermost(component.type()).body() instanceof Repertoire text) {
            traits.put(Trait.ENCODING, "the characters of " + text.keyword());
        }
        return traits;
    }

    private static AsnType innermost(AsnType type) {
        Set<AsnType> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        AsnType inner = type;
        while (inner.body() instanceof Body.ListOf list && seen.add(inner)) {
            inner = list.element();
        }
        return inner;
    }

    private static String layout(AsnType type) {
        if (type.body() instanceof Body.Whole) {
            return "the range " + show(type.range());
        } else if (type.body() instanceof Body.Enumerated symbols) {
            return symbols.roots() + " symbols" + (symbols.extensible() ? " and an extension marker" : "");
        } else if (type.body() instanceof Structure structure) {
            return "a " + structure.form();
        }
        String size = "the size " + show(type.size());
        if (type.body() instanceof Body.ListOf list) {
            return size + ", each element with " + layout(list.element());
        } else if (type.body() instanceof Repertoire text && text.isKnownMultiplier()) {
            return size + ", the characters "
                    + type.alphabet().spans().stream()
                            .map(span -> span.lower() + ".." + span.upper())
                            .collect(Collectors.joining(" | "));
        }
        return size;
    }

    private static String show(Extent extent) {
        return "(" + extent.asType().range() + (extent.extensible() ? ", ...)" : ")");
    }

    @Override
    public boolean isUnknownExtension(BadRecordException refusal) {
        return refusal.reason().endsWith(Meanings.UNKNOWN_ITEM);
    }
}
