package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** The string formats that are an address and a number after it. */
final class Networks {
    private static final Pattern NUMBER = Pattern.compile("0|[1-9][0-9]{0,4}");
    private static final int LAST_PORT = 65_535;

    private Networks() {}

    /** Returns the check of {@code address/length}. In that of a network, the bits after the prefix are zero. */
    static Check prefix(Check address, int bits, boolean network) {
        return (row, slice) -> {
            String text = row.string(slice);
            int length = numberAfter(row, address, text, '/');
            return length >= 0
                    && length <= bits
                    && (!network
                            || bitsOf(text.substring(0, text.indexOf('/')), bits)
                                            .mod(BigInteger.ONE.shiftLeft(bits - length))
                                            .signum()
                                    == 0);
        };
    }

    static Check withPort(Check host) {
        return (row, slice) -> {
            int port = numberAfter(row, host, row.string(slice), ':');
            return port >= 0 && port <= LAST_PORT;
        };
    }

    /** Returns the number after the last sign, or -1 if that or what stands before it is amiss. */
    private static int numberAfter(Row row, Check before, String text, char sign) {
        int at = text.lastIndexOf(sign);
        return at >= 0
                        && NUMBER.matcher(text.substring(at + 1)).matches()
                        && before.holds(row, Values.write(row, SimpleType.STRING, Value.of(text.substring(0, at))))
                ? Integer.parseInt(text.substring(at + 1))
                : -1;
    }

    /** Returns a valid address as a number. */
    private static BigInteger bitsOf(String address, int bits) {
        String[] halves = address.split("::", -1);
        BigInteger whole = BigInteger.ZERO;
        for (int half = 0; half < halves.length; half++) {
            BigInteger number = BigInteger.ZERO;
            int filled = 0;
            for (String group : halves[half].isEmpty() ? new String[0] : halves[half].split(":", -1)) {
                int width = group.contains(".") ? 8 : 16;
                for (String digits : group.split("\\.", -1)) {
                    number = number.shiftLeft(width).or(new BigInteger(digits, width == 8 ? 10 : 16));
                    filled += width;
                }
            }
            whole = whole.or(half == 0 ? number.shiftLeft(bits - filled) : number);
        }
        return whole;
    }
}
