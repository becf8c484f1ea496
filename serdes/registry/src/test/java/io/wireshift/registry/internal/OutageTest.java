package io.wireshift.registry.internal;

import static io.wireshift.registry.internal.ScriptedServer.DENIAL;
import static io.wireshift.registry.internal.ScriptedServer.DROP;
import static io.wireshift.registry.internal.ScriptedServer.SCHEMA;
import static io.wireshift.registry.internal.ScriptedServer.answer;
import static io.wireshift.registry.internal.ScriptedServer.stall;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.wireshift.BadRecordException;
import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class OutageTest {
    private static final String SEVEN = "/schemas/ids/7";

    @AutoClose
    private final ScriptedServer server = new ScriptedServer();

    @Test
    void anOutageIsWaitedOutAndAnUnknownIdCostsTwoRequestsForAThousandRecords() {
        server.script(SEVEN, answer(503, ""), answer(503, "<html>"), answer(429, "{}"), SCHEMA);
        Registry registry = server.client();
        assertThat(registry.schema(7, null).text().text()).isEqualTo("7");
        for (int i = 0; i < 1000; i++) {
            assertThatThrownBy(() -> registry.schema(8, null))
                    .hasMessageStartingWith("unknown schema ID 8")
                    .isInstanceOfSatisfying(
                            BadRecordException.class,
                            e -> assertThat(e.kind()).isEqualTo(BadRecordException.Kind.UNKNOWN_SCHEMA));
        }
        assertThat(server.requests).hasSize(4 + 2);
    }

    @Test
    void aRememberedMissExpires() throws InterruptedException {
        server.script(SEVEN, DENIAL, DENIAL, SCHEMA);
        Registry registry = server.client("missing.id.cache.ttl.sec=1");
        assertThatThrownBy(() -> registry.schema(7, null)).isInstanceOf(BadRecordException.class);
        Thread.sleep(1100);
        assertThat(registry.schema(7, null).id()).isEqualTo(7);
    }

    @Test
    void oneDenialIsNotEnoughWhetherTheSchemaOrAnOutageFollows() {
        server.script(SEVEN, DENIAL, answer(503, ""), DENIAL, SCHEMA);
        Registry registry = server.client("max.retries=0");
        assertThatThrownBy(() -> registry.schema(7, null)).isInstanceOf(UnavailableException.class);
        assertThat(registry.schema(7, null).id()).isEqualTo(7);
    }

    @Test
    void aFloodOfUnknownIdsShortensThePause() {
        DenialPause pause = new DenialPause();
        assertThat(pause.nextMillis()).isEqualTo(500);
        assertThat(LongStream.generate(pause::nextMillis).limit(5000).sum()).isBetween(5000L, 15_000L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            408 | ``
            429 | {'error_code':42901}
            500 | {'error_code':40403}
            507 | <html>
            200 | ``
            200 | <html>Sign in</html>
            200 | {'schema':'7'
            200 | {'schema':7}
            200 | {'error_code':40403}
            200 | {'schema':'7','references':[{'name':'a'}]}
            """)
    void overloadAndGarbageAreOutagesAfterBoundedRetries(int status, String body) {
        server.script(SEVEN, answer(status, body));
        assertThatThrownBy(() -> server.client().schema(7, null))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining(server.url());
        assertThat(server.requests).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            401 | {'error_code':401,'message':'Who?'}     | Who?. Check the credentials
            403 | {'error_code':40301,'message':'Not you'} | Not you
            403 | {'error_code':40403}                    | HTTP 403
            409 | {'error_code':409,'message':'Clash'}    | Clash
            422 | {'error_code':42201,'message':'Bad'}    | (error 42201): Bad
            404 | <html>                                  | is the URL of a schema registry
            404 | {'error_code':404,'message':'HTTP 404'} | is the URL of a schema registry
            302 | ``                                      | is the URL of a schema registry
            200 | {'schema':'x','schemaType':'XML'}       | the schema type XML
            """)
    void aRefusalIsAFaultOfTheSetupAndIsNotRetried(int status, String body, String message) {
        server.script(SEVEN, answer(status, body));
        assertThatThrownBy(() -> server.client().schema(7, null))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(message);
        assertThat(server.requests).hasSize(1);
    }

    @Test
    void aBodyThatStallsTimesOut() {
        server.script(SEVEN, exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().flush();
        });
        assertThatThrownBy(() -> server.client("http.read.timeout.ms=200", "max.retries=0")
                        .schema(7, null))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("no answer within 200 ms");
    }

    @Test
    void aBodyWithNoEndIsCutOff() {
        server.script(SEVEN, exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (!Thread.currentThread().isInterrupted()) {
                exchange.getResponseBody().write(new byte[1 << 16]);
            }
        });
        assertThatThrownBy(() -> server.client("max.retries=0").schema(7, null))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("passes the limit");
    }

    @Test
    void theClientFailsOverAndStaysWithTheServerThatWorks() {
        try (ScriptedServer broken = new ScriptedServer()) {
            broken.script(SEVEN, DROP);
            server.script(SEVEN, SCHEMA);
            Registry registry = ScriptedServer.open(broken.url() + ", " + server.url() + "/", "max.retries=0");
            assertThat(registry.schema(7, null).id()).isEqualTo(7);
            assertThat(registry.versions("s", false)).isEmpty();
            assertThat(broken.requests).containsOnly(SEVEN);
        }
    }

    @Test
    void waitsGrowAreSpreadAndHonourRetryAfterUpToTheLongest() {
        Backoff backoff = new Backoff(new Settings(Map.of()));
        List<Long> third = LongStream.generate(() -> backoff.millisBefore(2, 0))
                .limit(500)
                .boxed()
                .toList();
        assertThat(third)
                .allMatch(wait -> wait >= 1 && wait <= 4000)
                .anyMatch(wait -> wait > 2000)
                .anyMatch(wait -> wait < 2000);
        assertThat(backoff.millisBefore(100, 0)).isBetween(1L, 20_000L);
        assertThat(backoff.millisBefore(0, Backoff.retryAfterMillis("5"))).isBetween(5000L, 6000L);
        String tomorrow = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusDays(1));
        assertThat(backoff.millisBefore(0, Backoff.retryAfterMillis(tomorrow))).isEqualTo(20_000);
        assertThat(Backoff.retryAfterMillis("soon")).isZero();
    }

    @Test
    void aThrottledClientDoesNotReturnBeforeItWasAsked() {
        server.script(
                SEVEN,
                exchange -> {
                    exchange.getResponseHeaders().set("Retry-After", "1");
                    answer(429, "").handle(exchange);
                },
                SCHEMA);
        long start = System.nanoTime();
        server.client().schema(7, null);
        assertThat(System.nanoTime() - start).isGreaterThan(1_000_000_000L);
    }

    @Test
    void threadsThatMissTogetherShareOneRequestAndBlockNoOtherId() throws Exception {
        CountDownLatch arrived = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        server.script(SEVEN, stall(arrived, release));
        server.script("/schemas/ids/9", SCHEMA);
        Registry registry = server.client();
        List<FutureTask<RegisteredSchema>> calls = IntStream.range(0, 16)
                .mapToObj(i -> new FutureTask<>(() -> registry.schema(7, null)))
                .toList();
        calls.forEach(call -> new Thread(call).start());
        arrived.await();
        assertThat(registry.schema(9, null).id()).isEqualTo(9);
        release.countDown();
        for (FutureTask<RegisteredSchema> call : calls) {
            assertThat(call.get().id()).isEqualTo(7);
        }
        assertThat(server.requests).containsExactly(SEVEN, "/schemas/ids/9");
    }

    @Test
    void anInterruptEndsACallAndStaysSet() throws Exception {
        CountDownLatch arrived = new CountDownLatch(1);
        server.script(SEVEN, stall(arrived, new CountDownLatch(1)));
        FutureTask<Boolean> call = new FutureTask<>(() ->
                catchThrowable(() -> server.client().schema(7, null)) instanceof UnavailableException
                        && Thread.interrupted());
        Thread caller = new Thread(call);
        caller.start();
        arrived.await();
        caller.interrupt();
        assertThat(call.get()).isTrue();
    }

    @Test
    void cachedSchemasOutlastAnOutageAndGarbageButTheCacheIsBounded() {
        server.script(SEVEN, SCHEMA, DROP);
        server.script("/schemas/ids/9", SCHEMA);
        Registry registry = server.client("max.schemas.per.subject=1");
        registry.schema(7, null);
        assertThatThrownBy(() -> registry.schema(8, null)).isInstanceOf(BadRecordException.class);
        assertThat(registry.schema(7, null).id()).isEqualTo(7);
        registry.schema(9, null);
        assertThatThrownBy(() -> registry.schema(7, null)).isInstanceOf(UnavailableException.class);
    }
}
