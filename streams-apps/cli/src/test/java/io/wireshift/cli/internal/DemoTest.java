package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Limits;
import io.wireshift.Value;
import io.wireshift.cli.internal.records.Framing;
import io.wireshift.cli.internal.records.RecordInput;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoTest extends WithOrders {
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"usgs-earthquakes.jsonl,1707", "wikipedia-edits.jsonl,5000", "nyc-airport-weather.csv,26115"})
    void realRecordsReturnEqual(String name, int count) {
        Value report = Outcome.of("demo --json {}", SharedData.path("real/" + name))
                .exits(0)
                .values()
                .get(0);

        assertThat(report.get("equal")).isEqualTo(Value.of(true));
        assertThat(report.get("records")).isEqualTo(Value.of(count));
        assertThat(report.get("hops").elements())
                .allSatisfy(hop -> assertThat(hop.get("records")).isEqualTo(Value.of(count)))
                .extracting(hop -> hop.get("to").as(String.class))
                .containsExactly("json", "avro", "protobuf", "uper", "json");
    }

    @Test
    void aRecordThatComesBackChangedIsNamedAndFailsTheDemo() throws IOException {
        Path filling = avro("filling.avsc", FIELDS + ",{\"name\":\"count\",\"type\":\"int\",\"default\":7}");

        assertThat(Outcome.of("demo --via protobuf-json --schema {} {}", filling, orders)
                        .exits(1)
                        .out)
                .contains("json -> protobuf-json", "protobuf-json -> json", "DIFFERENT: 3 of 3 records")
                .contains("record 2, line 2: $.count was absent but came back 7")
                .doesNotContain("avro");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"b":[1.0],"a":null} 2   |
            {"a":null,"b":[1]}       | did not come back
            {"a":null,"b":[1]} 2 3   | never sent
            {"b":[1]} 2              | $.a was null but came back absent
            {"a":null,"b":["1"]} 2   | $.b[0] was 1 but came back "1"
            """)
    void theComparisonSeesValuesAndCounts(String returned, String difference) throws IOException {
        Path sent = file("sent.jsonl", "{\"a\":null,\"b\":[1]}\n2\n");
        try (RecordInput input = RecordInput.of(sent, new Framing(true, false, false), Limits.DEFAULT)) {
            Comparison comparison = new Comparison(input.cursor(), Limits.DEFAULT);
            Stream.of(returned.split(" ", -1)).forEach(record -> comparison.add(record.getBytes(UTF_8)));
            comparison.finish();

            assertThat(comparison.differing()).isEqualTo(difference == null ? 0 : 1);
            assertThat(comparison.examples())
                    .allSatisfy(example -> assertThat(example).contains(difference));
        }
    }

    @Test
    void theGeneratedOrdersAreTheSameEachTimeAndAllDiffer() throws IOException {
        byte[] sample = SampleOrders.stream(450).readAllBytes();

        assertThat(SampleOrders.stream(450).readAllBytes()).isEqualTo(sample);
        assertThat(Outcome.values(new String(sample, UTF_8))).hasSize(450).doesNotHaveDuplicates();
    }
}
