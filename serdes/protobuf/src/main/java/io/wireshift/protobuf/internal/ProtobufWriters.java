package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Steps;
import io.wireshift.spi.row.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the writers of the binary encoding. They write what protobuf-java does: the fields in number order, and then
 * the unknown ones. Every value of the row can be written, so no step has a fault to name; a {@link BadRecordException}
 * here is the limit on the whole record's size.
 */
public final class ProtobufWriters {
    private final ProtoSchema schema;
    private final Steps steps;
    private final Map<Descriptor, Writer.Forward> messages = new HashMap<>();

    private ProtobufWriters(ProtoSchema schema, Steps steps) {
        this.schema = schema;
        this.steps = steps;
    }

    /** Returns a writer of a {@link ProtoSchema#record} as a message with no length before it. */
    public static Writer of(ProtoSchema schema, Descriptor message, Steps steps) {
        return new ProtobufWriters(schema, steps).message(message);
    }

    private Writer message(Descriptor message) {
        Writer.Forward known = messages.get(message);
        if (known != null) {
            return known.shortest();
        }
        Writer.Forward forward = new Writer.Forward();
        messages.put(message, forward);
        List<Writer.Step> line = new ArrayList<>();
        for (Slot slot : Slot.byNumber(schema.fields(message))) {
            line.add(step(slot.field(), slot.index()));
        }
        return forward.resolve(new Bare(steps.writes(line)));
    }

    private Writer.Step step(FieldDescriptor field, int slot) {
        if (field.isMapField()) {
            FieldDescriptor key = Catalog.keyOf(field);
            FieldDescriptor value = Catalog.valueOf(field);
            return new Entries(Tag.of(field), slot, Tag.of(key), value(key), Tag.of(value), value(value));
        } else if (field.isPacked()) {
            return new Packed(Tag.packed(field), slot, value(field));
        } else if (field.isRepeated()) {
            return new Run(Tag.of(field), slot, value(field));
        } else if (Tag.isItem(field)) {
            return new Explicit(Tag.ITEM_START, slot, new Item(field.getNumber(), value(field)));
        } else if (field.hasPresence()) {
            return new Explicit(Tag.of(field), slot, value(field));
        }
        boolean slice = field.getType() == FieldDescriptor.Type.STRING || field.getType() == FieldDescriptor.Type.BYTES;
        return new Implicit(Tag.of(field), slot, slice, value(field));
    }

    private Writer value(FieldDescriptor field) {
        return switch (field.getType()) {
            case MESSAGE -> new Delimited(message(field.getMessageType()));
            case GROUP -> new Group(message(field.getMessageType()), Tag.endOf(field.getNumber()));
            default -> Scalar.of(field).writer();
        };
    }

    private record Bare(Writer.Step fields) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            fields.write(row, (int) value, out);
            long unknown = row.unknown((int) value);
            if (unknown != 0) {
                writeUnknown(row, unknown, out);
            }
        }

        private static void writeUnknown(Row row, long unknown, Output out) {
            for (int i = 0; i < Row.size(unknown); i += 2) {
                // A name from a text format has no bytes; the plan has counted it as lost.
                if (row.element(unknown, i) != Row.BY_NAME) {
                    out.writeSlice(row, row.element(unknown, i + 1));
                }
            }
        }
    }

    private record Delimited(Writer message) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int start = Lengths.reserve(out);
            message.write(row, value, out);
            Lengths.fill(out, start);
        }
    }

    private record Group(Writer message, Tag end) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            message.write(row, value, out);
            end.write(out);
        }
    }

    private record Item(int number, Writer message) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            Tag.ITEM_TYPE.write(out);
            out.writeVarint(number);
            Tag.ITEM_MESSAGE.write(out);
            message.write(row, value, out);
            Tag.ITEM_END.write(out);
        }
    }

    private record Implicit(Tag tag, int slot, boolean slice, Writer value) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            long held = row.get(record, slot);
            if (slice ? Row.length(held) != 0 : held != 0) {
                tag.write(out);
                value.write(row, held, out);
            }
        }
    }

    private record Explicit(Tag tag, int slot, Writer value) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            if (row.has(record, slot)) {
                tag.write(out);
                value.write(row, row.get(record, slot), out);
            }
        }
    }

    private record Run(Tag tag, int slot, Writer element) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            long list = row.get(record, slot);
            for (int i = 0; i < Row.size(list); i++) {
                tag.write(out);
                element.write(row, row.element(list, i), out);
            }
        }
    }

    private record Packed(Tag tag, int slot, Writer element) implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            long list = row.get(record, slot);
            if (Row.size(list) != 0) {
                tag.write(out);
                int start = Lengths.reserve(out);
                for (int i = 0; i < Row.size(list); i++) {
                    element.write(row, row.element(list, i), out);
                }
                Lengths.fill(out, start);
            }
        }
    }

    private record Entries(Tag tag, int slot, Tag keyTag, Writer keys, Tag valueTag, Writer values)
            implements Writer.Step {
        @Override
        public void write(Row row, int record, Output out) {
            long map = row.get(record, slot);
            for (int i = 0; i < Row.size(map); i += 2) {
                tag.write(out);
                int start = Lengths.reserve(out);
                keyTag.write(out);
                keys.write(row, row.element(map, i), out);
                valueTag.write(out);
                values.write(row, row.element(map, i + 1), out);
                Lengths.fill(out, start);
            }
        }
    }
}
