package io.wireshift.capnp.internal;

import static io.wireshift.capnp.internal.Fixtures.HEX;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.value.Constant;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.RecordType;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorsTest {
    private static final Map<String, Schema> SCHEMAS = new HashMap<>();

    private static Schema load(Path file, String type) {
        return SCHEMAS.computeIfAbsent(
                file + type,
                unused -> Schema.load(List.of(file), List.of(SharedData.path("conformance/capnp/schemas")), type));
    }

    @TestFactory
    List<DynamicTest> everyVectorReadsToItsValueAndIsWrittenInCanonicalForm() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String line : SharedData.lines("conformance/capnp/cases.jsonl")) {
            JsonNode vector = new ObjectMapper().readTree(line);
            tests.add(DynamicTest.dynamicTest(vector.get("name").asText(), () -> {
                Schema schema = load(
                        SharedData.path("conformance/capnp/"
                                + vector.get("schema").get(0).asText()),
                        vector.get("type").asText());
                Value expected = Fixtures.fromToolJson(vector.get("value"), schema.type());
                String canonical = vector.get("canonical").asText();
                for (String format : List.of("capnp", "capnp-packed")) {
                    byte[] bytes =
                            HEX.parseHex(vector.get("encodings").get(format).asText());
                    Transcoder toPlain = Transcoder.builder()
                            .from(format, schema)
                            .to("capnp")
                            .build();
                    assertThat(toPlain.read(bytes)).isEqualTo(expected);
                    assertThat(Fixtures.withoutTable(toPlain.transcode(bytes))).isEqualTo(canonical);
                    byte[] ours =
                            Transcoder.builder().from(format, schema).build().write(expected);
                    assertThat(Fixtures.withoutTable(toPlain.transcode(ours))).isEqualTo(canonical);
                }
            }));
        }
        assertThat(tests).hasSize(30);
        return tests;
    }

    @ParameterizedTest
    @CsvSource({
        "addressbook.capnp, AddressBook",
        "carsales.capnp, ParkingLot",
        "catrank.capnp, SearchResultList",
        "eval.capnp, Expression",
        "capnp/schema.capnp, CodeGeneratorRequest",
        "capnp/stream.capnp, StreamResult",
        "capnp/test.capnp, TestUseGenerics",
        "capnp/test-import.capnp, TestImport",
        "capnp/test-import2.capnp, TestImport2"
    })
    void everySchemaLoadsAndAllItsDefaultsAreValues(String file, String type) {
        Schema schema = load(SharedData.path("conformance/capnp/schemas/" + file), type);
        assertThat(schema.name()).isEqualTo(type);
        for (NamedType each : schema.parsed().declarations()) {
            if (each instanceof RecordType record) {
                record.fields().stream()
                        .filter(Field::hasDefault)
                        .forEach(field -> Constant.of(field.type(), field.defaultValue()));
            }
        }
    }

    @Test
    void constantsAreThoseOfTheFile() {
        Map<String, Value> constants = load(
                        SharedData.path("conformance/capnp/schemas/capnp/test.capnp"), "TestAllTypes")
                .constants();
        assertThat(constants.get("TestConstants.uint64Const"))
                .isEqualTo(Value.of(new BigInteger("12345678901234567890")));
        assertThat(constants.get("nonAsciiText")).isEqualTo(Value.of("♫ é ✓"));
        assertThat(constants.get("derivedConstant").get("uInt32Field")).isEqualTo(Value.of(12345));
        assertThat(constants).doesNotContainKey("embeddedText");
    }
}
