package io.wireshift.cli.internal.records;

import java.io.IOException;
import java.io.InputStream;

/** Reads values of MessagePack that follow each other. */
final class MessagePackReader extends SequenceReader {
    MessagePackReader(InputStream in, int limit) {
        super(in, limit, "MessagePack");
    }

    @Override
    void takeRecord() throws IOException {
        for (long owed = 1; owed > 0; owed--) {
            int code = octet();
            if (code >= 0x80 && code <= 0x8f) {
                owed += 2L * (code & 0x0f);
            } else if (code >= 0x90 && code <= 0x9f) {
                owed += code & 0x0f;
            } else if (code == 0xdc || code == 0xdd) {
                owed += bigEndian(2 << (code - 0xdc));
            } else if (code == 0xde || code == 0xdf) {
                owed += 2 * bigEndian(2 << (code - 0xde));
            } else {
                take(scalarSize(code));
            }
        }
    }

    private long scalarSize(int code) throws IOException {
        return switch (code) {
            case 0xc1 -> throw damaged("no value starts with the byte 0xc1", 1);
            case 0xc4, 0xc5, 0xc6 -> bigEndian(1 << (code - 0xc4)); // bin
            case 0xc7, 0xc8, 0xc9 -> 1 + bigEndian(1 << (code - 0xc7)); // ext
            case 0xca, 0xcb -> 4L << (code - 0xca); // float
            case 0xcc, 0xcd, 0xce, 0xcf, 0xd0, 0xd1, 0xd2, 0xd3 -> 1L << (code & 3); // uint, int
            case 0xd4, 0xd5, 0xd6, 0xd7, 0xd8 -> 1 + (1L << (code - 0xd4)); // fixext
            case 0xd9, 0xda, 0xdb -> bigEndian(1 << (code - 0xd9)); // str
            default -> code >= 0xa0 && code <= 0xbf ? code & 0x1f : 0;
        };
    }
}
