package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.dev.internal.EmbeddedBroker;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TopicFilesTest {
    private static final String TABLE = "id,city,price\n00420,\"a,\nb\",1.5\nx7,\"\",\n";

    @Test
    void aTopicIsFilledFromEachFormatOfFilesAndEmptiedIntoIt(@TempDir Path registry) {
        try (EmbeddedBroker broker = EmbeddedBroker.start()) {
            String where = " --bootstrap-server " + broker.bootstrapServers() + " --registry " + registry.toUri();
            for (String format : List.of("csv", "avro-container", "parquet")) {
                byte[] file =
                        Outcome.fed(TABLE, "convert --from csv --to " + format).exits(0).bytes;
                Outcome.fed(file, "produce --topic {} --from {} --to csv" + where, format, format)
                        .exits(0);
                byte[] back = Outcome.of("consume --topic {} --until-end --to {}" + where, format, format)
                        .exits(0)
                        .bytes;

                assertThat(Outcome.fed(back, "convert --to csv --from " + format)
                                .exits(0)
                                .out)
                        .isEqualTo(TABLE);
            }
            Outcome.of("consume --topic unknown --until-end --to csv" + where)
                    .exits(2)
                    .says("--to-schema");
        }
    }
}
