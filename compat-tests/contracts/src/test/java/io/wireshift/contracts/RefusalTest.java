package io.wireshift.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.kafka.WireshiftSerializer;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What the serializer checks before it registers a version. */
class RefusalTest {
    private final String registry = "mock://" + UUID.randomUUID();

    private byte @Nullable [] send(String format, String members, Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        settings.putAll(Map.of("schema.registry.url", registry, "wireshift.format", format));
        try (WireshiftSerializer<Value> serializer = new WireshiftSerializer<>()) {
            serializer.configure(settings, false);
            return serializer.serialize(
                    "t", Value.of(Map.of("a", 1)).withSchema(Schema.parse(format, Changes.text(format, members))));
        }
    }

    @Test
    void anUnsafeSchemaIsRefusedWithItsWitnessUnlessWaived() {
        Map<String, String> safe = Map.of("wireshift.require.safe", "true");
        send("protobuf", "int64 a = 1;", safe);
        send("protobuf", "int64 a = 1; string b = 2;", safe);
        assertThatThrownBy(() -> send("protobuf", "int32 a = 1;", safe))
                .hasMessageContainingAll("cannot read version 2", "RANGE_NARROWED at R.a", "bytes:");
        assertThat(send(
                        "protobuf",
                        "int32 a = 1;",
                        Map.of("wireshift.require.safe", "true", "wireshift.waive", "RANGE_NARROWED:R.a")))
                .isNotNull();
        assertThat(send("protobuf", "int32 a = 5;", Map.of())).isNotNull();
    }

    @Test
    void aCarrierIsHeldToTheSubjectsLevelWithNoSetting() {
        send("uper", "a INTEGER (0..100), ...", Map.of());
        assertThat(send("uper", "a INTEGER (0..100), ..., b BOOLEAN OPTIONAL", Map.of()))
                .isNotNull();
        assertThatThrownBy(() -> send("uper", "a INTEGER (0..500), ..., b BOOLEAN OPTIONAL", Map.of()))
                .hasMessageContainingAll("not BACKWARD compatible", "ENCODING_CHANGED at R.a");
    }

    @Test
    void aMisspeltWaiverIsRefusedAtTheStart() {
        assertThatThrownBy(() -> send("avro", "", Map.of("wireshift.waive", "R.a")))
                .isInstanceOf(ConfigException.class);
    }
}
