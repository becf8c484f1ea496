package io.wireshift.xml.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.spi.Place;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Writer;
import java.util.stream.Collectors;

/** A whole record: one document, whose root is a global element. */
public final class Document {
    private final Term root;
    private final Names names;

    /** Makes the document of an element. No name may be registered after this. */
    public Document(Term.Element root, Names names) {
        this.root = root;
        this.names = names;
        names.settle(root.name());
    }

    /** Returns a reader that takes all of its input. */
    public Reader reader(Place place) {
        return (in, row) -> {
            int start = in.position();
            int length = in.remaining();
            String text = Encodings.decode(in.array(), in.skip(length), length);
            try (XmlIn xml = new XmlIn(text, place)) {
                try {
                    xml.advance();
                    if (!root.starts(xml)) {
                        throw Faults.malformed(
                                "expected the root " + root.first().collect(Collectors.joining()) + " but found "
                                        + xml.found() + "; name another with --type (wireshift.type)");
                    }
                    return root.read(xml, row);
                } catch (BadRecordException e) {
                    // The rest is measured, since what was dropped before the text is not known here.
                    int rest = text.substring(Math.max(0, Math.min(xml.charOffset(), text.length())))
                            .getBytes(UTF_8)
                            .length;
                    in.position(start + Math.max(0, length - rest));
                    throw in.locate(e);
                }
            }
        };
    }

    /** Returns a writer. */
    public Writer writer(Place place) {
        return (row, value, out) -> root.write(row, value, new XmlOut(out, names, place));
    }
}
