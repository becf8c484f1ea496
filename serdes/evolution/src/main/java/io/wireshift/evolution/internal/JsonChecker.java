package io.wireshift.evolution.internal;

import io.wireshift.registry.internal.SchemaChecker;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.util.List;

/** JSON Schema's rules, under a registry's default, strict policy. */
public final class JsonChecker implements SchemaChecker {
    @Override
    public SchemaType type() {
        return SchemaType.JSON;
    }

    /** Members keep their order, since it is the order of the fields. */
    @Override
    public String canonical(SchemaText schema) {
        return JsonDocuments.load(schema).json().toString();
    }

    @Override
    public String normalized(SchemaText schema) {
        return SortedJson.of(canonical(schema));
    }

    @Override
    public List<String> incompatibilities(SchemaText reader, SchemaText writer) {
        return new JsonDiff()
                .compare(JsonDocuments.load(reader), JsonDocuments.load(writer), "#").stream()
                        .toList();
    }
}
