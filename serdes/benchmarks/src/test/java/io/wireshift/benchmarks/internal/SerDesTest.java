package io.wireshift.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerDesTest {
    @Test
    void bothSidesAgreeOnGenericRecordsBeforeAndAfterCompiling() throws IOException {
        assertAgreement("avro-generic");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"avro-generated", "protobuf-generated"})
    void bothSidesAgreeOnGeneratedClassesBeforeAndAfterCompiling(String objects) throws IOException {
        assertAgreement(objects);
    }

    private static void assertAgreement(String objects) throws IOException {
        for (String workload : List.of("reading", "order", "wide")) {
            SerDes benchmark = new SerDes();
            benchmark.objects = objects;
            benchmark.load(SharedData.path("workloads/" + workload));
            for (int round = 0; round < 3; round++) {
                assertThat(benchmark.disagreements()).as(workload).isZero();
            }
        }
    }
}
