package io.wireshift.internal.items;

import io.wireshift.spi.row.Input;

/** Text as Java's formats have it: UTF-8, but with each half of a surrogate pair encoded by itself. */
public final class JavaChars {
    private JavaChars() {}

    /** Reads one character. Writers in other languages put a whole pair in four bytes, which is read too. */
    public static void appendNext(Input in, StringBuilder text) {
        int start = in.position();
        int lead = in.readByte();
        int more = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
        boolean sound = more == 0 || (lead >= 0xc0 && lead < 0xf8);
        int code = more == 0 ? lead : lead & (0x3f >> more);
        for (int i = 0; i < more && sound; i++) {
            int next = in.readByte();
            sound = (next & 0xc0) == 0x80;
            code = code << 6 | (next & 0x3f);
        }
        if (!sound || code > Character.MAX_CODE_POINT) {
            throw in.malformedAt(start, String.format("expected text but found the byte 0x%02x", lead));
        }
        text.appendCodePoint(code);
    }
}
