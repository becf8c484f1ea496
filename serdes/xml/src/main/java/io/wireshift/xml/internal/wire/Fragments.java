package io.wireshift.xml.internal.wire;

import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Keeps what a schema leaves open as a string of markup that declares every prefix which it uses. */
final class Fragments {
    /** A value such as {@code xs:int} may be a name, whose prefix must then go with it. */
    private static final Pattern PREFIXED = Pattern.compile("\\s*+([\\w.-]++):[\\w.-]++\\s*+");

    private final XmlIn in;
    private final XMLStreamReader parser;
    private final XmlOut out;
    private final Row row;

    private Fragments(XmlIn in, XmlOut out, Row row) {
        this.in = in;
        this.parser = in.parser();
        this.out = out;
        this.row = row;
    }

    /** Moves from a start tag to its end tag, and returns the element, or only what is inside it, as a slice. */
    static long read(XmlIn in, Row row, boolean whole) {
        int start = row.scratch().position();
        Fragments copier = new Fragments(in, new XmlOut(row.scratch(), new Names(), in.place()), row);
        if (whole) {
            copier.element(Map.of("", ""));
        } else {
            copier.children(Map.of("", ""));
        }
        return row.scratchSince(start);
    }

    /** Writes markup by way of the parser, so that a value can never close a tag that it did not open. */
    static void writeContent(Row row, long markup, XmlOut out) {
        try (XmlIn in = new XmlIn("<content>" + row.string(markup) + "</content>", out.place())) {
            in.advance();
            new Fragments(in, out, row).children(Map.of("", out.names().defaultNamespace()));
            in.advance();
        }
    }

    /** Writes markup that must be one element of an allowed namespace. */
    static void writeElement(Row row, long markup, Predicate<String> allowed, XmlOut out) {
        try (XmlIn in = new XmlIn(row.string(markup), out.place())) {
            in.advance();
            if (!allowed.test(in.namespace())) {
                throw Faults.loss("the schema's wildcard does not allow " + in.found());
            }
            new Fragments(in, out, row).element(Map.of("", out.names().defaultNamespace()));
            in.advance();
        }
    }

    private void element(Map<String, String> outer) {
        row.enter();
        String name = qualified(parser.getPrefix(), parser.getLocalName());
        out.start(name);
        Map<String, String> scope = outer;
        for (int i = 0; i < parser.getNamespaceCount(); i++) {
            scope = declare(scope, parser.getNamespacePrefix(i));
        }
        scope = declare(scope, parser.getPrefix());
        for (int i = 0; i < parser.getAttributeCount(); i++) {
            String prefix = parser.getAttributePrefix(i);
            scope = prefix == null || prefix.isEmpty() ? scope : declare(scope, prefix);
            scope = declareFor(scope, parser.getAttributeValue(i));
        }
        for (int i = 0; i < parser.getAttributeCount(); i++) {
            out.attribute(
                    qualified(parser.getAttributePrefix(i), parser.getAttributeLocalName(i)),
                    parser.getAttributeValue(i));
        }
        int event = in.next();
        copy(event, XmlIn.isText(event) ? declareFor(scope, parser.getText()) : scope);
        out.end(name);
        row.leave();
    }

    private void children(Map<String, String> scope) {
        copy(in.next(), scope);
    }

    private void copy(int first, Map<String, String> scope) {
        for (int event = first; event != XMLStreamConstants.END_ELEMENT; event = in.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                element(scope);
            } else if (XmlIn.isText(event)) {
                out.text(parser.getText());
            }
        }
    }

    private Map<String, String> declareFor(Map<String, String> scope, String value) {
        Matcher name = PREFIXED.matcher(value);
        return name.matches() ? declare(scope, name.group(1)) : scope;
    }

    private Map<String, String> declare(Map<String, String> scope, @Nullable String written) {
        String prefix = Objects.requireNonNullElse(written, "");
        String namespace = Objects.requireNonNullElse(in.namespaceOf(prefix), "");
        if (prefix.equals("xml") || prefix.equals("xmlns") || namespace.equals(scope.getOrDefault(prefix, ""))) {
            return scope;
        }
        out.attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, namespace);
        Map<String, String> wider = new HashMap<>(scope);
        wider.put(prefix, namespace);
        return wider;
    }

    private static String qualified(@Nullable String prefix, String local) {
        return prefix == null || prefix.isEmpty() ? local : prefix + ":" + local;
    }
}
