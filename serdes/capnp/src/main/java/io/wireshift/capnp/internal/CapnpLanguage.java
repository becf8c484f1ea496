package io.wireshift.capnp.internal;

import io.wireshift.Value;
import io.wireshift.internal.derive.Lowering;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cap'n Proto's schema language. It has no notation for constraints, so they ride in notes. */
public final class CapnpLanguage implements SchemaLanguage {
    static final String NAME = "capnp";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String registryType() {
        return "CAPNP";
    }

    @Override
    public List<String> extensions() {
        return List.of("capnp");
    }

    @Override
    public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        return Imports.load(files, importRoots);
    }

    @Override
    public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
        return new CapnpSchema(this, text, typeName);
    }

    @Override
    public Map<String, Value> constants(SchemaText text) {
        return CapnpSchema.constantsOf(text);
    }

    @Override
    public SchemaText amend(ParsedSchema schema, List<Amendment> amendments) {
        return ((CapnpSchema) schema).amend(amendments);
    }

    @Override
    public SchemaText derive(Derivation derivation) {
        List<ParsedSchema> previous = derivation.previous();
        return new Printer(previous.stream().map(CapnpSchema.class::cast).toList())
                .print(Lowering.lower(derivation, new CapnpDialect()).root(), derivation.notes());
    }
}
