package io.wireshift.internal.payloads;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A schema with its payloads as structures. No text says that, so it is in a language of its own, and every format's
 * schema is derived from it: that of the envelope's own language too.
 */
record OpenedSchema(Schema envelope, @Override Type declared) implements ParsedSchema {
    static Schema of(Schema envelope, Expansion expansion) {
        return Schema.of(new OpenedSchema(envelope, expansion.expanded()));
    }

    @Override
    public SchemaLanguage language() {
        return new Unwritten(envelope.language() + " with payloads");
    }

    @Override
    public SchemaText text() {
        return envelope.parsed().text();
    }

    @Override
    public String name() {
        return envelope.name();
    }

    @Override
    public Map<String, String> notes() {
        return Map.of();
    }

    @Override
    public Constraint constraint() {
        return envelope.constraint();
    }

    @Override
    public Map<String, Value> constants() {
        return envelope.constants();
    }

    @Override
    public List<String> flaws() {
        return envelope.parsed().flaws();
    }

    private record Unwritten(@Override String name) implements SchemaLanguage {
        @Override
        public List<String> extensions() {
            return List.of();
        }

        @Override
        public String registryType() {
            throw hasNoText();
        }

        @Override
        public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
            throw hasNoText();
        }

        @Override
        public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
            throw hasNoText();
        }

        @Override
        public SchemaText derive(Derivation derivation) {
            throw hasNoText();
        }

        private SchemaException hasNoText() {
            return new SchemaException("a schema in " + name + " has no text; derive a format's schema from it");
        }
    }
}
