package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.TICK;
import static io.wireshift.kafka.Clients.avro;
import static io.wireshift.kafka.Clients.bytes;
import static io.wireshift.kafka.Clients.frame;
import static io.wireshift.kafka.Clients.generic;
import static io.wireshift.kafka.Clients.hex;
import static io.wireshift.kafka.Clients.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Message;
import io.wireshift.BadRecordException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldFaultsTest {
    private final MockRegistry registry = new MockRegistry();
    private final Clients clients = registry.clients();

    @AfterEach
    void stop() {
        registry.close();
    }

    private Map<String, Object> stored(String name, int id, String schema, String... references) {
        Map<String, Object> entity = Map.of(
                "subject",
                name,
                "version",
                1,
                "id",
                id,
                "schema",
                schema,
                "references",
                Arrays.stream(references)
                        .map(each -> Map.of("name", each, "subject", each, "version", 1))
                        .toList());
        registry.put("/subjects/" + name + "/versions/1", entity);
        registry.put("/schemas/ids/" + id, entity);
        return entity;
    }

    @ParameterizedTest
    @CsvSource({"Start, End", "End, Start"})
    void ff12ReferencesThatMeetAgain(String first, String second) {
        stored("Geo", 1, avro("Geo", "{'name':'cell','type':'int'}"));
        stored("Start", 2, avro("Start", "{'name':'at','type':'Geo'}"), "Geo");
        stored("End", 3, avro("End", "{'name':'at','type':'Geo'}"), "Geo");
        stored("Trip", 4, avro("Trip", "{'name':'from','type':'Start'}", "{'name':'to','type':'End'}"), first, second);

        assertThat(json(clients.reader().deserialize("t", frame(4, "0608")).toString()))
                .isEqualTo(json("{'from':{'at':{'cell':3}},'to':{'at':{'cell':4}}}"));
    }

    @Test
    void ff13PoisonPillsAreBadRecordsAndHarmNoOther() {
        registry.schema(7, "AVRO", TICK);
        var reader = clients.reader();

        assertThat(reader.deserialize("t", frame(7, "0a"))).isEqualTo(generic(TICK, 5));
        Map.of(
                        "7b226e223a357d",
                                "Unknown magic byte! Expected 0x00 or 0x01 but found 0x7b; the data looks like JSON",
                        "000000", "cut short",
                        "", "not a tombstone",
                        "0000000007", "Tick.n",
                        "00000000070a0a", "1 more bytes")
                .forEach((pill, why) -> assertThatThrownBy(() -> reader.deserialize("t", bytes(pill)))
                        .isInstanceOf(SerializationException.class)
                        .hasCauseInstanceOf(BadRecordException.class)
                        .hasMessageContaining(why)
                        .hasMessageNotContaining("--from"));
        assertThat(reader.deserialize("t", frame(7, "0a"))).isEqualTo(generic(TICK, 5));
    }

    @Test
    void ff15ANewSchemaObjectForEveryRecord() {
        String plain = avro("Tag", "{'name':'label','type':'string'}");
        String hinted = avro("Tag", "{'name':'label','type':{'type':'string','avro.java.string':'String'}}");
        registry.put("/subjects/t-value", stored("t-value", 9, plain));
        var writer = clients.writer("auto.register.schemas=false");

        for (int i = 0; i < 20_000; i++) {
            assertThat(hex(writer.serialize("t", generic(i % 2 == 0 ? plain : hinted, "k"))))
                    .isEqualTo("0000000009026b");
        }
        assertThat(registry.paths)
                .filteredOn(path -> path.startsWith("/subjects"))
                .hasSizeBetween(1, 2);
    }

    @Test
    void ff15AnotherSpellingFindsTheRegisteredVersion() {
        Clients real = new Clients();
        byte[] first = real.writer().serialize("t", generic(avro("Tag", "{'name':'label','type':'string'}"), "k"));

        assertThat(real.writer("auto.register.schemas=false")
                        .serialize(
                                "t",
                                generic(
                                        avro(
                                                "Tag",
                                                "{'name':'label','type':{'type':'string','avro.java.string':'String'}}"),
                                        "k")))
                .isEqualTo(first);
    }

    @Test
    void ff16AnEmptyMessageIsARecordAndATombstoneIsNull() {
        registry.schema(10, "PROTOBUF", "syntax = 'proto3'; message Ping { int32 n = 1; }");
        var serde = clients.serde(false, "auto.register.schemas=false", "use.schema.id=10");
        Headers headers = new RecordHeaders()
                .add("via", new byte[] {'x'})
                .add("note", null)
                .add("via", new byte[] {'y'});
        Headers before = new RecordHeaders(headers.toArray());

        assertThat(serde.deserializer().deserialize("t", headers, (ByteBuffer) null))
                .isNull();
        assertThat(serde.serializer().serialize("t", headers, null)).isNull();
        assertThat(registry.paths).isEmpty();
        assertThat(clients.values().deserialize("t", headers, frame(10, "00"))).isEqualTo(json("{'n':0}"));
        assertThat(serde.serializer()
                        .serialize("t", headers, serde.deserializer().deserialize("t", headers, frame(10, "00"))))
                .isEqualTo(frame(10, "00"));
        assertThat(headers).isEqualTo(before);
    }

    @Test
    void ff19MessageIndexes() {
        registry.schema(13, "PROTOBUF", """
                syntax = "proto3";
                message Other { int32 n = 1; }
                message Outer { message A { int32 n = 1; } message B { int32 n = 1; } message C { string s = 1; } }""");
        var serde = clients.serde(false, "auto.register.schemas=false", "use.schema.id=13");

        for (List<String> each : List.of(
                List.of("0402040a026869", "Outer.C", "s: \"hi\"\n", "0402040a026869"),
                List.of("000805", "Other", "n: 5\n", "000805"),
                List.of("02000805", "Other", "n: 5\n", "000805"))) {
            Message message = (Message) serde.deserializer().deserialize("t", frame(13, each.get(0)));
            assertThat(message.getDescriptorForType().getFullName()).isEqualTo(each.get(1));
            assertThat(message).hasToString(each.get(2));
            assertThat(serde.serializer().serialize("t", message)).isEqualTo(frame(13, each.get(3)));
        }
        for (String bad : List.of("0404020a026869", "feffffff0f")) {
            assertThatThrownBy(() -> serde.deserializer().deserialize("t", frame(13, bad)))
                    .isInstanceOf(SerializationException.class)
                    .hasMessageContaining("message indexes");
        }
    }
}
