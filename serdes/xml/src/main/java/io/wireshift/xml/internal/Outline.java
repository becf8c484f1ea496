package io.wireshift.xml.internal;

import io.wireshift.SchemaException;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** What must be known of a schema's file before its components are built: its namespace, and the files that it names. */
final class Outline extends DefaultHandler {
    static final String XS = XMLConstants.W3C_XML_SCHEMA_NS_URI;

    private static final Set<String> NAMED =
            Set.of("element", "attribute", "simpleType", "complexType", "group", "attributeGroup");

    /** An include, import or redefine. */
    record Reference(@Nullable String location, @Nullable String namespace, Position at) {
        /** Returns the name under which the file is stored: its path from the main file's folder, or its URL. */
        String name(String referrer) {
            if (location == null) {
                return "namespace/" + String.valueOf(namespace).replaceAll("[^\\w.-]", "_");
            }
            String path = location.strip().replace('\\', '/').replace("%20", " ");
            if (path.startsWith("/") || path.contains(":")) {
                return path;
            }
            Deque<String> steps = new ArrayDeque<>();
            for (String step : (referrer.substring(0, referrer.lastIndexOf('/') + 1) + path).split("/", -1)) {
                if (step.equals("..") && !steps.isEmpty() && !steps.getLast().equals("..")) {
                    steps.removeLast();
                } else if (!step.equals(".")) {
                    steps.add(step);
                }
            }
            return String.join("/", steps);
        }
    }

    private final String file;
    private final List<Reference> references = new ArrayList<>();
    private Map<String, String> notes = Map.of();
    private String namespace = "";
    private @Nullable Locator locator;
    private int depth;

    private Outline(String file) {
        this.file = file;
    }

    /** Reads a file, or throws {@link SchemaException} if it is not well-formed or no schema. */
    static Outline of(String file, String text) {
        SchemaFiles.checkSize(file, text.length());
        Outline outline = new Outline(file);
        try {
            XMLReader reader = reader();
            reader.setContentHandler(outline);
            reader.setErrorHandler(outline);
            reader.parse(source(text));
        } catch (SAXParseException e) {
            String reason = String.valueOf(e.getMessage());
            throw new SchemaException(
                    new Position(file, e.getLineNumber(), e.getColumnNumber(), 0) + ": "
                            + (reason.contains("disallow-doctype")
                                    ? "DTDs are never read; remove the DOCTYPE"
                                    : reason),
                    e);
        } catch (SAXException | IOException e) {
            throw new SchemaException(file + ": is not well-formed XML (" + e.getMessage() + ")", e);
        }
        return outline;
    }

    static InputSource source(String text) {
        return new InputSource(new StringReader(text.startsWith("\ufeff") ? text.substring(1) : text));
    }

    /** Returns a parser that refuses any DTD, and so opens nothing. */
    static XMLReader reader() throws SAXException {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            return factory.newSAXParser().getXMLReader();
        } catch (ParserConfigurationException e) {
            throw new SAXException(e);
        }
    }

    static boolean isReference(String uri, String element) {
        return uri.equals(XS) && (element.equals("include") || element.equals("import") || element.equals("redefine"));
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void startElement(String uri, String local, String qualified, Attributes attributes) {
        Locator at = Objects.requireNonNull(locator);
        Position here = new Position(file, at.getLineNumber(), at.getColumnNumber(), 0);
        if (depth++ == 0) {
            if (!uri.equals(XS) || !local.equals("schema")) {
                throw new SchemaException(here + ": expected <schema> of the namespace " + XS + " but found <"
                        + Faults.show(qualified) + ">");
            }
            namespace = Objects.requireNonNullElse(attributes.getValue("targetNamespace"), "");
            notes = Marks.of(attributes);
        } else if (depth == 2 && uri.equals(XS) && NAMED.contains(local) && attributes.getValue("name") == null) {
            throw new SchemaException(here + ": a global " + local + " needs a name");
        } else if (depth == 2 && isReference(uri, local)) {
            references.add(
                    new Reference(attributes.getValue("schemaLocation"), attributes.getValue("namespace"), here));
        }
    }

    @Override
    public void endElement(String uri, String local, String qualified) {
        depth--;
    }

    List<Reference> references() {
        return references;
    }

    String namespace() {
        return namespace;
    }

    /** Returns the marks on the {@code schema} element. */
    Map<String, String> notes() {
        return notes;
    }
}
