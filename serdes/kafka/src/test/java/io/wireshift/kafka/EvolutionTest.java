package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.TICK;
import static io.wireshift.kafka.Clients.afterId;
import static io.wireshift.kafka.Clients.avro;
import static io.wireshift.kafka.Clients.frame;
import static io.wireshift.kafka.Clients.generic;
import static io.wireshift.kafka.Clients.idOf;
import static io.wireshift.kafka.Clients.json;
import static io.wireshift.kafka.Clients.value;
import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Duration;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.SourceContext;
import io.wireshift.Value;
import io.wireshift.registry.internal.Level;
import io.wireshift.registry.internal.SchemaType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The mock registry checks each new version under BACKWARD, as a real one does by default. */
class EvolutionTest {
    private static final String WIDER =
            avro("Tick", "{'name':'n','type':'int'}", "{'name':'note','type':'string','default':'-'}");

    private final Clients clients = new Clients();

    record Tick(int n) {}

    @Test
    void aTopicChangesItsFormatWithNoChangeOfCodeOrLevel() {
        var reader = clients.reader("wireshift.reader.class=" + Tick.class.getName());
        List<byte[]> topic =
                new ArrayList<>(List.of(clients.writer("wireshift.format=avro").serialize("t", new Tick(1))));

        assertThatThrownBy(() -> clients.writer("wireshift.format=protobuf").serialize("t", new Tick(2)))
                .hasMessageContaining("name a new subject with wireshift.subject");
        for (String format : List.of("protobuf", "json", "avro-json")) {
            topic.add(clients.writer("wireshift.format=" + format, "wireshift.subject=${topic}-" + format)
                    .serialize("t", new Tick(topic.size() + 1)));
        }

        assertThat(topic)
                .map(record -> reader.deserialize("t", record))
                .containsExactly(new Tick(1), new Tick(2), new Tick(3), new Tick(4));
        assertThat(topic)
                .map(record -> reader.peek("t", null, record).format())
                .containsExactly("avro", "protobuf", "json", "avro-json");
        assertThat(clients.texts("t-value")).hasSize(1);
        assertThat(clients.texts("t-protobuf")).hasSize(1);
        assertThat(clients.registry().level("t-value")).isEqualTo(Level.BACKWARD);
    }

    @Test
    void everyKindOfObjectReadsEveryFormat() {
        SourceContext sent = SourceContext.newBuilder().setFileName("a").build();
        for (String format : List.of("avro", "protobuf", "json", "protobuf-json")) {
            byte[] record = clients.writer("wireshift.format=" + format).serialize(format, sent);

            assertThat(read(SourceContext.class, record)).as(format).isEqualTo(sent);
            assertThat(read(DynamicMessage.class, record).toByteArray()).isEqualTo(sent.toByteArray());
            assertThat(read(GenericRecord.class, record).get("file_name")).hasToString("a");
            assertThat(read(JsonNode.class, record)).hasToString("{\"file_name\":\"a\"}");
            assertThat(read(Value.class, record)).isEqualTo(json("{'file_name':'a'}"));
        }
    }

    @Test
    void aPlainClassIsJsonUnlessAFormatIsNamed() {
        byte[] record = clients.writer().serialize("t", new Tick(5));

        assertThat(afterId(record)).isEqualTo("7b226e223a357d");
        assertThat(clients.reader("json.value.type=" + Tick.class.getName()).deserialize("t", record))
                .isEqualTo(new Tick(5));
    }

    @Test
    void aBareValueGoesThroughEveryFormatAndComesBackAsItsClass() {
        for (String format : List.of("avro", "protobuf", "json", "avro-json", "protobuf-json")) {
            for (Object sent : List.of("Zoë", 7, -8L, 1.5, true, new byte[] {0, -1})) {
                byte[] record = clients.writer("wireshift.format=" + format)
                        .serialize(format + sent.getClass().getSimpleName(), sent);

                assertThat((Object) read(sent.getClass(), record)).as(format).isEqualTo(sent);
            }
        }
    }

    @Test
    void aValueWithNoNamedRootRidesInACarrier() {
        for (Value sent : List.of(
                value("avro", "{'type':'array','items':'int'}", "[1]"),
                value("avro", "['null','string']", "'a'"),
                value("json-schema", "{'type':'array','items':{'type':'string'}}", "['a']"),
                value("json-schema", "{}", "{'a':[1]}"))) {
            for (String format : List.of("avro-json", "protobuf-json")) {
                Clients fresh = new Clients();

                assertThat(fresh.values()
                                .deserialize(
                                        "t",
                                        fresh.writer("wireshift.format=" + format)
                                                .serialize("t", sent)))
                        .as(format)
                        .isEqualTo(sent);
            }
        }
    }

    private <T> T read(Class<T> type, byte[] record) {
        return type.cast(
                clients.reader("wireshift.reader.class=" + type.getName()).deserialize("t", record));
    }

    @Test
    void anOldGeneratedClassWritesBackTheFieldsThatItDoesNotKnow() {
        int newer = clients.register(
                "in-value",
                PROTOBUF,
                "syntax = 'proto3'; package google.protobuf; message Duration { int64 seconds = 1; int32 nanos = 2; string why = 3; }");
        Duration old = read(Duration.class, frame(newer, "0008011a0178"));

        assertThat(afterId(clients.writer()
                        .serialize("out", old.toBuilder().setSeconds(2).build())))
                .isEqualTo("0008021a0178");
    }

    @Test
    void aValueWritesBackFieldsThatNotEvenItsSchemaKnows() {
        int id = clients.register("t-value", PROTOBUF, "syntax = 'proto3'; message Ping { int32 n = 1; }");
        Value changed =
                clients.values().deserialize("t", frame(id, "0008011a0178")).with("n", 2);

        assertThat(clients.writer().serialize("t", changed)).isEqualTo(frame(id, "0008021a0178"));
        assertThatThrownBy(() -> clients.writer("wireshift.format=avro").serialize("other", changed))
                .hasMessageContaining("does not declare");
        var lossy = clients.writer("wireshift.format=avro", "wireshift.allow.loss=*");
        assertThat(afterId(lossy.serialize("other", changed))).isEqualTo("04");
        assertThat(lossy.losses().values()).containsExactly(1L);
    }

    @Test
    void aValueWritesAUnionBackInTheBranchThatItCameFrom() {
        String schema = Clients.avro(
                "Wide",
                "{'name':'n','type':'int'}",
                "{'name':'number','type':['int','long']}",
                "{'name':'word','type':['string',{'type':'enum','name':'E','symbols':['A']}]}");
        int id = clients.register("t-value", SchemaType.AVRO, schema);
        Value changed =
                clients.values().deserialize("t", frame(id, "02020a0200")).with("n", 2);

        assertThat(clients.writer().serialize("t", changed)).isEqualTo(frame(id, "04020a0200"));
    }

    @Test
    void aReaderWhoNamesAMapGetsOneFromEveryFormat() {
        for (String format : List.of("avro", "protobuf", "json")) {
            byte[] record = clients.writer("wireshift.format=" + format).serialize(format, generic(WIDER, 1, "kept"));

            assertThat(((Map<?, ?>) read(LinkedHashMap.class, record)).values().toArray())
                    .containsExactly(1, "kept");
        }
        int id = clients.register("open", SchemaType.JSON, "{}");
        var reader = clients.reader("json.value.type=java.util.Map");

        assertThat(reader.deserialize("t", frame(id, Clients.hex("{\"a\":[1.5,{}]}".getBytes(UTF_8)))))
                .isEqualTo(Map.of("a", List.of(1.5, Map.of())));
        assertThatThrownBy(() -> reader.deserialize("t", frame(id, "37"))).hasMessageContaining("a Map cannot hold");
    }

    @Test
    void aJsonSchemaThatNothingSatisfiesIsRefusedAsASetting(@TempDir Path folder) throws IOException {
        Path flawed = Files.writeString(folder.resolve("n.json"), "{\"type\":\"number\",\"minimum\":2,\"maximum\":1}");
        assertThatThrownBy(() -> clients.writer("wireshift.schema=" + flawed))
                .hasMessageContaining("n.json:1:1: #: no value");
    }

    @Test
    void aValueOfANewerVersionKeepsItsFieldsThroughAServiceWithAnOldSchema(@TempDir Path folder) throws IOException {
        Path old = Files.writeString(folder.resolve("tick.avsc"), TICK);
        byte[] record = clients.writer().serialize("t", generic(WIDER, 1, "kept"));

        byte[] back = clients.writer("wireshift.schema=" + old)
                .serialize("t", clients.values().deserialize("t", record).with("n", 2));

        assertThat(idOf(back)).isEqualTo(idOf(record));
        assertThat(clients.reader().deserialize("t", back)).isEqualTo(generic(WIDER, 2, "kept"));
    }

    @Test
    void aNarrowerSchemaPassesOverTheRest(@TempDir Path folder) throws IOException {
        var reader = clients.reader("wireshift.reader.schema=" + Files.writeString(folder.resolve("tick.avsc"), TICK));
        for (String format : List.of("avro", "protobuf", "json")) {
            byte[] record = clients.writer("wireshift.format=" + format).serialize(format, generic(WIDER, 1, "more"));

            assertThat(reader.deserialize("t", record)).as(format).isEqualTo(generic(TICK, 1));
        }
    }

    @Test
    void theLatestVersionIsWrittenWithAndReadAs() {
        byte[] old = clients.writer().serialize("t", generic(TICK, 1));
        int latest = clients.register("t-value", AVRO, WIDER);

        assertThat(clients.writer("use.latest.version=true").serialize("t", generic(TICK, 1)))
                .isEqualTo(old);
        assertThat(clients.writer("use.latest.version=true", "auto.register.schemas=false")
                        .serialize("t", generic(TICK, 1)))
                .isEqualTo(frame(latest, "02022d"));
        assertThat(clients.reader("use.latest.version=true").deserialize("t", old))
                .isEqualTo(generic(WIDER, 1, "-"));
    }

    @Test
    void aPinnedSchemaThatWouldDropAFieldIsRefused() {
        int narrow = clients.register("t-value", AVRO, TICK);

        assertThatThrownBy(() -> clients.writer("auto.register.schemas=false", "use.schema.id=" + narrow)
                        .serialize("t", generic(WIDER, 1, "lost")))
                .hasMessageContaining("note");
    }

    @Test
    void keysKeepTheirBytes() {
        String spelt = "{'type':'record','name':'Tick','doc':'by another client','fields':[{'name':'n','type':'int'}]}";
        byte[] key = frame(clients.register("t-key", AVRO, spelt), "02");

        assertThat(key("wireshift.format=protobuf").serialize("t", generic(TICK, 1)))
                .isEqualTo(key);
        assertThat(key().serialize("t", value("avro", TICK, "{'n':1}"))).isEqualTo(key);
        for (Runnable change : List.<Runnable>of(
                () -> key().serialize("t", generic(WIDER, 1, "")),
                () -> key("wireshift.key.format=protobuf").serialize("t", generic(TICK, 1)),
                () -> key("wireshift.key.format=protobuf", "wireshift.key.subject=new")
                        .serialize("t", generic(TICK, 1)))) {
            assertThatThrownBy(change::run).hasMessageContaining("wireshift.allow.key.change");
        }
        assertThat(clients.texts("t-key")).hasSize(1);
        assertThat(clients.texts("new")).isEmpty();

        assertThat(idOf(key("wireshift.allow.key.change=true").serialize("t", generic(WIDER, 1, ""))))
                .isNotEqualTo(idOf(key));
        assertThat(key().serialize("t", generic(TICK, 1))).isEqualTo(key);
        assertThatThrownBy(() -> key("auto.register.schemas=false", "use.latest.version=true")
                        .serialize("t", generic(TICK, 1)))
                .hasMessageContaining("wireshift.allow.key.change");
    }

    private WireshiftSerializer<Object> key(String... settings) {
        return clients.serde(true, settings).serializer();
    }
}
