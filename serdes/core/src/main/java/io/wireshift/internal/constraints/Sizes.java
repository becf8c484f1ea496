package io.wireshift.internal.constraints;

import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Row;
import org.jspecify.annotations.Nullable;

/** Counts the parts of a value in the row. */
final class Sizes {
    private Sizes() {}

    interface Measure {
        long of(Row row, long value);
    }

    /** Returns the measure, or null if values of the kind have no such size. */
    static @Nullable Measure measure(Aspect aspect, Type.Kind kind) {
        return switch (kind) {
            case STRING ->
                aspect == Aspect.LENGTH ? new CodePoints() : aspect == Aspect.BYTE_LENGTH ? new Count(0) : null;
            case BYTES -> aspect == Aspect.LENGTH || aspect == Aspect.BYTE_LENGTH ? new Count(0) : null;
            case BITS -> aspect == Aspect.LENGTH ? Row::second : null;
            case LIST -> aspect == Aspect.ITEM_COUNT ? new Count(0) : null;
            case MAP -> aspect == Aspect.ENTRY_COUNT ? new Count(1) : null;
            default -> null;
        };
    }

    /**
     * The test of a size.
     *
     * @param byBytes a code point takes one to four bytes, so most strings are within a span with no need to count
     */
    record Sized(Measure measure, Check size, boolean byBytes) implements Check {
        Sized(Measure measure, Check size) {
            this(measure, size, measure instanceof CodePoints && NumberChecks.isSpan(size));
        }

        @Override
        public boolean holds(Row row, long value) {
            return (byBytes && size.holds(row, Row.length(value)) && size.holds(row, (Row.length(value) + 3L) >> 2))
                    || size.holds(row, measure.of(row, value));
        }
    }

    /** A slice and a list both have their size in the low half. */
    private record Count(int shift) implements Measure {
        @Override
        public long of(Row row, long value) {
            return (int) value >> shift;
        }
    }

    private record CodePoints() implements Measure {
        @Override
        public long of(Row row, long slice) {
            byte[] bytes = row.array(slice);
            int at = Row.offset(slice);
            int length = Row.length(slice);
            return Bytes.isAscii(bytes, at, length) ? length : leads(bytes, at, at + length);
        }

        private static int leads(byte[] bytes, int at, int end) {
            int count = 0;
            for (int i = at; i < end; i++) {
                count += (bytes[i] & 0xc0) == 0x80 ? 0 : 1;
            }
            return count;
        }
    }
}
