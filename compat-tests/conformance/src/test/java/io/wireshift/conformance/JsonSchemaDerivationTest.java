package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.Value;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.Constraint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A schema derived from one of the JSON Schema suite, and read back from its text alone, keeps the suite's verdicts. */
@Tag("slow")
class JsonSchemaDerivationTest {
    private final List<String> failures = new ArrayList<>();
    private int judged;

    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf"})
    void theSuiteKeepsItsVerdictsInAnotherFormat(String format, @TempDir Path folder) throws IOException {
        Path suite = SharedData.path("conformance/json-schema");
        try (Stream<Path> files = Files.list(suite.resolve("draft2020-12"))) {
            for (Path file : files.sorted().toList()) {
                for (Value group : ValueJson.parse(Files.readString(file)).elements()) {
                    Path main = Files.writeString(folder.resolve("main.json"), String.valueOf(group.get("schema")));
                    Schema schema = Schema.load(List.of(main), List.of(suite.resolve("remotes")), null);
                    if (schema.parsed().flaws().isEmpty()) {
                        check(schema, format, group);
                    }
                }
            }
        }
        assertThat(failures).isEmpty();
        assertThat(judged).isGreaterThan(1_000);
    }

    private void check(Schema schema, String format, Value group) {
        Schema derived = schema.derive(format);
        Transcoder unchecked = Transcoder.builder()
                .from("json", schema)
                .to(format, derived)
                .validation(Validation.NONE)
                .build();
        Transcoder judge = Transcoder.builder().from(format, derived).build();
        for (Value test : group.get("tests").elements()) {
            byte[] record;
            try {
                record = unchecked.transcode(String.valueOf(test.get("data")).getBytes(UTF_8));
            } catch (BadRecordException notOfTheType) {
                continue;
            }
            judged++;
            if (judge.validate(record).isEmpty() != test.get("valid").as(Boolean.class)) {
                failures.add(group.get("description") + " " + test);
            }
        }
    }

    @Test
    void aRuleBesideTheTextIsPartOfTheVerdict() {
        Schema plain = Schemas.json("{'properties':{'n':{'type':'integer','minimum':0}}}");
        Transcoder transcoder = Transcoder.builder()
                .from("json", Schema.of(plain.parsed(), new Constraint.Present("n")))
                .build();
        assertThat(transcoder.validate("{\"n\":1}".getBytes(UTF_8))).isEmpty();
        assertThat(transcoder.validate("{}".getBytes(UTF_8))).hasSize(1);
    }
}
