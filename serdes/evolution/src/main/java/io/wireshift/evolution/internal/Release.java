package io.wireshift.evolution.internal;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.internal.safety.Party;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.schemas.Carrier;
import io.wireshift.registry.internal.schemas.WriterSchema;
import io.wireshift.spi.Contents;
import io.wireshift.spi.Format;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of a schema, and the format of its records.
 *
 * @param name what reports call it
 * @param chosen the schema of its records; null if its file's types are yet to be paired with another version's
 */
public record Release(
        String name,
        Format format,
        SchemaLanguage language,
        SchemaText text,
        @Nullable Schema chosen) {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Returns a version whose type is settled. */
    public static Release of(String name, Format format, Schema schema) {
        return new Release(
                name, format, schema.parsed().language(), schema.parsed().text(), schema);
    }

    /** Loads a file, for its language's usual format. */
    public static Release load(Path file, List<Path> importRoots, @Nullable String type, @Nullable Path constraints) {
        SchemaLanguage language = Plugins.languageOf(file);
        Format format = Plugins.usualFormat(language.name());
        if (type == null && constraints == null) {
            SchemaText text = SchemaWork.run(file.toString(), () -> language.load(List.of(file), importRoots, null));
            return new Release(file.toString(), format, language, text, null);
        }
        Schema schema = Schema.load(List.of(file), importRoots, type);
        return of(file.toString(), format, constraints == null ? schema : schema.withConstraints(constraints));
    }

    /** Returns a subject's live versions, oldest first. */
    public static List<Release> ofSubject(Registry registry, String subject, @Nullable String type) {
        List<Release> releases = new ArrayList<>();
        for (Registration version : registry.versions(subject, false)) {
            RegisteredSchema registered = registry.schema(version.id(), subject);
            String name = subject + " version " + version.version();
            Format format = WriterSchema.formatOf(registered);
            releases.add(
                    Carrier.isNeededBy(format)
                                    || (type != null
                                            && Plugins.language(format.name()).hasMessageIndexes())
                            ? of(
                                    name,
                                    format,
                                    WriterSchema.named(registered, type).schema())
                            : new Release(name, format, Plugins.language(format.name()), registered.text(), null));
        }
        return releases;
    }

    /** Returns a file, or a folder's schema files by name, with {@code v2} before {@code v10}. */
    public static List<Path> files(Path fileOrFolder) {
        if (!Files.isDirectory(fileOrFolder)) {
            return List.of(fileOrFolder);
        }
        try (Stream<Path> listed = Files.list(fileOrFolder)) {
            return listed.filter(file -> Files.isRegularFile(file) && Plugins.isSchemaFile(file))
                    .sorted(Comparator.comparing(file -> DIGITS.matcher(String.valueOf(file.getFileName()))
                            .replaceAll(number ->
                                    "0".repeat(Math.max(0, 20 - number.group().length())) + number.group())))
                    .toList();
        } catch (IOException e) {
            throw new SetupException(fileOrFolder + ": cannot be listed: " + e.getMessage(), e);
        }
    }

    /** Returns versions in a format, if one is given. Where some are of its language, it is for those alone. */
    public static List<Release> inFormat(List<Release> releases, @Nullable Format format) {
        if (format == null) {
            return releases;
        }
        boolean forAll = releases.stream().noneMatch(release -> release.isOfLanguageOf(format));
        return releases.stream()
                .map(release -> forAll || release.isOfLanguageOf(format) ? release.in(format) : release)
                .toList();
    }

    /** Tells whether it is written in a format's own language. */
    public boolean isOfLanguageOf(Format other) {
        return language.name().equals(other.language());
    }

    /** Returns the same version in another format. */
    public Release in(Format other) {
        return new Release(name, other, language, text, chosen);
    }

    /** Returns the schema of its records: the chosen one, or else the file's main type, or the namesake of another version's. */
    public Schema schema(@Nullable Schema other) {
        if (chosen != null) {
            return chosen;
        }
        try {
            return parse(null);
        } catch (SchemaException undecided) {
            if (other == null) {
                throw undecided;
            }
            try {
                return parse(other.name().substring(other.name().lastIndexOf('.') + 1));
            } catch (SchemaException noNamesake) {
                throw undecided;
            }
        }
    }

    private Schema parse(@Nullable String type) {
        return SchemaWork.run(name, () -> Schema.of(language.parse(text, type)));
    }

    Contents contents() {
        return SchemaWork.run(name, () -> language.contents(text));
    }

    /** Returns a schema of this version as a writer and reader. One that is derived keeps the numbers of the earlier one. */
    public Party party(Schema schema, List<Party> earlier) {
        List<Schema> previous = earlier.stream()
                .map(Party::schema)
                .filter(each -> each.language().equals(format.language()))
                .toList();
        return new Party(format, format.takesAnySchema() ? schema : schema.derive(format.name(), previous));
    }
}
