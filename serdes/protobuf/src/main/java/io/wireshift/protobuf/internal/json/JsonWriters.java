package io.wireshift.protobuf.internal.json;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.internal.text.Base64Text;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.protobuf.internal.ProtoSchema;
import io.wireshift.protobuf.internal.ProtobufReaders;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the writers of a schema's messages. */
final class JsonWriters {
    private static final byte[] TRUE = {'t', 'r', 'u', 'e'};
    private static final byte[] FALSE = {'f', 'a', 'l', 's', 'e'};

    private static final Writer BOOLEAN = (row, value, out) -> out.writeBytes(value != 0 ? TRUE : FALSE);
    private static final Writer SIGNED = (row, value, out) -> JsonOut.writeLong(value, out);
    private static final Writer UNSIGNED = (row, value, out) -> JsonOut.writeUnsigned(value, out);
    private static final Writer FLOAT = (row, value, out) -> JsonOut.writeFloat(Float.intBitsToFloat((int) value), out);
    private static final Writer DOUBLE = (row, value, out) -> JsonOut.writeDouble(Double.longBitsToDouble(value), out);
    private static final Writer BYTES = new Writers.Quoted(Base64Text::write);

    private final ProtoSchema schema;
    private final Steps steps;
    private final boolean inPayload;
    private final Map<Descriptor, Writer.Forward> messages = new HashMap<>();
    private final Map<EnumDescriptor, Writer> enums = new HashMap<>();
    private @Nullable AnyWriter any;

    JsonWriters(ProtoSchema schema, Steps steps) {
        this(schema, steps, false);
    }

    private JsonWriters(ProtoSchema schema, Steps steps, boolean inPayload) {
        this.schema = schema;
        this.steps = steps;
        this.inPayload = inPayload;
    }

    /** Returns a message's writer. Those of an Any's payloads are built while records are written, hence the lock. */
    synchronized Writer of(Descriptor message) {
        Writer.Forward known = messages.get(message);
        if (known != null) {
            return known.shortest();
        }
        Writer.Forward forward = new Writer.Forward();
        messages.put(message, forward);
        List<FieldDescriptor> fields = schema.fields(message);
        Writer writer = switch (Form.of(message)) {
            case OBJECT -> object(fields, schema.record(message).fields());
            case BARE -> new Writers.Bare(field(fields.get(0)));
            case VALUE -> new Writers.OneKind(fields.stream().map(this::field).toList());
            case TIMESTAMP -> TimeForms::writeTimestamp;
            case DURATION -> TimeForms::writeDuration;
            case FIELD_MASK -> FieldMasks::write;
            case ANY -> any();
        };
        return forward.resolve(inPayload ? new AnyWriter.Checked(writer) : writer);
    }

    private Writer any() {
        if (any == null) {
            JsonWriters payloads = inPayload ? this : new JsonWriters(schema, steps, true);
            any = new AnyWriter(new PayloadTypes<>(
                    schema,
                    payload -> new AnyWriter.Payload(
                            payload.getFullName(),
                            Form.of(payload),
                            ProtobufReaders.of(schema, payload, steps),
                            payloads.of(payload))));
        }
        return any;
    }

    private Writer object(List<FieldDescriptor> descriptors, List<Field> fields) {
        List<String> names = MemberNames.written(descriptors);
        List<Writer.Step> members = new ArrayList<>();
        for (int slot = 0; slot < fields.size(); slot++) {
            FieldDescriptor field = descriptors.get(slot);
            members.add(Writers.Member.of(field, fields.get(slot).name(), names.get(slot), slot, field(field)));
        }
        return new Writers.Members(steps.writes(members));
    }

    private Writer field(FieldDescriptor field) {
        if (!field.isMapField()) {
            return field.isRepeated() ? new Writers.Elements(value(field)) : value(field);
        }
        FieldDescriptor key = field.getMessageType().findFieldByNumber(1);
        boolean bare = key.getJavaType() == FieldDescriptor.JavaType.BOOLEAN
                || key.getJavaType() == FieldDescriptor.JavaType.INT;
        return new Writers.Entries(
                bare ? new Writers.Quoted(value(key)) : value(key),
                value(field.getMessageType().findFieldByNumber(2)));
    }

    private Writer value(FieldDescriptor field) {
        return switch (field.getType()) {
            case BOOL -> BOOLEAN;
            case STRING -> JsonOut::writeString;
            case BYTES -> BYTES;
            case INT32, SINT32, SFIXED32, UINT32, FIXED32 -> SIGNED;
            case INT64, SINT64, SFIXED64 -> new Writers.Quoted(SIGNED);
            case UINT64, FIXED64 -> new Writers.Quoted(UNSIGNED);
            case FLOAT -> FLOAT;
            case DOUBLE -> DOUBLE;
            case ENUM -> enums.computeIfAbsent(field.getEnumType(), type -> symbols(type, Form.isNullValue(field)));
            case MESSAGE, GROUP -> of(field.getMessageType());
        };
    }

    /** Of several names for one number, the first is written. */
    private static Writer symbols(EnumDescriptor type, boolean isNull) {
        if (isNull) {
            return new Writers.Symbols(NumberTable.of(0), List.of(new byte[] {'n', 'u', 'l', 'l'}));
        }
        Map<Integer, byte[]> names = new HashMap<>();
        for (EnumValueDescriptor value : type.getValues()) {
            names.putIfAbsent(value.getNumber(), JsonOut.quoted(value.getName()));
        }
        return new Writers.Symbols(
                NumberTable.of(names.keySet().stream().mapToInt(n -> n).toArray()), List.copyOf(names.values()));
    }
}
