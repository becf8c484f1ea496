package io.wireshift.xml.internal.wire;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** One occurrence of an element, a wildcard or a group, as one value. */
public interface Term {
    /** Tells whether an occurrence starts at the present tag. XML Schema promises that this is enough to choose. */
    boolean starts(XmlIn in);

    /** Describes the tags with which it may start. */
    Stream<String> first();

    /** Reads an occurrence that {@link #starts}, and moves to the tag after it. */
    long read(XmlIn in, Row row);

    /** Writes an occurrence. */
    void write(Row row, long value, XmlOut out);

    /**
     * An element.
     *
     * @param type the only {@code xsi:type} that it may have, or null if its content decides on that
     */
    record Element(
            QName name,
            Content content,
            boolean nillable,
            @Nullable QName type) implements Term {
        @Override
        public boolean starts(XmlIn in) {
            return in.at(name);
        }

        @Override
        public Stream<String> first() {
            return Stream.of("<" + name + ">");
        }

        @Override
        public long read(XmlIn in, Row row) {
            String named = in.instance("type");
            if (named != null && type != null && !in.resolve(named).equals(type)) {
                in.lose(row, "the xsi:type " + Faults.quote(named) + " is not the declared type, and cannot be kept");
            }
            long value =
                    isNil(in) ? readNil(in, row) : nillable ? row.box(content.read(in, row)) : content.read(in, row);
            in.advance();
            return value;
        }

        private boolean isNil(XmlIn in) {
            String nil = in.instance("nil");
            if (nil == null) {
                return false;
            } else if (!nillable) {
                throw Faults.malformed("the element has xsi:nil, but is not nillable");
            }
            return Scalar.truth(nil.trim());
        }

        private static long readNil(XmlIn in, Row row) {
            QName attribute = in.firstAttribute();
            if (attribute != null) {
                in.lose(
                        row,
                        "a nil element is null, which cannot keep the attribute " + Faults.quote(attribute.toString()));
            }
            if (!in.readText().isEmpty()) {
                throw Faults.malformed("the element is nil, but has content");
            }
            return 0;
        }

        @Override
        public void write(Row row, long value, XmlOut out) {
            out.start(name);
            if (!nillable || value != 0) {
                content.write(row, nillable ? row.first(value) : value, out);
            } else if ((content instanceof Complex complex && complex.requiresAttributes())
                    || (content instanceof Content.Typed typed && typed.declared() < 0)) {
                throw Faults.loss("the element needs attributes even when it is nil, and null has none");
            } else {
                out.attribute("xsi:nil", "true");
            }
            out.end(out.names().ofElement(name));
        }
    }

    /** A tagged union of elements: a substitution group, or one round of a repeated choice. */
    record Alternatives(List<String> branches, List<Term> terms) implements Term {
        @Override
        public boolean starts(XmlIn in) {
            return branch(in) >= 0;
        }

        private int branch(XmlIn in) {
            for (int i = 0; i < terms.size(); i++) {
                if (terms.get(i).starts(in)) {
                    return i;
                }
            }
            return -1;
        }

        @Override
        public Stream<String> first() {
            return terms.stream().flatMap(Term::first);
        }

        @Override
        public long read(XmlIn in, Row row) {
            int branch = branch(in);
            try {
                return row.pair(branch, terms.get(branch).read(in, row));
            } catch (BadRecordException e) {
                throw e.inField(branches.get(branch));
            }
        }

        @Override
        public void write(Row row, long value, XmlOut out) {
            int branch = (int) row.first(value);
            try {
                terms.get(branch).write(row, row.second(value), out);
            } catch (BadRecordException e) {
                throw e.inField(branches.get(branch));
            }
        }
    }

    /** Any element of the allowed namespaces, as markup. */
    record Wildcard(Predicate<String> allowed) implements Term {
        @Override
        public boolean starts(XmlIn in) {
            return in.atStart() && allowed.test(in.namespace());
        }

        @Override
        public Stream<String> first() {
            return Stream.of("an element of a wildcard");
        }

        @Override
        public long read(XmlIn in, Row row) {
            long markup = Fragments.read(in, row, true);
            in.advance();
            return markup;
        }

        @Override
        public void write(Row row, long value, XmlOut out) {
            Fragments.writeElement(row, value, allowed, out);
        }
    }

    /** One round of a repeated group, as a record. */
    record Group(Layout layout, Particle particle) implements Term {
        @Override
        public boolean starts(XmlIn in) {
            return particle.starts(in);
        }

        @Override
        public Stream<String> first() {
            return particle.first();
        }

        @Override
        public long read(XmlIn in, Row row) {
            int record = row.newZeroedRecord(layout);
            particle.read(in, row, record);
            return record;
        }

        @Override
        public void write(Row row, long value, XmlOut out) {
            particle.write(row, (int) value, out);
            if (!particle.isSet(row, (int) value)) {
                throw Faults.loss("a round of a repeated group needs an element, or it would vanish");
            }
        }
    }
}
