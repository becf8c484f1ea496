package io.wireshift.protobuf.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonOut;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;
import java.util.List;

/** The nodes that write JSON. Each part of an object or array starts with a comma, and the first comma is replaced. */
final class Writers {
    private Writers() {}

    private static void enclose(Output out, int start, char open, char close) {
        if (out.position() == start) {
            out.writeByte(open);
        } else {
            out.array()[start] = (byte) open;
        }
        out.writeByte(close);
    }

    /** A message as an object. */
    record Members(Writer.Step members) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int start = out.position();
            members.write(row, (int) value, out);
            enclose(out, start, '{', '}');
        }
    }

    /**
     * One field.
     *
     * @param bits those that are all zero when a field without presence is left out; none for a field with presence
     */
    @SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
    record Member(String name, byte[] lead, int slot, long bits, Writer writer) implements Writer.Step {
        private static final long LENGTH = 0xffff_ffffL;

        static Member of(FieldDescriptor field, String name, String jsonName, int slot, Writer writer) {
            boolean hasLength = field.isRepeated()
                    || field.getType() == FieldDescriptor.Type.STRING
                    || field.getType() == FieldDescriptor.Type.BYTES;
            byte[] lead = ("," + new String(JsonOut.quoted(jsonName), UTF_8) + ":").getBytes(UTF_8);
            return new Member(name, lead, slot, field.hasPresence() ? 0 : hasLength ? LENGTH : -1, writer);
        }

        @Override
        public void write(Row row, int record, Output out) {
            long value = row.get(record, slot);
            if (bits == 0 ? row.has(record, slot) : (value & bits) != 0) {
                try {
                    out.writeBytes(lead);
                    writer.write(row, value, out);
                } catch (BadRecordException e) {
                    throw e.inField(name);
                }
            }
        }
    }

    /** A message as the value of its only field. */
    record Bare(Writer field) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            field.write(row, row.get((int) value, 0), out);
        }
    }

    /** A {@code google.protobuf.Value}. It refuses what would read back as another kind. */
    record OneKind(List<Writer> kinds) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int slot = Long.numberOfTrailingZeros(row.presence((int) value, 0));
            if (slot >= kinds.size()) {
                throw Faults.loss("Protobuf JSON has no form for a Value with no kind set");
            }
            long held = row.get((int) value, slot);
            if (slot == 0 && held != 0) {
                throw Faults.loss("Protobuf JSON has no form for a Value whose null_value is " + held);
            } else if (slot == 1 && !Double.isFinite(Double.longBitsToDouble(held))) {
                throw Faults.loss("Protobuf JSON has no form for a Value that is " + Double.longBitsToDouble(held));
            }
            kinds.get(slot).write(row, held, out);
        }
    }

    /** A repeated field. */
    record Elements(Writer element) implements Writer {
        @Override
        public void write(Row row, long list, Output out) {
            int start = out.position();
            for (int i = 0; i < Row.size(list); i++) {
                try {
                    out.writeByte(',');
                    element.write(row, row.element(list, i), out);
                } catch (BadRecordException e) {
                    throw e.inElement(i);
                }
            }
            enclose(out, start, '[', ']');
        }
    }

    /** A map. */
    record Entries(Writer keys, Writer values) implements Writer {
        @Override
        public void write(Row row, long map, Output out) {
            int start = out.position();
            for (int i = 0; i < Row.size(map); i += 2) {
                out.writeByte(',');
                int key = out.position() + 1;
                keys.write(row, row.element(map, i), out);
                int length = out.position() - 1 - key;
                out.writeByte(':');
                try {
                    values.write(row, row.element(map, i + 1), out);
                } catch (BadRecordException e) {
                    throw e.inElement(Faults.show(new String(out.array(), key, length, UTF_8)));
                }
            }
            enclose(out, start, '{', '}');
        }
    }

    /** Text that needs no escapes, as a string. */
    record Quoted(Writer text) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            out.writeByte('"');
            text.write(row, value, out);
            out.writeByte('"');
        }
    }

    /** An enum's value: its name, or its number if it has none. */
    record Symbols(NumberTable numbers, List<byte[]> names) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            int index = numbers.find(value);
            if (index < 0) {
                JsonOut.writeLong(value, out);
            } else {
                out.writeBytes(names.get(index));
            }
        }
    }
}
