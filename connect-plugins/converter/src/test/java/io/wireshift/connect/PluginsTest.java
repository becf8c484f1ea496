package io.wireshift.connect;

import static io.wireshift.connect.Fixture.HEX;
import static io.wireshift.connect.Fixture.data;
import static io.wireshift.connect.Fixture.settings;
import static io.wireshift.registry.internal.SchemaType.AVRO;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.ViolationException;
import io.wireshift.registry.internal.RegistryServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.errors.DataException;
import org.apache.kafka.connect.errors.RetriableException;
import org.apache.kafka.connect.header.Header;
import org.apache.kafka.connect.source.SourceRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PluginsTest {
    private static final Schema ITEM = SchemaBuilder.struct()
            .name("Item")
            .field("count", Schema.INT32_SCHEMA)
            .field("note", Schema.OPTIONAL_STRING_SCHEMA)
            .build();

    private final Fixture fixture = new Fixture();

    @TempDir
    private Path folder;

    private static Struct item(int count) {
        return new Struct(ITEM).put("count", count);
    }

    private static SourceRecord record(Object key, Schema schema, Object value) {
        return new SourceRecord(Map.of(), Map.of(), "t", 2, null, key, schema, value, 900L);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf", "json", "thrift-compact", "cbor"})
    void aSideFileHoldsForTheSourceAndForEverySink(String format) throws IOException {
        String rules = "wireshift.constraints=" + file("item.constraints", "Item.count (1..9)");
        byte[] bad = fixture.converter("wireshift.format=" + format, rules, "wireshift.validate=none")
                .fromConnectData("t", ITEM, item(10));

        assertThat(((Struct) fixture.through(format, data(item(9)), rules).value()).get("count"))
                .isEqualTo(9);
        assertThatThrownBy(() -> fixture.write(format, data(item(0)), rules))
                .isInstanceOf(DataException.class)
                .hasCauseInstanceOf(ViolationException.class)
                .hasMessageContaining("Item.count");
        assertThatThrownBy(() -> fixture.converter().toConnectData("t", bad))
                .isInstanceOf(DataException.class)
                .hasCauseInstanceOf(ViolationException.class);
    }

    @Test
    void badDataIsADataException() {
        Schema swapped = SchemaBuilder.struct()
                .field("note", Schema.OPTIONAL_STRING_SCHEMA)
                .field("count", Schema.INT32_SCHEMA)
                .build();

        assertThatThrownBy(() -> fixture.read("7b7d"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Unknown magic byte!");
        assertThatThrownBy(() -> fixture.write("avro", data(new Struct(ITEM))))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Item.count");
        assertThatThrownBy(() -> fixture.write("avro", new SchemaAndValue(ITEM, new Struct(swapped))))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("[note, count]");
    }

    @Test
    void dataWithNoSchemaIsWrittenBareWithTheUsersOwn() throws IOException {
        WireshiftConverter bare = fixture.converter(
                true,
                "schema.registry.url=",
                "wireshift.schema=" + file("item.proto", "syntax = \"proto3\"; message Item { int32 count = 1; }"));

        assertThat(HEX.formatHex(bare.fromConnectData("t", null, Map.of("count", 3L))))
                .isEqualTo("0803");
        assertThat(bare.toConnectData("t", HEX.parseHex("0803")).value()).hasToString("Struct{count=3}");
        assertThatThrownBy(() -> bare.fromConnectData("t", null, Map.of("cuont", 3L)))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("cuont");
    }

    @Test
    void theSchemaIdMayRideInAHeader() {
        Headers headers = new RecordHeaders();
        WireshiftConverter converter = fixture.converter("value.schema.id.serializer=HeaderSchemaIdSerializer");

        byte[] bytes = converter.fromConnectData("t", headers, ITEM, item(1));

        assertThat(HEX.formatHex(bytes)).isEqualTo("0200");
        assertThat(converter.toConnectData("t", headers, bytes).value()).hasToString("Struct{count=1}");
    }

    @Test
    void wrongSettingsAreRefusedBeforeAnyRecord() {
        assertThatThrownBy(() -> fixture.converter("schema.registry.url="))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("schema.registry.url or wireshift.schema");
        assertThatThrownBy(() -> fixture.converter("wireshift.fromat=avro"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("wireshift.fromat");
        assertThatThrownBy(() -> fixture.converter("generalized.sum.type.support=true"))
                .isInstanceOf(ConfigException.class);
        assertThat(new WireshiftConverter()
                        .config()
                        .validateAll(settings("wireshift.format=avrò"))
                        .get("wireshift.format")
                        .errorMessages())
                .singleElement()
                .asString()
                .contains("protobuf");
    }

    @Test
    void anOutageIsWaitedOutUntilTheConverterIsClosed() throws Exception {
        RegistryServer gone = RegistryServer.start(fixture.registry, RegistryServer.loopback(0));
        gone.close();
        String[] away = {"schema.registry.url=" + gone.url(), "max.retries=0"};
        WireshiftConverter closed = fixture.converter(away);
        var ended = CompletableFuture.supplyAsync(
                () -> closed.fromConnectData("t", ITEM, item(1)), work -> new Thread(work).start());
        var waiting = CompletableFuture.supplyAsync(
                () -> fixture.converter(away).fromConnectData("t", ITEM, item(1)), work -> new Thread(work).start());

        assertThatThrownBy(() -> waiting.get(500, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        while (!ended.isDone()) {
            closed.close();
            Thread.sleep(20);
        }
        assertThatThrownBy(ended::join).hasCauseInstanceOf(RetriableException.class);
        try (RegistryServer back = RegistryServer.start(
                fixture.registry, RegistryServer.loopback(URI.create(gone.url()).getPort()))) {
            assertThat(fixture.converter("schema.registry.url=" + back.url())
                            .toConnectData("t", waiting.get(1, TimeUnit.MINUTES))
                            .value())
                    .hasToString("Struct{count=1}");
        }
    }

    @Test
    void validateChecksASideFileOnAnyRecord() throws IOException {
        Validate<SourceRecord> validate = new Validate.Value<>();
        validate.configure(settings("wireshift.constraints=" + file("item.constraints", "Item.count (1..9)")));
        SourceRecord good = record(null, ITEM, item(1));
        SourceRecord tombstone = record("k", ITEM, null);

        assertThat(validate.apply(good)).isSameAs(good);
        assertThat(validate.apply(tombstone)).isSameAs(tombstone);
        assertThatThrownBy(() -> validate.apply(record(null, ITEM, item(0))))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Item.count");
    }

    @Test
    void validateChecksKeysAgainstASchemaThatLacksSomeOfTheirFields() throws IOException {
        Validate<SourceRecord> validate = new Validate.Key<>();
        validate.configure(settings("wireshift.schema=" + file("item.avsc", """
                {"type":"record","name":"Item","fields":[{"name":"count","type":"int","constraints":{"minimum":1}}]}""")));
        SourceRecord good = new SourceRecord(Map.of(), Map.of(), "t", ITEM, item(1).put("note", "x"), null, "v");

        assertThat(validate.apply(good)).isSameAs(good);
        assertThat(validate.apply(record(Map.of("count", 1), null, null)).key()).isEqualTo(Map.of("count", 1));
        assertThatThrownBy(() -> validate.apply(record(Map.of("count", 1, "note", "x"), null, null)))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("note");
        assertThatThrownBy(() -> validate.apply(record(Map.of("count", 0), null, null)))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("count");
    }

    @Test
    void reencodeChangesFormatAndRegistryAndNothingElse() {
        Fixture target = new Fixture();
        Headers wire = new RecordHeaders();
        byte[] avro = fixture.converter("value.schema.id.serializer=HeaderSchemaIdSerializer")
                .fromConnectData("t", wire, ITEM, item(3));
        SourceRecord before = record("k", Schema.OPTIONAL_BYTES_SCHEMA, avro);
        before.headers()
                .addBytes("via", new byte[] {1})
                .addBytes("__value_schema_id", wire.toArray()[0].value())
                .addBytes("note", null)
                .addBytes("__key_schema_id", new byte[] {1})
                .addString("via", "y");
        Reencode<SourceRecord> reencode = new Reencode.Value<>();
        reencode.configure(settings(
                "source.schema.registry.url=" + fixture.url,
                "schema.registry.url=" + target.url,
                "wireshift.format=protobuf"));

        SourceRecord after = reencode.apply(before);

        assertThat(HEX.formatHex((byte[]) after.value())).isEqualTo("0000000001000803");
        assertThat(target.converter().toConnectData("t", (byte[]) after.value()).value())
                .hasToString("Struct{count=3}");
        assertThat(after.headers()).extracting(Header::key).containsExactly("via", "note", "__key_schema_id", "via");
        assertThat(List.of(after.key(), after.kafkaPartition(), after.timestamp()))
                .isEqualTo(List.of("k", 2, 900L));
        assertThat(reencode.apply(record("k", null, null)).value()).isNull();
        assertThatThrownBy(() -> reencode.apply(record("k", null, new byte[] {9})))
                .isInstanceOf(DataException.class);
        assertThatThrownBy(() -> reencode.apply(record("k", ITEM, item(1))))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("ByteArrayConverter");
    }

    @ParameterizedTest
    @ValueSource(strings = {"t-value", "renamed-value"})
    void reencodeNumbersFieldsByTheSourcesHistory(String subject) {
        String text = "{'type':'record','name':'Part','fields':[%s{'name':'b','type':'int'}]}";
        String first = fixture.register(subject, AVRO, text.formatted("{'name':'a','type':'int'},"));
        String second = fixture.register(subject, AVRO, text.formatted(""));
        Fixture target = new Fixture();
        Reencode<SourceRecord> reencode = new Reencode.Value<>();
        reencode.configure(settings(
                "source.schema.registry.url=" + fixture.url,
                "schema.registry.url=" + target.url,
                "wireshift.format=protobuf"));

        SourceRecord newer = reencode.apply(record("k", null, HEX.parseHex(second + "06")));
        SourceRecord older = reencode.apply(record("k", null, HEX.parseHex(first + "0206")));

        assertThat(HEX.formatHex((byte[]) newer.value())).isEqualTo("000000000200" + "1003");
        assertThat(HEX.formatHex((byte[]) older.value())).isEqualTo("000000000100" + "08011003");
    }

    @Test
    void reencodeTakesKeysAndRecursiveSchemas() {
        String frame = fixture.register(
                "old-key",
                AVRO,
                "{'type':'record','name':'Part','fields':[{'name':'parts','type':{'type':'array','items':'Part'}}]}");
        Reencode<SourceRecord> reencode = new Reencode.Key<>();
        reencode.configure(settings("schema.registry.url=" + fixture.url, "wireshift.format=json"));

        SourceRecord after = reencode.apply(record(HEX.parseHex(frame + "020000"), null, "v"));

        assertThat(new String((byte[]) after.key(), UTF_8).substring(5)).isEqualTo("{\"parts\":[{\"parts\":[]}]}");
        assertThat(after.value()).isEqualTo("v");
    }
}
