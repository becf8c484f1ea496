package io.wireshift.registry.internal.schemas;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SubjectVersion;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the versions that came before a writer schema in its subject. */
public record SourceHistory(Registry registry, String topic) {
    /**
     * Returns them oldest first. Soft-deleted ones count, since records may still name them. One that cannot be read is
     * passed over, as it would be by every other instance.
     *
     * @param targetSubject is never the source's, though it may hold the same schema
     */
    public List<Schema> before(WriterSchema writer, String targetSubject) {
        RegisteredSchema wanted = writer.registered();
        if (wanted == null) {
            return List.of();
        }
        return before(wanted, Subject.ofValues(topic))
                .or(() -> otherSubject(wanted, targetSubject).flatMap(subject -> before(wanted, subject)))
                .orElse(List.of())
                .stream()
                .flatMap(version -> counterpart(writer.schema(), version).stream())
                .toList();
    }

    /** Returns every version, earlier or later, in the topic's subject and in the others that hold the writer's schema. */
    public List<Schema> all(WriterSchema writer) {
        Stream<String> others = Stream.ofNullable(writer.registered())
                .filter(wanted -> wanted.id() != RegisteredSchema.NO_ID)
                .flatMap(wanted -> registry.usesOf(wanted.id(), Subject.ofValues(topic), true).stream())
                .map(SubjectVersion::subject);
        return Stream.concat(Stream.of(Subject.ofValues(topic)), others)
                .distinct()
                .flatMap(subject -> registry.versions(subject, true).stream())
                .flatMap(version -> counterpart(writer.schema(), version).stream())
                .toList();
    }

    private Optional<List<Registration>> before(RegisteredSchema wanted, String subject) {
        List<Registration> versions = registry.versions(subject, true);
        List<Registration> earlier = versions.stream()
                .takeWhile(version -> version.id() != wanted.id()
                        && (version.guid() == null || !version.guid().equals(wanted.guid())))
                .toList();
        return earlier.size() < versions.size() ? Optional.of(earlier) : Optional.empty();
    }

    private Optional<String> otherSubject(RegisteredSchema wanted, String targetSubject) {
        if (wanted.id() == RegisteredSchema.NO_ID) {
            return Optional.empty();
        }
        return registry.usesOf(wanted.id(), Subject.ofValues(topic), true).stream()
                .map(SubjectVersion::subject)
                .filter(subject -> !subject.equals(targetSubject))
                .min(Comparator.comparing((String subject) -> !subject.startsWith(topic + "-"))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** In a file of many messages, that is the one of the same name or, if it was renamed, the one in the same place. */
    private Optional<Schema> counterpart(Schema later, Registration version) {
        try {
            RegisteredSchema earlier = registry.schema(version.id(), version.subject());
            int[] place = later.parsed().messageIndexes();
            if (place.length == 0 || FrameTail.of(earlier) != FrameTail.INDEXES) {
                return WriterSchema.find(earlier, null);
            }
            return WriterSchema.find(earlier, later.name())
                    .or(() -> Optional.of(WriterSchema.at(earlier, place).schema())
                            .filter(renamed -> !declares(later, renamed.name())));
        } catch (SchemaException | BadRecordException unreadable) {
            return Optional.empty();
        }
    }

    private static boolean declares(Schema schema, String name) {
        return schema.parsed().declarations().stream()
                .anyMatch(type -> type.declaration().fullName().equals(name));
    }
}
