package io.wireshift.xml.internal;

import com.sun.xml.xsom.XSComponent;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.xml.sax.Attributes;

/**
 * The attributes in Wireshift's namespace, which other tools pass over. Most are the engine's notes; those named here
 * say what XML Schema cannot. They are stored data.
 */
final class Marks {
    static final String NAMESPACE = "urn:wireshift:notes";

    /** On the schema or a type: the package that the type is in. */
    static final String PACKAGE = "package";

    /** On a simple type: the exact scalar that its facets describe, or {@link #LISTED}. On a complex one: list or map. */
    static final String HOLDS = "holds";

    /** The enumeration is a constraint on a string, and no enum. */
    static final String LISTED = "listed";

    /** On an element: as JSON, what its field holds when the element is missing. */
    static final String MISSING = "missing";

    /** On an enumeration: the symbol that stands in for others. */
    static final String FALLBACK = "fallback";

    /** On a pattern: what it was translated from. */
    static final String REGEX = "regex";

    /** On the schema: notes that were added later, as JSON by place. */
    static final String AMENDED = "amended";

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern UNWRITABLE =
            Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\x{fffe}\\x{ffff}\\p{Cs}]");

    private Marks() {}

    static Map<String, String> of(Attributes attributes) {
        Map<String, String> marks = new TreeMap<>();
        for (int i = 0; i < attributes.getLength(); i++) {
            if (attributes.getURI(i).equals(NAMESPACE)) {
                marks.put(
                        attributes.getLocalName(i),
                        ESCAPE.matcher(attributes.getValue(i))
                                .replaceAll(found -> Matcher.quoteReplacement(
                                        String.valueOf((char) Integer.parseInt(found.group(1), 16)))));
            }
        }
        return marks;
    }

    static Map<String, String> of(XSComponent component) {
        Map<String, String> marks = new TreeMap<>();
        component.getForeignAttributes().forEach(attributes -> marks.putAll(of(attributes)));
        return marks;
    }

    /** Returns those marks that are the engine's. */
    static Map<String, String> notes(Map<String, String> marks) {
        Map<String, String> notes = new TreeMap<>(marks);
        notes.keySet().removeAll(Set.of(PACKAGE, HOLDS, MISSING, FALLBACK, AMENDED));
        return notes;
    }

    /** Returns marks as attributes, each after a space. */
    static String print(String prefix, Map<String, String> marks) {
        StringBuilder text = new StringBuilder();
        new TreeMap<>(marks)
                .forEach((key, value) -> text.append(
                        attribute(prefix + ":" + key, value.replaceAll("_(?=x\\p{XDigit}{4})", "_x005F_"))));
        return text.toString();
    }

    /** Returns an attribute after a space, in the quotes that need fewer escapes. */
    static String attribute(String name, String value) {
        String text = escape(value).replace("\t", "&#9;").replace("\n", "&#10;");
        return " " + name + "=" + (text.contains("\"") ? "'" + text.replace("'", "&apos;") + "'" : '"' + text + '"');
    }

    static boolean isWritable(String text) {
        return !UNWRITABLE.matcher(text).find();
    }

    /** Escapes text. What XML cannot hold becomes {@code _xHHHH_}, which only marks read back. */
    static String escape(String text) {
        return UNWRITABLE
                .matcher(text)
                .replaceAll(
                        found -> String.format("_x%04X_", (int) found.group().charAt(0)))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("]]>", "]]&gt;")
                .replace("\r", "&#13;");
    }
}
