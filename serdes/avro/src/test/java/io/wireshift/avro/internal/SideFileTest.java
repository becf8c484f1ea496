package io.wireshift.avro.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SideFileTest {
    private static final Schema ORDER = Schema.parse("avro", """
            {"type": "record", "name": "Order", "namespace": "shop", "constants": {"most": 999}, "fields": [
              {"name": "items", "type": {"type": "array", "items": {"type": "record", "name": "Item", "fields": [
                {"name": "count", "type": "int", "default": 1, "constraints": {"multipleOf": 1, "maximum": 5000}}]}}},
              {"name": "currency", "type": "string"},
              {"name": "parent", "type": ["null", "Order"], "default": null}
            ]}""");
    private static final String RULES = """
            maxItems INTEGER ::= 2 -- a comment
            Order.items               (SIZE (1..maxItems))
            shop.Order.items[].count  (1..most)
            Order.currency            (SIZE (3) ^ FROM ("A".."Z"))
            Order.parent.currency     ("EUR")
            """;

    private static List<String> paths(Schema schema, String json) {
        return Transcoder.builder().from("avro-json", schema).build().validate(json.getBytes(UTF_8)).stream()
                .map(Violation::path)
                .toList();
    }

    @Test
    void aTypesRulesHoldAtEveryDepthAndAPathsOnThatPathAlone() {
        Schema schema =
                Schema.parse("avro", ORDER.withConstraints("rules", RULES).text());
        assertThat(schema.constants()).hasToString("{most=999, maxItems=2}");
        assertThat(paths(schema, """
                {"items": [{"count": 999}], "currency": "USD", "parent": null}""")).isEmpty();
        assertThat(paths(schema, """
                {"items": [{"count": 1}, {"count": 1000}], "currency": "usd",
                 "parent": {"shop.Order": {"items": [], "currency": "USD", "parent": null}}}"""))
                .containsExactly(
                        "Order.items[1].count", "Order.currency", "Order.parent.currency", "Order.parent.items");
    }

    @Test
    void applyingItAgainChangesNothing() {
        Schema once = ORDER.withConstraints("rules", RULES);
        assertThat(once.withConstraints("rules", RULES).text()).isEqualTo(once.text());
        assertThat(ORDER.withConstraints("rules", "-- nothing")).isSameAs(ORDER);
    }

    @Test
    void aSchemaThatIsNoRecordGoesByItsTypesName() {
        Schema text = Schema.parse("avro", "\"string\"").withConstraints("rules", "n INTEGER ::= 1  string (SIZE (n))");
        assertThat(paths(Schema.parse("avro", text.text()), "\"ab\"")).containsExactly("string");
    }

    @Test
    void takesAFileAsWindowsSavesIt(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("rules"), RULES.replace("\n", "\r\n"), UTF_16);
        assertThat(ORDER.withConstraints(file)).isEqualTo(ORDER.withConstraints("rules", RULES));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            Order.itmes (SIZE (1))            ~ 2:7: Order has no field "itmes"; did you mean "items"?
            Ordre.items (SIZE (1))            ~ 2:1: a path starts with a record's type, and the schema has no "Ordre"; did you mean "Order"?
            Order.items.count (1)             ~ write Order.items[]
            Order.currency[] (1)              ~ 2:15: Order.currency is string, which has no elements
            Item.count (2..9)                 ~ 2:1: Item.count: the default 1 breaks the constraint (2..9)
            Order.currency (SIZE (3..1))      ~ 2:1: Order.currency: no value can satisfy
            Order.currency ("EUR") (SIZE (2)) ~ no value can satisfy
            Order.items[].count (0..least)    ~ least is not defined
            Order.currency (1..3)             ~ a range
            Order.currency SIZE (3)           ~ 2:16: expected a constraint in parentheses
            Order.currency (SIZE (3)          ~ expected ')'
            Order.currency (CONSTRAINED BY {}) ~ says nothing that can be checked
            most INTEGER ::= 5                ~ 2:1: the schema has 'most' as 999
            n INTEGER ::= 1.5                 ~ 1.5 is not a value of the type
            n INTEGR ::= 1                    ~ did you mean "INTEGER"?
            n ::= 1                           ~ expected a type
            """)
    void aMistakeHasItsPlace(String line, String problem) {
        assertThatThrownBy(() -> ORDER.withConstraints("rules", "-- first\n" + line))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith("rules:2:")
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            Order.items (SIZE (1..)) ~ Order.currency (SIZE 3)
            Order.item (SIZE (1))    ~ Item.count (7)
            """)
    void mistakesComeTogether(String first, String second) {
        assertThat(catchThrowableOfType(
                                SchemaException.class, () -> ORDER.withConstraints("rules", first + "\n" + second))
                        .problems())
                .extracting(problem -> problem.substring(0, 8))
                .containsExactly("rules:1:", "rules:2:");
    }
}
