package io.wireshift.evolution.internal;

import static io.wireshift.evolution.internal.Schemas.schema;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.RegistryServer;
import io.wireshift.registry.internal.SchemaType;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelsTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Registry registry = Schemas.emptyRegistry();

    @AutoClose
    private final RegistryServer server = RegistryServer.start(registry, RegistryServer.loopback(0));

    /** After versions that allow {1, 2} and {2, 3}, each candidate agrees with another set of them. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NONE                | 1,2,3 | 200
            NONE                | 9     | 200
            BACKWARD            | 2,3,4 | 200
            BACKWARD            | 3     | 409
            BACKWARD_TRANSITIVE | 1,2,3 | 200
            BACKWARD_TRANSITIVE | 2,3,4 | 409
            FORWARD             | 3     | 200
            FORWARD             | 2,3,4 | 409
            FORWARD_TRANSITIVE  | 2     | 200
            FORWARD_TRANSITIVE  | 3     | 409
            FULL                | 3,2   | 200
            FULL                | 2     | 409
            FULL                | 1,2,3 | 409
            FULL_TRANSITIVE     | 3,2   | 409
            """)
    void aLevelChecksTheVersionsAndDirectionsThatItNames(String level, String values, int status) throws Exception {
        registerTwoVersions();
        send("PUT", "/config/s", Map.of("compatibility", level));
        assertThat(send("POST", "/compatibility/subjects/s/versions", allowing(values))
                        .body())
                .isEqualTo("{\"is_compatible\":" + (status == 200) + "}");
        assertThat(send("POST", "/subjects/s/versions", allowing(values)).statusCode())
                .isEqualTo(status);
        assertThat(registry.versions("s", false)).hasSize(status == 200 ? 3 : 2);
    }

    @Test
    void oneVersionCanBeTestedAndTheAnswerSaysWhy() throws Exception {
        registerTwoVersions();
        send("DELETE", "/config", Map.of());
        assertThat(send("POST", "/compatibility/subjects/s/versions/1?verbose=True", allowing("2,3"))
                        .body())
                .isEqualTo("{\"is_compatible\":false,\"messages\":"
                        + "[\"the new schema cannot read version 1: #: the reader's enum lacks 1\"]}");
        assertThat(send("POST", "/compatibility/subjects/s/versions/latest", allowing("2,3"))
                        .body())
                .contains("true");
    }

    @Test
    void aSoftDeletedVersionIsNotChecked() throws Exception {
        registerTwoVersions();
        send("PUT", "/config", Map.of("compatibility", "FULL_TRANSITIVE"));
        send("DELETE", "/subjects/s/versions/1", Map.of());
        assertThat(send("POST", "/subjects/s/versions", allowing("3,2")).statusCode())
                .isEqualTo(200);
    }

    @Test
    void aChangeOfSchemaTypeIsIncompatible() throws Exception {
        registry.register("s", SchemaType.AVRO, schema("'int'"));
        assertThat(send("POST", "/subjects/s/versions", allowing("1")).body())
                .contains("40901", "version 1 is AVRO and the new schema is JSON");
    }

    private void registerTwoVersions() throws Exception {
        send("PUT", "/config", Map.of("compatibility", "NONE"));
        send("POST", "/subjects/s/versions", allowing("1,2"));
        send("POST", "/subjects/s/versions", allowing("2,3"));
    }

    private static Map<String, String> allowing(String values) {
        return Map.of("schemaType", "JSON", "schema", "{\"enum\":[" + values + "]}");
    }

    private HttpResponse<String> send(String method, String path, Map<String, String> body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(server.url() + path))
                .method(method, HttpRequest.BodyPublishers.ofString(new ObjectMapper().writeValueAsString(body)))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
