package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.Arrays;

/** Alphabets, and the parts of strings and bytes. */
@SuppressWarnings("ArrayRecordComponent") // Records so that the JIT folds them; never compared.
final class TextChecks {
    private TextChecks() {}

    static Check alphabet(Check codePoint) {
        boolean[] ascii = new boolean[128];
        Row row = new Row();
        for (int c = 0; c < ascii.length; c++) {
            ascii[c] = codePoint.holds(row, c);
        }
        return new Alphabet(ascii, codePoint);
    }

    static Check part(Type type, Constraint.Part part) {
        Value value = Literals.as(type, part.part());
        if (value == null) {
            return Check.PASS;
        }
        Row row = new Row();
        return new HasPart(part.place(), row.bytes(Values.write(row, type, value)));
    }

    private record Alphabet(boolean[] ascii, Check codePoint) implements Check {
        @Override
        public boolean holds(Row row, long slice) {
            byte[] bytes = row.array(slice);
            int end = Row.offset(slice) + Row.length(slice);
            int i = Row.offset(slice);
            while (i < end) {
                int lead = bytes[i++];
                if (lead >= 0) {
                    if (!ascii[lead]) {
                        return false;
                    }
                    continue;
                }
                int further = Integer.numberOfLeadingZeros(~lead) - 25;
                int c = lead & (0x3f >> further);
                for (; further > 0; further--) {
                    c = c << 6 | (bytes[i++] & 0x3f);
                }
                if (!codePoint.holds(row, c)) {
                    return false;
                }
            }
            return true;
        }
    }

    private record HasPart(Constraint.Place place, byte[] part) implements Check {
        @Override
        public boolean holds(Row row, long slice) {
            byte[] bytes = row.array(slice);
            int first = Row.offset(slice);
            int last = first + Row.length(slice) - part.length;
            if (last < first) {
                return false;
            }
            int to = place == Constraint.Place.START ? first : last;
            for (int i = place == Constraint.Place.END ? last : first; i <= to; i++) {
                if (Arrays.equals(bytes, i, i + part.length, part, 0, part.length)) {
                    return true;
                }
            }
            return false;
        }
    }
}
