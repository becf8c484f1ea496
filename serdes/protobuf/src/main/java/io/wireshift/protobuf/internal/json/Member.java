package io.wireshift.protobuf.internal.json;

import io.wireshift.BadRecordException;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.protobuf.internal.json.Scalars.Symbol;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.Row;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the value of one field into its record. */
interface Member {
    void read(Input in, Row row, int record, @Nullable AnyScope any);

    /** A field of one value. */
    record Single(String name, int slot, Node node) implements Member {
        @Override
        public void read(Input in, Row row, int record, @Nullable AnyScope any) {
            long value = node.read(in, row, any);
            if (!Symbol.passedOver(node, value, row, record, name, any)) {
                row.put(record, slot, value);
            }
        }
    }

    /** A repeated field. */
    record Repeated(String name, int slot, Node node) implements Member {
        @Override
        public void read(Input in, Row row, int record, @Nullable AnyScope any) {
            JsonIn.expect(in, '[', "an array");
            if (JsonIn.take(in, ']')) {
                return;
            }
            long list = 0;
            int index = 0;
            do {
                try {
                    long value = node.read(in, row, any);
                    list = Symbol.passedOver(node, value, row, record, name, any) ? list : row.append(list, value);
                } catch (BadRecordException e) {
                    throw e.inElement(index);
                }
                index++;
            } while (JsonIn.more(in, ']'));
            row.set(record, slot, list);
        }
    }

    /** A map. A key that stands twice is refused, since one of its values would be lost. */
    record Entries(String name, int slot, Node keys, boolean textKeys, Node values) implements Member {
        @Override
        public void read(Input in, Row row, int record, @Nullable AnyScope any) {
            JsonIn.expect(in, '{', "an object");
            int start = in.position();
            if (JsonIn.take(in, '}')) {
                return;
            }
            long map = 0;
            do {
                if (JsonIn.peek(in) != '"') {
                    throw JsonIn.unexpected(in, "a map's key in double quotes");
                }
                int keyAt = in.position();
                long key = keys.read(in, row, any);
                JsonIn.expect(in, ':', "':'");
                try {
                    long value = values.read(in, row, any);
                    if (!Symbol.passedOver(values, value, row, record, name, any)) {
                        map = row.append(row.append(map, key), value);
                    }
                } catch (BadRecordException e) {
                    throw e.inElement(Faults.show(keyText(in, row, keyAt, e)));
                }
            } while (JsonIn.more(in, '}'));
            if (MapKeys.keepLast(row, map, textKeys) != map) {
                throw repeatedKey(in, row, start);
            }
            row.set(record, slot, map);
        }

        private static String keyText(Input in, Row row, int keyAt, BadRecordException fault) {
            in.locate(fault);
            in.position(keyAt);
            return row.string(JsonIn.readString(in, row));
        }

        private BadRecordException repeatedKey(Input in, Row row, int start) {
            Set<Object> seen = new HashSet<>();
            for (in.position(start); ; JsonIn.expect(in, ',', "','")) {
                JsonIn.peek(in);
                int keyAt = in.position();
                long key = keys.read(in, row, null);
                if (!seen.add(textKeys ? row.string(key) : key)) {
                    BadRecordException fault = in.malformedAt(keyAt, "the key stands twice");
                    return fault.inElement(Faults.show(keyText(in, row, keyAt, fault)));
                }
                JsonIn.expect(in, ':', "':'");
                JsonIn.skipValue(in, row);
            }
        }
    }
}
