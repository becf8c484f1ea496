package io.wireshift.internal.objects.plain;

import io.wireshift.SchemaException;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A class as a schema. It has no text that could be parsed or registered: only what is derived from it has. */
record ClassSchema(Class<?> source, @Override Type declared) implements ParsedSchema {
    @Override
    public SchemaLanguage language() {
        return new Java();
    }

    @Override
    public SchemaText text() {
        return new SchemaText(source.getName(), "class " + source.getName());
    }

    @Override
    public String name() {
        return declared instanceof NamedType named
                ? named.declaration().fullName()
                : source.getSimpleName().replace("[]", "Array");
    }

    @Override
    public Map<String, String> notes() {
        return Map.of();
    }

    private record Java() implements SchemaLanguage {
        @Override
        public String name() {
            return "java";
        }

        @Override
        public String registryType() {
            return "JAVA";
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

        private static SchemaException noText() {
            return new SchemaException("a Java class has no schema text; derive one for a format");
        }
    }
}
