package io.wireshift.avro.internal;

import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.NameTable;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;

/** Reads the scalars of the JSON encoding. */
final class JsonScalars {
    private JsonScalars() {}

    /** Returns the index at which the next value starts. */
    static int start(Input in) {
        JsonIn.peek(in);
        return in.position();
    }

    record NullReader() implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (!JsonIn.takeNull(in)) {
                throw JsonIn.unexpected(in, "null");
            }
            return 0;
        }
    }

    /** @param narrow an {@code int}, and not a {@code long} */
    record IntegerReader(boolean narrow) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int at = start(in);
            long number = JsonIn.readNumber(in, row);
            try {
                long value = Numbers.isSmall(row, number) && Numbers.scale(row, number) == 0
                        ? Numbers.unscaled(row, number)
                        : Numbers.toBigDecimal(row, number).longValueExact();
                return narrow ? Math.toIntExact(value) : value;
            } catch (ArithmeticException e) {
                throw in.malformedAt(
                        at,
                        "expected " + (narrow ? "an int of 32 bits" : "a long of 64 bits") + " but found "
                                + Faults.show(row.string(in.slice(at, in.position() - at))));
            }
        }
    }

    /** @param narrow a {@code float}, and not a {@code double} */
    record FloatReader(boolean narrow, Conversion fromNumber) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return JsonIn.peek(in) == '"' ? readNamed(in, row) : fromNumber.apply(row, JsonIn.readNumber(in, row));
        }

        private long readNamed(Input in, Row row) {
            int at = in.position();
            String name = row.string(JsonIn.readString(in, row));
            double value = switch (name) {
                case "NaN" -> Double.NaN;
                case "Infinity", "INF" -> Double.POSITIVE_INFINITY;
                case "-Infinity", "-INF" -> Double.NEGATIVE_INFINITY;
                default -> throw in.malformedAt(at, "expected a number but found " + Faults.quote(name));
            };
            return narrow ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
        }
    }

    /** @param size the count of bytes, or -1 for any */
    record BytesReader(int size) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int at = start(in);
            long text = JsonIn.readString(in, row);
            byte[] utf8 = row.array(text);
            Output out = row.scratch();
            int first = out.position();
            int i = Row.offset(text);
            int end = i + Row.length(text);
            while (i < end) {
                int lead = utf8[i++] & 0xff;
                if (lead > 0xc3) {
                    throw in.malformedAt(at, "expected bytes, as characters up to U+00FF, but found a higher one");
                }
                out.writeByte(lead < 0x80 ? lead : lead << 6 | (utf8[i++] & 0x3f));
            }
            if (size >= 0 && out.position() - first != size) {
                throw in.malformedAt(at, "expected " + size + " bytes but found " + (out.position() - first));
            }
            return row.scratchSince(first);
        }
    }

    record EnumReader(String name, NameTable symbols) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int at = start(in);
            long symbol = JsonIn.readString(in, row);
            int index = symbols.find(row, symbol);
            if (index < 0) {
                throw in.malformedAt(
                        at, "expected a symbol of " + name + " but found " + Faults.quote(row.string(symbol)));
            }
            return index;
        }
    }
}
