package io.wireshift.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.util.Arrays;

/** Base64 between slices and buffers. The JDK's codec works only on whole arrays, which each value would allocate. */
public final class Base64Text {
    private static final byte[] DIGITS =
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".getBytes(US_ASCII);
    private static final byte[] VALUES = new byte[256];

    static {
        Arrays.fill(VALUES, (byte) -1);
        for (byte value = 0; value < DIGITS.length; value++) {
            VALUES[DIGITS[value]] = value;
        }
        VALUES['-'] = VALUES['+'];
        VALUES['_'] = VALUES['/'];
    }

    private Base64Text() {}

    /** Decodes a slice of text in the standard or the URL-safe alphabet, padded or not, and returns the bytes' slice. */
    public static long decode(Row row, long text) {
        byte[] digits = row.array(text);
        int from = Row.offset(text);
        int count = Row.length(text);
        if (count > 0 && count % 4 == 0 && digits[from + count - 1] == '=') {
            count -= digits[from + count - 2] == '=' ? 2 : 1;
        }
        Output out = row.scratch();
        int start = out.position();
        byte[] bytes = out.ensure(count - count / 4);
        int to = start;
        int bits = 0;
        int seen = 0;
        for (int i = 0; i < count; i++) {
            int value = VALUES[digits[from + i] & 0xff];
            seen |= value;
            bits = bits << 6 | value;
            if ((i & 3) != 0) {
                bytes[to++] = (byte) (bits >> (6 - 2 * (i & 3)));
            }
        }
        if (seen < 0 || count % 4 == 1) {
            throw Faults.malformed("expected " + ScalarText.describe(Type.Kind.BYTES) + " but found "
                    + Faults.quote(row.string(text)));
        }
        out.position(to);
        return row.scratchSince(start);
    }

    /** Writes a slice in the standard alphabet, padded, without quotes. */
    public static void write(Row row, long slice, Output out) {
        byte[] bytes = row.array(slice);
        int end = Row.offset(slice) + Row.length(slice);
        byte[] text = out.ensure((Row.length(slice) + 2) / 3 * 4);
        int to = out.position();
        for (int at = Row.offset(slice); at < end; at += 3) {
            boolean second = at + 1 < end;
            boolean third = at + 2 < end;
            int bits = (bytes[at] & 0xff) << 16
                    | (second ? bytes[at + 1] & 0xff : 0) << 8
                    | (third ? bytes[at + 2] & 0xff : 0);
            text[to++] = DIGITS[bits >> 18];
            text[to++] = DIGITS[(bits >> 12) & 63];
            text[to++] = second ? DIGITS[(bits >> 6) & 63] : (byte) '=';
            text[to++] = third ? DIGITS[bits & 63] : (byte) '=';
        }
        out.position(to);
    }
}
