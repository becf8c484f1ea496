package io.wireshift.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Derived schemas are stored data. If one of these files has to change after a release, the rules need a new version, and
 * subjects that began on the old rules must stay on them.
 */
class DerivedGoldenTest {
    private static final Path FOLDER = Path.of("src/test/resources/golden");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sale.avsc   | {"id":"00000000-0000-4000-8000-000000000001","at":"2024-02-29T12:00:00.250Z","day":"2024-02-29","total":19.90,"status":"PAID","note":null,"tags":[],"grid":[[1],[]],"ref":"r","buyer":{"name":"A"}}
            meter.proto | {"total":18446744073709551615,"drift":-3,"label":"","mode":"MODE_FAST","slots":{"-1":"x"},"url":"u","seen":"1969-12-31T23:59:59.000000001Z","period":"PT1.5S","extra":{"k":[1.5,null]}}
            parcel.json | {"net-kg":0.1,"count":255,"label":null,"size":"x-small","code":7,"more":{"big":12345678901234567890123}}
            """)
    void versionOneOfTheRulesGivesTheseSchemasAndTheirRecordsStillOpen(String name, String json) throws IOException {
        Schema source = Schema.load(FOLDER.resolve(name));
        for (String format : List.of("avro", "protobuf", "json", "xml", "thrift-compact")) {
            Schema derived = source.derive(format);
            if (derived.equals(source)) {
                continue;
            }
            Path golden = FOLDER.resolve("rules-1/" + name + "."
                    + derived.parsed().language().extensions().get(0));
            Path record = FOLDER.resolve("rules-1/" + name + "." + format + ".hex");
            String hex = Both.of("json", source, format, derived).textToHex(json);
            if (Boolean.getBoolean("wireshift.write.golden")) {
                Files.createDirectories(golden.getParent());
                Files.writeString(golden, derived.text());
                Files.writeString(record, hex + "\n");
            }
            assertThat(derived.text()).isEqualTo(Files.readString(golden));
            assertThat(hex).isEqualTo(Files.readString(record).strip());
            Schema stored = Schema.load(golden);
            assertThat(stored.isDerivedFrom(source)).isTrue();
            assertThat(Both.of(format, stored, "json", stored).hexToText(hex)).isEqualTo(json);
        }
    }

    @Test
    void aSchemaFromLaterRulesIsRefused() throws IOException {
        String text = Files.readString(FOLDER.resolve("rules-1/meter.proto.avsc"))
                .replaceFirst("(\"rules\"\\s*:\\s*)\"1\"", "$1\"2\"");
        assertThatThrownBy(() -> Schema.parse("avro", text))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("upgrade Wireshift");
    }

    @Test
    void theWayBackRestoresAnAvroSchema() {
        Schema source = Schema.load(FOLDER.resolve("sale.avsc"));
        for (String format : List.of("protobuf", "json")) {
            org.apache.avro.Schema restored =
                    References.avro(source.derive(format).derive("avro"));
            assertThat(org.apache.avro.SchemaNormalization.toParsingForm(restored))
                    .isEqualTo(org.apache.avro.SchemaNormalization.toParsingForm(References.avro(source)));
            for (org.apache.avro.Schema.Field field : References.avro(source).getFields()) {
                assertThat(restored.getField(field.name()).schema().getLogicalType())
                        .isEqualTo(field.schema().getLogicalType());
                assertThat(restored.getField(field.name()).defaultVal()).isEqualTo(field.defaultVal());
                assertThat(restored.getField(field.name()).doc()).isEqualTo(field.doc());
            }
        }
    }

    @Test
    void aFingerprintCoversMeaningAndNotDocumentation() {
        Function<String, String> of =
                type -> Schemas.record("Fee", "amt:" + type).fingerprint();
        assertThat(of.apply("'long','doc':'Cents.'")).isEqualTo(of.apply("'long'"));
        assertThat(Stream.of(
                                "'long'",
                                "'long','default':1",
                                Schemas.decimal(9, 2),
                                Schemas.decimal(9, 4),
                                Schemas.logical("long", "timestamp-millis"),
                                Schemas.logical("long", "timestamp-micros"))
                        .map(of))
                .doesNotHaveDuplicates();
    }
}
