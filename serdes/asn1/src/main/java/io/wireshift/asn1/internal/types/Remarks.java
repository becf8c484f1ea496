package io.wireshift.asn1.internal.types;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a module's comments say beyond ASN.1. Each is one line, {@code -- wireshift NAME {json}}, about a type or, under
 * the name {@code .}, about the whole. A later line adds to an earlier one. This is stored data.
 */
public final class Remarks {
    /** The name of the line about the whole. */
    public static final String SCHEMA = ".";
    /** On the whole: the main type. Only a derived module has it. */
    public static final String ROOT = "root";
    /** On anything: its name in the model. */
    public static final String ID = "id";
    /** On anything: the notes of the engine. */
    public static final String NOTES = "notes";
    /** On a type or a component: its aliases. */
    public static final String ALIASES = "aliases";
    /** On a type: the remarks of its components or items, by name. */
    public static final String PARTS = "parts";
    /** On a component: the scalar of the model that it, or its innermost element, stands for. */
    public static final String TYPE = "type";
    /** On a component: its default for old data. On an ENUMERATED: its fallback. */
    public static final String DEFAULT = "default";

    private static final Pattern LINE = Pattern.compile("(?md)^-- wireshift (\\S++) (\\{.*)$");
    private static final Remarks NONE = new Remarks(List.of());

    private final List<Value> objects;

    private Remarks(List<Value> objects) {
        this.objects = objects;
    }

    /** Reads the lines of a file. Ask the result for one by {@link #at}. */
    public static Remarks read(SchemaText file) {
        List<Value> lines = new ArrayList<>();
        for (Matcher line = LINE.matcher(file.text()); line.find(); ) {
            try {
                lines.add(Value.of(
                        Map.of(line.group(1), ValueJson.parse(line.group(2).strip()))));
            } catch (BadRecordException e) {
                long number = file.text().substring(0, line.start()).lines().count() + 1;
                throw new SchemaException(
                        file.name() + ":" + number + ":1: this wireshift comment is damaged (" + e.reason()
                                + "); derive the module again",
                        e);
            }
        }
        return new Remarks(lines);
    }

    /** Returns a line. Two dashes would end the comment, so the second is escaped. */
    public static String line(String name, Map<String, Object> facts) {
        return "-- wireshift " + name + " "
                + Value.of(facts).toString().replace("--", "-\\u002d").replace("--", "-\\u002d") + "\n";
    }

    /** Returns what is said under a key. */
    public Remarks at(String key) {
        return objects.isEmpty()
                ? NONE
                : new Remarks(values(key)
                        .filter(value -> value.kind() == Value.Kind.MAP)
                        .toList());
    }

    /** Returns what is said of a component or an item. */
    public Remarks part(String name) {
        return at(PARTS).at(name);
    }

    /** Returns the last value under a key, or null. */
    public @Nullable Value value(String key) {
        return values(key).reduce((first, second) -> second).orElse(null);
    }

    /** Returns the last text under a key. */
    public String text(String key, String otherwise) {
        Value value = value(key);
        return value == null ? otherwise : ValueJson.text(value);
    }

    public List<String> aliases() {
        Value list = value(ALIASES);
        return list == null || list.kind() != Value.Kind.LIST
                ? List.of()
                : list.elements().stream().map(ValueJson::text).toList();
    }

    public Map<String, String> notes() {
        Map<String, String> notes = new TreeMap<>();
        at(NOTES)
                .objects
                .forEach(all ->
                        all.entries().forEach((key, note) -> notes.put(ValueJson.text(key), ValueJson.text(note))));
        return notes;
    }

    private Stream<Value> values(String key) {
        return objects.stream().map(object -> object.get(key)).filter(Objects::nonNull);
    }
}
