package io.wireshift.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.SchemaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads the schema and mapping files that people save. */
public final class SchemaFiles {
    /** The most bytes that a schema may have, unless the system property {@code wireshift.max.schema.bytes} says more. */
    public static final int MOST_BYTES = Integer.getInteger("wireshift.max.schema.bytes", 16 << 20);

    private SchemaFiles() {}

    /** Returns a file's text: UTF-8, or UTF-16 if a byte-order mark says so. Faults are {@link SchemaException}s. */
    public static String read(Path file) {
        byte[] bytes = bytes(file);
        boolean wide = bytes.length >= 2 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] & bytes[1]) == (byte) 0xfe;
        Charset charset = wide ? StandardCharsets.UTF_16 : UTF_8;
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\ufeff") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new SchemaException(file + ": is not " + charset + " text; save it as UTF-8", e);
        }
    }

    /** Returns a file's bytes, for a language whose files name their own encoding. */
    public static byte[] bytes(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw new SchemaException(file + ": there is no such file; check the path", e);
        } catch (IOException e) {
            throw new SchemaException(file + ": cannot be read (" + e.getMessage() + ")", e);
        }
        checkSize(file.toString(), bytes.length);
        return bytes;
    }

    /** Refuses a schema that is too large. */
    public static void checkSize(String name, int size) {
        if (size > MOST_BYTES) {
            throw new SchemaException(name + ": is larger than the limit of " + MOST_BYTES
                    + " bytes for a schema; raise it with -Dwireshift.max.schema.bytes");
        }
    }
}
