package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Value;
import java.io.IOException;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

class ConstraintsTest extends WithOrders {
    private Path rules() throws IOException {
        return file("order.constraints", "top INTEGER ::= 299\nOrder.id (1..top)\nOrder.item (SIZE (1..9))");
    }

    @Test
    void aJsonSchemaWithABadDefaultValidatesButDerivesNothing() throws IOException {
        Path flawed = file(
                "flawed.json",
                "{'properties':{'id':{'type':'integer','maximum':999,'default':1000}}}".replace('\'', '"'));
        assertThat(Outcome.of("validate --schema {} {}", flawed, orders).exits(0).out)
                .isEqualTo("3 valid records\n");
        Outcome.of("schema derive --to avro --schema {}", flawed)
                .exits(2)
                .says("flawed.json:1:63", "the default is not valid");
    }

    @Test
    void validateListsEachViolationAndStopsUnlessToldToGoOn() throws IOException {
        String command = "validate --schema {} --constraints {} {}";
        assertThat(Outcome.of("validate --schema {} {}", schema, orders).exits(0).out)
                .isEqualTo("3 valid records\n");
        assertThat(Outcome.of(command, schema, rules(), orders).exits(1).out)
                .contains("record 2", "--on-error continue")
                .doesNotContain("record 3");
        assertThat(Outcome.of(command + " --on-error continue", schema, rules(), orders)
                        .exits(1)
                        .out
                        .lines())
                .containsExactly(
                        orders + ": record 2, line 2: Order.id: expected at most 299 but found 300 (maximum)",
                        orders + ": record 3, line 3: Order.id: expected at least 1 but found 0 (minimum)",
                        orders
                                + ": record 3, line 3: Order.item: expected size at least 1 but found size 0 (minLength)",
                        "1 valid record and 2 bad records");
    }

    @Test
    void validateGivesViolationsAsDataAndCanHideValues() throws IOException {
        Value report = Outcome.fed(
                        "{\"id\":4711,\"item\":\"a\"}\n{\"id\":true}",
                        "validate --from json --schema {} --constraints {} --json --hide-values --on-error continue",
                        schema,
                        rules())
                .exits(1)
                .values()
                .get(0);
        assertThat(report.toString())
                .startsWith("{\"valid\":false,\"records\":0,\"badRecords\":2")
                .contains("[{\"path\":\"Order.id\",\"rule\":\"maximum\",\"expected\":\"at most 299\"}]", "MALFORMED")
                .doesNotContain("4711");
    }

    @Test
    void validateChecksLogicalTypes() throws IOException {
        Path ids = avro("ids.avsc", "{\"name\":\"id\",\"type\":{\"type\":\"string\",\"logicalType\":\"uuid\"}}");
        assertThat(Outcome.fed("0278", "validate --from avro --hex --schema {}", ids)
                        .exits(1)
                        .out)
                .contains("Order.id");
    }

    @Test
    void convertRefusesWarnsOrPassesAsTold() throws IOException {
        String command = "convert --schema {} --constraints {} --to protobuf --hex {}";
        assertThat(Outcome.of(command, schema, rules(), orders).exits(1).says("record 2", "Order.id").out)
                .hasLineCount(1);
        assertThat(Outcome.of(command + " --validate warn --allow-loss", schema, rules(), orders)
                        .exits(0)
                        .says("warning: Order.id", "2 records went through")
                        .out)
                .hasLineCount(3);
        assertThat(Outcome.of(command + " --validate warn --json", schema, rules(), orders)
                        .exits(0)
                        .err)
                .endsWith("{\"records\":3,\"badRecords\":0,\"losses\":{},\"warnings\":2}\n");
        assertThat(Outcome.of(command + " --validate none", schema, rules(), orders)
                        .exits(0)
                        .err)
                .isEmpty();
    }

    @Test
    void theTargetsOwnConstraintsAreCheckedOnWriteAlone() throws IOException {
        Path strict = avro("strict.avsc", FIELDS.replace("\"long\"", "\"long\",\"constraints\":{\"minimum\":1}"));
        String command = "convert --schema {} --to avro --to-schema {} {} --validate ";
        Outcome.of(command + "write", schema, strict, orders).exits(1).says("record 3");
        Outcome.of(command + "read", schema, strict, orders).exits(0);
        assertThat(Outcome.of("plan --schema {} --to avro --to-schema {}", schema, strict)
                        .exits(0)
                        .out)
                .contains("the target's own constraints");
    }

    @Test
    void planListsWhatTheTargetCannotState() throws IOException {
        Path odd = avro(
                "odd.avsc",
                FIELDS.replace("\"long\"", "\"long\",\"constraints\":{\"type\":\"number\"}")
                        .replace("\"string\"", "[\"int\",{\"type\":\"string\",\"constraints\":{\"maxLength\":3}}]"));
        assertThat(Outcome.of("plan --schema {} --to protobuf", odd).exits(0).out)
                .contains(
                        "Order.item: protobuf cannot state a constraint, so only Wireshift enforces it: size at most 3");

        Path dated = avro("dated.avsc", """
                {"name":"id","type":"long","constraints":{"minimum":1}},
                {"name":"day","type":{"type":"int","logicalType":"date"},"constraints":{"minimum":"2020-01-01"}}""");
        assertThat(Outcome.of("plan --schema {} --to json", dated).exits(0).out)
                .contains("Order.day: json-schema cannot state")
                .doesNotContain("Order.id");
    }

    @Test
    void constantsAreAClassThatCompilesWhateverTheirNames() throws Exception {
        Map<String, Object> constants = new LinkedHashMap<>();
        constants.put("maxItems", 16);
        constants.put("max-items", Long.MIN_VALUE);
        constants.put("MAX_ITEMS_2", BigInteger.TWO.pow(64));
        constants.put("9 lives", new BigDecimal("0.1000000000000000000001"));
        constants.put("_", true);
        constants.put("", "\"; } */ \\u000a \n\r\0 \\");
        constants.put("größe😀", "żółć 🍵".repeat(9000));
        constants.put("class", "");
        Path file = file(
                "c.avsc",
                "{\"type\":\"record\",\"name\":\"_9\",\"fields\":[],\"wireshift\":"
                        + Value.of(Map.of("constants", Value.of(constants).toString())) + "}");
        Path java = file(
                "Constants.java",
                Outcome.of("schema constants --schema {}", file).exits(0).out);

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "US-ASCII",
                                "-cp",
                                folder.toString(),
                                java.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Class<?> compiled = loader.loadClass("Constants");
            List<Object> values = new ArrayList<>();
            for (Field field : compiled.getFields()) {
                values.add(field.get(null));
            }
            assertThat(values).containsExactlyInAnyOrderElementsOf(constants.values());
            assertThat(compiled.getField("MAX_ITEMS").get(null)).isEqualTo(16);
        }
        assertThat(Outcome.of("schema constants --schema {} --constraints {} --class shop.Rules", schema, rules()).out)
                .contains("package shop;", "class Rules", "int TOP = 299;");
        Outcome.of("schema constants --schema {} --class a.class.B", schema)
                .exits(2)
                .says("--class");
    }
}
