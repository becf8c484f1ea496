package io.wireshift.cli.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HexFormat;

/** Turns text, as editors and shells save it, into UTF-8 with no byte-order mark. */
final class Text {
    private static final int HEAD = 4;

    private Text() {}

    static boolean isSpace(int c) {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t';
    }

    static InputStream utf8(InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, HEAD);
        byte[] head = in.readNBytes(HEAD);
        String hex = HexFormat.of().formatHex(head);
        int mark = hex.startsWith("efbbbf") ? 3 : hex.startsWith("fffe") || hex.startsWith("feff") ? 2 : 0;
        in.unread(head, mark, head.length - mark);
        // With no mark, UTF-16 shows by the zero halves of its first two characters.
        if (hex.startsWith("fffe") || hex.matches("([2-7].00|0[9ad]00){2}")) {
            return new FromUtf16(in, 0);
        }
        return hex.startsWith("feff") || hex.matches("(00[2-7].|000[9ad]){2}") ? new FromUtf16(in, 1) : in;
    }

    /** The JDK's decoders either replace damage or end the stream at it. This passes it on, to spoil one record. */
    private static final class FromUtf16 extends InputStream {
        private static final byte NEVER_IN_UTF8 = (byte) 0xff;

        private final Window in;
        private final int highByte;
        private byte[] encoded = {};
        private int sent;

        FromUtf16(InputStream in, int lowByte) {
            this.in = new Window(in, 0);
            this.highByte = 1 - lowByte;
        }

        @Override
        public int read() throws IOException {
            if (sent < encoded.length) {
                return encoded[sent++] & 0xff;
            }
            in.begin();
            if (in.peek(1) == Window.END) {
                return in.take(1) == 0 ? -1 : NEVER_IN_UTF8 & 0xff;
            }
            char unit = unit();
            in.take(2);
            if (unit < 0x80) {
                return unit;
            }
            if (Character.isHighSurrogate(unit) && in.peek(1) != Window.END && Character.isLowSurrogate(unit())) {
                encoded = new String(new char[] {unit, unit()}).getBytes(UTF_8);
                in.take(2);
            } else {
                encoded = Character.isSurrogate(unit)
                        ? new byte[] {NEVER_IN_UTF8}
                        : String.valueOf(unit).getBytes(UTF_8);
            }
            sent = 1;
            return encoded[0] & 0xff;
        }

        private char unit() throws IOException {
            return (char) (in.peek(highByte) << 8 | in.peek(1 - highByte));
        }

        /** Returns at the end of a line, so that a record from a pipe does not wait for the next. */
        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = 0;
            for (int next = 0; count < length && next != '\n'; count++) {
                next = read();
                if (next < 0) {
                    return count == 0 ? -1 : count;
                }
                bytes[offset + count] = (byte) next;
            }
            return count;
        }
    }
}
