package io.wireshift.asn1.internal.codec;

import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** Octets as hexadecimal text. */
final class Hex {
    private Hex() {}

    static void write(Row row, long slice, Output out) {
        byte[] bytes = row.array(slice);
        for (int at = Row.offset(slice), end = at + Row.length(slice); at < end; at++) {
            out.writeByte("0123456789ABCDEF".charAt(bytes[at] >> 4 & 15));
            out.writeByte("0123456789ABCDEF".charAt(bytes[at] & 15));
        }
    }

    /** Reads a slice of digits, among which there may be white space. */
    static long read(Row row, long text) {
        byte[] chars = row.array(text);
        int start = row.scratch().position();
        int pending = -1;
        boolean valid = true;
        for (int at = Row.offset(text), end = at + Row.length(text); at < end && valid; at++) {
            int digit = Character.digit(chars[at], 16);
            valid = digit >= 0 || Xml.isSpace(chars[at]);
            if (digit >= 0 && pending >= 0) {
                row.scratch().writeByte(pending << 4 | digit);
            }
            pending = digit < 0 ? pending : pending < 0 ? digit : -1;
        }
        if (!valid || pending >= 0) {
            throw Faults.malformed("expected pairs of hexadecimal digits but found " + Faults.quote(row.string(text)));
        }
        return row.scratchSince(start);
    }
}
