package io.wireshift.capnp.internal;

import io.wireshift.spi.Evolution;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Generated code, which reads with its own schema alone. It is told when a union has a member that it does not know. */
record CapnpEvolution() implements Evolution {
    @Override
    public Map<Trait, String> traits(ParsedSchema schema, RecordType record, @Nullable Field field) {
        if (field == null) {
            return Map.of(Trait.EXTENSION, "room for more fields");
        }
        Shape.Slot slot =
                ((CapnpSchema) schema).shape(record).slots().get(record.fields().indexOf(field));
        return Map.of(
                Trait.ENCODING,
                "the offset " + slot.offset()
                        + (slot.isInUnion()
                                ? ", as case " + slot.which() + " of the union at bit " + slot.discriminant()
                                : ""));
    }
}
