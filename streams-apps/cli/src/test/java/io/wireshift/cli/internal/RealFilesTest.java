package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Value;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class RealFilesTest {
    @TempDir
    Path folder;

    /** The earthquakes are nested, which CSV refuses. */
    @ParameterizedTest
    @CsvSource({"nyc-airport-weather.csv,26115,", "wikipedia-edits.jsonl,5000,", "usgs-earthquakes.jsonl,1707,csv"})
    void aRealFileSurvivesEveryFormatThatCanHoldIt(String name, int count, @Nullable String unfit) throws IOException {
        Path file = SharedData.path("real/" + name);
        Path schema = Files.writeString(
                folder.resolve("schema.json"),
                Outcome.of("schema infer {}", file).exits(0).out);
        Outcome original = Outcome.of("convert --to json {}", file).exits(0);
        List<Value> records = original.values();
        assertThat(records).hasSize(count);
        if (name.endsWith(".jsonl")) {
            assertThat(records).isEqualTo(Outcome.values(Files.readString(file)));
        }

        for (String format : new FormatNames.FileTargets()) {
            Outcome there = Outcome.fed(original.bytes, "convert --from json --to {} --schema {}", format, schema);
            if (format.equals(unfit)) {
                there.exits(2).says("cannot hold");
            } else {
                boolean carriesSchema = format.equals("parquet") || format.equals("avro-container");
                Outcome back = Outcome.fed(
                        there.exits(0).bytes,
                        "convert --to json --from " + format + (carriesSchema ? "" : " --schema {}"),
                        schema);
                assertThat(back.exits(0).out.equals(original.out)
                                || back.values().equals(records))
                        .as("equal through " + format)
                        .isTrue();
            }
        }
    }

    @Test
    void everyCellOfTheWeatherComesBackFromParquet() throws IOException {
        Path file = SharedData.path("real/nyc-airport-weather.csv");
        byte[] parquet = Outcome.of("convert --to parquet {}", file).exits(0).bytes;
        String[] before = Files.readString(file).split("[,\n]", -1);
        String[] after = Outcome.fed(parquet, "convert --from parquet --to csv")
                .exits(0)
                .out
                .split("[,\n]", -1);

        assertThat(after).hasSameSizeAs(before);
        for (int i = 0; i < before.length; i++) {
            if (before[i].equals("NA")) {
                assertThat(after[i]).isEmpty();
            } else if (!before[i].equals(after[i])) {
                assertThat(new BigDecimal(after[i])).isEqualByComparingTo(before[i]);
            }
        }
    }
}
