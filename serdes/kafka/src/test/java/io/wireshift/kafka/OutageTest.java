package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.TICK;
import static io.wireshift.kafka.Clients.frame;
import static io.wireshift.kafka.Clients.generic;
import static io.wireshift.kafka.MockRegistry.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import io.wireshift.NotAuthorizedException;
import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import io.wireshift.UnknownSchemaException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class OutageTest {
    private static final byte[] SOUND = frame(7, "0a");
    private static final String BY_TOPIC = "value.subject.name.strategy=TopicNameStrategy";
    private static final Map<String, HttpHandler> OUTAGES = Map.of(
            "drops", MockRegistry.DROP,
            "stalls", MockRegistry.STALL,
            "throttles", answer(429, ""),
            "fails", answer(503, "<html>Service Unavailable</html>"),
            "answers a page", answer(200, "<html>Sign in</html>"),
            "answers half", answer(200, "{\"schema\":\"{"),
            "answers nothing", answer(200, ""),
            "answers other JSON", answer(200, "{\"status\":\"ok\"}"));

    private final MockRegistry registry = new MockRegistry();
    private final Clients clients = registry.clients();

    OutageTest() {
        registry.schema(7, "AVRO", TICK);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void whateverTheRegistryDoesNoSoundRecordIsCalledBad() {
        var serde = clients.serde(false, "max.retries=0", "http.read.timeout.ms=100");
        var byTopic = clients.reader("max.retries=0", "http.read.timeout.ms=100", BY_TOPIC);
        OUTAGES.forEach((name, outage) -> {
            registry.outage = outage;
            for (Runnable work : List.<Runnable>of(
                    () -> serde.deserializer().deserialize("t", SOUND),
                    () -> byTopic.deserialize("t", SOUND),
                    () -> serde.serializer().serialize("t", generic(TICK, 5)))) {
                assertThatThrownBy(work::run, name)
                        .isInstanceOf(RetriableException.class)
                        .hasCauseInstanceOf(UnavailableException.class);
            }
        });
    }

    @Test
    void aPatientReaderWaitsOutEveryKindOfOutage() {
        registry.faults.addAll(OUTAGES.values());

        assertThat(clients.reader("wireshift.outage.wait.ms=-1", "http.read.timeout.ms=300")
                        .deserialize("t", SOUND))
                .isEqualTo(generic(TICK, 5));
        assertThat(registry.faults).isEmpty();
    }

    @Test
    void closingEndsTheWait() throws Exception {
        registry.outage = answer(503, "");
        var reader = clients.reader("wireshift.outage.wait.ms=-1", "max.retries=0");
        var reading = new FutureTask<>(() -> reader.deserialize("t", SOUND));
        new Thread(reading).start();
        while (registry.paths.size() < 2) {
            Thread.sleep(5);
        }
        reader.close();

        assertThatThrownBy(() -> reading.get(30, TimeUnit.SECONDS)).hasCauseInstanceOf(RetriableException.class);
    }

    @Test
    void knownSchemasKeepFlowingWhileTheRegistryIsDown() {
        var serde = clients.serde(false, "auto.register.schemas=false", "use.schema.id=7");
        serde.serializer().serialize("t", serde.deserializer().deserialize("t", SOUND));
        registry.outage = MockRegistry.DROP;

        assertThat(serde.serializer().serialize("t", serde.deserializer().deserialize("t", frame(7, "0c"))))
                .isEqualTo(frame(7, "0c"));
    }

    @Test
    void ff14AnOutageIsWaitedOutAndAnUnknownIdIsRefusedAfterAFewRequests() throws Exception {
        registry.faults.addAll(List.of(answer(503, ""), answer(503, ""), answer(429, "")));
        var reader = clients.reader(BY_TOPIC);

        assertThat(reader.deserialize("t", SOUND)).isEqualTo(generic(TICK, 5));
        for (int i = 0; i < 1000; i++) {
            assertThatThrownBy(() -> reader.deserialize("t", frame(8, "0a")))
                    .isInstanceOf(SerializationException.class)
                    .hasCauseInstanceOf(UnknownSchemaException.class)
                    .hasMessageContaining("unknown schema ID 8");
        }
        assertThat(registry.paths).filteredOn("/schemas/ids/8"::equals).hasSize(2);
    }

    @Test
    void ff14TheRememberedMissExpires() throws Exception {
        var reader = clients.reader("missing.id.cache.ttl.sec=1");
        assertThatThrownBy(() -> reader.deserialize("t", frame(8, "0a")))
                .hasCauseInstanceOf(UnknownSchemaException.class);
        registry.schema(8, "AVRO", TICK);
        Thread.sleep(1050);

        assertThat(reader.deserialize("t", frame(8, "0a"))).isEqualTo(generic(TICK, 5));
    }

    @Test
    void deniedAccessAndAWrongServerAreNeitherBadRecordsNorOutages() {
        var reader =
                clients.reader(BY_TOPIC, "basic.auth.credentials.source=USER_INFO", "basic.auth.user.info=ann:hunter2");
        registry.outage = answer(401, "{\"error_code\":401,\"message\":\"no\"}");
        assertThatThrownBy(() -> reader.deserialize("t", SOUND))
                .isInstanceOf(AuthorizationException.class)
                .hasCauseInstanceOf(NotAuthorizedException.class)
                .hasMessageNotContaining("hunter2");

        registry.outage = answer(404, "<html>Not Found</html>");
        assertThatThrownBy(() -> reader.deserialize("t", SOUND))
                .isNotInstanceOfAny(SerializationException.class, RetriableException.class)
                .hasCauseInstanceOf(SetupException.class);
    }
}
