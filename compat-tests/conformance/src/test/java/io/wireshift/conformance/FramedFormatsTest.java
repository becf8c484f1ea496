package io.wireshift.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.kafka.WireshiftSerde;
import io.wireshift.registry.internal.Registries;
import io.wireshift.spi.Format;
import io.wireshift.streams.internal.values.Reencoding;
import io.wireshift.streams.internal.values.ValueReencoder;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A format needs no code of its own to ride in a registry. */
class FramedFormatsTest {
    private static final Schema SITE = Schema.parse("avro", """
            {"type":"record","name":"Site","fields":[{"name":"id","type":"int"},{"name":"city","type":"string"}]}""");
    private static final Value OSLO = Value.of(Map.of("id", 7, "city", "Oslo")).withSchema(SITE);

    private final String url = "mock://" + UUID.randomUUID();

    /** Java's serialization is only read. */
    static Stream<String> formats() {
        return Plugins.formats().stream().filter(Format::isWritable).map(Format::name);
    }

    private WireshiftSerde<Value> serde(String format) {
        var serde = new WireshiftSerde<>(Value.class);
        serde.configure(Map.of("schema.registry.url", url, "wireshift.format", format), false);
        return serde;
    }

    private byte[] reencode(byte[] record, String format) {
        Reencoding settings =
                Reencoding.to(format).registry(Registries.open(url, Map.of())).build();
        try (var job = new ValueReencoder(settings, "in", "out-" + format, outage -> {})) {
            return job.reencode(record, null);
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void theSerDesAndTheJobReadAndWriteTheSameFrames(String format) {
        var serde = serde(format);
        byte[] record = serde.serializer().serialize("t", OSLO);
        Value read = serde.deserializer().deserialize("t", record);

        assertThat(read).isEqualTo(OSLO);
        assertThat(serde.deserializer().peek("t", null, record).format()).isEqualTo(format);
        assertThat(serde.serializer().serialize("t", read)).isEqualTo(record);
        assertThat(reencode(serde("avro").serializer().serialize("in", OSLO), format))
                .isEqualTo(record);
        assertThat(serde.deserializer().deserialize("t", reencode(record, "protobuf")))
                .isEqualTo(OSLO);
        assertThat(record[5] == 'W')
                .isEqualTo(!List.of("avro", "protobuf", "json").contains(format));
    }
}
