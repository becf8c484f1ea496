package io.wireshift.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ThriftTest {
    @ParameterizedTest
    @ValueSource(strings = {"reading", "order", "wide"})
    void bothSidesGiveTheWorkloadsValues(String workload) throws IOException {
        Thrift race = new Thrift();

        assertThat(race.disagreements(new Workload(SharedData.path("workloads/" + workload))))
                .isZero();
        assertThat(race.records.length).isEqualTo(1000);
    }
}
