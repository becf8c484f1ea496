package io.wireshift.protobuf.internal.json;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.protobuf.internal.ProtoSchema;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.RecordType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells a plan which values of the well-known types have a binary form but none in JSON. */
final class Refusals {
    private final ProtoSchema schema;
    private final Set<Place> entered = new HashSet<>();

    private Refusals(ProtoSchema schema) {
        this.schema = schema;
    }

    static void report(ProtoSchema schema, Place root) {
        new Refusals(schema).message(schema.descriptor(), root);
    }

    private void message(Descriptor message, Place place) {
        switch (Form.of(message)) {
            case ANY -> place.refuses("an Any whose type, or a field of it, the schema and its imports do not declare");
            case FIELD_MASK -> place.refuses("a path that would not come back from lower camel case");
            case TIMESTAMP -> place.refuses("a Timestamp outside the years 1 to 9999, or with nanos out of range");
            case DURATION -> place.refuses("a Duration of more than 10,000 years, or with nanos out of range");
            case VALUE, BARE -> {
                if (message.getFile().findMessageTypeByName("Value") != null) {
                    place.refuses("a Value that is NaN or infinite, or has no kind set");
                }
            }
            case OBJECT -> fields(message, place);
        }
    }

    private void fields(Descriptor message, Place place) {
        RecordType record = schema.record(message);
        Place inside = place.enter(record);
        if (!entered.add(inside)) {
            return;
        }
        List<FieldDescriptor> fields = schema.fields(message);
        for (int slot = 0; slot < fields.size(); slot++) {
            FieldDescriptor field = fields.get(slot);
            FieldDescriptor value = field.isMapField() ? field.getMessageType().findFieldByNumber(2) : field;
            if (value.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                Place own = inside.field(record.fields().get(slot).name());
                message(value.getMessageType(), field.isRepeated() ? own.element() : own);
            }
        }
    }
}
