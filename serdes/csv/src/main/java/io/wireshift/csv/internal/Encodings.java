package io.wireshift.csv.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.spi.FileFormat;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Works out a file's encoding, and decodes it. */
final class Encodings {
    /** Stands for bytes that the encoding lacks. Half of a pair, it is in no valid text by itself. */
    static final char DAMAGE = '\udfff';

    private static final int HEAD = 256;

    private Encodings() {}

    static Charset detect(FileFormat.Content content, Consumer<String> remarks) throws IOException {
        byte[] head = content.stream().readNBytes(HEAD);
        String hex = HexFormat.of().formatHex(head);
        if (hex.matches("(504b0304|d0cf11e0|1f8b).*")) {
            throw Faults.malformed("this is a workbook or an archive, and not text; save it as CSV, or unpack it");
        } else if (hex.startsWith("fffe0000") || hex.startsWith("0000feff")) {
            return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        } else if (hex.startsWith("efbbbf")) {
            return UTF_8;
        } else if (hex.startsWith("fffe") || hex.startsWith("feff")) {
            return hex.startsWith("fffe") ? UTF_16LE : UTF_16BE;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i & 1] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
        } else if (isMostlyUtf8(content)) {
            return UTF_8;
        }
        remarks.accept("it is not UTF-8, so it is read as Windows-1252; name another with " + CsvOptions.ENCODING);
        return Charset.forName("windows-1252");
    }

    /** Other encodings seldom make a valid sequence by chance, so a file with more of those than of damage is UTF-8. */
    private static boolean isMostlyUtf8(FileFormat.Content content) throws IOException {
        Reader in = reader(content, UTF_8);
        char[] chars = new char[16 << 10];
        long balance = 0;
        for (int count = in.read(chars); count >= 0; count = in.read(chars)) {
            for (int i = 0; i < count; i++) {
                balance += chars[i] == DAMAGE ? -1 : chars[i] > 0x7f ? 1 : 0;
            }
        }
        return balance >= 0;
    }

    /** Returns the text from its start, without a byte-order mark. */
    static Reader reader(FileFormat.Content content, Charset charset) throws IOException {
        PushbackReader in = new PushbackReader(new InputStreamReader(
                content.stream(),
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(DAMAGE))));
        int first = in.read();
        if (first >= 0 && first != '\ufeff') {
            in.unread(first);
        }
        return in;
    }
}
