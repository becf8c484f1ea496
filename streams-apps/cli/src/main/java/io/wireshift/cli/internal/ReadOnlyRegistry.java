package io.wireshift.cli.internal;

import io.wireshift.registry.internal.Level;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.registry.internal.SubjectVersion;
import io.wireshift.spi.SchemaText;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds schemas by id in a real registry, and keeps all subjects in memory, so that reading leaves no trace. */
record ReadOnlyRegistry(Registry real, Registry scratch) implements Registry {
    @Override
    public RegisteredSchema schema(int id, @Nullable String subject) {
        return real.schema(id, subject);
    }

    @Override
    public RegisteredSchema schema(UUID guid) {
        return real.schema(guid);
    }

    @Override
    public List<Registration> versions(String subject, boolean includeDeleted) {
        return scratch.versions(subject, includeDeleted);
    }

    @Override
    public List<SubjectVersion> usesOf(int id, @Nullable String subject, boolean includeDeleted) {
        return List.of();
    }

    @Override
    public Registration register(String subject, SchemaType type, SchemaText schema) {
        return scratch.register(subject, type, schema);
    }

    @Override
    public Optional<Registration> lookUp(String subject, SchemaType type, SchemaText schema) {
        return scratch.lookUp(subject, type, schema);
    }

    @Override
    public Level level(String subject) {
        return scratch.level(subject);
    }

    @Override
    public void close() {
        try (real) {
            scratch.close();
        }
    }
}
