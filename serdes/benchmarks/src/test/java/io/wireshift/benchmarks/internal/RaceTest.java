package io.wireshift.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RaceTest {
    static Stream<Object[]> races() {
        return Stream.of("reading", "order", "wide")
                .flatMap(workload -> Stream.of("protobuf-avro", "avro-protobuf", "json-avro")
                        .map(path -> new Object[] {workload, path}));
    }

    @ParameterizedTest
    @MethodSource("races")
    void bothSidesGiveTheSameValuesBeforeAndAfterCompiling(String workload, String path) throws IOException {
        Race race = new Race(SharedData.path("workloads/" + workload), path);
        assertThat(race.records.length).isEqualTo(1000);
        for (int round = 0; round < 3; round++) {
            assertThat(race.disagreements()).isZero();
        }
    }
}
