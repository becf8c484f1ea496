package io.wireshift.internal.derive;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A schema that was built in memory, as from a Java class. It has no text that could be parsed or registered: only what is
 * derived from it has.
 *
 * @param origin stands for the name of its language
 * @param declared has nothing carried
 * @param notes every schema that is derived from this one stores them
 */
public record ModelSchema(
        String origin,
        @Override String name,
        @Override Type declared,
        @Override Map<String, String> notes,
        @Override Constraint constraint,
        @Override Map<String, Value> constants)
        implements ParsedSchema {

    /** Makes a schema with no constraints of its own. */
    public ModelSchema(String origin, String name, Type declared, Map<String, String> notes) {
        this(origin, name, declared, notes, Constraint.anything(), Map.of());
    }

    /** Returns the notes that a schema hands on to those derived from it. They count in its fingerprint. */
    public static Map<String, String> handedOn(ParsedSchema schema) {
        return schema instanceof ModelSchema ? new TreeMap<>(schema.notes()) : Map.of();
    }

    @Override
    public SchemaLanguage language() {
        return new Textless(origin);
    }

    @Override
    public SchemaText text() {
        return new SchemaText(name, origin + " " + name);
    }

    ModelSchema with(Map<Amending.Target, Constraint> additions, Map<String, Value> more) {
        BiFunction<@Nullable RecordType, Integer, Constraint> at =
                (record, field) -> additions.getOrDefault(new Amending.Target(record, field), Constraint.anything());
        Type copy = Types.withFields(
                declared,
                record -> IntStream.range(0, record.fields().size())
                        .mapToObj(i -> record.fields()
                                .get(i)
                                .withConstraint(
                                        record.fields().get(i).constraint().and(at.apply(record, i))))
                        .toList());
        Iterator<NamedType> copies = Types.named(copy).iterator();
        for (NamedType original : Types.named(declared)) {
            if (copies.next() instanceof RecordType record) {
                record.constrain(at.apply((RecordType) original, -1));
            }
        }
        Map<String, Value> all = new LinkedHashMap<>(constants);
        all.putAll(more);
        return new ModelSchema(origin, name, copy, notes, constraint.and(at.apply(null, -1)), all);
    }

    private record Textless(@Override String name) implements SchemaLanguage {
        @Override
        public String registryType() {
            throw noText();
        }

        @Override
        public List<String> extensions() {
            return List.of();
        }

        @Override
        public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
            throw noText();
        }

        @Override
        public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
            throw noText();
        }

        @Override
        public SchemaText derive(Derivation derivation) {
            throw noText();
        }

        private SchemaException noText() {
            return new SchemaException("a schema from " + name + " has no text; derive one for a format");
        }
    }
}
