package io.wireshift.xml.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes a document as its first bytes say. Unlike a parser's own decoder, it never replaces a byte. */
public final class Encodings {
    private static final Pattern DECLARED =
            Pattern.compile("\\s*+<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");
    private static final int LONGEST_DECLARATION = 200;

    private Encodings() {}

    /** Returns the text, without a byte-order mark or white space before it, or throws {@code BadRecordException}. */
    public static String decode(byte[] bytes, int at, int length) {
        Charset charset = charset(bytes, at, length);
        String text;
        if (charset.equals(UTF_8) && Bytes.firstInvalidUtf8(bytes, at, length) < 0) {
            text = new String(bytes, at, length, UTF_8);
        } else {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, at, length);
            try {
                text = charset.newDecoder().decode(buffer).toString();
            } catch (CharacterCodingException e) {
                throw Faults.malformed("the text is not " + charset
                                + "; save it as UTF-8, or name its encoding in the XML declaration")
                        .atOffset(buffer.position() - at);
            }
        }
        text = text.startsWith("\ufeff") ? text.substring(1) : text;
        return text.stripLeading().startsWith("<?xml") ? text.stripLeading() : text;
    }

    private static Charset charset(byte[] bytes, int at, int length) {
        int first = length < 2 ? -1 : (bytes[at] & 0xff) << 8 | (bytes[at + 1] & 0xff);
        if (first == 0xfeff || first == '<') {
            return StandardCharsets.UTF_16BE;
        } else if (first == 0xfffe || first == '<' << 8) {
            return StandardCharsets.UTF_16LE;
        } else if (first >> 8 == '<' && (first & 0xff) != '?') {
            return UTF_8;
        }
        Matcher declared = DECLARED.matcher(
                new String(bytes, at, Math.min(length, LONGEST_DECLARATION), StandardCharsets.ISO_8859_1));
        // A declaration that can be read byte by byte is not UTF-16, though .NET's StringWriter says so.
        if (!declared.lookingAt() || declared.group(1).regionMatches(true, 0, "utf-16", 0, 6)) {
            return UTF_8;
        } else if (!Charset.isSupported(declared.group(1))) {
            throw Faults.malformed("the encoding " + Faults.quote(declared.group(1)) + " is unknown; save it as UTF-8");
        }
        return Charset.forName(declared.group(1));
    }
}
