package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.TICK;
import static io.wireshift.kafka.Clients.avro;
import static io.wireshift.kafka.Clients.generic;
import static io.wireshift.kafka.Clients.idOf;
import static io.wireshift.kafka.Clients.json;
import static io.wireshift.kafka.Clients.quoted;
import static io.wireshift.kafka.Clients.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.SourceContext;
import io.wireshift.Violation;
import io.wireshift.ViolationException;
import io.wireshift.registry.internal.SchemaType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintsTest {
    private static final String COURSE = avro(
            "Course",
            "{'name':'bearing','type':'int','constraints':{'minimum':0,'maximum':359}}",
            "{'name':'by','type':'string','constraints':{'maxLength':3}}");
    private static final String OFF = "wireshift.validate=none";

    private final Clients clients = new Clients();

    @TempDir
    Path folder;

    private static List<Violation> violations(Runnable work) {
        Throwable thrown = catchThrowable(work::run);
        if (thrown == null) {
            return List.of();
        }
        assertThat(thrown).isInstanceOf(SerializationException.class).hasCauseInstanceOf(ViolationException.class);
        return ((ViolationException) thrown.getCause()).violations();
    }

    /** Each format's usual object: Protobuf's and JSON's are written and read by their own libraries, with no row. */
    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf", "json", "avro-json"})
    void eachModeHoldsInEachFormat(String format) {
        String as = "wireshift.format=" + format;
        byte[] bad = clients.writer(as, OFF).serialize("t", generic(COURSE, 360, "Annabel"));
        Object own = clients.reader(OFF).deserialize("t", bad);

        for (String mode : List.of("both", "write", "read", "warn", "none")) {
            var serde = clients.serde(false, as, "wireshift.validate=" + mode);
            int onWrite = mode.equals("both") || mode.equals("write") ? 2 : 0;
            int onRead = mode.equals("both") || mode.equals("read") ? 2 : 0;

            assertThat(violations(() -> serde.serializer().serialize("t", own)))
                    .as(mode)
                    .hasSize(onWrite);
            assertThat(violations(() -> serde.serializer().serialize("t", generic(COURSE, 360, "Annabel"))))
                    .as(mode)
                    .hasSize(onWrite);
            assertThat(violations(() -> serde.deserializer().deserialize("t", bad)))
                    .as(mode)
                    .hasSize(onRead);
            serde.deserializer().deserialize("t", serde.serializer().serialize("t", generic(COURSE, 359, "Ann")));
            assertThat(serde.serializer().warnings()).isEqualTo(mode.equals("warn") ? 2 : 0);
            assertThat(serde.deserializer().warnings()).isEqualTo(mode.equals("warn") ? 1 : 0);
        }
        assertThat(violations(() -> clients.values().deserialize("t", bad)))
                .extracting(Violation::path)
                .containsExactly("Course.bearing", "Course.by");
        assertThatThrownBy(() -> clients.reader().deserialize("t", bad)).hasMessageContaining("found 360");
        assertThatThrownBy(() -> clients.reader("wireshift.hide.values=true").deserialize("t", bad))
                .hasMessageContaining("Course.by")
                .hasMessageNotContainingAny("found", "360");
    }

    @ParameterizedTest
    @CsvSource({
        "wireshift.validate=both, json.envelope.detection=true, true, 0",
        "wireshift.validate=both, json.fail.invalid.schema=false, false, 0",
        "wireshift.validate=warn, json.fail.invalid.schema=false, false, 1",
        "wireshift.validate=none, json.fail.invalid.schema=true, true, 0"
    })
    void aTreeIsCheckedAgainstItsTypesUnlessConfluentsSettingSaysNot(
            String mode, String theirs, boolean refused, int warnings) throws IOException {
        clients.register("t-value", SchemaType.JSON, "{'type':'object','properties':{'n':{'type':'integer'}}}");
        Object wrong = new ObjectMapper().readTree(quoted("{'n':'secret'}"));
        byte[] bad = clients.writer(OFF).serialize("t", wrong);
        var serde = clients.serde(false, mode, theirs, "wireshift.hide.values=true");

        if (refused) {
            assertThatThrownBy(() -> serde.serializer().serialize("t", wrong))
                    .hasMessageContaining(".n")
                    .hasMessageNotContaining("secret");
            assertThatThrownBy(() -> serde.deserializer().deserialize("t", bad))
                    .hasMessageContaining(".n")
                    .hasMessageNotContaining("secret");
        } else {
            assertThat(serde.deserializer().deserialize("t", serde.serializer().serialize("t", wrong)))
                    .isEqualTo(wrong);
        }
        assertThat(List.of(serde.serializer().warnings(), serde.deserializer().warnings()))
                .containsOnly((long) warnings);
    }

    @Test
    void confluentsJsonSettingLeavesOtherFormatsChecked() {
        assertThat(violations(() ->
                        clients.writer("json.fail.invalid.schema=false").serialize("t", generic(COURSE, 360, ""))))
                .hasSize(1);
    }

    private String sideFile(String text) throws IOException {
        return "wireshift.constraints=" + Files.writeString(folder.resolve("side.constraints"), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf", "json", "avro-json"})
    void aSideFileIsWrittenIntoTheRegisteredSchemaOnce(String format) throws IOException {
        String side = sideFile("Tick.n (0..9)");
        String as = "wireshift.format=" + format;

        assertThat(violations(() -> clients.writer(side, as).serialize("t", generic(TICK, 10))))
                .hasSize(1);
        byte[] bad = clients.writer(side, as, OFF).serialize("t", generic(TICK, 10));
        assertThat(violations(() -> clients.reader().deserialize("t", bad))).hasSize(1);

        var serde = clients.serde(false, side, as, "wireshift.reader.class=io.wireshift.Value");
        byte[] good = serde.serializer().serialize("t", generic(TICK, 9));
        assertThat(serde.serializer().serialize("t", serde.deserializer().deserialize("t", good)))
                .isEqualTo(good);
        assertThat(violations(() -> serde.deserializer().deserialize("t", bad))).hasSize(1);
        assertThat(clients.texts("t-value")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"protobuf", "avro", "json"})
    void aSideFileIsWrittenIntoAProtobufSchema(String format) throws IOException {
        String side = sideFile("Tag.name (SIZE (1..3) ^ FROM (\"a\"..\"z\"))");
        String tag = "syntax = 'proto3'; message Tag { string name = 1; }";
        Object message = clients.reader()
                .deserialize("own", clients.writer().serialize("own", value("protobuf", tag, "{'name':'LONG'}")));
        String as = "wireshift.format=" + format;

        assertThat(message).isInstanceOf(DynamicMessage.class);
        assertThat(violations(() -> clients.writer(side, as).serialize("t", message)))
                .hasSize(2);
        byte[] bad = clients.writer(side, as, OFF).serialize("t", message);
        assertThat(violations(() -> clients.reader().deserialize("t", bad))).hasSize(2);
        assertThat(clients.texts("t-value"))
                .singleElement()
                .asString()
                .contains(format.equals("protobuf") ? "max_len" : "maxLength");
    }

    /** A plain class for the schema below. */
    public record Fix(long id, int bearing, String kind, String name) {}

    @ParameterizedTest
    @ValueSource(strings = {"tree", "value", "class"})
    void aJsonSchemasBoundsAndEnumsAreConstraintsToEveryObject(String object) throws IOException {
        clients.register("t-value", SchemaType.JSON, """
                {'title':'Fix','type':'object','additionalProperties':false,'required':['id','bearing','kind','name'],
                 'properties':{'id':{'type':'integer','minimum':0},'bearing':{'type':'integer','minimum':0,'maximum':359},
                 'kind':{'type':'string','enum':['GPS']},'name':{'type':'string','maxLength':3}}}""");
        String text = "{'id':-1,'bearing':400,'kind':'STAR','name':'long'}";
        Object fix = switch (object) {
            case "tree" -> new ObjectMapper().readTree(quoted(text));
            case "value" -> json(text);
            default -> new Fix(-1, 400, "STAR", "long");
        };
        Function<String, WireshiftSerde<Object>> serde = mode -> clients.serde(
                false,
                mode,
                "auto.register.schemas=false",
                "use.latest.version=true",
                "wireshift.reader.class=" + (object.equals("tree") ? JsonNode.class : fix.getClass()).getName());

        for (String mode : List.of("wireshift.validate=warn", OFF, "json.fail.invalid.schema=false")) {
            var lax = serde.apply(mode);
            byte[] bad = lax.serializer().serialize("t", fix);
            assertThat(lax.deserializer().deserialize("t", bad)).isEqualTo(fix);
            assertThat(List.of(lax.serializer().warnings(), lax.deserializer().warnings()))
                    .containsOnly(mode.endsWith("warn") ? 1L : 0L);

            var strict = serde.apply("wireshift.validate=both");
            for (Runnable work : List.<Runnable>of(
                    () -> strict.serializer().serialize("t", fix),
                    () -> strict.deserializer().deserialize("t", bad))) {
                assertThat(violations(work))
                        .extracting(Violation::rule)
                        .containsExactlyInAnyOrder("minimum", "maximum", "enum", "maxLength");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf"})
    void aDerivedSchemasRangeHoldsForItsOwnObjects(String format) {
        String as = "wireshift.format=" + format;
        String schema = "{'type':'object','additionalProperties':false,'required':['n'],"
                + "'properties':{'n':{'type':'integer','connect.type':'int8'}}}";
        byte[] good = clients.writer(as).serialize("t", value("json-schema", schema, "{'n':1}"));
        byte[] bad = Clients.frame(idOf(good), format.equals("avro") ? "8002" : "00088001");
        Object own = clients.reader(OFF).deserialize("t", bad);

        assertThat(violations(() -> clients.reader().deserialize("t", bad)))
                .extracting(Violation::found)
                .containsExactly("128");
        assertThat(violations(() -> clients.values().deserialize("t", bad))).hasSize(1);
        assertThat(violations(() -> clients.writer().serialize("t", own))).hasSize(1);
        assertThat(clients.values(OFF).deserialize("t", bad)).isEqualTo(json("{'n':128}"));
    }

    @Test
    void aGeneratedClassIsCheckedByItsRecordsSchema() {
        String own = "wireshift.reader.class=" + SourceContext.class.getName();
        String schema = avro(
                "google.protobuf.SourceContext", "{'name':'file_name','type':'string','constraints':{'maxLength':3}}");
        byte[] bad = clients.writer("wireshift.format=protobuf", OFF).serialize("t", generic(schema, "long"));
        Object message = clients.reader(own, OFF).deserialize("t", bad);

        assertThat(message)
                .isEqualTo(SourceContext.newBuilder().setFileName("long").build());
        assertThat(violations(() -> clients.reader(own).deserialize("t", bad))).hasSize(1);
        assertThat(violations(() -> clients.writer("auto.register.schemas=false", "use.latest.version=true")
                        .serialize("t", message)))
                .hasSize(1);
    }

    @Test
    void whereNoVersionMayBeAddedASideFileHoldsInThisClientAlone() throws IOException {
        String side = sideFile("Tick.n (0..9)");
        byte[] bad = clients.writer().serialize("t", generic(TICK, 10));

        for (String choice :
                List.of("use.latest.version=false", "use.latest.version=true", "use.schema.id=" + idOf(bad))) {
            var writer = clients.writer(side, "auto.register.schemas=false", choice);
            assertThat(idOf(writer.serialize("t", generic(TICK, 9)))).isEqualTo(idOf(bad));
            assertThat(violations(() -> writer.serialize("t", generic(TICK, 10))))
                    .hasSize(1);
        }
        assertThat(violations(() -> clients.reader(side).deserialize("t", bad))).hasSize(1);
    }

    @Test
    void aPathMustBeInSomeVersion() throws IOException {
        String side = sideFile("Tick.m (0..9)");
        byte[] old = clients.writer().serialize("t", value("avro", TICK, "{'n':1}"));
        assertThatThrownBy(() -> clients.reader(side).deserialize("t", old))
                .isNotInstanceOf(SerializationException.class)
                .hasMessageContaining("side.constraints:1");

        clients.register(
                "t-value",
                SchemaType.AVRO,
                avro("Tick", "{'name':'n','type':'int'}", "{'name':'m','type':'int','default':0}"));
        assertThat(clients.values(side).deserialize("t", old)).isEqualTo(json("{'n':1}"));
        assertThatThrownBy(() -> clients.writer(sideFile("Tick.n (0.."))).isInstanceOf(ConfigException.class);
    }
}
