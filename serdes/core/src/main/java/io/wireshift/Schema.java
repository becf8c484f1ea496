package io.wireshift;

import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.NestedDefaults;
import io.wireshift.internal.constraints.Soundness;
import io.wireshift.internal.derive.Lifting;
import io.wireshift.internal.derive.ModelSchema;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.derive.Restating;
import io.wireshift.internal.engine.Fingerprint;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.SchemaWork;
import io.wireshift.internal.sidefile.SideFile;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A schema in any language, with one of its types chosen as that of a whole record. It is immutable, and works with every
 * format: one that is not its own uses the schema {@linkplain #derive derived} from it.
 *
 * <p>Every method that loads or derives reports faults by {@link SchemaException}.
 */
public final class Schema {
    private static final int STORED_FINGERPRINT = 16;

    private final ParsedSchema parsed;
    private final Type type;
    private final Constraint constraint;
    private final Map<String, Value> constants;
    private final String fingerprint;

    private Schema(ParsedSchema parsed) {
        this(parsed, Constraint.anything());
    }

    private Schema(ParsedSchema parsed, Constraint beside) {
        Notes.checkRules(parsed);
        this.parsed = parsed;
        this.type = Lifting.lift(parsed.declared());
        this.constraint = Restating.root(parsed, type).and(beside);
        Soundness.check(parsed.name(), type, constraint);
        if (!parsed.notes().containsKey(Notes.SOURCE)) {
            // A derived schema has the defaults that its source's language allowed.
            NestedDefaults.check(type);
        }
        Map<String, Value> named = new LinkedHashMap<>(parsed.constants());
        named.putAll(ConstraintNotes.constants(parsed.notes()));
        this.constants = Collections.unmodifiableMap(named);
        Map<String, String> handedOn = ModelSchema.handedOn(parsed);
        this.fingerprint = Fingerprint.of(
                parsed.language().name() + (handedOn.isEmpty() ? "" : handedOn), type, constraint, constants);
    }

    /** Loads a schema file, whose extension gives its language. */
    public static Schema load(Path file) {
        return load(List.of(file), List.of(), null);
    }

    /**
     * Loads a schema from files.
     *
     * @param files the main file, whose extension gives the language, and then any others that it needs
     * @param importRoots where to look for the files that it imports
     * @param typeName the type of a whole record; null if the main file makes that plain
     */
    public static Schema load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        if (files.isEmpty()) {
            throw new IllegalArgumentException("a schema needs at least one file");
        }
        SchemaLanguage language = Plugins.languageOf(files.get(0));
        return SchemaWork.run(
                files.get(0).toString(),
                () -> new Schema(language.parse(language.load(files, importRoots, typeName), typeName)));
    }

    /** Parses a schema of one file. The language is {@code avro}, {@code protobuf} or {@code json-schema}. */
    public static Schema parse(String language, String text) {
        SchemaLanguage parser = Plugins.language(language);
        SchemaText whole = new SchemaText("schema." + parser.extensions().get(0), text);
        return SchemaWork.run(whole.name(), () -> new Schema(parser.parse(whole, null)));
    }

    /**
     * Wraps what a language parsed, with a set that whole records must be in though its text does not say so, as a
     * registry's rules do. <b>Experimental</b>, like the package {@code spi}.
     */
    public static Schema of(ParsedSchema parsed, Constraint beside) {
        return SchemaWork.run(parsed.name(), () -> new Schema(parsed, beside));
    }

    /** Wraps what a language parsed. <b>Experimental</b>, like the package {@code spi}. */
    public static Schema of(ParsedSchema parsed) {
        return SchemaWork.run(parsed.name(), () -> new Schema(parsed));
    }

    /**
     * Returns this schema with a side file's constraints and constants added. They are written into its {@linkplain #text
     * text}, so whoever reads that from a registry has them too.
     */
    public Schema withConstraints(Path sideFile) {
        return SideFile.read(sideFile).applyTo(this);
    }

    /** Adds a side file that is given as text, as {@link #withConstraints(Path)} does. The name is for messages. */
    public Schema withConstraints(String name, String sideFile) {
        return SideFile.parse(name, sideFile).applyTo(this);
    }

    /** Returns the schema that a format, or a language, uses for this one's values: this one, if it is their own. */
    public Schema derive(String format) {
        return derive(format, List.of());
    }

    /**
     * Derives the next version of a schema. Field numbers and names stay as the earlier versions have them.
     *
     * @param previous the earlier versions of the derived schema, oldest first
     */
    public Schema derive(String format, List<Schema> previous) {
        SchemaLanguage target = Plugins.language(format);
        if (target.name().equals(language())) {
            return this;
        }
        refuseFlaws();
        for (Schema version : previous) {
            if (!version.language().equals(target.name())) {
                throw new SchemaException("the previous version " + version.name() + " is in " + version.language()
                        + ", but a schema for " + format + " is in " + target.name()
                        + "; give earlier versions of the derived schema, or use a new subject");
            }
        }
        Map<String, String> notes =
                new TreeMap<>(Map.of(Notes.RULES, Notes.RULES_VERSION, Notes.SOURCE, storedFingerprint()));
        notes.putAll(ModelSchema.handedOn(parsed));
        ConstraintNotes.put(notes, ConstraintNotes.ROOT, constraint);
        ConstraintNotes.putConstants(notes, constants);
        String shortName = name().substring(name().lastIndexOf('.') + 1);
        return SchemaWork.run(
                name(),
                () -> new Schema(target.parse(
                        target.derive(new SchemaLanguage.Derivation(
                                Types.plain(type),
                                shortName,
                                previous.stream().map(Schema::parsed).toList(),
                                notes)),
                        null)));
    }

    /** Tells whether this schema was derived from one that means the same as {@code source}. */
    public boolean isDerivedFrom(Schema source) {
        return source.storedFingerprint().equals(parsed.notes().get(Notes.SOURCE));
    }

    void refuseFlaws() {
        if (!parsed.flaws().isEmpty()) {
            throw new SchemaException(parsed.flaws());
        }
    }

    private String storedFingerprint() {
        return fingerprint.substring(0, STORED_FINGERPRINT);
    }

    /** Returns the full name of a record's type. */
    public String name() {
        return parsed.name();
    }

    /** Returns the name of its language. */
    public String language() {
        return parsed.language().name();
    }

    /** Returns the text of its main file. */
    public String text() {
        return parsed.text().text();
    }

    /** Returns a digest, in hex, of all that it means: logical types, defaults and numbers count, and documentation does not. */
    public String fingerprint() {
        return fingerprint;
    }

    /** Returns the named constants, which bounds may use, in the order declared. */
    public Map<String, Value> constants() {
        return constants;
    }

    /** Returns the set that a whole record must be in, beyond what its type says. <b>Experimental</b>, like the package {@code spi}. */
    public Constraint constraint() {
        return constraint;
    }

    /** Returns the schema as its language parsed it. <b>Experimental</b>, like the package {@code spi}. */
    public ParsedSchema parsed() {
        return parsed;
    }

    /** Returns what a record means. <b>Experimental</b>, like the package {@code spi}. */
    public Type type() {
        return type;
    }

    /** Two schemas are equal if they mean the same and have the same text. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schema that
                && fingerprint.equals(that.fingerprint)
                && text().equals(that.text())
                && parsed.variant().equals(that.parsed.variant());
    }

    @Override
    public int hashCode() {
        return fingerprint.hashCode();
    }

    @Override
    public String toString() {
        return name() + " (" + language() + ")";
    }
}
