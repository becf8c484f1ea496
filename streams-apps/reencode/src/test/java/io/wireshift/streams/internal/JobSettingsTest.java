package io.wireshift.streams.internal;

import static io.wireshift.streams.internal.JobSettings.defaultApplicationId;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.streams.internal.kafka.ClientSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JobSettingsTest {
    @Test
    void theDefaultIdFollowsFromTheTopicsAndTellsEveryPairApart() {
        assertThat(defaultApplicationId("orders", "orders.pb")).isEqualTo("wireshift-orders-to-orders.pb");
        assertThat(defaultApplicationId("a-to-b", "c")).isNotEqualTo(defaultApplicationId("a", "b-to-c"));
        assertThat(defaultApplicationId("s".repeat(249), "one"))
                .hasSizeLessThan(230)
                .isNotEqualTo(defaultApplicationId("s".repeat(249), "two"));
    }

    @Test
    void printedSettingsShowNoPassword() {
        var kafka = new ClientSettings("127.0.0.1:1", Map.of("ssl.key.password", "hunter2"));
        assertThat(JobSettings.builder(kafka, "a", "b").build().toString())
                .contains("127.0.0.1:1")
                .doesNotContain("hunter2");
    }
}
