package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.TICK;
import static io.wireshift.kafka.Clients.afterId;
import static io.wireshift.kafka.Clients.avro;
import static io.wireshift.kafka.Clients.bytes;
import static io.wireshift.kafka.Clients.frame;
import static io.wireshift.kafka.Clients.generic;
import static io.wireshift.kafka.Clients.idOf;
import static io.wireshift.kafka.Clients.json;
import static io.wireshift.kafka.Clients.quoted;
import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.registry.internal.SchemaType.JSON;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private final Clients clients = new Clients();

    /** A context strategy, shaped like Confluent's. */
    public static final class ByTopic {
        public String contextName(String topic) {
            return topic;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wireshift.fromat=avro",
                "wireshift.validate=sometimes",
                "wireshift.schema=absent.avsc",
                "wireshift.reader.class=no.such.Type",
                "value.subject.name.strategy=com.example.Mine",
                "value.schema.id.serializer=com.example.Mine",
                "rule.executors=encrypt",
                "validation.rules.execution=AFTER_DOMAIN_RULES",
                "json.type.allowed.packages=*",
                "use.schema.guid=7",
                "use.latest.with.metadata=major",
                "bearer.auth.credentials.source=CUSTOM",
                "avro.fail.on.trailing.data=false",
                "context.name.strategy=java.lang.Object",
                "schema.registry.ssl.endpoint.identification.algorithm=none"
            })
    void aSettingThatCannotBeHonouredIsRefusedAtOnce(String setting) {
        Clients remote = new Clients("https://127.0.0.1:1");

        assertThatThrownBy(() -> remote.serde(false, setting))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(setting.split("=", 2)[0]);
    }

    @Test
    void aMissingUrlAnUnknownFormatAndNoConfiguringAreSaid() {
        assertThatThrownBy(() -> new WireshiftSerde<>().configure(Map.of(), false))
                .hasMessageContaining("schema.registry.url");
        assertThatThrownBy(() -> clients.writer("wireshift.format=avor"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("avor");
        assertThatThrownBy(() -> new WireshiftSerializer<>().serialize("t", "a"))
                .hasMessageContaining("call configure");
    }

    @ParameterizedTest
    @CsvSource({
        "TopicNameStrategy, t-value",
        "AssociatedNameStrategy, t-value",
        "RecordNameStrategy, shop.Tick",
        "TopicRecordNameStrategy, t-shop.Tick"
    })
    void confluentsStrategiesNameTheSubjectInEveryFormat(String strategy, String subject) {
        for (String format : List.of("avro", "protobuf", "json", "avro-json")) {
            Clients fresh = new Clients();
            fresh.writer(
                            "wireshift.format=" + format,
                            "value.subject.name.strategy=io.confluent.kafka.serializers.subject." + strategy)
                    .serialize("t", generic(avro("shop.Tick", "{'name':'n','type':'int'}"), 1));

            assertThat(fresh.texts(subject)).as(format).hasSize(1);
        }
    }

    @Test
    void anAssociatedSubjectAndMetadataChooseTheVersion() {
        try (MockRegistry registry = new MockRegistry()) {
            registry.schema(7, "AVRO", TICK);
            registry.put(
                    "/associations/resources/-/t", List.of(Map.of("subject", "ticks", "associationType", "value")));
            registry.put("/subjects/ticks/metadata", Map.of("subject", "ticks", "version", 3, "id", 7, "schema", TICK));

            assertThat(registry.clients()
                            .writer("auto.register.schemas=false", "use.latest.with.metadata=major=2")
                            .serialize("t", generic(TICK, 5)))
                    .isEqualTo(frame(7, "0a"));
        }
    }

    @Test
    void oneIdMeansAnotherSchemaInEachContext() {
        var serde = clients.serde(false, "context.name.strategy=" + ByTopic.class.getName());
        byte[] text = serde.serializer().serialize("a", "x");
        byte[] tick = serde.serializer().serialize("b", generic(TICK, 5));

        assertThat(idOf(text)).isEqualTo(idOf(tick));
        assertThat(serde.deserializer().deserialize("a", text)).isEqualTo("x");
        assertThat(serde.deserializer().deserialize("b", tick)).isEqualTo(generic(TICK, 5));
    }

    @Test
    void withRegistrationOffAnUnknownSchemaIsRefused() {
        assertThatThrownBy(() -> clients.writer("auto.register.schemas=false").serialize("t", generic(TICK, 5)))
                .hasMessageContaining("auto.register.schemas is false");
        assertThat(clients.texts("t-value")).isEmpty();
    }

    @Test
    void importsAreRegisteredAsReferences(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("geo.proto"), "syntax = 'proto3'; message Geo { int32 cell = 1; }");
        Path main = Files.writeString(
                folder.resolve("trip.proto"),
                "syntax = 'proto3'; import 'geo.proto'; message Other {} message Trip { Geo at = 1; }");
        byte[] record = clients.writer("wireshift.schema=" + main, "wireshift.type=Trip")
                .serialize("t", json("{'at':{'cell':3}}"));

        assertThat(afterId(record)).isEqualTo("02020a020803");
        assertThat(clients.registry().schema(idOf(record), null).text().references())
                .map(SchemaText::name)
                .containsExactly("geo.proto");
        assertThat(clients.writer().serialize("t", clients.reader().deserialize("t", record)))
                .isEqualTo(record);
    }

    @Test
    void aTreeIsWrittenWithItsEnvelopesSchemaOrTheSubjects() throws IOException {
        String schema = "{'type':'object','properties':{'n':{'type':'integer'}}}";
        ObjectMapper mapper = new ObjectMapper();
        assertThatThrownBy(() -> clients.writer().serialize("t", mapper.readTree("{}")))
                .hasMessageContaining("wireshift.schema");

        byte[] record =
                clients.writer().serialize("t", mapper.readTree(quoted("{'schema':" + schema + ",'payload':{'n':5}}")));

        assertThat(record).isEqualTo(frame(clients.register("t-value", JSON, schema), "7b226e223a357d"));
        assertThat(clients.writer().serialize("t", mapper.readTree("{\"n\":5}")))
                .isEqualTo(record);
    }

    @Test
    void aStaleHeaderNeverOutlivesItsRecord() {
        Headers headers = new RecordHeaders();
        clients.writer("value.schema.id.serializer=HeaderSchemaIdSerializer").serialize("other", headers, "x");
        byte[] record = clients.writer().serialize("t", headers, generic(TICK, 5));

        assertThat(headers).isEmpty();
        assertThat(clients.reader().deserialize("t", headers, record)).isEqualTo(generic(TICK, 5));
    }

    @Test
    void recordsWithNoFrameAndPartsOfBuffersAreRead() {
        int id = clients.register("t-value", AVRO, TICK);
        ByteBuffer part = ByteBuffer.wrap(bytes("ff00%08x0aff".formatted(id)), 1, 6);

        assertThat(clients.reader("value.schema.id.deserializer=ConfigSchemaIdDeserializer", "use.schema.id=" + id)
                        .deserialize("t", bytes("0a")))
                .isEqualTo(generic(TICK, 5));
        assertThat(clients.reader().deserialize("t", null, part)).isEqualTo(generic(TICK, 5));
        assertThat(clients.reader().deserialize("t", null, part.asReadOnlyBuffer()))
                .isEqualTo(generic(TICK, 5));
        assertThat(part.position()).isEqualTo(1);
    }

    @Test
    void apicuriosFramesAreRead() {
        int tick = clients.register("a", AVRO, TICK);
        int file = clients.register(
                "b", PROTOBUF, "syntax = 'proto3'; message A { string s = 1; } message B { int32 n = 1; }");
        var reader = clients.values("apicurio.registry.use-id=contentId");
        Headers headers = new RecordHeaders().add("apicurio.value.contentId", bytes("%016x".formatted(tick)));
        Value five = json("{'n':5}");

        assertThat(reader.deserialize("t", bytes("00%016x0a".formatted(tick)))).isEqualTo(five);
        assertThat(reader.deserialize("t", headers, bytes("0a"))).isEqualTo(five);
        assertThat(reader.deserialize(
                        "t",
                        headers.add("apicurio.value.encoding", "JSON".getBytes(UTF_8)),
                        "{\"n\":5}".getBytes(UTF_8)))
                .isEqualTo(five);
        assertThat(reader.deserialize("t", frame(file, "030a01420805"))).isEqualTo(five);
        assertThat(reader.deserialize("t", frame(file, "02020805"))).isEqualTo(five);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEnabledRuleThatCannotRunIsRefusedOnEveryPath(boolean disabled) {
        try (MockRegistry registry = new MockRegistry()) {
            Map<String, Object> rule =
                    Map.of("name", "pii", "kind", "TRANSFORM", "type", "ENCRYPT", "disabled", disabled);
            Map<String, Object> entity = Map.of(
                    "subject",
                    "t-value",
                    "version",
                    1,
                    "id",
                    7,
                    "schema",
                    TICK,
                    "ruleSet",
                    Map.of("domainRules", List.of(rule)));
            List.of(
                            "/schemas/ids/7",
                            "/subjects/t-value",
                            "/subjects/t-value/versions",
                            "/subjects/t-value/versions/latest",
                            "/subjects/t-value/versions/-1")
                    .forEach(path -> registry.put(path, entity));
            Clients ruled = registry.clients();
            String off = "auto.register.schemas=false";

            for (Runnable work : List.<Runnable>of(
                    () -> ruled.reader().deserialize("t", frame(7, "0a")),
                    () -> ruled.writer().serialize("t", generic(TICK, 5)),
                    () -> ruled.writer(off).serialize("t", generic(TICK, 5)),
                    () -> ruled.writer(off, "use.schema.id=7").serialize("t", generic(TICK, 5)),
                    () -> ruled.writer(off, "use.latest.version=true", "wireshift.validate=none")
                            .serialize("t", generic(TICK, 5)))) {
                if (disabled) {
                    work.run();
                } else {
                    assertThatThrownBy(work::run)
                            .hasCauseInstanceOf(SchemaException.class)
                            .hasMessageContaining("ENCRYPT rule pii");
                }
            }
        }
    }

    @Test
    void aLimitHoldsWhereBytesPassAsTheyAre() {
        byte[] record = frame(
                clients.register("t-value", PROTOBUF, "syntax = 'proto3'; message A { string s = 1; }"),
                "000a03616263");

        assertThatThrownBy(
                        () -> clients.reader("wireshift.limit.record.bytes=4").deserialize("t", record))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("more than 4");
    }

    @Test
    void threadsShareOneSerdeAcrossTopicsSchemasAndACacheThatIsTooSmall() throws Exception {
        var serde = clients.serde(
                false,
                "wireshift.format=protobuf",
                "max.schemas.per.subject=2",
                "wireshift.reader.class=io.wireshift.Value");
        List<Value> kinds = IntStream.range(0, 3)
                .mapToObj(
                        kind -> Clients.value("avro", avro("K" + kind, "{'name':'f" + kind + "','type':'long'}"), "{}"))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(6);
        List<Callable<Void>> work = IntStream.range(0, 6)
                .<Callable<Void>>mapToObj(thread -> () -> {
                    for (int i = 0; i < 3000; i++) {
                        String topic = "t" + i % 3;
                        Value sent = kinds.get(i % 3).with("f" + i % 3, thread * 10_000 + i);
                        assertThat(serde.deserializer()
                                        .deserialize(topic, serde.serializer().serialize(topic, sent)))
                                .isEqualTo(sent);
                    }
                    return null;
                })
                .toList();
        try {
            for (Future<Void> done : threads.invokeAll(work)) {
                done.get();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(clients.texts("t0-value")).hasSize(1);
    }
}
