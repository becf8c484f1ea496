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

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.SourceContext;
import io.wireshift.Violation;
import io.wireshift.ViolationException;
import io.wireshift.registry.internal.SchemaType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
