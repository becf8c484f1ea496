package io.wireshift.cli.internal.records;

import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/** Reads binary records written in hex. An empty line is a record of no bytes, as an empty Protobuf message is. */
final class HexReader extends RecordReader {
    private final boolean single;

    HexReader(InputStream in, int limit, boolean single) {
        super(new Window(in, 2L * limit + Window.ALWAYS_KEPT), limit);
        this.single = single;
    }

    @Override
    boolean next() throws IOException {
        if (number > 0) {
            window.take(1);
        }
        if (window.peek() == Window.END && (number > 0 || !single)) {
            return false;
        }
        begin(single ? 0 : number + 1);
        if (single) {
            window.take(Long.MAX_VALUE);
        } else {
            window.takeLine();
        }
        return accept(window.isWhole() ? decodeInPlace() : window.length() / 2);
    }

    private int decodeInPlace() {
        byte[] bytes = window.array();
        int start = window.start();
        int digits = 0;
        int value = 0;
        for (int i = 0; i < window.length(); i++) {
            int c = bytes[start + i] & 0xff;
            if (HexFormat.isHexDigit(c)) {
                value = value << 4 | HexFormat.fromHexDigit(c);
                bytes[start + digits++ / 2] = (byte) value;
            } else if (!Text.isSpace(c)) {
                String found = c > ' ' && c < 0x7f ? "'" + (char) c + "'" : "the byte 0x%02x".formatted(c);
                throw Faults.malformed("expected a hex digit but found " + found)
                        .atOffset(digits / 2);
            }
        }
        if (digits % 2 != 0) {
            throw Faults.malformed("expected two hex digits for each byte but found " + digits + " in all")
                    .atOffset(digits / 2);
        }
        return digits / 2;
    }
}
