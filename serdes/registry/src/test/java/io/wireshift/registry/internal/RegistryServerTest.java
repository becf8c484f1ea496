package io.wireshift.registry.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.SetupException;
import io.wireshift.spi.SchemaText;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryServerTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Registry local = Registries.open("mock://" + UUID.randomUUID(), Map.of());

    @AutoClose
    private final RegistryServer server = RegistryServer.start(local, RegistryServer.loopback(0));

    private final Registry client = Registries.open(server.url(), Map.of());

    /** Leaves {@code a/leaf} with id 1, and {@code s} with id 2, which refers to it, and id 3. */
    @BeforeEach
    void register() throws Exception {
        send("PUT /config/s {'compatibility':'none'}");
        client.register("s", SchemaType.AVRO, new SchemaText("main", "one", List.of(new SchemaText("a/leaf", "leaf"))));
        client.register("s", SchemaType.AVRO, new SchemaText("main", "two"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            GET /subjects                                 |                     | ['a/leaf','s']
            GET /subjects?subjectPrefix=a                 |                     | ['a/leaf']
            GET /subjects/?offset=1&limit=1               |                     | ['s']
            GET /subjects/s/versions                      |                     | [1,2]
            GET /subjects/s/versions/latest               | /id                 | 3
            GET /subjects/s/versions/-1                   | /version            | 2
            GET /subjects/s/versions/1                    | /references         | [{'name':'a/leaf','subject':'a/leaf','version':1}]
            GET /subjects/a%2Fleaf/versions/1/referencedby |                    | [2]
            GET /schemas?latestOnly=True                  | /1/schema           | 'two'
            GET /schemas/types                            |                     | ['AVRO','PROTOBUF','JSON']
            GET /schemas/ids/3?format=serialized          | /schema             | 'two'
            GET /schemas/ids/1/subjects                   |                     | ['a/leaf']
            GET /schemas/ids/3/versions                   |                     | [{'subject':'s','version':2}]
            POST /subjects/s {'schema':'two'}             | /version            | 2
            POST /subjects/t/versions {'schema':'two'}    | /id                 | 3
            POST /subjects/t/versions {'schema':'x','references':[{'name':'n','subject':'s','version':-1}]} | /references/0/version | 2
            POST /compatibility/subjects/t/versions/latest {'schema':'x'} |     | {'is_compatible':true}
            GET /config                                   |                     | {'compatibilityLevel':'BACKWARD'}
            GET /config/s                                 |                     | {'compatibilityLevel':'NONE'}
            GET /config/t?defaultToGlobal=true            |                     | {'compatibilityLevel':'BACKWARD'}
            PUT /config {'compatibility':'FULL'}          |                     | {'compatibility':'FULL'}
            GET /mode                                     |                     | {'mode':'READWRITE'}
            PUT /mode {'mode':'READONLY'}; GET /mode/s?defaultToGlobal=TRUE |   | {'mode':'READONLY'}
            PUT /mode {'mode':'READONLY'}; POST /subjects/s/versions {'schema':'two'} | /id | 3
            PUT /mode/t {'mode':'IMPORT'}; POST /subjects/t/versions {'schema':'x','id':70,'version':9}; GET /schemas/ids/70/versions | | [{'subject':'t','version':9}]
            PUT /mode?force=true {'mode':'IMPORT'}; POST /subjects/s/versions {'schema':'x','id':70} | /version | 3
            PUT /config/s {'normalize':true}; GET /config/s |                   | {'compatibilityLevel':'NONE','normalize':true}
            PUT /config/:.c: {'compatibility':'FULL'}; GET /config/:.c:s?defaultToGlobal=true | /compatibilityLevel | 'FULL'
            POST /subjects/:.c:u/versions {'schema':'x'}  | /id                 | 1
            POST /subjects/:.c:u/versions {'schema':'x'}; GET /contexts |       | ['.','.c']
            POST /subjects/:.c:u/versions {'schema':'x'}; GET /schemas/ids/1?subject=u | /schema | 'x'
            POST /subjects/:.c:u/versions {'schema':'x'}; GET /schemas/ids/1/subjects | | ['a/leaf']
            POST /subjects/:.c:u/versions {'schema':'x'}; GET /subjects?subjectPrefix=:.c: | | [':.c:u']
            POST /subjects/:.c:u/versions {'schema':'x'}; GET /subjects?subjectPrefix=:*:u | | [':.c:u']
            GET /subjects/:.:s/versions                   |                     | [1,2]
            POST /subjects/s/versions {'schema':'x','metadata':{'properties':{'a':'1','b':'2'}}}; POST /subjects/s/versions {'schema':'y','metadata':{'properties':{'a':'1'}}}; GET /subjects/s/metadata?key=a&value=1&key=b&value=2 | /version | 3
            POST /subjects/s/versions {'schema':'x','ruleSet':{'domainRules':[{}]}}; POST /subjects/s/versions {'schema':'y'}; POST /subjects/s {'schema':'y'} | /ruleSet | {'domainRules':[{}]}
            DELETE /subjects/s/versions/latest            |                     | 2
            DELETE /subjects/s                            |                     | [1,2]
            DELETE /subjects/s; GET /subjects             |                     | ['a/leaf']
            DELETE /subjects/s; GET /subjects?deletedOnly=true |                | ['s']
            DELETE /subjects/s; GET /schemas/ids/3        | /schema             | 'two'
            DELETE /subjects/s; POST /subjects/s/versions {'schema':'two'} | /version | 3
            DELETE /subjects/s; DELETE /subjects/s?permanent=true; POST /subjects/s/versions {'schema':'x'} | /id | 4
            DELETE /subjects/s/versions/1; GET /subjects/s/versions?deletedOnly=true | | [1]
            """)
    void aRouteAnswersAsConfluentsDoes(String requests, String pointer, String expected) throws Exception {
        HttpResponse<String> response = send(requests);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        assertThat(Json.parse(response.body()).at(pointer == null ? "" : pointer))
                .isEqualTo(Json.parse(expected.replace('\'', '"')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            GET /subjects/t/versions                                       | 40401
            POST /subjects/t {'schema':'two'}                              | 40401
            GET /subjects/s/versions/3                                     | 40402
            DELETE /subjects/s/versions/2; GET /subjects/s/versions/2      | 40402
            GET /schemas/ids/4                                             | 40403
            GET /schemas/guids/..%2Fregistry.json                          | 40403
            POST /subjects/s {'schema':'three'}                            | 40403
            DELETE /subjects/s; DELETE /subjects/s                         | 40404
            DELETE /subjects/s?permanent=true                              | 40405
            DELETE /subjects/s/versions/2; DELETE /subjects/s/versions/2   | 40406
            DELETE /subjects/s/versions/2?permanent=true                   | 40407
            DELETE /config/s; GET /config/s                                | 40408
            GET /subjects/s/metadata?key=a&value=1                         | 40403
            GET /schemas/ids/1?subject=:.c:                                | 40403
            GET /mode/s                                                    | 40409
            PUT /mode {'mode':'SIDEWAYS'}                                  | 42204
            PUT /mode/s {'mode':'IMPORT'}                                  | 42205
            PUT /mode/t {'mode':'IMPORT'}; POST /subjects/t/versions {'schema':'x'} | 42205
            PUT /mode/s {'mode':'READONLY'}; POST /subjects/s/versions {'schema':'x'} | 42205
            PUT /mode/s {'mode':'READONLY'}; PUT /config/s {'compatibility':'FULL'} | 42205
            PUT /mode/s {'mode':'READWRITE'}; PUT /mode {'mode':'READONLY_OVERRIDE'}; DELETE /subjects/s | 42205
            PUT /mode/t {'mode':'IMPORT'}; POST /subjects/t/versions {'schema':'x','id':3} | 42207
            PUT /mode/s?force=true {'mode':'IMPORT'}; POST /subjects/s/versions {'schema':'x','id':8,'version':2} | 42207
            POST /subjects/:.c:/versions {'schema':'x'}                    | 42208
            GET /subjects/s/metadata?key=a                                 | 400
            POST /subjects/t/versions {}                                   | 42201
            POST /subjects/t/versions {'schema':' '}                       | 42201
            POST /subjects/t/versions {'schema':'x','schemaType':'XML'}    | 42201
            POST /subjects/t/versions {'schema':'x','references':[{'name':'n','subject':'n','version':1}]} | 42201
            GET /subjects/s/versions/0                                     | 42202
            GET /subjects/s/versions/99999999999                           | 42202
            PUT /config {'compatibility':'SIDEWAYS'}                       | 42203
            PUT /config {'compatibility':'FULL','compatibilityGroup':'g'}  | 42205
            POST /subjects/t/versions {'schema':'x','id':9}                | 42205
            DELETE /subjects/a%2Fleaf                                      | 42206
            DELETE /subjects/s; DELETE /subjects/a%2Fleaf; DELETE /subjects/a%2Fleaf?permanent=true | 42206
            POST /subjects/a%00/versions {'schema':'x'}                    | 42208
            POST /subjects/t/versions {'schema':                           | 400
            GET /subjects?limit=few                                        | 400
            GET /associations/resources/-/orders?resourceType=topic        | 404
            GET /schemas/ids/seven                                         | 404
            """)
    void aFaultHasConfluentsErrorCode(String requests, String code) throws Exception {
        HttpResponse<String> response = send(requests);
        assertThat(Json.parse(response.body()).get("error_code")).hasToString(code);
        assertThat(response.statusCode()).hasToString(code.substring(0, 3));
    }

    @Test
    void theClientSeesSoftDeletedVersionsOnlyOnRequest() throws Exception {
        send("DELETE /subjects/s/versions/1");
        assertThat(client.versions("s", false)).extracting(Registration::id).containsExactly(3);
        assertThat(client.versions("s", true))
                .extracting(Registration::version, Registration::deleted)
                .containsExactly(tuple(1, true), tuple(2, false));
        assertThat(client.usesOf(2, null, false)).isEmpty();
        assertThat(client.usesOf(2, "s", true)).containsExactly(new SubjectVersion("s", 1));
    }

    @Test
    void rulesAreKeptAndMakeAnotherSchema() throws Exception {
        JsonNode made = Json.parse(
                send("POST /subjects/t/versions {'schema':'two','ruleSet':{'domainRules':[{'type':'ENCRYPT'}]}}")
                        .body());
        assertThat(client.schema(Json.guid(made)))
                .extracting(RegisteredSchema::id, RegisteredSchema::hasRules)
                .containsExactly(4, true);
        assertThat(send("GET /schemas/ids/4/schema").body()).isEqualTo("two");
    }

    @ParameterizedTest
    @CsvSource({"17, 42209", "30, 413"})
    void aHugeSchemaIsRefusedAndNotTakenForAnOutage(int mebibytes, String code) {
        assertThatThrownBy(() ->
                        client.register("t", SchemaType.AVRO, new SchemaText("main", "x".repeat(mebibytes << 20))))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("error " + code);
    }

    @Test
    void aFormPostChangesNothing() throws Exception {
        assertThat(send("POST /subjects/t/versions {'schema':'x'}", "text/plain")
                        .statusCode())
                .isEqualTo(415);
        assertThat(client.versions("t", true)).isEmpty();
    }

    @Test
    void aPortInUseIsAFaultOfTheSetup() {
        int port = URI.create(server.url()).getPort();
        assertThatThrownBy(() -> RegistryServer.start(local, RegistryServer.loopback(port)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("Choose another port");
    }

    /** Sends each {@code METHOD path [body]} between semicolons, and returns the last answer. */
    private HttpResponse<String> send(String requests) throws Exception {
        HttpResponse<String> last = null;
        for (String request : requests.split("; ", -1)) {
            last = send(request, Json.MEDIA_TYPE);
        }
        return last;
    }

    private HttpResponse<String> send(String request, String mediaType) throws Exception {
        String[] parts = request.replace('\'', '"').split(" ", 3);
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(server.url() + parts[1]))
                        .header("Content-Type", mediaType)
                        .method(parts[0], HttpRequest.BodyPublishers.ofString(parts.length > 2 ? parts[2] : ""))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
