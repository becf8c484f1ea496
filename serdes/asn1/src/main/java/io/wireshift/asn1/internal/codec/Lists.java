package io.wireshift.asn1.internal.codec;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;

/** Reads and writes runs of elements. */
final class Lists {
    private Lists() {}

    /** Writes each element of a list. */
    record Each(Writer element) implements Writer {
        @Override
        public void write(Row row, long list, Output out) {
            Lists.write(element, row, list, 0, Row.size(list), out);
        }
    }

    static void write(Writer element, Row row, long list, int from, int to, Output out) {
        int i = from;
        try {
            for (; i < to; i++) {
                element.write(row, row.element(list, i), out);
            }
        } catch (BadRecordException e) {
            throw e.inElement(i);
        }
    }

    /**
     * Appends elements. The list grows as they come, so a damaged count allocates nothing. If the first takes no bits
     * then all are like it, and their values are counted before they are made.
     */
    static long read(Reader element, Input in, Row row, long before, long count) {
        long list = before;
        try {
            if (count > 0) {
                long start = in.bitPosition();
                long values = row.values();
                list = row.append(list, element.read(in, row));
                if (in.bitPosition() == start) {
                    counted(row, values + (row.values() - values) * count);
                }
            }
            for (long i = 1; i < count; i++) {
                list = row.append(list, element.read(in, row));
            }
        } catch (BadRecordException e) {
            throw e.inElement(Row.size(list));
        }
        return list;
    }

    /** Refuses a count that passes the limit, which the bytes left do not bound where elements take none. */
    static long counted(Row row, long count) {
        if (count < 0 || count > row.limits().values()) {
            throw Faults.limit("the record has more than " + row.limits().values() + " values", "values");
        }
        return count;
    }
}
