package io.wireshift.registry.internal;

import static io.wireshift.registry.internal.ScriptedServer.SCHEMA;
import static io.wireshift.registry.internal.ScriptedServer.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.net.httpserver.HttpHandler;
import io.wireshift.SchemaException;
import io.wireshift.SetupException;
import io.wireshift.spi.SchemaText;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestClientTest {
    private static final String SEVEN = "/schemas/ids/7";

    @AutoClose
    private final ScriptedServer server = new ScriptedServer();

    private static HttpHandler referringTo(String text, String... names) {
        String references = Arrays.stream(names)
                .map(name -> "{'name':'" + name + "','subject':'" + name + "','version':1}")
                .collect(Collectors.joining(","));
        return answer(200, "{'id':1,'version':1,'schema':'" + text + "','references':[" + references + "]}");
    }

    @Test
    void aFileReachedByTwoRoutesIsFetchedOnce() {
        server.script(SEVEN, referringTo("trip", "Start", "End"));
        server.script("/subjects/Start/versions/1", referringTo("start", "Geo"));
        server.script("/subjects/End/versions/1", referringTo("end", "Geo"));
        server.script("/subjects/Geo/versions/1", referringTo("geo"));
        RegisteredSchema trip = server.client().schema(7, null);
        assertThat(trip.type()).isEqualTo(SchemaType.AVRO);
        assertThat(trip.text().references()).extracting(SchemaText::text).containsExactly("start", "end");
        assertThat(trip.text().references())
                .allSatisfy(each -> assertThat(each.references()).containsExactly(new SchemaText("Geo", "geo")));
        assertThat(server.requests).containsOnlyOnce("/subjects/Geo/versions/1?deleted=true");
    }

    @Test
    void aCycleOfReferencesIsRefused() {
        server.script(SEVEN, referringTo("main", "A"));
        server.script("/subjects/A/versions/1", referringTo("a", "B"));
        server.script("/subjects/B/versions/1", referringTo("b", "A"));
        assertThatThrownBy(() -> server.client().schema(7, null))
                .isInstanceOf(SchemaException.class)
                .hasMessageEndingWith("cycle: A version 1 -> B version 1 -> A version 1");
    }

    @Test
    void aMissingReferenceIsNotTheRecordsFault() {
        server.script(SEVEN, referringTo("main", "Gone"));
        assertThatThrownBy(() -> server.client().schema(7, null))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("schema ID 7 refers to Gone version 1");
    }

    @Test
    void anIdAndItsReferencesAreReadInTheSubjectsContext() {
        server.script(SEVEN, SCHEMA, referringTo("staged", "Geo"));
        server.script("/subjects/%3A.staging%3AGeo/versions/1", referringTo("geo"));
        Registry registry = server.client();
        assertThat(registry.schema(7, null).text().text()).isEqualTo("7");
        assertThat(registry.schema(7, ":.staging:t").text().references()).containsExactly(new SchemaText("Geo", "geo"));
        assertThat(server.requests).contains(SEVEN + "?subject=%3A.staging%3At");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            null                                               | false
            {'domainRules':[{'disabled':true}]}                | false
            {'domainRules':[],'encodingRules':[{'name':'e'}]}  | true
            """)
    void aSchemaTellsWhetherItHasAnEnabledRule(String ruleSet, boolean enabled) {
        UUID guid = new UUID(1, 2);
        server.script("/schemas/guids/" + guid, answer(200, "{'schema':'7','ruleSet':" + ruleSet + "}"));
        assertThat(server.client().schema(guid).hasRules()).isEqualTo(enabled);
    }

    @Test
    void anOlderServerThatGivesOnlyAnIdIsAskedForTheVersion() {
        server.script("/subjects/a%2Fb%20c/versions", answer(200, "{'id':5}"));
        server.script("/subjects/a%2Fb%20c", answer(200, "{'id':5,'version':3,'schema':'x'}"));
        assertThat(server.client().register("a/b c", SchemaType.AVRO, new SchemaText("m", "x")))
                .isEqualTo(new Registration("a/b c", 3, 5, null, false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''             | basic.auth.user.info=ann:p:w                 | Authorization     | Basic YW5uOnA6dw==
            ''             | schema.registry.basic.auth.user.info=ann:p:w | Authorization     | Basic YW5uOnA6dw==
            ann:p%3Aw@     | basic.auth.credentials.source=URL            | Authorization     | Basic YW5uOnA6dw==
            ''             | bearer.auth.token=abc                        | Authorization     | Bearer abc
            ''             | bearer.auth.logical.cluster=lsrc-1           | target-sr-cluster | lsrc-1
            ''             | request.header.X-Team=pay                    | X-Team            | pay
            """)
    void settingsBecomeHeaders(String userInfo, String setting, String header, String value) {
        server.script(SEVEN, SCHEMA);
        ScriptedServer.open(server.url().replace("//", "//" + userInfo), setting, "ssl.truststore.location=brokers.jks")
                .schema(7, null);
        assertThat(server.lastHeaders.get(header)).containsExactly(value);
    }

    @Test
    void requestsGoThroughTheProxy() {
        try (ScriptedServer proxy = new ScriptedServer()) {
            proxy.script(SEVEN, SCHEMA);
            server.client("proxy.host=127.0.0.1", "proxy.port=" + proxy.port()).schema(7, null);
            assertThat(proxy.requests).containsExactly(server.url() + SEVEN);
            assertThat(server.requests).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            basic.auth.credentials.source=SASL_INHERIT             | needs a username and a password
            basic.auth.credentials.source=USER_INFO                | set basic.auth.user.info
            basic.auth.user.info=hunter2                           | set basic.auth.user.info
            bearer.auth.credentials.source=OAUTHBEARER             | OAuth needs bearer.auth.issuer.endpoint.url
            bearer.auth.credentials.source=CUSTOM                  | cannot honour bearer.auth.credentials.source=CUSTOM
            bearer.auth.credentials.source=UAMI                    | cannot honour bearer.auth.credentials.source=UAMI
            reference.subject.name.strategy=my.Own                 | cannot honour reference.subject.name.strategy
            latest.cache.ttl.sec=-2                                | must be a whole number
            bearer.auth.credentials.source=STATIC_TOKEN            | needs bearer.auth.token
            bearer.auth.client.secret=hunter2                      | cannot honour bearer.auth.client.secret
            bearer.auth.token=hunter2\u4e2d                        | cannot honour bearer.auth.token
            bearer.auth.token=hunter2;basic.auth.user.info=a:b     | keep one
            request.header.Host=hunter2                            | cannot honour request.header.Host
            proxy.password=hunter2                                 | cannot honour proxy.password
            proxy.host=127.0.0.1                                   | set both
            schema.registry.ssl.endpoint.identification.algorithm= | host names are always checked
            schema.registry.ssl.engine.factory.class=x             | cannot honour schema.registry.ssl.engine.factory.class
            schema.registry.ssl.enabled.protocols=TLSv9            | choose from
            schema.registry.ssl.truststore.location=absent.jks     | no such file: absent.jks
            schema.registry.ssl.keystore.key=hunter2               | go together
            max.retries=many                                       | max.retries must be a whole number
            """)
    void aSettingThatCannotBeHonouredIsRefusedAtOnce(String settings, String message) {
        Throwable failure = catchThrowable(() -> server.client(settings.split(";", -1)));
        assertThat(failure).isInstanceOf(SetupException.class).hasMessageContaining(message);
        assertHidesSecret(failure);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ftp://ann:hunter2@
            ann:hunter2@
            http://ann:hunter2 x@
            http://ann:12/hunter2@
            http://ann:12#hunter2@
            http://ann:12,hunter2@
            """)
    void aMalformedUrlIsRefusedWithoutBeingQuoted(String start) {
        Throwable failure =
                catchThrowable(() -> ScriptedServer.open(server.url().replace("http://", start)));
        assertThat(failure).isInstanceOf(SetupException.class);
        assertHidesSecret(failure);
    }

    @ParameterizedTest
    @CsvSource({"401", "503"})
    void aSecretThatTheServerEchoesIsHidden(int status) {
        server.script(SEVEN, answer(status, "{'message':'no hunter2 (YW5uOmh1bnRlcjI=) \\u001b[2J'}"));
        Registry registry = ScriptedServer.open(server.url().replace("//", "//ann:hunter2@"));
        Throwable failure = catchThrowable(() -> registry.schema(7, null));
        assertThat(failure).hasMessageContaining("no [hidden] ([hidden])  [2J");
        assertHidesSecret(failure);
    }

    @Test
    void aTokenInAnExtraHeaderIsHiddenAndItsShortWordsAreNot() {
        server.script(SEVEN, answer(401, "{'message':'a bad key: hunter2'}"));
        assertThatThrownBy(() ->
                        server.client("request.header.X-Auth=key hunter2 a").schema(7, null))
                .hasMessageContaining("a bad key: [hidden]");
    }

    private static void assertHidesSecret(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        assertThat(trace.toString()).doesNotContain("hunter2");
    }
}
