package io.wireshift.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import build.buf.protovalidate.exceptions.ValidationException;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.TextFormat;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class RulesTest {
    @Test
    void bothSidesPassTheWorkloadAndEnforceAllSixRules() throws IOException, ValidationException {
        Rules rules = new Rules();
        rules.load(SharedData.path("workloads/order"));
        DynamicMessage.Builder bad = DynamicMessage.newBuilder(rules.descriptor);
        TextFormat.merge(
                "customer {email: 'nobody'} currency: 'eur' total: -1" + " items {count: 1000}".repeat(17), bad);
        assertThat(rules.brokenRules(bad.build()))
                .containsExactlyInAnyOrder(
                        "string.min_len",
                        "string.email",
                        "int32.gte_lte",
                        "repeated.max_items",
                        "string.pattern",
                        "double.gte");
    }
}
