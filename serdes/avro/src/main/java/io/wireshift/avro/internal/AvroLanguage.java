package io.wireshift.avro.internal;

import io.wireshift.internal.derive.Lowering;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Avro schemas: JSON, IDL and protocols on disk, and JSON alone in a registry. */
public final class AvroLanguage implements SchemaLanguage {
    static final String NAME = "avro";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String registryType() {
        return "AVRO";
    }

    @Override
    public List<String> extensions() {
        return List.of("avsc", "avdl", "avpr");
    }

    @Override
    public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        return Parsing.load(files, importRoots, typeName);
    }

    @Override
    public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
        return Parsing.parse(this, text, typeName);
    }

    @Override
    public boolean states(Constraint set, Type type, boolean ofField) {
        return ConstraintPrinter.states(set);
    }

    @Override
    public SchemaText amend(ParsedSchema schema, List<Amendment> amendments) {
        return ConstraintPrinter.amend((AvroSchema) schema, amendments);
    }

    @Override
    public SchemaText derive(Derivation derivation) {
        FixedNames names = new FixedNames(derivation);
        return SchemaPrinter.print(Lowering.lower(derivation, new AvroDialect(names)), derivation.notes(), names);
    }
}
