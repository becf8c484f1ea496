package io.wireshift.kafka.internal;

import io.wireshift.Schema;
import io.wireshift.internal.sidefile.SideFile;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.schemas.WriterSchema;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's side file, if there is one. It serves every version, so a path need be in only one of them. */
final class SideConstraints {
    private final @Nullable SideFile file;
    private final @Nullable Registry registry;

    SideConstraints(Settings settings, @Nullable Registry registry) {
        String name = settings.text(Keys.CONSTRAINTS);
        this.file = name == null ? null : SideFile.parse(name, settings.file(settings.name(Keys.CONSTRAINTS), name));
        this.registry = registry;
    }

    /** Returns a schema with the file's constraints. Its paths may also be those of {@code other}, or of a subject's versions. */
    Schema addTo(Schema schema, Schema other, Supplier<String> subject) {
        return file == null ? schema : file.applyTo(schema, () -> siblings(schema, other, subject.get()));
    }

    private List<Schema> siblings(Schema schema, Schema other, String subject) {
        Registry registry = this.registry;
        if (registry == null) {
            return List.of(other);
        }
        Stream<Schema> versions = registry.versions(subject, true).stream()
                .map(version -> registry.schema(version.id(), subject))
                .flatMap(stored ->
                        WriterSchema.find(stored, schema.name()).or(() -> WriterSchema.find(stored, null)).stream());
        return Stream.concat(Stream.of(other), versions).toList();
    }
}
