package io.wireshift.xml.internal;

import io.wireshift.internal.derive.Lowering;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** W3C XML Schema 1.0. */
public final class XsdLanguage implements SchemaLanguage {
    static final String NAME = "xsd";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String registryType() {
        return "XSD";
    }

    @Override
    public List<String> extensions() {
        return List.of("xsd");
    }

    @Override
    public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        return Includes.load(files, importRoots);
    }

    @Override
    public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
        return new XsdSchema(this, text, typeName);
    }

    @Override
    public SchemaText amend(ParsedSchema schema, List<Amendment> amendments) {
        return ((XsdSchema) schema).amendments().addTo(schema.text(), amendments);
    }

    @Override
    public SchemaText derive(Derivation derivation) {
        return XsdPrinter.print(Lowering.lower(derivation, new XsdDialect()).root(), derivation.notes());
    }
}
