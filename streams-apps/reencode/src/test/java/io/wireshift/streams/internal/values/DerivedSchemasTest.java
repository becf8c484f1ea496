package io.wireshift.streams.internal.values;

import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static io.wireshift.streams.internal.values.Fixtures.avroRecord;
import static io.wireshift.streams.internal.values.Fixtures.bodyOf;
import static io.wireshift.streams.internal.values.Fixtures.frame;
import static io.wireshift.streams.internal.values.Fixtures.idOf;
import static io.wireshift.streams.internal.values.Fixtures.newRegistry;
import static io.wireshift.streams.internal.values.Fixtures.proto3;
import static io.wireshift.streams.internal.values.Fixtures.register;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.RegistryServer;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mock registry checks each new version under BACKWARD, as a real one does by default. */
class DerivedSchemasTest {
    private static final String ID = "{'name':'id','type':'int'}";
    private static final String FAX = "{'name':'fax','type':'string','default':''}";
    private static final String CITY = "{'name':'city','type':'string','default':''}";
    private static final String ZIP = "{'name':'zip','type':['null','long'],'default':null}";

    /** Three versions, in which a field goes and then another comes, each with a value of id 1 and city "O". */
    private static final Map<SchemaType, List<List<String>>> VERSIONS = Map.of(
            AVRO,
            List.of(
                    List.of(avroRecord("Site", ID, FAX, CITY), "0200024f"),
                    List.of(avroRecord("Site", ID, CITY), "02024f"),
                    List.of(avroRecord("Site", ID, ZIP, CITY), "0200024f")),
            PROTOBUF,
            List.of(
                    List.of(proto3("message Site { int32 id = 1; string fax = 2; string city = 3; }"), "0008011a014f"),
                    List.of(proto3("message Site { int32 id = 1; string city = 3; }"), "0008011a014f"),
                    List.of(proto3("message Site { int32 id = 1; int64 zip = 4; string city = 3; }"), "0008011a014f")));

    private final Registry registry = newRegistry();

    @ParameterizedTest
    @CsvSource({
        "AVRO, protobuf",
        "PROTOBUF, avro",
        "AVRO, json",
        "PROTOBUF, json",
        "AVRO, avro",
        "AVRO, protobuf-json",
        "PROTOBUF, avro-json"
    })
    void threeVersionsMetInAnyOrderGiveTheSameSchemasAndValues(SchemaType from, String to) {
        Set<List<Object>> outcomes = new HashSet<>();
        for (String order : List.of("012", "021", "102", "120", "201", "210")) {
            Registry fresh = newRegistry();
            List<byte[]> values = history(fresh, "in-value", from);
            Map<Integer, String> written = new TreeMap<>();
            order.chars().map(digit -> digit - '0').forEach(version -> {
                // Each is met by a new run, which knows only what the registry holds.
                byte[] out = reencode(fresh, to, values.get(version));
                written.put(version, fresh.schema(idOf(out), null).text().text() + bodyOf(out));
            });
            assertThat(texts(fresh, "out-value")).hasSize(3);
            outcomes.add(List.of(texts(fresh, "out-value"), written));
        }
        assertThat(outcomes).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"in-value", "in-Site", "com.example.Site"})
    void aFieldKeepsItsNumberThoughTheLastVersionComesFirstWhateverItsSubject(String subject) {
        byte[] out =
                reencode(registry, "protobuf", history(registry, subject, AVRO).get(2));
        assertThat(bodyOf(out)).endsWith("1a014f");
        assertThat(texts(registry, "out-value")).hasSize(3).last().asString().contains("zip = 4");
    }

    @Test
    void instancesThatRaceAgree() throws Exception {
        Registry calm = newRegistry();
        reencode(calm, "protobuf", history(calm, "in-value", AVRO).get(2));
        List<byte[]> values = history(registry, "in-value", AVRO);
        List<Future<byte[]>> instances = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            byte[] value = values.get(i % 3);
            var instance = new FutureTask<>(() -> reencode(registry, "protobuf", value));
            new Thread(instance).start();
            instances.add(instance);
        }
        for (Future<byte[]> instance : instances) {
            assertThat(bodyOf(instance.get())).endsWith("1a014f");
        }
        assertThat(texts(registry, "out-value")).isEqualTo(texts(calm, "out-value"));
    }

    @Test
    void theVersionsThatTheTargetSubjectHasAlreadySeedTheNumbers() {
        register(
                registry,
                "out-value",
                PROTOBUF,
                proto3("message Other { string city = 5; } message Site { string city = 7; }"));
        assertThat(bodyOf(reencode(
                        registry,
                        "protobuf",
                        history(registry, "in-value", AVRO).get(1))))
                .contains("3a014f");
    }

    @Test
    void aVersionThatSomeoneRegistersInBetweenStopsTheWork() {
        byte[] value = history(registry, "in-value", AVRO).get(0);
        Registry contested = Fixtures.answering(registry, "register", arguments -> {
            register(registry, "out-value", PROTOBUF, proto3("message Site { string theirs = 2; }"));
            return registry.register("out-value", PROTOBUF, (SchemaText) arguments[2]);
        });
        assertThatThrownBy(() -> reencode(contested, "protobuf", value))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("someone else changed subject out-value while version 2 was being derived");
    }

    @Test
    void schemasRegisteredBeforehandNeedNoWriteToTheRegistry() {
        List<byte[]> values = history(registry, "in-value", AVRO);
        byte[] first = reencode(registry, "protobuf", values.get(2));
        Registry readOnly = Fixtures.answering(registry, "register", arguments -> {
            throw new SetupException("403");
        });
        assertThat(reencode(readOnly, "protobuf", values.get(2))).isEqualTo(first);
    }

    @Test
    void softDeletedVersionsStillCountAndADeletedTargetVersionIsBroughtBack() throws Exception {
        List<byte[]> values = history(registry, "in-value", AVRO);
        try (RegistryServer server = RegistryServer.start(registry, RegistryServer.loopback(0))) {
            delete(server, "/subjects/in-value/versions/1");
            byte[] before = reencode(registry, "protobuf", values.get(1));
            assertThat(bodyOf(before)).endsWith("1a014f");
            delete(server, "/subjects/out-value");
            assertThat(reencode(registry, "protobuf", values.get(1))).isEqualTo(before);
            assertThat(texts(registry, "out-value")).hasSize(2);
        }
    }

    private static void delete(RegistryServer server, String path) throws Exception {
        var request =
                (HttpURLConnection) URI.create(server.url() + path).toURL().openConnection(Proxy.NO_PROXY);
        request.setRequestMethod("DELETE");
        assertThat(request.getResponseCode()).isEqualTo(200);
    }

    @Test
    void aMessageKeepsItsHistoryWhenItMovesWithinItsFile() {
        register(registry, "in-value", PROTOBUF, proto3("message A { int32 a = 1; } message B { int32 old = 1; }"));
        int moved = register(
                registry, "in-value", PROTOBUF, proto3("message B { int32 young = 2; } message A { int32 a = 1; }"));
        reencode(registry, "avro", frame(moved, "001005"));
        assertThat(texts(registry, "out-value"))
                .map(text -> Schema.parse("avro", text).name())
                .containsExactly("B", "B");
    }

    @Test
    void recordTypesThatClashInOneSubjectEachGetTheirOwn() {
        byte[] tick = frame(register(registry, "Tick", AVRO, Fixtures.TICK), "0a");
        byte[] site = history(registry, "Site", AVRO).get(0);
        reencode(registry, "avro", tick);
        assertThatThrownBy(() -> reencode(registry, "avro", site))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("--subject-per-record-type");

        Reencoding each = Reencoding.to("protobuf")
                .registry(registry)
                .subjectPerRecordType(true)
                .build();
        try (var values = new ValueReencoder(each, "in", "out", outage -> {})) {
            assertThat(idOf(values.reencode(tick, null)))
                    .isEqualTo(registry.versions("out-Tick", false).get(0).id());
            assertThat(idOf(values.reencode(site, null)))
                    .isEqualTo(registry.versions("out-Site", false).get(0).id());
        }
    }

    private static List<byte[]> history(Registry registry, String subject, SchemaType type) {
        return VERSIONS.get(type).stream()
                .map(version -> frame(register(registry, subject, type, version.get(0)), version.get(1)))
                .toList();
    }

    private static byte[] reencode(Registry registry, String format, byte[] value) {
        try (var values =
                new ValueReencoder(Reencoding.to(format).registry(registry).build(), "in", "out", outage -> {})) {
            return values.reencode(value, null);
        }
    }

    private static List<String> texts(Registry registry, String subject) {
        return registry.versions(subject, false).stream()
                .map(version -> registry.schema(version.id(), subject).text().text())
                .toList();
    }
}
