package io.wireshift.json.internal;

import static io.wireshift.json.internal.Fixtures.JACKSON;
import static io.wireshift.json.internal.Fixtures.assertAllReturn;
import static io.wireshift.json.internal.Fixtures.echoing;
import static io.wireshift.json.internal.Fixtures.infer;
import static io.wireshift.json.internal.Fixtures.run;
import static io.wireshift.json.internal.Fixtures.sameValue;
import static io.wireshift.json.internal.Fixtures.schema;
import static io.wireshift.json.internal.Fixtures.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.ViolationException;
import io.wireshift.WireshiftException;
import io.wireshift.internal.engine.Execution;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.spi.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConformanceTest {
    @Test
    void theParsingSuiteIsAcceptedAndRefusedAsItShouldBe() {
        List<Transcoder> readers = Stream.of(
                        "true",
                        "{'type':['object','array','string','integer','boolean','null'],'properties':{'a':{}},"
                                + "'items':{'type':['integer','string','array','boolean']}}")
                .map(text -> echoing(schema(text)).build())
                .toList();
        List<String> lines = SharedData.lines("conformance/json/parsing.jsonl");
        assertThat(lines).hasSize(283);
        for (String line : lines) {
            JsonNode vector = tree(line);
            String name = vector.get("name").asText();
            byte[] bytes = HexFormat.of().parseHex(vector.get("hex").asText());
            if (vector.get("valid").asBoolean()) {
                String text = new String(bytes, UTF_8);
                assertThat(sameValue(tree(run(readers.get(0), text)), tree(text)))
                        .as(name)
                        .isTrue();
                if (name.startsWith("y_object_duplicated_key")) {
                    Transcoder counting = echoing(schema("true")).build();
                    counting.transcode(bytes);
                    assertThat(counting.losses().values()).as(name).containsExactly(1L);
                } else {
                    assertAllReturn(infer(List.of(text)), List.of(text), false);
                }
            } else {
                Format.Inference inference =
                        new JsonFormat().inference(Limits.DEFAULT).orElseThrow();
                assertThatThrownBy(() -> inference.add(bytes, 0, bytes.length), name)
                        .isInstanceOf(BadRecordException.class);
                readers.forEach(reader ->
                        assertThatThrownBy(() -> reader.transcode(bytes), name).isInstanceOf(BadRecordException.class));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"draft7,927", "draft2020-12,1299"})
    void theSchemaSuiteGetsItsVerdictsAndNoValidInstanceIsChanged(String draft, int count, @TempDir Path folder)
            throws IOException {
        Path suite = SharedData.path("conformance/json-schema");
        List<String> failures = new ArrayList<>();
        int seen = 0;
        try (Stream<Path> files = Files.list(suite.resolve(draft))) {
            for (Path file : files.sorted().toList()) {
                for (JsonNode group : JACKSON.readTree(file.toFile())) {
                    seen += group.get("tests").size();
                    Path main = Files.writeString(
                            folder.resolve("main.json"), group.get("schema").toString());
                    try {
                        check(Schema.load(List.of(main), List.of(suite.resolve("remotes")), null), group);
                    } catch (WireshiftException | AssertionError e) {
                        failures.add(file.getFileName() + " " + group.get("description") + ": " + e.getMessage());
                    }
                }
            }
        }
        assertThat(failures).isEmpty();
        assertThat(seen).isEqualTo(count);
    }

    private static void check(Schema schema, JsonNode group) {
        Transcoder transcoder = Transcoder.builder().from("json", schema).build();
        Transcoder literal = echoing(Schema.of(schema.parsed().literal())).build();
        for (JsonNode test : group.get("tests")) {
            JsonNode data = test.get("data");
            boolean valid = test.get("valid").asBoolean();
            assertThat(Fixtures.isValid(transcoder, data.toString()))
                    .as("%s", test)
                    .isEqualTo(valid);
            if (valid) {
                assertThat(sameValue(tree(run(literal, data.toString())), data))
                        .as("%s", test)
                        .isTrue();
            }
            try {
                JsonNode written = tree(run(transcoder, data.toString()));
                assertThat(valid && sameValue(written, data))
                        .as("converting %s", test)
                        .isTrue();
            } catch (BadRecordException e) {
                // To convert, a schema with properties and no type is taken to mean an object.
                assertThat(!valid || e.getMessage().contains("expected an object"))
                        .as("converting %s: %s", test, e)
                        .isTrue();
            }
        }
    }

    private static Schema workload(String name) {
        return Schema.load(SharedData.path("workloads/%1$s/%1$s.schema.json".formatted(name)));
    }

    private static List<String> records(String name) {
        return SharedData.lines("workloads/%1$s/%1$s.jsonl".formatted(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"reading", "order", "wide"})
    void theWorkloadsComeBackEqual(String name) {
        assertAllReturn(workload(name), records(name), false);
        assertAllReturn(workload(name), records(name), true);
        assertAllReturn(infer(records(name)), records(name), true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"usgs-earthquakes", "wikipedia-edits"})
    void realRecordsComeBackEqualThroughTheirInferredSchema(String name) {
        List<String> records = SharedData.lines("real/" + name + ".jsonl");
        assertAllReturn(infer(records), records, true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void damageIsRefusedWithAnOffsetOrReadAsJacksonReadsIt(boolean compiled) {
        Transcoder transcoder =
                Execution.force(echoing(workload("order")), compiled).build();
        Random random = new Random(8);
        byte[] marks = "{}[]\":,\\ 0-.enu\0ÿ".getBytes(UTF_8);
        int accepted = 0;
        for (String record : records("order").subList(0, 20)) {
            byte[] whole = record.getBytes(UTF_8);
            for (int at = 0; at < whole.length; at++) {
                byte[] cut = Arrays.copyOf(whole, at);
                assertThatThrownBy(() -> transcoder.transcode(cut)).isInstanceOf(BadRecordException.class);
                byte[] changed = whole.clone();
                changed[at] = marks[random.nextInt(marks.length)];
                try {
                    String written = new String(transcoder.transcode(changed), UTF_8);
                    assertThat(sameValue(tree(written), tree(new String(changed, UTF_8))))
                            .as(written)
                            .isTrue();
                    accepted++;
                } catch (ViolationException e) {
                    assertThat(tree(new String(changed, UTF_8)).isObject()).isTrue();
                    assertThat(e.path()).startsWith("Order");
                } catch (BadRecordException e) {
                    assertThat(e.kind() == BadRecordException.Kind.LOSS || e.offset() >= 0)
                            .as(e.getMessage())
                            .isTrue();
                }
            }
            assertThat(sameValue(tree(run(transcoder, record)), tree(record))).isTrue();
        }
        assertThat(accepted).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "true",
                "{'type':'object','properties':{'a':{'$ref':'#'}}}",
                "{'type':'object','additionalProperties':false}"
            })
    void tooDeepARecordPassesALimit(String text) {
        assertThat(Fixtures.refusal(schema(text), "{'a':".repeat(100_000)).kind())
                .isEqualTo(BadRecordException.Kind.LIMIT);
    }
}
