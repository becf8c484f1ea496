package io.wireshift.xml.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.List;
import javax.xml.namespace.QName;

/** The attributes and the inside of an element, as one value. */
public interface Content {
    /** Moves from the element's start tag to its end tag. */
    long read(XmlIn in, Row row);

    /** Writes from within the open start tag up to the end tag. */
    void write(Row row, long value, XmlOut out);

    /** Text alone. */
    record Text(Simple simple) implements Content {
        @Override
        public long read(XmlIn in, Row row) {
            QName attribute = in.firstAttribute();
            if (attribute != null) {
                throw Complex.undeclared(attribute);
            }
            return simple.parse(row, in.readText(), in);
        }

        @Override
        public void write(Row row, long value, XmlOut out) {
            simple.write(row, value, out);
        }
    }

    /** A record that stands for a list or a map. */
    record Converted(Content inner, Conversion lift, Conversion lower) implements Content {
        @Override
        public long read(XmlIn in, Row row) {
            return lift.apply(row, inner.read(in, row));
        }

        @Override
        public void write(Row row, long value, XmlOut out) {
            inner.write(row, lower.apply(row, value), out);
        }
    }

    /**
     * A union of the types that {@code xsi:type} may name.
     *
     * @param declared the branch of an element with no {@code xsi:type}, or -1 if its type is abstract
     */
    record Typed(List<QName> types, List<String> branches, List<Content> contents, int declared) implements Content {
        @Override
        public long read(XmlIn in, Row row) {
            String type = in.instance("type");
            int branch = type == null ? declared : types.indexOf(in.resolve(type));
            if (branch < 0) {
                throw Faults.malformed("expected an xsi:type among " + branches + " but found "
                        + (type == null ? "none" : Faults.quote(in.resolve(type).toString())));
            }
            try {
                return row.pair(branch, contents.get(branch).read(in, row));
            } catch (BadRecordException e) {
                throw e.inField(branches.get(branch));
            }
        }

        @Override
        public void write(Row row, long value, XmlOut out) {
            int branch = (int) row.first(value);
            if (branch != declared) {
                out.attribute("xsi:type", out.names().ofElement(types.get(branch)));
            }
            try {
                contents.get(branch).write(row, row.second(value), out);
            } catch (BadRecordException e) {
                throw e.inField(branches.get(branch));
            }
        }
    }
}
