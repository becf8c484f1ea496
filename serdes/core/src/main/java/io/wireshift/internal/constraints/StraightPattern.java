package io.wireshift.internal.constraints;

import com.google.re2j.Pattern;
import io.wireshift.spi.row.Row;
import java.util.regex.Matcher;

/**
 * Runs a pattern that has no groups and no alternatives, such as {@code ^[A-Z]{3}-\d+$}, with each position as one bit.
 * Most patterns in schemas are such, and RE2 takes longer over one than a whole record takes to re-encode. It still
 * says what each class holds, and judges any text that is not ASCII.
 *
 * @param positions for each character, the positions that take it; bit 0 is the start
 * @param loops the positions that may repeat
 * @param skips the positions that may be left out
 * @param restart bit 0, if the match may start anywhere
 */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
record StraightPattern(long[] positions, long loops, long skips, long restart, long last, boolean toEnd, Check general)
        implements Check {
    static Check orElse(String written, Check general) {
        // Notations whose patterns match a whole string put this around them. Any other group is left to RE2 below.
        boolean whole = written.startsWith("^(?:") && written.endsWith(")$");
        String regex = whole ? "^" + written.substring(4, written.length() - 2) + "$" : written;
        long[] positions = new long[128];
        long loops = 0;
        long skips = 0;
        int count = 0;
        boolean fromStart = regex.startsWith("^");
        boolean toEnd = false;
        for (Matcher piece = Patterns.PIECE.matcher(regex.substring(fromStart ? 1 : 0)); piece.find(); ) {
            String atom = piece.group("atom");
            if (!toEnd && piece.group().equals("$")) {
                toEnd = true;
                continue;
            }
            String sign = piece.group("sign") == null ? "" : piece.group("sign");
            int least = piece.group("least") != null
                    ? Integer.parseInt(piece.group("least"))
                    : sign.equals("?") || sign.equals("*") ? 0 : 1;
            boolean endless = sign.equals("*") || sign.equals("+") || ",".equals(piece.group("comma"));
            int most = piece.group("most") != null
                    ? Integer.parseInt(piece.group("most"))
                    : endless || sign.equals("?") ? Math.max(1, least) : least;
            if (toEnd || count + most > 62 || atom.matches("[()|^$?*+{]|\\\\[bBAzQE0-9]")) {
                return general;
            }
            long taken = ((1L << most) - 1) << (count + 1);
            Pattern one = Pattern.compile(atom);
            for (char c = 0; c < positions.length; c++) {
                positions[c] |= one.matches(String.valueOf(c)) ? taken : 0;
            }
            skips |= taken & (taken << least);
            count += most;
            loops |= endless ? 1L << count : 0;
        }
        return new StraightPattern(positions, loops, skips, fromStart ? 0 : 1, 1L << count, toEnd, general);
    }

    @Override
    public boolean holds(Row row, long slice) {
        byte[] bytes = row.array(slice);
        long reached = skip(1);
        long ever = reached;
        for (int i = Row.offset(slice), end = i + Row.length(slice); i < end; i++) {
            int c = bytes[i];
            if (c < 0) {
                return general.holds(row, slice);
            }
            reached = skip((((reached << 1) | (reached & loops)) & positions[c]) | restart);
            ever |= reached;
        }
        return ((toEnd ? reached : ever) & last) != 0;
    }

    /** The carry of an addition runs through each row of positions that may be left out. */
    private long skip(long reached) {
        long entered = (reached << 1) & skips;
        return reached | ((((skips + entered) ^ skips) | entered) & skips);
    }
}
