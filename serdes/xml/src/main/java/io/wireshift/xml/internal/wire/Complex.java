package io.wireshift.xml.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** A complex type, as a record. It is made first and defined afterwards, so that its elements can refer to it. */
public final class Complex implements Content {
    private static final QName TYPE = new QName(XmlIn.XSI, "type");

    private Layout layout = Layout.of(0, i -> false);
    private List<Attribute> attributes = List.of();
    private @Nullable OtherAttributes others;
    private Body body = new Elements(new Particle.Sequence(List.of(), false));

    /** A declared attribute. One that is absent is refused if required, and otherwise takes any default. */
    public record Attribute(Slot slot, QName name, Simple simple, boolean required) {}

    /**
     * The attributes of a wildcard, as a map by expanded name.
     *
     * @param keepsType {@code xsi:type} is among them, since the element may be of any type
     */
    public record OtherAttributes(int index, Predicate<String> allowed, boolean keepsType) {}

    /** What stands between the tags. */
    public interface Body {
        /** Moves from the start tag to the end tag. */
        void read(XmlIn in, Row row, int record);

        /** Writes the fields. */
        void write(Row row, int record, XmlOut out);
    }

    /** Child elements. */
    public record Elements(Particle particle) implements Body {
        @Override
        public void read(XmlIn in, Row row, int record) {
            in.advance();
            particle.read(in, row, record);
            if (in.atStart()) {
                throw particle.unexpected(in, "the end of the element");
            }
        }

        @Override
        public void write(Row row, int record, XmlOut out) {
            particle.write(row, record, out);
        }
    }

    /** Text, in one field. */
    public record Value(int index, Simple simple) implements Body {
        @Override
        public void read(XmlIn in, Row row, int record) {
            row.set(record, index, simple.parse(row, in.readText(), in));
        }

        @Override
        public void write(Row row, int record, XmlOut out) {
            simple.write(row, row.get(record, index), out);
        }
    }

    /** Mixed content, as markup in one field. */
    public record Markup(int index) implements Body {
        @Override
        public void read(XmlIn in, Row row, int record) {
            row.set(record, index, Fragments.read(in, row, false));
        }

        @Override
        public void write(Row row, int record, XmlOut out) {
            Fragments.writeContent(row, row.get(record, index), out);
        }
    }

    /** Gives the type its parts. */
    public void define(RecordType type, List<Attribute> declared, @Nullable OtherAttributes wildcard, Body inside) {
        layout = Layout.of(type);
        attributes = List.copyOf(declared);
        others = wildcard;
        body = inside;
    }

    /** Tells whether the element cannot do without attributes, even when it is nil. */
    boolean requiresAttributes() {
        return attributes.stream().anyMatch(Attribute::required);
    }

    @Override
    public long read(XmlIn in, Row row) {
        row.enter();
        int record = row.newZeroedRecord(layout);
        int left = in.parser().getAttributeCount();
        for (Attribute attribute : attributes) {
            QName name = attribute.name();
            String text = in.parser().getAttributeValue(name.getNamespaceURI(), name.getLocalPart());
            try {
                if (text != null) {
                    attribute.slot().store(row, record, attribute.simple().parse(row, text, in));
                    left--;
                } else if (attribute.required()) {
                    throw Faults.malformed("the attribute " + name + " is required, but missing");
                } else {
                    attribute.slot().fill(row, record);
                }
            } catch (BadRecordException e) {
                throw e.inField(attribute.slot().name());
            }
        }
        if (left > 0) {
            readOthers(in, row, record);
        }
        body.read(in, row, record);
        row.leave();
        return record;
    }

    private void readOthers(XmlIn in, Row row, int record) {
        XMLStreamReader parser = in.parser();
        for (int i = 0; i < parser.getAttributeCount(); i++) {
            QName name = parser.getAttributeName(i);
            boolean type = others != null && others.keepsType() && name.equals(TYPE);
            if (!type && isTaken(name)) {
                continue;
            } else if (others == null || !others.allowed().test(name.getNamespaceURI())) {
                throw undeclared(name);
            }
            String value = type ? in.resolve(parser.getAttributeValue(i)).toString() : parser.getAttributeValue(i);
            long map = row.append(
                    row.get(record, others.index()), row.copy(name.toString().getBytes(UTF_8)));
            row.set(record, others.index(), row.append(map, row.copy(value.getBytes(UTF_8))));
        }
    }

    private boolean isTaken(QName name) {
        return XmlIn.isInstruction(name)
                || attributes.stream().anyMatch(attribute -> attribute.name().equals(name));
    }

    static BadRecordException undeclared(QName attribute) {
        return Faults.malformed("the schema has no attribute " + Faults.quote(attribute.toString()) + " here");
    }

    @Override
    public void write(Row row, long value, XmlOut out) {
        int record = (int) value;
        for (Attribute attribute : attributes) {
            Slot slot = attribute.slot();
            try {
                if (row.has(record, slot.index())) {
                    String text = attribute.simple().print(row, slot.load(row, record), out);
                    out.attribute(out.names().ofAttribute(attribute.name()), text);
                }
            } catch (BadRecordException e) {
                throw e.inField(slot.name());
            }
        }
        if (others != null) {
            writeOthers(others, row, row.get(record, others.index()), out);
        }
        body.write(row, record, out);
    }

    private void writeOthers(OtherAttributes wildcard, Row row, long map, XmlOut out) {
        for (int i = 0; i < Row.size(map); i += 2) {
            QName name = Names.expanded(row.string(row.element(map, i)));
            String value = row.string(row.element(map, i + 1));
            if (wildcard.keepsType() && name.equals(TYPE)) {
                value = out.declare(Names.expanded(value));
            } else if (isTaken(name)
                    || name.equals(new QName("xmlns"))
                    || !wildcard.allowed().test(name.getNamespaceURI())) {
                throw Faults.loss(
                        "the schema's wildcard does not allow the attribute " + Faults.quote(name.toString()));
            }
            out.attribute(out.declare(name), value);
        }
    }
}
