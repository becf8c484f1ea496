package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ProposalTest extends WithOrders {
    @Test
    void theProposedSideFileHoldsItsRecordsAndNoWiderOnes() throws IOException {
        String records = """
                {"n":-3,"odd \\"name":"ab\\"","tags":["é"],"at":{"x":1.5},"none":null}
                {"n":12,"odd \\"name":"c","tags":[],"at":{"x":2.25},"none":null}
                """;
        Path side = folder.resolve("side.txt");
        Path inferred = file(
                "e.avsc",
                Outcome.fed(records, "schema infer --to avro --type E --constraints-out {}", side)
                        .exits(0)
                        .out);

        assertThat(Files.readString(side).replaceAll(" +", " ").lines().skip(1))
                .containsExactly(
                        "E.n (-3..12)",
                        "E.\"odd \"\"name\" (SIZE (1..3) ^ FROM ({0, 0, 0, 34} | \"a\"..\"c\"))",
                        "E.tags (SIZE (0..1))",
                        "E.tags[] (SIZE (1) ^ FROM ({0, 0, 0, 233}))",
                        "E.at.x (1.5..2.25)");
        Outcome.fed(records, "validate --from json --schema {} --constraints {}", inferred, side)
                .exits(0);
        Outcome.fed(records.replace("12", "13"), "validate --from json --schema {} --constraints {}", inferred, side)
                .exits(1);
    }

    @Test
    void theInputIsNeverOverwritten() throws IOException {
        Outcome.of("schema infer --constraints-out {} {}", orders, orders)
                .exits(2)
                .says("both read and written");
        assertThat(orders).hasContent(ORDERS);
    }
}
