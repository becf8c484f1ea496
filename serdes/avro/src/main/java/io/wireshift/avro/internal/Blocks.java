package io.wireshift.avro.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;

/**
 * Reads arrays and maps. Each is a series of blocks, ended by a count of zero; a negative count is followed by the
 * block's size in bytes. Nearly every writer makes one block with no size, so only that has a path of its own.
 */
final class Blocks {
    private Blocks() {}

    /** What a block holds. */
    private interface Items {
        /** Reads one more item, and returns the longer list. */
        long append(Input in, Row row, long list);
    }

    /** @param weightless an element takes no bytes, so the bytes left do not bound the count */
    record ArrayReader(Reader element, boolean weightless) implements Reader, Items {
        @Override
        public long read(Input in, Row row) {
            long count = Zigzag.read(in);
            long list = 0;
            if (count > 0 && count <= in.remaining()) {
                list = row.newList(count);
                for (int i = 0; i < (int) count; i++) {
                    row.setElement(list, i, readElement(in, row, i));
                }
                count = Zigzag.read(in);
            }
            return count == 0 ? list : readRest(in, row, this, weightless, list, count);
        }

        private long readElement(Input in, Row row, int index) {
            try {
                return element.read(in, row);
            } catch (BadRecordException e) {
                throw e.inElement(index);
            }
        }

        @Override
        public long append(Input in, Row row, long list) {
            return row.append(list, readElement(in, row, Row.size(list)));
        }
    }

    record MapReader(Reader value) implements Reader, Items {
        @Override
        public long read(Input in, Row row) {
            long count = Zigzag.read(in);
            long map = 0;
            if (count > 0 && count <= in.remaining()) {
                map = row.newList(count * 2);
                for (int i = 0; i < Row.size(map); i += 2) {
                    long key = in.readText(Zigzag.read(in));
                    row.setElement(map, i, key);
                    row.setElement(map, i + 1, readValue(in, row, key));
                }
                count = Zigzag.read(in);
            }
            return MapKeys.keepLast(row, count == 0 ? map : readRest(in, row, this, false, map, count), true);
        }

        private long readValue(Input in, Row row, long key) {
            try {
                return value.read(in, row);
            } catch (BadRecordException e) {
                throw e.inElement(Faults.show(row.string(key)));
            }
        }

        @Override
        public long append(Input in, Row row, long map) {
            long key = in.readText(Zigzag.read(in));
            long entry = readValue(in, row, key);
            return row.append(row.append(map, key), entry);
        }
    }

    private static long readRest(Input in, Row row, Items items, boolean weightless, long first, long nextCount) {
        long list = first;
        for (long signed = nextCount; signed != 0; signed = Zigzag.read(in)) {
            long size = signed < 0 ? Zigzag.read(in) : 0;
            long count = signed < 0 ? -Math.max(signed, -Long.MAX_VALUE) : signed;
            if (weightless && count > row.limits().values() - Row.size(list)) {
                throw in.locate(
                        Faults.limit("an array has more than " + row.limits().values() + " elements", "values"));
            } else if (!weightless && count > in.remaining()) {
                throw in.malformed("the data is cut short, or a count is damaged: expected " + count
                        + " items but found " + in.remaining() + " bytes");
            }
            int start = in.position();
            for (long i = 0; i < count; i++) {
                list = items.append(in, row, list);
            }
            if (signed < 0 && size != in.position() - start) {
                throw in.malformedAt(
                        start, "expected a block of " + size + " bytes but found " + (in.position() - start));
            }
        }
        return list;
    }
}
