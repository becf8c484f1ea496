package io.wireshift.internal.objects.shapes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Text and bytes. */
public final class Slices {
    /** Takes any {@code CharSequence}, and gives a {@code String}. */
    public static final Shape STRING = new Text();

    /** Takes a {@code byte[]} or a {@code ByteBuffer}, and gives the former. */
    public static final Shape BYTES = new Binary(false);

    /** Takes a {@code byte[]} or a {@code ByteBuffer}, and gives the latter. */
    public static final Shape BUFFER = new Binary(true);

    private Slices() {}

    /** Copies text into the row as UTF-8, or refuses half of a surrogate pair, which the JDK would turn into {@code ?}. */
    public static long putText(String text, Row row) {
        int length = text.length();
        Output out = row.scratch();
        byte[] bytes = out.ensure(length);
        int start = out.position();
        int seen = 0;
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            seen |= c;
            bytes[start + i] = (byte) c;
        }
        if (seen >= 0x80) {
            return putWideText(text, row);
        }
        out.position(start + length);
        return row.scratchSince(start);
    }

    private static long putWideText(String text, Row row) {
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                throw Faults.loss("the text has half of a surrogate pair at index " + i + ", which UTF-8 cannot hold");
            }
            i += Character.charCount(point);
        }
        return row.copy(text.getBytes(UTF_8));
    }

    private record Text() implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof CharSequence;
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object instanceof String text) {
                return putText(text, row);
            } else if (object instanceof CharSequence text) {
                return putText(text.toString(), row);
            }
            throw Shape.mismatch("a String", object);
        }

        @Override
        public Object get(Row row, long slice) {
            return row.string(slice);
        }
    }

    private record Binary(boolean buffer) implements Shape {
        @Override
        public boolean takes(Object object) {
            return object instanceof ByteBuffer || object instanceof byte[];
        }

        @Override
        public long put(@Nullable Object object, Row row) {
            if (object instanceof ByteBuffer source) {
                Output out = row.scratch();
                int length = source.remaining();
                int start = out.position();
                source.get(source.position(), out.ensure(length), start, length);
                out.position(start + length);
                return row.scratchSince(start);
            } else if (object instanceof byte[] bytes) {
                return row.copy(bytes);
            }
            throw Shape.mismatch("a ByteBuffer or a byte[]", object);
        }

        @Override
        public Object get(Row row, long slice) {
            byte[] bytes = row.bytes(slice);
            return buffer ? ByteBuffer.wrap(bytes) : bytes;
        }
    }
}
