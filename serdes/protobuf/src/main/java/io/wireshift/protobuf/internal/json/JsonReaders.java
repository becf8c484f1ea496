package io.wireshift.protobuf.internal.json;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.protobuf.internal.ProtoSchema;
import io.wireshift.protobuf.internal.ProtobufWriters;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Steps;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/** Builds the readers of a schema's messages. */
final class JsonReaders {
    private final ProtoSchema schema;
    private final Steps steps;
    private final Map<Key, Node> nodes = new HashMap<>();
    private final Queue<Runnable> undefined = new ArrayDeque<>();

    private record Key(Descriptor message, Place place) {}

    JsonReaders(ProtoSchema schema, Steps steps) {
        this.schema = schema;
        this.steps = steps;
    }

    /** Returns a message's reader. Those of an Any's payloads are built while records are read, hence the lock. */
    synchronized Node of(Descriptor message, Place place) {
        Node node = message(message, place);
        while (!undefined.isEmpty()) {
            undefined.remove().run();
        }
        return node;
    }

    private Node message(Descriptor message, Place at) {
        Form form = Form.of(message);
        if (form == Form.ANY) {
            return nodes.computeIfAbsent(new Key(message, InPayload.of(at)), key -> any(key.place()));
        }
        // A special form has no fields in the text, so all that it holds is at its own place.
        Place place = form == Form.OBJECT ? at.enter(schema.record(message)) : at;
        return nodes.computeIfAbsent(new Key(message, place), key -> declare(message, form, place));
    }

    private Node any(Place place) {
        return new AnyReader(new PayloadTypes<>(
                schema,
                payload -> new AnyReader.Payload(
                        Form.of(payload),
                        payload.getFullName().equals("google.protobuf.Empty")
                                && schema.fields(payload).isEmpty(),
                        of(payload, place),
                        ProtobufWriters.of(schema, payload, steps))));
    }

    private Node declare(Descriptor message, Form form, Place place) {
        List<FieldDescriptor> fields = schema.fields(message);
        RecordType record = schema.record(message);
        MessageReader reader = new MessageReader(form, fields, record);
        undefined.add(() -> {
            for (int slot = 0; slot < fields.size(); slot++) {
                FieldDescriptor field = fields.get(slot);
                String name = record.fields().get(slot).name();
                Place own = form != Form.OBJECT
                        ? place
                        : field.isRepeated() ? place.field(name).element() : place.field(name);
                reader.define(slot, member(field, name, slot, own));
            }
        });
        return reader;
    }

    private Member member(FieldDescriptor field, String name, int slot, Place place) {
        if (field.isMapField()) {
            FieldDescriptor key = field.getMessageType().findFieldByNumber(1);
            return new Member.Entries(
                    name,
                    slot,
                    key.getType() == FieldDescriptor.Type.BOOL ? Scalars.QUOTED_BOOLEAN : value(key, place),
                    key.getType() == FieldDescriptor.Type.STRING,
                    value(field.getMessageType().findFieldByNumber(2), place));
        }
        Node node = value(field, place);
        return field.isRepeated() ? new Member.Repeated(name, slot, node) : new Member.Single(name, slot, node);
    }

    private Node value(FieldDescriptor field, Place place) {
        return switch (field.getType()) {
            case BOOL -> Scalars.BOOLEAN;
            case STRING -> Scalars.STRING;
            case BYTES -> Scalars.BYTES;
            case INT32, SINT32, SFIXED32 -> Scalars.INT32;
            case UINT32, FIXED32 -> Scalars.UINT32;
            case INT64, SINT64, SFIXED64 -> Scalars.INT64;
            case UINT64, FIXED64 -> Scalars.UINT64;
            case FLOAT -> new Scalars.Floating(true, narrowing(place, SimpleType.FLOAT32));
            case DOUBLE -> new Scalars.Floating(false, narrowing(place, SimpleType.FLOAT64));
            case ENUM ->
                Scalars.Symbol.of(field.getEnumType(), field.getEnumType().isClosed(), Form.isNullValue(field));
            case MESSAGE, GROUP -> message(field.getMessageType(), place);
        };
    }

    private static Conversion narrowing(Place place, Type to) {
        return place.conversion(DecimalType.EXACT, to);
    }

    /** Every place inside an Any. The plan is finished before a payload's reader is built, so it is asked ahead. */
    private record InPayload(Conversion toFloat, Conversion toDouble) implements Place {
        static Place of(Place any) {
            return new InPayload(narrowing(any, SimpleType.FLOAT32), narrowing(any, SimpleType.FLOAT64));
        }

        @Override
        public Place enter(RecordType record) {
            return this;
        }

        @Override
        public Place field(String name) {
            return this;
        }

        @Override
        public Place element() {
            return this;
        }

        @Override
        public Place exact() {
            throw new UnsupportedOperationException("no payload has branches to try");
        }

        @Override
        public Conversion conversion(Type from, Type to) {
            return to.kind() == Type.Kind.FLOAT32 ? toFloat : toDouble;
        }

        @Override
        public void note(String message) {
            throw new UnsupportedOperationException("the plan's report is finished");
        }
    }
}
