package io.wireshift.xml.internal;

import com.sun.xml.xsom.XSComponent;
import com.sun.xml.xsom.XSSchemaSet;
import com.sun.xml.xsom.parser.XMLParser;
import com.sun.xml.xsom.parser.XSOMParser;
import io.wireshift.SchemaException;
import io.wireshift.internal.notation.Position;
import io.wireshift.internal.text.Problems;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.row.Faults;
import io.wireshift.xml.internal.wire.Names;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.EntityResolver;
import org.xml.sax.ErrorHandler;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * A schema's components, as XSOM builds them. XSOM gets every file from here, and sees each location replaced by the
 * number of a stored text, so that it can open nothing.
 */
final class Components implements XMLParser, ErrorHandler {
    private static final String STORED = "file:/stored/";
    private static final String XML_NAMESPACE = """
            <schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace">
              <attribute name="lang" type="string"/> <attribute name="space" type="NCName"/>
              <attribute name="base" type="anyURI"/> <attribute name="id" type="ID"/>
              <attributeGroup name="specialAttrs">
                <attribute ref="xml:base"/> <attribute ref="xml:lang"/>
                <attribute ref="xml:space"/> <attribute ref="xml:id"/>
              </attributeGroup>
            </schema>""";

    private final Problems problems = new Problems();
    private final List<SchemaText> files = new ArrayList<>();
    private final Map<String, Integer> byName = new HashMap<>();
    private final Map<String, Integer> byText = new HashMap<>();
    private final Map<String, String> substitutes = new HashMap<>();
    private final Set<String> referred = new HashSet<>();
    private final Outline main;
    private final XSSchemaSet set;

    Components(SchemaText text) {
        main = Outline.of(text.name(), text.text());
        store(text);
        for (SchemaText file : text.references()) {
            Outline.of(file.name(), file.text());
            byName.put(file.name(), store(file));
        }
        XSOMParser parser = new XSOMParser(this);
        parser.setErrorHandler(this);
        parser.setAnnotationParser(Documentation::new);
        XSSchemaSet result;
        try {
            parser.parse(new InputSource(STORED + 0));
            problems.check();
            result = parser.getResult();
        } catch (SchemaException e) {
            throw e;
        } catch (SAXException | RuntimeException | InternalError e) {
            // XSOM trips over some faults, such as a missing attribute, after or instead of reporting them.
            problems.check();
            throw new SchemaException(text.name() + ": is not a sound XML Schema 1.0 (" + e.getMessage() + ")", e);
        }
        problems.check();
        set = Objects.requireNonNull(result);
    }

    private int store(SchemaText file) {
        return byText.computeIfAbsent(file.text(), unused -> {
            files.add(file);
            return files.size() - 1;
        });
    }

    XSSchemaSet set() {
        return set;
    }

    Outline main() {
        return main;
    }

    Problems problems() {
        return problems;
    }

    /** Tells whether some particle refers to a global element of this local name. */
    boolean isReferredTo(String element) {
        return referred.contains(element);
    }

    Position position(XSComponent component) {
        Locator at = component.getLocator();
        return at == null ? position(null, 1, 1) : position(at.getSystemId(), at.getLineNumber(), at.getColumnNumber());
    }

    private Position position(@Nullable String id, int line, int column) {
        return new Position(files.get(Math.max(0, index(id))).name(), line, column, 0);
    }

    private static int index(@Nullable String id) {
        return id != null && id.startsWith(STORED) ? Integer.parseInt(id.substring(STORED.length())) : -1;
    }

    @Override
    public void parse(InputSource source, ContentHandler handler, ErrorHandler errors, EntityResolver unused)
            throws SAXException, IOException {
        int index = index(source.getSystemId());
        XMLReader reader = index < 0 ? Outline.reader() : new Relocator(index);
        reader.setContentHandler(handler);
        reader.setErrorHandler(errors);
        if (index >= 0) {
            InputSource text = Outline.source(files.get(index).text());
            text.setSystemId(source.getSystemId());
            reader.parse(text);
        } else {
            // All else that XSOM asks for is its own file of the built-in types.
            try (InputStream builtIn =
                    XSOMParser.class.getResourceAsStream("/com/sun/xml/xsom/impl/parser/datatypes.xsd")) {
                InputSource text = new InputSource(builtIn);
                text.setSystemId(source.getSystemId());
                reader.parse(text);
            }
        }
    }

    @Override
    public void warning(SAXParseException e) {
        // XSOM warns of nothing that changes a schema's meaning.
    }

    @Override
    public void error(SAXParseException e) {
        problems.add(
                position(e.getSystemId(), e.getLineNumber(), e.getColumnNumber()),
                String.valueOf(e.getMessage())
                        .lines()
                        .findFirst()
                        .orElse("")
                        .replaceAll(" at line \\d+ column \\d+", ""));
    }

    @Override
    public void fatalError(SAXParseException e) {
        error(e);
    }

    /** Replaces locations, and stops at a circle of substitution groups, in which XSOM would never end. */
    private final class Relocator extends XMLFilterImpl {
        private final int index;
        private @Nullable Locator locator;
        private String namespace = "";
        private final Map<String, Deque<String>> prefixes = new HashMap<>();

        Relocator(int index) throws SAXException {
            super(Outline.reader());
            this.index = index;
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
            super.setDocumentLocator(given);
        }

        @Override
        public void startPrefixMapping(String prefix, String uri) throws SAXException {
            prefixes.computeIfAbsent(prefix, unused -> new ArrayDeque<>()).push(uri);
            super.startPrefixMapping(prefix, uri);
        }

        @Override
        public void endPrefixMapping(String prefix) throws SAXException {
            Objects.requireNonNull(prefixes.get(prefix)).pop();
            super.endPrefixMapping(prefix);
        }

        @Override
        public void startElement(String uri, String local, String qualified, Attributes given) throws SAXException {
            AttributesImpl attributes = new AttributesImpl(given);
            if (uri.equals(Outline.XS)) {
                checkName(given.getValue("name"));
                checkCount(given, "minOccurs", "\\d{1,40}");
                checkCount(given, "maxOccurs", "\\d{1,40}|unbounded");
            }
            if (Outline.isReference(uri, local)) {
                relocate(attributes);
            } else if (uri.equals(Outline.XS) && local.equals("schema")) {
                namespace = Objects.requireNonNullElse(given.getValue("targetNamespace"), "");
            } else if (uri.equals(Outline.XS) && local.equals("element")) {
                String ref = given.getValue("ref");
                String head = given.getValue("substitutionGroup");
                if (ref != null) {
                    referred.add(ref.substring(ref.indexOf(':') + 1));
                } else if (head != null) {
                    substitute(String.valueOf(given.getValue("name")), head.strip());
                }
            }
            super.startElement(uri, local, qualified, attributes);
        }

        private void checkName(@Nullable String name) {
            if (name != null && !Names.isName(name.strip())) {
                problems.add(here(), Faults.quote(name) + " cannot be a name in XML");
            }
        }

        /** XSOM fails on a bad count without saying where. */
        private void checkCount(Attributes attributes, String name, String form) {
            String count = attributes.getValue(name);
            if (count != null && !count.strip().matches(form)) {
                problems.add(here(), name + " must be a count, but is " + Faults.quote(count));
            }
        }

        private void relocate(AttributesImpl attributes) {
            String location = attributes.getValue("schemaLocation");
            String imported = attributes.getValue("namespace");
            String name = new Outline.Reference(location, imported, here())
                    .name(index == 0 ? "" : files.get(index).name());
            Integer file = byName.get(name);
            if (file == null && XMLConstants.XML_NS_URI.equals(imported)) {
                file = store(new SchemaText("xml.xsd", XML_NAMESPACE));
            }
            if (location != null) {
                attributes.removeAttribute(attributes.getIndex("schemaLocation"));
            }
            if (file != null) {
                attributes.addAttribute("", "schemaLocation", "schemaLocation", "CDATA", STORED + file);
            } else if (location != null) {
                problems.add(here(), "the file " + Faults.quote(location) + " was not given with the schema");
                problems.check();
            }
        }

        private void substitute(String name, String head) {
            referred.add(name);
            int colon = head.indexOf(':');
            String space = prefixes.getOrDefault(head.substring(0, Math.max(0, colon)), new ArrayDeque<>())
                    .peek();
            String member = namespace + " " + name;
            substitutes.put(member, Objects.requireNonNullElse(space, "") + " " + head.substring(colon + 1));
            for (String next = substitutes.get(member); next != null; next = substitutes.get(next)) {
                if (next.equals(member)) {
                    problems.add(here(), "the element " + Faults.quote(name) + " is in its own substitution group");
                    problems.check();
                }
            }
        }

        private Position here() {
            Locator at = Objects.requireNonNull(locator);
            return position(at.getSystemId(), at.getLineNumber(), at.getColumnNumber());
        }
    }
}
