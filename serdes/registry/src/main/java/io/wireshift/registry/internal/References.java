package io.wireshift.registry.internal;

import io.wireshift.SchemaException;
import io.wireshift.registry.internal.Content.Reference;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers the files that one schema refers to, each once however many routes lead to it. */
final class References {
    private static final int DEEPEST = 200;
    private static final int MOST_FILES = 10_000;

    private final Function<SubjectVersion, Content> source;
    private final Map<SubjectVersion, SchemaText> fetched = new HashMap<>();
    private final List<SubjectVersion> route = new ArrayList<>();

    private References(Function<SubjectVersion, Content> source) {
        this.source = source;
    }

    static SchemaText resolve(RegistryApi api, String name, Content content, @Nullable String subject) {
        return resolve(
                target -> api.version(target.subject(), target.version(), true).content(), name, content, subject);
    }

    static SchemaText resolve(
            Function<SubjectVersion, Content> source, String name, Content content, @Nullable String subject) {
        return new References(source).resolve(name, content, subject);
    }

    private SchemaText resolve(String name, Content content, @Nullable String subject) {
        List<SchemaText> files = new ArrayList<>();
        for (Reference reference : content.references()) {
            SubjectVersion target =
                    new SubjectVersion(Contexts.beside(subject, reference.subject()), reference.version());
            SchemaText file = fetched.get(target);
            if (file == null) {
                file = fetch(name, reference.name(), target);
                fetched.put(target, file);
            }
            boolean sameName = file.name().equals(reference.name());
            files.add(sameName ? file : new SchemaText(reference.name(), file.text(), file.references()));
        }
        return new SchemaText(name, content.text(), files);
    }

    private SchemaText fetch(String parent, String name, SubjectVersion target) {
        int earlier = route.indexOf(target);
        route.add(target);
        if (earlier >= 0) {
            throw new SchemaException("schema references form a cycle: "
                    + route.stream().skip(earlier).map(References::describe).collect(Collectors.joining(" -> ")));
        }
        if (route.size() > DEEPEST || fetched.size() >= MOST_FILES) {
            throw new SchemaException("schema references pass the limit of " + DEEPEST + " levels or " + MOST_FILES
                    + " files at " + describe(target));
        }
        Content content;
        try {
            content = source.apply(target);
        } catch (Refusal e) {
            if (!e.isNotFound()) {
                throw e;
            }
            // Were this to pass as "not found", it would read as a denial of the id, and blame the record.
            throw new Refusal(
                    Refusal.BAD_SCHEMA, parent + " refers to " + describe(target) + ", which is not registered");
        }
        SchemaText file = resolve(name, content, target.subject());
        route.remove(route.size() - 1);
        return file;
    }

    private static String describe(SubjectVersion place) {
        return place.subject() + " version " + place.version();
    }
}
