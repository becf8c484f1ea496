package io.wireshift.json.internal;

import io.wireshift.spi.model.Declaration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives records and enums distinct names: from a title, a definition's key or a property's name. */
final class TypeNames {
    private final Set<String> taken = new HashSet<>();

    /**
     * What to call a type whose schema has no name.
     *
     * @param owner the record that it stands in, which tells it from a namesake elsewhere
     */
    record Hint(String owner, String name) {
        /** Returns the hint for elements or values. At the root they must not take the whole schema's name. */
        Hint ofPart(String suffix) {
            return owner.isEmpty() ? new Hint(identifier(name), name + " " + suffix) : this;
        }
    }

    Declaration declare(@Nullable Node schema, Hint hint) {
        if (schema != null && Marks.has(schema, Marks.NAME)) {
            Declaration marked = Marks.declaration(schema);
            taken.add(marked.fullName());
            return marked;
        }
        String title = schema == null ? null : schema.text("title");
        String key = schema == null ? null : schema.definitionKey();
        Declaration wanted = title != null || key != null
                ? fromTitle(title != null ? title : String.valueOf(key))
                : hint.owner().isEmpty() ? fromTitle(hint.name()) : new Declaration("", identifier(hint.name()));
        String prefix = wanted.namespace().isEmpty() ? "" : wanted.namespace() + ".";
        boolean qualify = taken.contains(wanted.fullName()) && title == null && key == null;
        String fullName = distinct(qualify ? prefix + hint.owner() + wanted.name() : wanted.fullName(), "", taken);
        taken.add(fullName);
        return new Declaration(
                wanted.namespace(),
                fullName.substring(prefix.length()),
                List.of(),
                schema == null ? "" : schema.textOrEmpty("description"),
                Map.of(),
                List.of());
    }

    /** Takes a title that is a name, with a namespace or without, as it is, and makes a name of any other. */
    static Declaration fromTitle(String title) {
        if (Stream.of(title.split("\\.", -1)).allMatch(part -> part.matches("[A-Za-z_]\\w*+"))) {
            int dot = title.lastIndexOf('.');
            return new Declaration(title.substring(0, Math.max(0, dot)), title.substring(dot + 1));
        }
        return new Declaration("", identifier(title));
    }

    /** Tells whether a schema's title, as written or as a full or simple name, is the given one. */
    static boolean isCalled(Node schema, String name) {
        String title = schema.text("title");
        return title != null
                && (title.equals(name)
                        || fromTitle(title).fullName().equals(name)
                        || fromTitle(title).name().equals(name));
    }

    /** Returns the name, with a number after it if it is taken. */
    static String distinct(String name, String separator, Set<String> taken) {
        String free = name;
        for (int n = 2; taken.contains(free); n++) {
            free = name + separator + n;
        }
        return free;
    }

    private static String identifier(String words) {
        String joined = Stream.of(words.split("[^A-Za-z0-9]++"))
                .filter(word -> !word.isEmpty())
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
        return joined.isEmpty() || Character.isDigit(joined.charAt(0)) ? "Type" + joined : joined;
    }
}
