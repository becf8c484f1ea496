package io.wireshift.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Asn1Test {
    @ParameterizedTest
    @ValueSource(strings = {"reading", "order", "calls", "certificates"})
    void derComesBackFromBothSides(String workload) throws IOException {
        Der race = new Der();
        race.load(SharedData.path("workloads").resolve(workload));

        assertThat(race.wireshift()).isNotEmpty();
        for (int round = 0; round < 3; round++) {
            assertThat(race.disagreements()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reading", "order", "wide"})
    void uperAndProtobufGiveTheSameAvroBeforeAndAfterCompiling(String workload) throws IOException {
        Uper race = new Uper();
        race.load(SharedData.path("workloads/" + workload));
        for (int round = 0; round < 3; round++) {
            assertThat(race.disagreements()).isZero();
        }
    }
}
