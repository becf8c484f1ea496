package io.wireshift.thrift.internal;

import io.wireshift.Value;
import io.wireshift.internal.derive.Lowering;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.Contents;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Thrift's IDL. */
public final class ThriftLanguage implements SchemaLanguage {
    /** The language's name. */
    public static final String NAME = "thrift";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String registryType() {
        return "THRIFT";
    }

    @Override
    public List<String> extensions() {
        return List.of("thrift");
    }

    @Override
    public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        return Includes.load(files, importRoots);
    }

    @Override
    public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
        return new ThriftSchema(this, text, typeName);
    }

    @Override
    public boolean states(Constraint set, Type type, boolean ofField) {
        return ValidatorPrinter.states(set, type, ofField);
    }

    @Override
    public Map<String, Value> constants(SchemaText text) {
        return ThriftSchema.withoutRoot(this, text).constants();
    }

    @Override
    public SchemaText amend(ParsedSchema schema, List<Amendment> amendments) {
        return Amender.amend((ThriftSchema) schema, amendments);
    }

    @Override
    public SchemaText derive(Derivation derivation) {
        return ThriftPrinter.print(
                Lowering.lower(derivation, new ThriftDialect()).root(), derivation.notes());
    }

    @Override
    public Contents contents(SchemaText text) {
        return ThriftSchema.contents(this, text);
    }
}
