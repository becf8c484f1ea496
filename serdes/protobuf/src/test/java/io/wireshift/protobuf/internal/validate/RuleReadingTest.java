package io.wireshift.protobuf.internal.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Violation;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What holds with no CEL library. The module for CEL compares every rule with protovalidate. */
class RuleReadingTest {
    private static String text(String members) {
        return "syntax = \"proto2\"; import \"buf/validate/validate.proto\";\nmessage M {\n"
                + members.replace("@", "(buf.validate.field)") + "\n}";
    }

    private static List<Violation> violations(Schema schema, String json) {
        return Transcoder.builder()
                .from("protobuf-json", schema)
                .to("protobuf")
                .build()
                .validate(json.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aUserNeedsNoCopyOfValidateProto(@TempDir Path folder) throws IOException {
        Schema schema = Schema.load(Files.writeString(
                folder.resolve("m.proto"), text("optional int32 n = 1 [@.int32 = {gte: 0, lte: 359}];")));
        assertThat(violations(schema, "{\"n\":360}"))
                .containsExactly(new Violation("M.n", "int32.gte_lte", "0..359", "360"));
        assertThat(schema.parsed().text().references())
                .extracting(SchemaText::text)
                .singleElement()
                .asString()
                .contains("Licensed under the Apache License");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            optional int32 n = 1 [@.string.min_len = 1];                  | 3:16 | write int32 rules
            repeated int32 n = 1 [@.int32.gt = 1];                        | 3:16 | write repeated rules
            optional int32 n = 1 [@.int32 = {gt: 1, lt: 2}];              | 3:16 | no value can satisfy
            optional int32 n = 1 [default = 0, @.int32.gt = 1];           | 3:16 | the default 0 breaks
            optional int32 n = 1 [@.int32.gtt = 1];                       | 3:23 | gtt
            optional bytes n = 1 [@.bytes.pattern = '(a)\\\\1'];          | 3:16 | back-references
            optional bytes n = 1 [@.bytes.pattern = '(a{1000}){1000}'];   | 3:16 | repeats too much
            option (buf.validate.message).oneof = {fields: ['x']};        | 2:9  | none of its fields
            """)
    void aFaultyRuleIsASchemaErrorWithItsPlace(String member, String place, String problem) {
        assertThatThrownBy(() -> Schema.parse("protobuf", text(member)))
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("schema.proto:" + place, problem);
    }

    @Test
    void aSideFileReachesIntoAnImportAndAGroup(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("item.proto"), "message Item { optional int32 n = 1; }");
        Path main = Files.writeString(
                folder.resolve("m.proto"),
                "import 'item.proto';\r\nmessage M { repeated Item items = 1; repeated group G = 2 { optional int32 g = 3; } }");
        Schema schema =
                Schema.load(main).withConstraints("m.asn", "M.items[].n (1..2)\nM.g (SIZE (1..2))\nM.g[].g (5)");
        assertThat(violations(schema, "{\"items\":[{\"n\":3}],\"g\":[{\"g\":4},{},{}]}"))
                .extracting(Violation::rule)
                .containsExactlyInAnyOrder("int32.gte_lte", "repeated.max_items", "int32.const");
    }

    @Test
    void aCelRuleStopsTheWorkAndNamesTheJar() {
        Schema schema = Schema.parse("protobuf", text("optional int32 n = 1 [@.cel_expression = 'this > 0'];"));
        assertThatThrownBy(() -> violations(schema, "{}"))
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("schema.proto:3:16", "wireshift-cel");
    }

    @Test
    void theCelThatWeWriteNeedsNoLibraryUntilAPersonEditsIt() {
        String written = Schema.parse("protobuf", text("optional int32 n = 1;"))
                .withConstraints("m.asn", "M.n (1..2 | 7..9)")
                .text();
        assertThat(violations(Schema.parse("protobuf", written), "{\"n\":3}")).hasSize(1);
        assertThat(violations(Schema.parse("protobuf", written), "{\"n\":8}")).isEmpty();
        assertThatThrownBy(() -> violations(Schema.parse("protobuf", written.replace("this <= 2", "this <= 3")), "{}"))
                .hasMessageContaining("wireshift-cel");
    }

    @Test
    @Timeout(30)
    void aPatternThatExplodesWithBacktrackingFinishes() {
        Schema schema = Schema.parse("protobuf", text("optional string s = 1 [@.string.pattern = '^(a+)+$'];"));
        assertThat(violations(schema, "{\"s\":\"" + "a".repeat(100_000) + "!\"}"))
                .extracting(Violation::rule)
                .containsExactly("string.pattern");
    }
}
