package io.wireshift.avro.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.SchemaException;
import io.wireshift.WireshiftException;
import io.wireshift.internal.constraints.NestedDefaults;
import io.wireshift.internal.constraints.Soundness;
import io.wireshift.internal.derive.Lifting;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.util.SchemaResolver;
import org.jspecify.annotations.Nullable;

/** From files to the text that a registry stores, and from that text to a schema. */
final class Parsing {
    private Parsing() {}

    static SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        String file = files.get(0).toString();
        return guarded(file, () -> {
            Linker linker = new Linker();
            Source main = files.stream().anyMatch(path -> hasExtension(path, "avdl"))
                    ? IdlFiles.read(files, importRoots, linker)
                    : readJson(files, linker);
            JsonNode root = choose(linker, file, main, typeName);
            JsonNode linked = linker.link(root);
            check(file, linked);
            String own = files.size() == 1 && linker.isPortable() && root.equals(main.root()) ? main.text() : null;
            return new SchemaText(file, own != null && SchemaJson.isStrict(own) ? own : SchemaJson.print(linked));
        });
    }

    /**
     * Judges a file strictly, so that what is registered from it suits every client. Apache Avro's own check of defaults
     * can take exponential time.
     */
    private static void check(String file, JsonNode linked) {
        // The text that is parsed later may be printed anew, and then its lines are not the files'.
        ConstraintReader constraints = new ConstraintReader(file, linked);
        Schema avro;
        try {
            avro = toAvro(linked, NameValidator.UTF_VALIDATOR);
        } catch (RuntimeException e) {
            List<String> mistakes = Mistakes.in(file, linked);
            throw mistakes.isEmpty() ? e : new SchemaException(mistakes);
        }
        DefaultReader defaults = DefaultReader.ofShapes();
        List<String> illTyped = records(avro).stream()
                .flatMap(record -> record.getFields().stream()
                        .filter(field -> field.hasDefaultValue() && defaults.of(field) == null)
                        .map(field -> record.getFullName() + "." + field.name()))
                .toList();
        if (!illTyped.isEmpty()) {
            throw new SchemaException(Mistakes.ofDefaults(file, linked, Set.copyOf(illTyped)));
        }
        if (linked.findValue(ConstraintReader.CONSTRAINTS) != null) {
            Type type = Lifting.lift(new ModelBuilder(constraints).type(avro));
            Soundness.check(avro.getName(), type, Constraint.anything());
            if (!ModelBuilder.notes(avro).containsKey(Notes.SOURCE)) {
                NestedDefaults.check(type);
            }
        }
    }

    /**
     * A linked schema defines each type at its first use, so it seldom needs Apache Avro's resolution of names, whose time
     * is quadratic. That runs only where the parser has left a name unresolved.
     */
    private static Schema toAvro(JsonNode linked, NameValidator names) {
        String text = linked.toString();
        Schema avro = new Schema.Parser(names).setValidateDefaults(false).parseInternal(text);
        return records(avro).stream().anyMatch(SchemaResolver::isUnresolvedSchema)
                ? new Schema.Parser(names).setValidateDefaults(false).parse(text)
                : avro;
    }

    private static Set<Schema> records(Schema root) {
        Set<Schema> records = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Schema> left = new ArrayDeque<>(List.of(root));
        while (!left.isEmpty()) {
            Schema type = left.remove();
            switch (type.getType()) {
                case RECORD -> {
                    if (records.add(type)) {
                        type.getFields().forEach(field -> left.add(field.schema()));
                    }
                }
                case ARRAY -> left.add(type.getElementType());
                case MAP -> left.add(type.getValueType());
                case UNION -> left.addAll(type.getTypes());
                default -> {}
            }
        }
        return records;
    }

    /**
     * The main file.
     *
     * @param root its main type, unless it only lists types
     * @param names the types that it defines
     * @param text its text, if that is the JSON of its main type
     */
    record Source(
            @Nullable JsonNode root,
            Set<String> names,
            @Nullable String text) {}

    private static Source readJson(List<Path> files, Linker linker) {
        return files.stream()
                .distinct()
                .map(file -> readJson(file, linker))
                .toList()
                .get(0);
    }

    private static Source readJson(Path file, Linker linker) {
        String text = SchemaFiles.read(file);
        JsonNode json = SchemaJson.read(file.toString(), text);
        if (json.has("protocol") && !json.has("type")) {
            String name = Names.qualify(
                    json.path("protocol").asText(), json.path("namespace").asText(""));
            Linker.Unit types = linker.add(file.toString(), json.path("types"), Names.namespace(name));
            return new Source(null, types.names(), null);
        }
        Linker.Unit unit = linker.add(file.toString(), json, "");
        return new Source(unit.root(), unit.names(), text);
    }

    private static JsonNode choose(Linker linker, String file, Source main, @Nullable String typeName) {
        JsonNode root = main.root();
        if (typeName == null) {
            return root != null ? root : Linker.reference(linker.obviousRoot(file, main.names()));
        }
        String name = linker.find(file, typeName);
        return root != null && linker.is(root, name) ? root : Linker.reference(name);
    }

    static AvroSchema parse(SchemaLanguage language, SchemaText text, @Nullable String typeName) {
        return guarded(text.name(), () -> {
            Linker linker = new Linker();
            Linker.Unit main = linker.add(text.name(), SchemaJson.read(text.name(), text.text()), "");
            addReferences(text, linker, new HashSet<>());
            JsonNode root = choose(linker, text.name(), new Source(main.root(), main.names(), null), typeName);
            JsonNode linked = linker.link(root);
            // Registries hold schemas with hyphens in their names and with ill-typed defaults, and their data is sound.
            Schema avro = toAvro(linked, new HyphensAllowed());
            return new AvroSchema(
                    language,
                    root.equals(main.root()) ? text : new SchemaText(text.name(), SchemaJson.print(linked)),
                    linked,
                    avro);
        });
    }

    private static void addReferences(SchemaText text, Linker linker, Set<List<String>> seen) {
        for (SchemaText reference : text.references()) {
            if (seen.add(List.of(reference.name(), reference.text()))) {
                linker.add(reference.name(), SchemaJson.read(reference.name(), reference.text()), "");
                addReferences(reference, linker, seen);
            }
        }
    }

    private static final class HyphensAllowed implements NameValidator {
        @Override
        public Result validate(@Nullable String name) {
            return UTF_VALIDATOR.validate(name == null ? null : name.replace('-', '_'));
        }
    }

    static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    /** Runs Apache Avro's parsers, which report a bad schema by unchecked exceptions of many classes. */
    static <T> T guarded(String file, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (WireshiftException e) {
            throw e;
        } catch (RuntimeException e) {
            Throwable cause = e;
            while (cause.getCause() != null && cause.getCause().toString().equals(cause.getMessage())) {
                cause = cause.getCause();
            }
            String reason = cause.getMessage() == null ? "a part of it is malformed" : cause.getMessage();
            throw new SchemaException(file + ": is not a valid Avro schema: " + shorten(reason), e);
        } catch (StackOverflowError e) {
            throw new SchemaException(file + ": its types are nested too deeply; flatten some of them");
        }
    }

    /** Apache Avro's messages end with the whole type, however large. */
    private static String shorten(String reason) {
        String line = reason.replaceAll("\\p{Cntrl}+", " ");
        return line.length() > 300 ? line.substring(0, 300) + "..." : line;
    }
}
