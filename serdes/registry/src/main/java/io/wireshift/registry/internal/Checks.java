package io.wireshift.registry.internal;

import io.wireshift.SchemaException;
import io.wireshift.registry.internal.RegistryApi.Entity;
import io.wireshift.spi.SchemaText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** What a local registry asks of a schema before it takes it, with whatever checkers the class path has. */
final class Checks {
    private final RegistryApi registry;
    private final Map<SchemaType, SchemaChecker> checkers = new EnumMap<>(SchemaType.class);

    Checks(RegistryApi registry) {
        this.registry = registry;
        ServiceLoader.load(SchemaChecker.class, SchemaChecker.class.getClassLoader())
                .forEach(checker -> checkers.put(checker.type(), checker));
    }

    /** Returns the GUID that content has here, having made sure that it and its references load. */
    UUID identity(String subject, Content content) {
        requireText(content);
        return Catalog.guidOf(rewrite(subject, content, SchemaChecker::canonical));
    }

    /** Another registry may hold what no checker here can parse, and a copy of that registry must keep it. */
    UUID identityOfAnyText(String subject, Content content) {
        requireText(content);
        SchemaText text = parsing(() -> resolve(subject, content));
        SchemaChecker checker = checkers.get(content.type());
        try {
            return Catalog.guidOf(checker == null ? content : content.withText(checker.canonical(text)));
        } catch (SchemaException e) {
            return Catalog.guidOf(content);
        }
    }

    Content normalized(String subject, Content content) {
        return rewrite(subject, content, SchemaChecker::normalized)
                .withReferences(content.references().stream()
                        .sorted(Comparator.comparing(Content.Reference::name))
                        .toList());
    }

    /** Returns content in the form in which it is stored. */
    Content readable(String subject, Content content) {
        requireText(content);
        return rewrite(subject, content, SchemaChecker::readable);
    }

    Content serialized(Content content) {
        return rewrite("schema", content, SchemaChecker::serialized);
    }

    private static void requireText(Content content) {
        if (content.text().length() > Content.LONGEST_TEXT) {
            throw new Refusal(Refusal.TOO_LARGE, "the schema passes the limit of 16 MiB");
        }
        if (content.text().isBlank() || !StandardCharsets.UTF_8.newEncoder().canEncode(content.text())) {
            throw new Refusal(Refusal.BAD_SCHEMA, "Invalid schema: it is empty, or is not Unicode text");
        }
    }

    private Content rewrite(String subject, Content content, BiFunction<SchemaChecker, SchemaText, String> form) {
        SchemaChecker checker = checkers.get(content.type());
        return parsing(() -> {
            SchemaText text = resolve(subject, content);
            return checker == null ? content : content.withText(form.apply(checker, text));
        });
    }

    /** Returns why the content may not follow an earlier version under a level; nothing if it may. */
    List<String> incompatibilities(Content content, Entity earlier, Level level) {
        if (level == Level.NONE) {
            return List.of();
        }
        String subject = earlier.registration().subject();
        String version = "version " + earlier.registration().version();
        if (content.type() != earlier.content().type()) {
            return List.of(version + " is " + earlier.content().type() + " and the new schema is " + content.type());
        }
        SchemaChecker checker = checkers.get(content.type());
        if (checker == null) {
            throw new Refusal(
                    Refusal.NOT_ALLOWED,
                    "cannot check that a new " + content.type() + " version of " + subject + " is " + level
                            + " compatible. Add the wireshift-evolution jar to the class path");
        }
        return parsing(() -> {
            SchemaText newer = resolve(subject, content);
            SchemaText older = resolve(subject, earlier.content());
            List<String> found = new ArrayList<>();
            if (level.newReadsOld()) {
                checker.incompatibilities(newer, older)
                        .forEach(reason -> found.add("the new schema cannot read " + version + ": " + reason));
            }
            if (level.oldReadsNew()) {
                checker.incompatibilities(older, newer)
                        .forEach(reason -> found.add(version + " cannot read the new schema: " + reason));
            }
            return found;
        });
    }

    private SchemaText resolve(String subject, Content content) {
        return References.resolve(registry, subject, content, subject);
    }

    private static <T> T parsing(Supplier<T> work) {
        try {
            return work.get();
        } catch (SchemaException e) {
            throw new Refusal(Refusal.BAD_SCHEMA, "Invalid schema: " + e.getMessage());
        }
    }
}
