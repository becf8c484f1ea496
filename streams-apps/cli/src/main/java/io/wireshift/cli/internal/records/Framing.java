package io.wireshift.cli.internal.records;

import io.wireshift.spi.Format;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * How the records of a stream are told apart.
 *
 * @param hex binary records are written in hex; it means nothing for text
 * @param single the whole stream is one record
 * @param sequence not null if records that would each follow their length have none
 */
public record Framing(
        boolean text,
        boolean hex,
        boolean single,
        Format.Delimiting delimiting,
        @Nullable Sequence sequence) {
    /** Makes the usual framing: binary records follow their lengths, and text records are JSON values. */
    public Framing(boolean text, boolean hex, boolean single) {
        this(text, hex, single, Format.Delimiting.USUAL, null);
    }

    /** Returns the framing of a format's records. */
    public static Framing of(Format format, boolean hex, boolean single) {
        return new Framing(format.isText(), hex, single, format.delimiting(), null);
    }

    /** Returns the same with no lengths, if they are unwanted and the format's records can do without. */
    public Framing inSequence(boolean wanted, Format format) {
        return wanted
                ? new Framing(text, hex, single, delimiting, Sequence.of(format).orElse(null))
                : this;
    }

    /** Tells whether each record is written after its length. */
    boolean hasLengths() {
        return !text && !single && sequence == null && delimiting == Format.Delimiting.USUAL;
    }

    RecordReader reader(InputStream in, int limit, int listDepth) throws IOException {
        if (delimiting == Format.Delimiting.XML && !single) {
            return new XmlReader(Text.utf8(in), limit);
        } else if (text) {
            return single ? new WholeReader(Text.utf8(in), limit) : new JsonReader(Text.utf8(in), limit, listDepth);
        } else if (hex) {
            return new HexReader(Text.utf8(in), limit, single);
        } else if (sequence != null && !single) {
            return sequence.reader(in, limit);
        }
        return single
                ? new WholeReader(in, limit)
                : hasLengths() ? new DelimitedReader(in, limit) : new BerReader(in, limit);
    }
}
