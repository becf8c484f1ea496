package io.wireshift.asn1.internal;

import io.wireshift.asn1.internal.derive.ModulePrinter;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** ASN.1 modules. */
public final class Asn1Language implements SchemaLanguage {
    static final String NAME = "asn1";
    static final List<String> EXTENSIONS = List.of("asn", "asn1");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String registryType() {
        return "ASN1";
    }

    @Override
    public List<String> extensions() {
        return EXTENSIONS;
    }

    @Override
    public SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        return ModuleFiles.load(files, importRoots);
    }

    @Override
    public ParsedSchema parse(SchemaText text, @Nullable String typeName) {
        return new Asn1Schema(this, text, typeName);
    }

    /** What is added goes into comments: a constraint in the module itself would change the bits that others expect. */
    @Override
    public SchemaText amend(ParsedSchema schema, List<Amendment> amendments) {
        SchemaText text = schema.text();
        StringBuilder amended =
                new StringBuilder(text.text()).append(text.text().endsWith("\n") ? "" : "\n");
        amendments.forEach(amendment -> amended.append(((Asn1Schema) schema).remark(amendment)));
        return new SchemaText(text.name(), amended.toString(), text.references());
    }

    @Override
    public SchemaText derive(Derivation derivation) {
        return ModulePrinter.print(derivation);
    }
}
