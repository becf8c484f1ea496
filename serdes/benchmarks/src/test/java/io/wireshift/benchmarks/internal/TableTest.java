package io.wireshift.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

class TableTest {
    public interface Sample {
        @Versus(path = "Floor", peer = "theirs", called = "Them", atLeast = 3)
        @Versus(path = "Floor", peer = "theirs", called = "Them", atLeast = 2, when = "workload=wide")
        @Versus(path = "Ceiling", peer = "bare", called = "Bare", atMost = 1.15)
        void ours();
    }

    private static Table.Measured measured(String method, String workload, double nanos) {
        return new Table.Measured(Sample.class, method, Map.of("workload", workload), nanos, 1, 16);
    }

    @Test
    void eachRowMeetsOrMissesItsOwnTarget() {
        String table = Table.of(List.of(
                measured("bare", "order", 80),
                measured("ours", "order", 100),
                measured("ours", "wide", 1000),
                measured("theirs", "order", 250),
                measured("theirs", "wide", 2500)));
        assertThat(table.lines().skip(2))
                .containsExactly(
                        "| Floor | `order` | Them | 100 ± 1 | 250 ± 1 | **2.50x** as fast | at least 3x: **missed** | 16 | 16 |",
                        "| Ceiling | `order` | Bare | 100 ± 1 | 80 ± 1 | **1.25x** as long | at most 1.15x: **missed** | 16 | 16 |",
                        "| Floor | `wide` | Them | 1,000 ± 1 | 2,500 ± 1 | **2.50x** as fast | at least 2x: met | 16 | 16 |");
    }

    @Test
    void everyDeclaredPeerIsABenchmarkOfTheSameClass() throws IOException, ClassNotFoundException {
        List<BenchmarkListEntry> entries;
        try (InputStream list = Ratios.class.getResourceAsStream(BenchmarkList.BENCHMARK_LIST)) {
            entries = BenchmarkList.readBenchmarkList(list);
        }
        List<String> names =
                entries.stream().map(BenchmarkListEntry::getUsername).toList();
        assertThat(names).isNotEmpty();
        for (BenchmarkListEntry entry : entries) {
            for (Method method : Class.forName(entry.getUserClassQName()).getMethods()) {
                for (Versus versus : method.getAnnotationsByType(Versus.class)) {
                    assertThat(names).contains(entry.getUserClassQName() + "." + versus.peer());
                    assertThat(versus.atLeast() * versus.atMost())
                            .as("one target for " + method)
                            .isZero();
                }
            }
        }
    }
}
