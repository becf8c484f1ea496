package io.wireshift.xml.internal.wire;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import io.wireshift.BadRecordException;
import io.wireshift.spi.Place;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.io.StringReader;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;

/** One document being read. It always stands on a start tag or an end tag, and refuses any DTD. */
public final class XmlIn implements Scope, AutoCloseable {
    static final String XSI = XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI;
    private static final XMLInputFactory FACTORY = factory();

    private final XMLStreamReader parser;
    private final Place place;

    XmlIn(String document, Place place) {
        this.place = place;
        try {
            this.parser = FACTORY.createXMLStreamReader(new StringReader(document));
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        // The engine's own limits on size and depth apply.
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Integer.MAX_VALUE);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Integer.MAX_VALUE);
        return factory;
    }

    XMLStreamReader parser() {
        return parser;
    }

    Place place() {
        return place;
    }

    /** Moves to the next event of any kind. */
    int next() {
        try {
            int event = parser.next();
            if (event == XMLStreamConstants.DTD) {
                throw Faults.malformed("the document has a DOCTYPE, and DTDs are never read; remove it");
            }
            return event;
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** Moves to the next tag or the document's end, over white space and comments. */
    void advance() {
        for (int event = next(); !atTag() && event != XMLStreamConstants.END_DOCUMENT; event = next()) {
            if (isText(event) && !parser.isWhiteSpace()) {
                throw Faults.malformed("expected elements but found the text "
                        + Faults.quote(parser.getText().strip()));
            }
        }
    }

    /** Moves from a start tag to its end tag, and returns the text between them. */
    String readText() {
        String text = "";
        StringBuilder pieces = null;
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                throw Faults.malformed("expected text but found " + found());
            } else if (isText(event) && text.isEmpty()) {
                text = parser.getText();
            } else if (isText(event)) {
                pieces = (pieces == null ? new StringBuilder(text) : pieces).append(parser.getText());
            }
        }
        return pieces == null ? text : pieces.toString();
    }

    static boolean isText(int event) {
        return event == XMLStreamConstants.CHARACTERS
                || event == XMLStreamConstants.CDATA
                || event == XMLStreamConstants.SPACE;
    }

    private boolean atTag() {
        return parser.isStartElement() || parser.isEndElement();
    }

    boolean atStart() {
        return parser.isStartElement();
    }

    boolean at(QName name) {
        return atStart()
                && parser.getLocalName().equals(name.getLocalPart())
                && namespace().equals(name.getNamespaceURI());
    }

    String namespace() {
        return Objects.requireNonNullElse(parser.getNamespaceURI(), "");
    }

    /** Returns the value of {@code xsi:nil} or {@code xsi:type} on the present start tag. */
    @Nullable
    String instance(String name) {
        return parser.getAttributeCount() == 0 ? null : parser.getAttributeValue(XSI, name);
    }

    /** Tells whether an attribute speaks to the processor, and so is no data. */
    static boolean isInstruction(QName attribute) {
        return attribute.getNamespaceURI().equals(XSI)
                && switch (attribute.getLocalPart()) {
                    case "nil", "type", "schemaLocation", "noNamespaceSchemaLocation" -> true;
                    default -> false;
                };
    }

    /** Returns the first attribute of the present start tag that is data. */
    @Nullable
    QName firstAttribute() {
        for (int i = 0; i < parser.getAttributeCount(); i++) {
            if (!isInstruction(parser.getAttributeName(i))) {
                return parser.getAttributeName(i);
            }
        }
        return null;
    }

    @Override
    public @Nullable String namespaceOf(String prefix) {
        return parser.getNamespaceURI(prefix);
    }

    @Override
    public void lose(Row row, String what) {
        place.lose(row, what);
    }

    String found() {
        return (atStart() ? "<" : "</") + Faults.show(parser.getName().toString()) + ">";
    }

    /** Returns the count of chars before the present event. */
    int charOffset() {
        return parser.getLocation().getCharacterOffset();
    }

    private static BadRecordException malformed(XMLStreamException e) {
        Location at = e.getLocation();
        String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        return Faults.malformed("the XML is not well-formed: " + reason.substring(0, Math.min(200, reason.length()))
                + (at == null || at.getLineNumber() <= 1 ? "" : " (line " + at.getLineNumber() + " of the record)"));
    }

    /** Hands the parser's buffers on to the thread's next document. */
    @Override
    public void close() {
        try {
            parser.close();
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }
}
