package io.wireshift.evolution.internal;

import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.spi.SchemaText;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Fixtures are written with single quotes, to spare the escapes. */
final class Schemas {
    private Schemas() {}

    static SchemaText file(String name, String text, SchemaText... references) {
        return new SchemaText(name, text.replace('\'', '"'), List.of(references));
    }

    static SchemaText schema(String text, SchemaText... references) {
        return file("main", text, references);
    }

    static Registry emptyRegistry() {
        return Registries.open("mock://" + UUID.randomUUID(), Map.of());
    }
}
