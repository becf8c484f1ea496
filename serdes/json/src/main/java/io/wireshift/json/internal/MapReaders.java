package io.wireshift.json.internal;

import io.wireshift.BadRecordException;
import io.wireshift.internal.members.Keys;
import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.Set;

/** The readers of maps: objects where the keys have a text, and otherwise arrays of entries. */
final class MapReaders {
    private MapReaders() {}

    static Reader of(MapType map, Place place, Reader key, Reader value) {
        if (!JsonKind.isObject(map)) {
            return new EntriesReader(map.key(), place, key, value);
        }
        Set<JsonKind> kinds = JsonKind.of(map.key());
        boolean quoted = kinds.equals(Set.of(JsonKind.STRING));
        return new ObjectReader(
                map.key(), place, quoted ? key : new UnquotedKey(key, kinds.contains(JsonKind.STRING)), value);
    }

    private static long distinct(Row row, long map, Type key, Place place) {
        long distinct = Keys.keepLast(row, map, key);
        if (Row.size(distinct) < Row.size(map)) {
            place.lose(row, "the map has a key twice, and only the last would count");
        }
        return distinct;
    }

    private record ObjectReader(Type keyType, Place place, Reader key, Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            JsonIn.expect(in, '{', "an object");
            long map = 0;
            if (!JsonIn.take(in, '}')) {
                do {
                    if (JsonIn.peek(in) != '"') {
                        throw JsonIn.unexpected(in, "a member's name in double quotes");
                    }
                    int start = in.position();
                    map = row.append(map, key.read(in, row));
                    JsonIn.expect(in, ':', "':'");
                    try {
                        map = row.append(map, value.read(in, row));
                    } catch (BadRecordException e) {
                        throw e.inElement(keyAt(in, row, start));
                    }
                } while (JsonIn.more(in, '}'));
            }
            return distinct(row, map, keyType, place);
        }

        private static String keyAt(Input in, Row row, int start) {
            Input key = new Input().reset(in.array(), start, in.limit() - start);
            return Faults.show(row.string(JsonIn.readString(key, row)));
        }
    }

    /** Reads a number or a boolean from between a name's quotes. Some such types have strings among their values too. */
    private record UnquotedKey(Reader key, boolean hasStrings) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int start = in.position();
            long name = JsonIn.readString(in, row);
            Input text = new Input().reset(row.array(name), Row.offset(name), Row.length(name));
            if (hasStrings && !endsWithDigit(row, name, text)) {
                in.position(start);
                return key.read(in, row);
            }
            try {
                long value = key.read(text, row);
                if (text.remaining() > 0) {
                    throw JsonIn.unexpected(text, "nothing more");
                }
                return value;
            } catch (BadRecordException e) {
                String reason = "in the key " + Faults.quote(row.string(name)) + ", " + e.reason();
                in.position(start);
                throw in.locate(new BadRecordException(e.kind(), reason));
            }
        }

        /** "-Infinity" starts as a number does, but does not end as one. */
        private static boolean endsWithDigit(Row row, long name, Input text) {
            return JsonIn.startsNumber(JsonIn.peek(text)) && Character.isDigit(row.array(name)[text.limit() - 1]);
        }
    }

    private record EntriesReader(Type keyType, Place place, Reader key, Reader value) implements Reader {
        @Override
        public long read(Input in, Row row) {
            JsonIn.expect(in, '[', "an array of entries with a key and a value");
            long map = 0;
            if (!JsonIn.take(in, ']')) {
                do {
                    try {
                        map = readEntry(in, row, map);
                    } catch (BadRecordException e) {
                        throw e.inElement(Row.size(map) / 2);
                    }
                } while (JsonIn.more(in, ']'));
            }
            return distinct(row, map, keyType, place);
        }

        private long readEntry(Input in, Row row, long map) {
            JsonIn.expect(in, '{', "an object with a key and a value");
            long[] parts = new long[2];
            int seen = 0;
            do {
                String name = row.string(JsonIn.readName(in, row));
                int part = name.equals("key") ? 0 : 1;
                if (part == 1 && !name.equals("value")) {
                    throw in.malformed("expected \"key\" or \"value\" but found " + Faults.quote(name));
                }
                try {
                    parts[part] = (part == 0 ? key : value).read(in, row);
                } catch (BadRecordException e) {
                    throw e.inField(name);
                }
                seen |= 1 << part;
            } while (JsonIn.more(in, '}'));
            if (seen != 3) {
                throw in.malformed("the entry has no " + (seen == 1 ? "value" : "key"));
            }
            return row.append(row.append(map, parts[0]), parts[1]);
        }
    }
}
