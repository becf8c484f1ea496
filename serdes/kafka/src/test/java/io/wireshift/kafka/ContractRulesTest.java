package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.TICK;
import static io.wireshift.kafka.Clients.frame;
import static io.wireshift.kafka.Clients.generic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.ViolationException;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** CEL conditions of a registry's rule sets, and {@code buf.validate} through a registry. */
class ContractRulesTest {
    private final MockRegistry registry = new MockRegistry();

    @AfterEach
    void stop() {
        registry.close();
    }

    private Clients ruled(String type, String schema, Map<String, Object> settings) {
        Map<String, Object> rule = new HashMap<>(Map.of("name", "small", "kind", "CONDITION", "type", "CEL"));
        rule.putAll(settings);
        Map<String, Object> entity = Map.of(
                "subject",
                "t-value",
                "version",
                1,
                "id",
                7,
                "schemaType",
                type,
                "schema",
                Clients.quoted(schema),
                "ruleSet",
                Map.of("domainRules", List.of(rule)));
        List.of(
                        "/schemas/ids/7",
                        "/subjects/t-value",
                        "/subjects/t-value/versions",
                        "/subjects/t-value/versions/latest",
                        "/subjects/t-value/versions/-1")
                .forEach(path -> registry.put(path, entity));
        return registry.clients();
    }

    private static void refusedIf(boolean refused, Runnable work) {
        if (refused) {
            assertThatThrownBy(work::run)
                    .hasCauseInstanceOf(ViolationException.class)
                    .hasMessageContaining("(small)");
        } else {
            work.run();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "WRITEREAD,ERROR,true,true",
        "WRITE,ERROR,true,false",
        "READ,ERROR,false,true",
        "WRITEREAD,'NONE,ERROR',false,true"
    })
    void aConditionHoldsInTheDirectionsOfItsMode(String mode, String onFailure, boolean onWrite, boolean onRead) {
        Clients clients = ruled("AVRO", TICK, Map.of("expr", "message.n < 5", "mode", mode, "onFailure", onFailure));
        for (var writer :
                List.of(clients.writer(), clients.writer("auto.register.schemas=false", "use.latest.version=true"))) {
            assertThat(writer.serialize("t", generic(TICK, 4))).isEqualTo(frame(7, "08"));
            refusedIf(onWrite, () -> writer.serialize("t", generic(TICK, 5)));
        }
        assertThat(clients.reader().deserialize("t", frame(7, "08"))).isEqualTo(generic(TICK, 4));
        refusedIf(onRead, () -> clients.reader().deserialize("t", frame(7, "0a")));
    }

    @Test
    void aSideFileAddsToARuleSetAndDoesNotReplaceIt(@TempDir Path folder) throws IOException {
        String side = "wireshift.constraints=" + Files.writeString(folder.resolve("side"), "Tick.n (1..MAX)");
        Clients clients = ruled("AVRO", TICK, Map.of("expr", "message.n < 5", "mode", "WRITEREAD"));
        var pinned = clients.writer(side, "auto.register.schemas=false", "use.latest.version=true");

        refusedIf(true, () -> pinned.serialize("t", generic(TICK, 5)));
        refusedIf(true, () -> clients.reader(side).deserialize("t", frame(7, "0a")));
        assertThatThrownBy(() -> pinned.serialize("t", generic(TICK, 0))).hasMessageContaining("at least 1");
    }

    @Test
    void aConditionOnFieldsSeesEachScalarThatItsGuardAdmits() {
        String schema = Clients.avro(
                "Box",
                "{'name':'n','type':'int'}",
                "{'name':'codes','type':{'type':'array','items':['null','string']}}");
        Clients clients = ruled(
                "AVRO",
                schema,
                Map.of(
                        "type",
                        "CEL_FIELD",
                        "expr",
                        "typeName == 'STRING' && fullName == 'Box.codes' ; size(value) == message.n"));
        refusedIf(false, () -> clients.reader().deserialize("t", frame(7, "02040002026100")));
        assertThatThrownBy(() -> clients.reader().deserialize("t", frame(7, "04040002026100")))
                .hasMessageContaining("Box.codes[1]");
    }

    @Test
    void avroShowsSymbolsByNameAndAbsenceAsNull() {
        String schema = Clients.avro(
                "Box",
                "{'name':'e','type':{'type':'enum','name':'E','symbols':['A','B']}}",
                "{'name':'s','type':['null','string']}");
        Clients clients = ruled("AVRO", schema, Map.of("expr", "message.e == 'B' && message.s == null"));
        refusedIf(false, () -> clients.reader().deserialize("t", frame(7, "0200")));
        refusedIf(true, () -> clients.reader().deserialize("t", frame(7, "0000")));
        refusedIf(true, () -> clients.reader().deserialize("t", frame(7, "020200")));
    }

    @Test
    void aConditionRunsOnProtobuf() {
        Clients clients =
                ruled("PROTOBUF", "syntax = 'proto3'; message Tick { int32 n = 1; }", Map.of("expr", "message.n < 5"));
        refusedIf(false, () -> clients.values().deserialize("t", frame(7, "000804")));
        refusedIf(true, () -> clients.values().deserialize("t", frame(7, "000805")));
    }

    @Test
    void aConditionRunsOnJson() {
        Clients clients = ruled(
                "JSON", "{'type':'object','properties':{'n':{'type':'integer'}}}", Map.of("expr", "message.n < 5"));
        for (int n : new int[] {4, 5}) {
            String body = Clients.hex(("{\"n\":" + n + "}").getBytes(StandardCharsets.UTF_8));
            refusedIf(n == 5, () -> clients.values().deserialize("t", frame(7, body)));
        }
    }

    @ParameterizedTest
    @CsvSource({"kind,TRANSFORM,CEL rule small", "onFailure,DLQ,CEL rule small", "expr,message.m < 5,undefined field"})
    void whatCannotRunIsAFaultOfTheSetUp(String key, String value, String problem) {
        Map<String, Object> rule = new HashMap<>(Map.of("expr", "true"));
        rule.put(key, value);
        assertThatThrownBy(() -> ruled("AVRO", TICK, rule).reader().deserialize("t", frame(7, "08")))
                .hasCauseInstanceOf(SchemaException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void validateProtoIsRegisteredAsAReferenceAndReadersEnforceItsRules() {
        Clients clients = new Clients();
        Schema schema = Schema.parse("protobuf", """
                syntax = "proto3"; import "buf/validate/validate.proto";
                message Tick { int32 n = 1 [(buf.validate.field).int32.lt = 5]; }""");
        byte[] bad = clients.writer("wireshift.validate=none")
                .serialize("t", Clients.json("{'n':5}").withSchema(schema));
        assertThat(clients.registry()
                        .schema(Clients.idOf(bad), "t-value")
                        .text()
                        .references())
                .extracting(SchemaText::name)
                .containsExactly("buf/validate/validate.proto");
        assertThatThrownBy(() -> clients.values().deserialize("t", bad)).hasMessageContaining("(int32.lt)");
    }
}
