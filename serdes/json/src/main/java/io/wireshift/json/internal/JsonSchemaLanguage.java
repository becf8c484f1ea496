package io.wireshift.json.internal;

import io.wireshift.spi.Amendment;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON Schema, drafts 4 to 2020-12. */
public final class JsonSchemaLanguage implements SchemaLanguage {
    static final String NAME = "json-schema";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String registryType() {
        return "JSON";
    }

    @Override
    public List<String> extensions() {
        return List.of("json");
    }

    @Override
    public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        return new SchemaLoader(files, importRoots).load();
    }

    @Override
    public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
        return JsonSchema.parse(this, text, typeName);
    }

    @Override
    public boolean states(Constraint set, Type type, boolean ofField) {
        return Stating.states(set, type);
    }

    @Override
    public SchemaText amend(ParsedSchema schema, List<Amendment> amendments) {
        // The nodes of a parsed schema are not for several threads.
        JsonSchema own = (JsonSchema) schema;
        synchronized (own.top()) {
            return Amender.amend(own, amendments);
        }
    }

    @Override
    public SchemaText derive(Derivation derivation) {
        return Deriver.derive(derivation);
    }
}
