package io.wireshift.evolution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.SetupException;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ConfluentVerdictsTest {
    @TestFactory
    List<DynamicTest> aMockRegistryAcceptsExactlyWhatConfluentsCheckerDoes() throws JsonProcessingException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String line : SharedData.lines("conformance/confluent/compatibility.jsonl")) {
            JsonNode pair = new ObjectMapper().readTree(line);
            addTest(tests, pair, "backward", "old", "new");
            addTest(tests, pair, "forward", "new", "old");
        }
        assertThat(tests).hasSizeGreaterThanOrEqualTo(85);
        return tests;
    }

    @Test
    void everySchemaAsConfluentStoresItRegistersWithItsReferences() throws JsonProcessingException {
        Map<String, SchemaText> bySubject = new HashMap<>();
        Set<Integer> ids = new HashSet<>();
        List<String> lines = SharedData.lines("conformance/confluent/registry.jsonl");
        try (Registry registry = Schemas.emptyRegistry()) {
            for (String line : lines) {
                JsonNode stored = new ObjectMapper().readTree(line);
                String subject = stored.path("subject").asText("id-" + stored.get("id"));
                List<SchemaText> references = stored.path("references")
                        .valueStream()
                        .map(each -> bySubject.get(each.get("subject").asText()))
                        .toList();
                SchemaText schema = new SchemaText(subject, stored.get("schema").asText(), references);
                bySubject.put(subject, schema);
                ids.add(registry.register(
                                subject,
                                SchemaType.valueOf(stored.get("schemaType").asText()),
                                schema)
                        .id());
            }
        }
        assertThat(ids).hasSameSizeAs(lines);
    }

    private static void addTest(List<DynamicTest> tests, JsonNode pair, String verdict, String first, String second) {
        if (!pair.get(verdict).isNull()) {
            SchemaType type = SchemaType.valueOf(pair.get("schemaType").asText());
            tests.add(dynamicTest(
                    pair.get("name").asText() + " " + verdict,
                    () -> assertThat(accepts(type, pair.get(first), pair.get(second)))
                            .as(pair.get("name").asText())
                            .isEqualTo(pair.get(verdict).asBoolean())));
        }
    }

    private static boolean accepts(SchemaType type, JsonNode first, JsonNode second) {
        try (Registry registry = Schemas.emptyRegistry()) {
            registry.register("s", type, new SchemaText("first", first.asText()));
            try {
                assertThat(registry.register("s", type, new SchemaText("second", second.asText()))
                                .version())
                        .isEqualTo(2);
                return true;
            } catch (SetupException e) {
                assertThat(e).hasMessageContaining("40901");
                return false;
            }
        }
    }
}
