package io.wireshift.registry.internal;

import static io.wireshift.registry.internal.ScriptedServer.SCHEMA;
import static io.wireshift.registry.internal.ScriptedServer.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import io.wireshift.NotAuthorizedException;
import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginTest {
    @AutoClose
    private final ScriptedServer server = new ScriptedServer();

    @AutoClose
    private final ScriptedServer issuer = new ScriptedServer();

    @BeforeEach
    void serveSchemas() {
        IntStream.range(1, 9).forEach(id -> server.script("/schemas/ids/" + id, SCHEMA));
    }

    private static HttpHandler token(String value, int seconds) {
        return answer(200, "{'access_token':'" + value + "','expires_in':" + seconds + "}");
    }

    private RegistryClient oauth(HttpHandler... tokens) {
        issuer.script("/token/", tokens);
        return server.client(
                "bearer.auth.credentials.source=OAUTHBEARER",
                "bearer.auth.issuer.endpoint.url=" + issuer.url() + "/token/?p=1",
                "bearer.auth.client.id=ann",
                "bearer.auth.client.secret=hunter2",
                "bearer.auth.scope=read write",
                "bearer.auth.identity.pool.id=pool-1");
    }

    private String headerFor(Registry client, int id) {
        client.schema(id, null);
        return server.lastHeaders.getFirst("Authorization");
    }

    @Test
    void threadsShareOneToken() {
        RegistryClient client = oauth(token("first", 3600), token("second", 3600));
        List<CompletableFuture<Void>> calls = IntStream.range(1, 9)
                .mapToObj(id ->
                        CompletableFuture.runAsync(() -> client.schema(id, null), work -> new Thread(work).start()))
                .toList();
        calls.forEach(CompletableFuture::join);
        assertThat(issuer.requests).containsExactly("/token/?p=1");
        assertThat(issuer.lastBody).isEqualTo("grant_type=client_credentials&scope=read%20write");
        assertThat(issuer.lastHeaders.get("Authorization")).containsExactly("Basic YW5uOmh1bnRlcjI=");
        assertThat(server.lastHeaders.get("Authorization")).containsExactly("Bearer first");
        assertThat(server.lastHeaders.get("Confluent-Identity-Pool-Id")).containsExactly("pool-1");
    }

    @Test
    void anExpiredTokenIsReplacedWhetherTheAnswerOrTheTokenSaysSo() {
        String jwt =
                "h." + Base64.getUrlEncoder().encodeToString(new byte[] {'{', '"', 'e', 'x', 'p', '"', ':', '1', '}'})
                        + ".s";
        RegistryClient client =
                oauth(token("first", 0), answer(200, "{'access_token':'" + jwt + "'}"), token("third", 99));
        assertThat(IntStream.range(1, 5).mapToObj(id -> headerFor(client, id)))
                .containsExactly("Bearer first", "Bearer " + jwt, "Bearer third", "Bearer third");
    }

    @Test
    void aTokenIsRenewedEarlyAndServesOnWhileTheIssuerIsDown() throws InterruptedException {
        RegistryClient client = oauth(token("first", 6), answer(503, ""));
        client.schema(1, null);
        Thread.sleep(3050);
        assertThat(headerFor(client, 2)).isEqualTo("Bearer first");
        issuer.script("/token/", token("second", 3600));
        assertThat(headerFor(client, 3)).isEqualTo("Bearer second");
    }

    @Test
    void aRevokedTokenIsReplacedOnceAndNeverShown() {
        server.script("/schemas/ids/1", answer(401, ""), SCHEMA);
        server.script("/schemas/ids/2", answer(401, "{'message':'not second'}"));
        RegistryClient client = oauth(token("first", 3600), token("second", 3600));
        assertThat(headerFor(client, 1)).isEqualTo("Bearer second");
        assertThatThrownBy(() -> client.schema(2, null))
                .isInstanceOf(NotAuthorizedException.class)
                .hasMessageContaining("not [hidden]");
    }

    @Test
    void anIssuersFaultIsNeverTheRecords() {
        assertThatThrownBy(() -> oauth(answer(400, "{'error':'invalid_client','error_description':'hunter2'}"))
                        .schema(1, null))
                .isInstanceOf(NotAuthorizedException.class)
                .hasMessageContaining("invalid_client [hidden]");
        assertThatThrownBy(() -> oauth(ScriptedServer.DENIAL).schema(1, null))
                .isExactlyInstanceOf(SetupException.class);
        for (HttpHandler outage :
                List.of(ScriptedServer.DROP, answer(200, "<html>"), token("a\\nb", 9), answer(429, ""))) {
            assertThatThrownBy(() -> oauth(outage).schema(1, null))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("OAuth token endpoint");
        }
    }

    @Test
    void theBrokersLoginCanBeInherited() {
        Registry basic = server.client(
                "basic.auth.credentials.source=SASL_INHERIT",
                "sasl.jaas.config=a.PlainLoginModule required username='ann' /* old */ password=\"p;\\\"w\";");
        assertThat(headerFor(basic, 1)).isEqualTo("Basic YW5uOnA7Inc=");
        issuer.script("/token", token("first", 3600));
        Registry bearer = server.client(
                "bearer.auth.credentials.source=SASL_OAUTHBEARER_INHERIT",
                "sasl.oauthbearer.token.endpoint.url=" + issuer.url() + "/token",
                "sasl.jaas.config=a.Module required clientId=ann clientSecret='hunter2' extension_logicalCluster='c1';");
        assertThat(headerFor(bearer, 1)).isEqualTo("Bearer first");
        assertThat(server.lastHeaders.get("target-sr-cluster")).containsExactly("c1");
        assertThat(issuer.lastHeaders.get("Authorization")).containsExactly("Basic YW5uOmh1bnRlcjI=");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sasl.jaas.config=M required password hunter2;         | must be one login module
            sasl.jaas.config=M required ssl.key.password=hunter2; | cannot honour the ssl.* options
            sasl.login.callback.handler.class=my.Handler          | cannot honour sasl.login.callback.handler.class
            sasl.oauthbearer.token.endpoint.url=file:hunter2      | must be an http(s):// URL
            """)
    void aLoginThatCannotBeInheritedIsRefusedAtOnce(String setting, String message) {
        assertThatThrownBy(() -> server.client("bearer.auth.credentials.source=SASL_OAUTHBEARER_INHERIT", setting))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }
}
