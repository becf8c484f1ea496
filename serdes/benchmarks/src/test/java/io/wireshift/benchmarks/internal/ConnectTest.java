package io.wireshift.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectTest {
    @ParameterizedTest
    @CsvSource({"avro,reading", "avro,order", "avro,wide", "protobuf,reading", "protobuf,order", "protobuf,wide"})
    void bothSidesGiveTheSameValues(String format, String workload) throws IOException {
        Connect benchmark = new Connect();
        benchmark.format = format;

        benchmark.load(SharedData.path("workloads/" + workload));

        assertThat(benchmark.disagreements()).isZero();
    }
}
