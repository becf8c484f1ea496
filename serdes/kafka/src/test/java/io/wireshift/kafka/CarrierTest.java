package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.TICK;
import static io.wireshift.kafka.Clients.afterId;
import static io.wireshift.kafka.Clients.avro;
import static io.wireshift.kafka.Clients.frame;
import static io.wireshift.kafka.Clients.generic;
import static io.wireshift.kafka.Clients.hex;
import static io.wireshift.kafka.Clients.idOf;
import static io.wireshift.kafka.Clients.json;
import static io.wireshift.kafka.Clients.quoted;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.util.List;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarrierTest {
    /** Registries hold this text for good. It may never change; a new form needs a new version. */
    private static final String VERSION_1 = """
            {"$schema":"http://json-schema.org/draft-07/schema#","title":"Trip","not":{},\
            "javaType":"wireshift.PayloadIsNotJson","x-wireshift":{"carrier":1,"format":"protobuf-json",\
            "language":"protobuf","type":"Trip","source":"syntax = 'proto3'; import 'geo.proto'; import 'leg.proto'; \
            message Other {} message Trip { Geo at = 1; Leg leg = 2; }","imports":[0,1],"files":[\
            {"name":"geo.proto","source":"syntax = 'proto3'; message Geo { int32 cell = 1; }"},\
            {"name":"leg.proto","source":"syntax = 'proto3'; import 'geo.proto'; message Leg { Geo to = 1; }",\
            "imports":[0]}]}}""";

    private static final String BODY = hex(quoted("{'at':{'cell':3}}").getBytes(UTF_8));
    private final Clients clients = new Clients();

    private int register(String carrier) {
        return clients.registry()
                .register("old", SchemaType.JSON, new SchemaText("schema", carrier))
                .id();
    }

    @Test
    void theStoredFormIsWrittenAsItAlwaysWasWithImportsAndRootTypeInside() {
        SchemaText geo = new SchemaText("geo.proto", "syntax = 'proto3'; message Geo { int32 cell = 1; }");
        SchemaText leg = new SchemaText(
                "leg.proto", "syntax = 'proto3'; import 'geo.proto'; message Leg { Geo to = 1; }", List.of(geo));
        SchemaText main = new SchemaText(
                "any/path.proto",
                "syntax = 'proto3'; import 'geo.proto'; import 'leg.proto'; message Other {} message Trip { Geo at = 1; Leg leg = 2; }",
                List.of(geo, leg));
        Value trip = json("{'at':{'cell':3}}")
                .withSchema(Schema.of(Plugins.language("protobuf").parse(main, "Trip")));

        byte[] written = clients.writer("wireshift.format=protobuf-json").serialize("t", trip);

        assertThat(clients.texts("t-value")).containsExactly(VERSION_1);
        assertThat(clients.texts("geo.proto")).isEmpty();
        assertThat(afterId(written)).isEqualTo("57" + BODY);
    }

    @Test
    void theStoredFormIsReadAsItAlwaysWas() {
        byte[] record = frame(register(VERSION_1), "57" + BODY);

        assertThat(clients.values().deserialize("t", record)).isEqualTo(json("{'at':{'cell':3}}"));
        assertThat(clients.reader().peek("t", null, record))
                .extracting(FrameInfo::format, FrameInfo::schemaName)
                .containsExactly("protobuf-json", "Trip");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "carrier":1     | "carrier":2     | upgrade Wireshift
            "imports":[0]   | "imports":[1]   | an import names no earlier file
            "type":"Trip"   | "kind":"Trip"   | it has no string "type"
            "protobuf-json" | "smoke-signals" | there is no format
            """)
    void aCarrierThatCannotBeReadIsNoFaultOfTheRecord(String sound, String changed, String why) {
        byte[] record = frame(register(VERSION_1.replace(sound, changed)), "57" + BODY);

        assertThatThrownBy(() -> clients.reader().deserialize("t", record))
                .isNotInstanceOf(SerializationException.class)
                .hasCauseInstanceOf(SchemaException.class)
                .hasMessageContaining(why);
    }

    @Test
    void aRecordWithoutTheGuardByteIsBad() {
        int id = register(VERSION_1);
        for (String rest : List.of("", BODY)) {
            assertThatThrownBy(() -> clients.reader().deserialize("t", frame(id, rest)))
                    .isInstanceOf(SerializationException.class)
                    .hasMessageContaining("expected the guard byte 0x57");
        }
    }

    @Test
    void withTheFrameInAHeaderTheBodyIsBare() {
        Headers headers = new RecordHeaders();
        byte[] body = clients.writer(
                        "wireshift.format=avro-json", "value.schema.id.serializer=HeaderSchemaIdSerializer")
                .serialize("t", headers, generic(TICK, 5));

        assertThat(body).asString(UTF_8).isEqualTo("{\"n\":5}");
        assertThat(clients.reader().deserialize("t", headers, body)).isEqualTo(generic(TICK, 5));
    }

    @Test
    void derivedNumbersStayThroughCarriers() {
        String id = "{'name':'id','type':'int'}";
        String city = "{'name':'city','type':'string','default':''}";
        byte[] first = clients.writer("wireshift.format=protobuf-json")
                .serialize(
                        "t",
                        generic(avro("Site", id, "{'name':'fax','type':'string','default':''}", city), 1, "", "O"));
        byte[] second = clients.writer("wireshift.format=protobuf-json")
                .serialize("t", generic(avro("Site", id, city), 1, "O"));

        assertThat(idOf(second)).isNotEqualTo(idOf(first));
        assertThat(clients.texts("t-value")).hasSize(2).last().asString().contains("city = 3", "reserved 2");
    }

    @Test
    void whatIsCarriedMustMeetTheSubjectsLevel() {
        var writer = clients.writer("wireshift.format=avro-json");
        String n = "{'name':'n','type':'int'}";
        writer.serialize("t", generic(TICK, 5));
        writer.serialize("t", generic(avro("Tick", n, "{'name':'m','type':'int','default':0}"), 5, 6));

        assertThatThrownBy(() -> writer.serialize("t", generic(avro("Tick", n, "{'name':'k','type':'int'}"), 5, 6)))
                .hasMessageContaining("not BACKWARD compatible")
                .hasMessageContaining("FIELD_MISSING at Tick.k");
        assertThatThrownBy(() -> writer.serialize("t", generic(avro("Tick", "{'name':'n','type':'boolean'}"), true)))
                .hasMessageContaining("Tick.n");
        assertThatThrownBy(
                        () -> clients.writer("wireshift.format=protobuf-json").serialize("t", generic(TICK, 5)))
                .hasMessageContaining("version 2 is not for protobuf-json");
        assertThat(clients.texts("t-value")).hasSize(2);
    }
}
