package io.wireshift.registry.internal;

import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static io.wireshift.registry.internal.ScriptedServer.DENIAL;
import static io.wireshift.registry.internal.ScriptedServer.DROP;
import static io.wireshift.registry.internal.ScriptedServer.SCHEMA;
import static io.wireshift.registry.internal.ScriptedServer.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import io.wireshift.NotAuthorizedException;
import io.wireshift.SetupException;
import io.wireshift.UnknownSchemaException;
import io.wireshift.spi.SchemaText;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(30)
class SerializerNeedsTest {
    private static final String LATEST = "/subjects/s/versions/-1";
    private static final SchemaText ORDER = new SchemaText("o", "order", List.of(new SchemaText("shop/m.proto", "m")));

    @AutoClose
    private final ScriptedServer server = new ScriptedServer();

    private static HttpHandler version(int number) {
        return answer(200, "{'id':7,'version':" + number + ",'schema':'7'}");
    }

    private static int latestOf(RegistryClient client) {
        return client.latest("s").orElseThrow().version();
    }

    @Test
    void latestIsKeptForEverByDefaultButNotPastTheClientsOwnRegistration() {
        server.script(LATEST, version(1), version(2));
        server.script("/subjects/s/versions", version(2));
        RegistryClient client = server.client();
        assertThat(List.of(latestOf(client), latestOf(client))).containsExactly(1, 1);
        client.register("s", AVRO, new SchemaText("m", "7"));
        assertThat(latestOf(client)).isEqualTo(2);
        assertThat(client.latest("absent")).isEmpty();
    }

    static Stream<HttpHandler> outages() {
        return Stream.of(
                DROP,
                answer(429, ""),
                answer(200, "<html>"),
                ScriptedServer.stall(new CountDownLatch(1), new CountDownLatch(1)));
    }

    @ParameterizedTest
    @MethodSource("outages")
    void anExpiredLatestKeepsFlowingThroughAnOutage(HttpHandler outage) {
        server.script(LATEST, version(1), outage);
        RegistryClient client = server.client("latest.cache.ttl.sec=0", "max.retries=0");
        assertThat(Stream.generate(() -> latestOf(client)).limit(200)).containsOnly(1);
        assertThat(server.requests).hasSizeLessThan(10);
    }

    @Test
    void latestIsFreshAgainAfterAnOutage() throws InterruptedException {
        server.script(LATEST, version(1), answer(503, ""), version(2));
        RegistryClient client = server.client("latest.cache.ttl.sec=0", "max.retries=0");
        while (latestOf(client) == 1) {
            Thread.sleep(20);
        }
        assertThat(latestOf(client)).isEqualTo(2);
    }

    @Test
    void aLostRightIsNotHiddenBehindAnExpiredLatest() {
        server.script(LATEST, version(1), answer(403, ""));
        RegistryClient client = server.client("latest.cache.ttl.sec=0");
        assertThatThrownBy(() -> Stream.generate(() -> latestOf(client)).forEach(number -> Waiting.sleep(1)))
                .isInstanceOf(NotAuthorizedException.class);
    }

    @Test
    void missesAreRememberedOnRequestAndExpire() throws InterruptedException {
        server.script("/subjects/s/versions/4", DENIAL, version(4));
        RegistryClient client = server.client("missing.version.cache.ttl.sec=1", "missing.schema.cache.ttl.sec=60");
        for (int i = 0; i < 2; i++) {
            assertThat(client.lookUp("s", AVRO, new SchemaText("m", "7"))).isEmpty();
        }
        assertThat(server.requests).hasSize(1);
        assertThat(client.version("s", 4)).isEmpty();
        Thread.sleep(1100);
        assertThat(client.version("s", 4)).isPresent();
    }

    @Test
    void failuresDifferByType() {
        server.script("/schemas/ids/1", answer(401, ""));
        server.script("/schemas/ids/2", answer(403, "{'error_code':40301}"));
        server.script("/schemas/ids/3", answer(422, ""));
        RegistryClient client = server.client();
        assertThatThrownBy(() -> client.schema(1, null)).isInstanceOf(NotAuthorizedException.class);
        assertThatThrownBy(() -> client.schema(2, null)).isInstanceOf(NotAuthorizedException.class);
        assertThatThrownBy(() -> client.schema(3, null)).isExactlyInstanceOf(SetupException.class);
        assertThatThrownBy(() -> client.schema(4, null)).isInstanceOf(UnknownSchemaException.class);
    }

    @Test
    void settingsAndMetadataBecomeQueries() {
        Stream.of("/versions", "", "/metadata").forEach(route -> server.script("/subjects/s" + route, version(1)));
        RegistryClient client =
                server.client("normalize.schemas=true", "schema.format=serialized", "propagate.schema.tags=true");
        client.register("s", AVRO, new SchemaText("m", "7"));
        assertThat(server.lastBody).contains("\"propagateSchemaTags\":true");
        client.lookUp("s", AVRO, new SchemaText("m", "7"));
        client.latest("s", Map.of("a", "1&2", "b", "x y"));
        assertThat(server.requests)
                .containsExactly(
                        "/subjects/s/versions?normalize=true&format=serialized",
                        "/subjects/s?normalize=true&format=serialized",
                        "/subjects/s/metadata?key=a&value=1%262&key=b&value=x%20y");
    }

    @Test
    void importsFollowTheirStrategyAndMayBeLookedUpOnly() {
        String url = "mock://" + UUID.randomUUID();
        String strategy =
                "reference.subject.name.strategy=io.confluent.kafka.serializers.subject.QualifiedReferenceSubjectNameStrategy";
        RegistryClient strict = ScriptedServer.open(url, strategy, "reference.lookup.only=true");
        assertThatThrownBy(() -> strict.register("s", PROTOBUF, ORDER))
                .hasMessageContaining("not registered under shop.m");
        ScriptedServer.open(url, strategy).register("other", PROTOBUF, ORDER);
        assertThat(strict.schema(strict.register("s", PROTOBUF, ORDER).id(), "s")
                        .text()
                        .references())
                .isEqualTo(ORDER.references());
    }

    @Test
    void subjectsOfOneContextShareItsIds() {
        server.script("/schemas/ids/7", SCHEMA, answer(200, "{'schema':'other'}"));
        RegistryClient client = server.client();
        assertThat(Stream.of(":.a:s", ":.a:t", ":.b:s")
                        .map(subject -> client.schema(7, subject).text().text()))
                .containsExactly("7", "7", "other");
    }

    @Test
    void aTopicHasOneAssociatedSubjectOrNone() {
        server.script("/associations/resources/c1/one", answer(200, "[{'subject':'s'}]"));
        server.script("/associations/resources/c1/two", answer(200, "[{'subject':'s'},{'subject':'t'}]"));
        server.script("/associations/resources/c1/none", answer(404, "<html>"));
        RegistryClient client = server.client("subject.name.strategy.kafka.cluster.id=c1");
        assertThat(client.associatedSubject("one", true)).contains("s");
        assertThat(client.associatedSubject("none", false)).isEmpty();
        assertThat(client.associatedSubject("none", false)).isEmpty();
        assertThatThrownBy(() -> client.associatedSubject("two", false)).hasMessageContaining("several subjects");
        assertThat(server.requests)
                .containsOnlyOnce(
                        "/associations/resources/c1/one?resourceType=topic&associationType=key",
                        "/associations/resources/c1/none?resourceType=topic&associationType=value");
    }

    @Test
    void aLevelIsTheSubjectsOrElseTheRegistrys() {
        server.script("/config/s", answer(200, "{'compatibilityLevel':'NONE'}"));
        server.script("/config/t", answer(200, "{'normalize':true}"));
        server.script("/config", answer(200, "{'compatibilityLevel':'FULL'}"));
        assertThat(Stream.of("s", "t", "u").map(server.client()::level))
                .containsExactly(Level.NONE, Level.FULL, Level.FULL);
    }

    @Test
    void aListIsWholeWhetherTheServerPagesItOrIgnoresTheOffset() {
        HttpHandler first = answer(200, "[{'subject':'a','version':1},{'subject':'b','version':1}]");
        server.script(
                "/schemas/ids/1/versions", first, answer(200, "[{'subject':'c','version':1}]"), answer(200, "[]"));
        server.script("/schemas/ids/2/versions", first);
        assertThat(server.client().usesOf(1, null, false))
                .extracting(SubjectVersion::subject)
                .containsExactly("a", "b", "c");
        assertThat(server.requests).contains("/schemas/ids/1/versions?offset=2", "/schemas/ids/1/versions?offset=3");
        assertThat(server.client().usesOf(2, null, false)).hasSize(2);
    }

    @Test
    void aContractIsDataAndPrintsNoSecret() {
        server.script("/schemas/ids/7", answer(200, """
                {'schema':'7','metadata':{'properties':{'key':'hunter2'},'tags':{'R.a':['PII']}},'ruleSet':{'domainRules':[
                {'name':'n','kind':'CONDITION','mode':'WRITE','type':'CEL','tags':['PII'],'params':{'p':'hunter2'},
                'expr':'true','onFailure':'DLQ'},{'name':'off','disabled':true}]}}"""));
        RegisteredSchema schema = server.client().schema(7, null);
        assertThat(schema.contract().enabledRules())
                .containsExactly(new Contract.Rule(
                        "domainRules",
                        "n",
                        "CONDITION",
                        "WRITE",
                        "CEL",
                        List.of("PII"),
                        Map.of("p", "hunter2"),
                        "true",
                        null,
                        "DLQ",
                        false));
        assertThat(schema.contract().tags()).isEqualTo(Map.of("R.a", List.of("PII")));
        assertThat(schema.contract().properties()).containsEntry("key", "hunter2");
        assertThat(schema.toString()).doesNotContain("hunter2");
    }
}
