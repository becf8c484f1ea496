package io.wireshift.xml.internal.wire;

import io.wireshift.spi.row.Faults;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;

/** The names of one schema's documents, and the prefixes with which they are written. All are declared on the root. */
public final class Names {
    /** The characters that may start a name, other than the colon, as the inside of a pattern's class. */
    public static final String START = "A-Z_a-z\\x{C0}-\\x{D6}\\x{D8}-\\x{F6}\\x{F8}-\\x{2FF}\\x{370}-\\x{37D}"
            + "\\x{37F}-\\x{1FFF}\\x{200C}\\x{200D}\\x{2070}-\\x{218F}\\x{2C00}-\\x{2FEF}\\x{3001}-\\x{D7FF}"
            + "\\x{F900}-\\x{FDCF}\\x{FDF0}-\\x{FFFD}\\x{10000}-\\x{EFFFF}";

    /** The characters that may follow. */
    public static final String PART = START + "\\-.0-9\\x{B7}\\x{300}-\\x{36F}\\x{203F}\\x{2040}";

    private static final Pattern NAME = Pattern.compile("[" + START + "][" + PART + "]*+");

    private final Map<String, String> prefixes = new LinkedHashMap<>();
    private final Set<String> attributeSpaces = new HashSet<>();
    private boolean unqualified;
    private String defaultNamespace = "";

    /** Tells whether text is a name with no prefix. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Reads a name in the form {@code {namespace}local}, which values use since they have no prefixes. */
    static QName expanded(String text) {
        int brace = text.startsWith("{") ? text.lastIndexOf('}') : -1;
        if (brace == 1 || !isName(text.substring(brace + 1))) {
            throw Faults.loss("expected a name such as \"{namespace}local\" but found " + Faults.quote(text));
        }
        return new QName(brace < 0 ? "" : text.substring(1, brace), text.substring(brace + 1));
    }

    /** Registers the name of an element or a type. */
    public QName element(String namespace, String local) {
        unqualified |= namespace.isEmpty();
        return register(namespace, local);
    }

    /** Registers the name of an attribute, which the default namespace never covers. */
    public QName attribute(String namespace, String local) {
        attributeSpaces.add(namespace);
        return register(namespace, local);
    }

    /** Says that documents may have {@code xsi:nil} or {@code xsi:type}. */
    public void useInstanceAttributes() {
        prefixes.put(XmlIn.XSI, "xsi");
    }

    /** Says that values may name things in no namespace, which a default namespace would hide. */
    public void avoidDefault() {
        unqualified = true;
    }

    private QName register(String namespace, String local) {
        if (!namespace.isEmpty() && !namespace.equals(XMLConstants.XML_NS_URI)) {
            prefixes.putIfAbsent(namespace, "ns" + (prefixes.size() + 1));
        }
        return new QName(namespace, local);
    }

    /** Ends the registering. */
    void settle(QName root) {
        defaultNamespace = unqualified ? "" : root.getNamespaceURI();
        if (!attributeSpaces.contains(defaultNamespace)) {
            prefixes.remove(defaultNamespace);
        }
    }

    String defaultNamespace() {
        return defaultNamespace;
    }

    /** Returns the prefix of each namespace that has one. */
    Map<String, String> prefixes() {
        return prefixes;
    }

    String ofElement(QName name) {
        return name.getNamespaceURI().equals(defaultNamespace) ? name.getLocalPart() : ofAttribute(name);
    }

    String ofAttribute(QName name) {
        String namespace = name.getNamespaceURI();
        return namespace.isEmpty()
                ? name.getLocalPart()
                : (namespace.equals(XMLConstants.XML_NS_URI) ? "xml" : prefixes.get(namespace)) + ":"
                        + name.getLocalPart();
    }
}
