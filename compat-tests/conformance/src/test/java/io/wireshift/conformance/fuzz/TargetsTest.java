package io.wireshift.conformance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Value;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the fuzzer's targets working between its runs. */
class TargetsTest {
    static Set<String> names() {
        return Target.all().keySet();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("names")
    void aTargetHasSeedsAndNoneIsAFinding(String name) throws IOException {
        Target target = Target.all().get(name).get();
        List<byte[]> seeds = target.seeds();
        assertThat(seeds).isNotEmpty();
        for (byte[] seed : seeds) {
            Verdicts.judge(target, seed);
        }
    }

    @Test
    void aValueThatComesBackChangedIsAFinding() {
        Value written = Value.of(Map.of("a", List.of(1, 2)));
        for (String format : List.of("avro", "json")) {
            assertThatThrownBy(() -> Verdicts.readsBack(format, written, () -> written.with("a", List.of(1, 3))))
                    .hasMessageContaining(".\"a\"[]")
                    .hasMessageContaining("2 became 3");
        }
    }
}
