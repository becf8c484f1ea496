package io.wireshift.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfDescribingTest {
    @ParameterizedTest
    @CsvSource({"cbor,reading", "cbor,order", "cbor,wide", "msgpack,reading", "msgpack,order", "msgpack,wide"})
    void bothSidesGiveTheSameBytesBeforeAndAfterCompiling(String format, String workload) throws IOException {
        SelfDescribing race = new SelfDescribing();
        race.format = format;
        race.load(SharedData.path("workloads/" + workload));
        assertThat(race.records.length).isEqualTo(1000);
        for (int round = 0; round < 3; round++) {
            assertThat(race.disagreements()).isZero();
        }
    }
}
