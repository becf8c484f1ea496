package io.wireshift.contracts;

import io.wireshift.Value;
import io.wireshift.internal.safety.Party;
import io.wireshift.kafka.WireshiftDeserializer;
import io.wireshift.kafka.WireshiftSerializer;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.schemas.Admission;
import io.wireshift.registry.internal.schemas.Subject;
import io.wireshift.registry.internal.schemas.Target;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** The serializers and deserializers that each version's services would run, on a registry in memory with a topic for each. */
final class Services {
    private final String url = "mock://contracts-" + UUID.randomUUID();

    /** Returns a version's serializer. Give it the version's name as the topic. */
    WireshiftSerializer<Value> serializer(Edition edition) {
        WireshiftSerializer<Value> serializer = new WireshiftSerializer<>();
        serializer.configure(
                Map.of(
                        "schema.registry.url",
                        url,
                        "wireshift.format",
                        edition.party().format().name()),
                false);
        return serializer;
    }

    /** Returns a deserializer that reads every record as a version has it, given the version's name as the topic. */
    WireshiftDeserializer<Value> deserializer(Edition edition) {
        prefix(edition);
        WireshiftDeserializer<Value> deserializer = new WireshiftDeserializer<>();
        deserializer.configure(
                Map.of(
                        "schema.registry.url",
                        url,
                        "use.latest.version",
                        "true",
                        "wireshift.reader.class",
                        Value.class.getName()),
                false);
        return deserializer;
    }

    /** Registers a version, and returns the frame that names it. */
    byte[] prefix(Edition edition) {
        try (Registry registry = Registries.open(url, Map.of())) {
            Party party = edition.party();
            Subject subject =
                    new Subject(registry, Subject.ofValues(edition.name()), party.format(), "", Admission.BY_LEVEL);
            Target target = subject.target(subject.register(Subject.schemaFor(party.format(), party.schema())));
            return Objects.requireNonNull(target.prefix());
        }
    }
}
