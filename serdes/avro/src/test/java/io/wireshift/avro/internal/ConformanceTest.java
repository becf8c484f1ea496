package io.wireshift.avro.internal;

import static io.wireshift.avro.internal.Fixtures.apache;
import static io.wireshift.avro.internal.Fixtures.apacheReadJson;
import static io.wireshift.avro.internal.Fixtures.binary;
import static io.wireshift.avro.internal.Fixtures.hex;
import static io.wireshift.avro.internal.Fixtures.transcoder;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Protocol;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConformanceTest {
    private static final JsonMapper JSON = new JsonMapper();

    private static Path data(String name) {
        return SharedData.path("conformance/avro/" + name);
    }

    private static List<Path> files(String extension, String... folders) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String folder : folders) {
            try (Stream<Path> files = Files.walk(data(folder))) {
                files.filter(file -> file.toString().endsWith(extension))
                        .sorted()
                        .forEach(found::add);
            }
        }
        return found;
    }

    static List<Named<JsonNode>> vectors() throws IOException {
        List<Named<JsonNode>> vectors = new ArrayList<>();
        for (String line : SharedData.lines("conformance/avro/cases.jsonl")) {
            JsonNode vector = JSON.readTree(line);
            vectors.add(Named.of(vector.get("name").asText(), vector));
        }
        return vectors;
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void everyVectorIsReadAndWrittenInBothEncodings(JsonNode vector) throws IOException {
        List<Path> files = vector.get("schema")
                .valueStream()
                .map(file -> data(file.asText()))
                .toList();
        Schema schema = Schema.load(files, List.of(), vector.get("type").asText());
        byte[] bytes = hex(vector.at("/encodings/avro").asText());
        byte[] json = JSON.writeValueAsBytes(vector.get("avro_json"));
        for (boolean compiled : List.of(false, true)) {
            Transcoder same = transcoder("avro", "avro", schema, compiled);
            assertThat(same.transcode(bytes)).isEqualTo(bytes);
            assertThat(ValueJson.parse(same.read(bytes).toString()))
                    .isEqualTo(ValueJson.parse(vector.get("value").toString()));

            byte[] written = transcoder("avro", "avro-json", schema, compiled).transcode(bytes);
            assertThat(apacheReadJson(apache(schema), written)).isEqualTo(apacheReadJson(apache(schema), json));

            Transcoder fromJson = transcoder("avro-json", "avro", schema, compiled);
            assertThat(fromJson.transcode(written)).isEqualTo(bytes);
            // Apache Avro wrote each map's entries in the order of its hash table.
            assertThat(same.read(fromJson.transcode(json))).isEqualTo(same.read(bytes));
        }
    }

    static List<Path> schemaFiles() throws IOException {
        return files(".avsc", "schemas", "real", "single-object");
    }

    @ParameterizedTest
    @MethodSource("schemaFiles")
    void everySchemaLoadsAsApacheAvroHasIt(Path file) throws IOException {
        org.apache.avro.Schema.Parser oracle = new org.apache.avro.Schema.Parser();
        List<Path> files = new ArrayList<>(List.of(file));
        if (file.endsWith("GobblinMetadataChangeEvent.avsc")) {
            files.add(file.resolveSibling("DatasetIdentifier.avsc"));
            oracle.parse(files.get(1).toFile());
        }
        Schema schema = Schema.load(files, List.of(), null);
        assertThat(apache(schema).toString())
                .isEqualTo(oracle.parse(file.toFile()).toString());
        assertThat(transcoder("avro-json", "avro", schema).targetSchema()).isEqualTo(schema);
    }

    @Test
    void everySchemaOfTheCanonicalFormTestsKeepsItsForm() throws IOException {
        List<MatchResult> cases = Pattern.compile("(?sm)^<<INPUT(.*?)(?:\\nINPUT)?\\n<<canonical ([^\\n]*)")
                .matcher(Files.readString(data("schema-tests.txt")))
                .results()
                .toList();
        assertThat(cases).hasSize(34);
        for (MatchResult test : cases) {
            Schema schema = Schema.parse("avro", test.group(1));
            assertThat(SchemaNormalization.toParsingForm(((AvroSchema) schema.parsed()).avro()))
                    .isEqualTo(test.group(2).strip());
            assertThat(binary(schema).findings()).isEmpty();
        }
    }

    @Test
    void theBodyOfASingleObjectMessageIsADatum() throws IOException {
        byte[] message = Files.readAllBytes(data("single-object/test_message.bin"));
        Transcoder reader = binary(Schema.load(data("single-object/test_schema.avsc")));
        assertThat(reader.read(Arrays.copyOfRange(message, 10, message.length)))
                .hasToString(Fixtures.json("{'id':42,'name':'Bill','tags':['dog_lover','cat_hater']}"));
    }

    static List<Path> idlFiles() throws IOException {
        return files(".avdl", "idl/input");
    }

    @ParameterizedTest
    @MethodSource("idlFiles")
    void everyIdlFileGivesTheTypesOfItsJson(Path file) throws IOException {
        String stem = file.getFileName().toString().replace(".avdl", "");
        List<Path> roots = List.of(data("idl/putOnClassPath"));
        String schemaFile = Map.of("schema_syntax_schema", "schema_syntax.avsc", "status_schema", "status.avsc")
                .get(stem);
        if (schemaFile != null) {
            org.apache.avro.Schema expected = new org.apache.avro.Schema.Parser()
                    .parse(data("idl/output/" + schemaFile).toFile());
            assertThat(apache(Schema.load(List.of(file), roots, null)))
                    .isEqualTo(expected.isUnion() ? expected.getTypes().get(0) : expected);
            return;
        }
        Path protocol = data("idl/output/" + stem + ".avpr");
        for (org.apache.avro.Schema expected : Protocol.parse(protocol.toFile()).getTypes()) {
            for (Path source : List.of(file, protocol)) {
                Schema loaded = Schema.load(List.of(source), roots, expected.getFullName());
                assertThat(JSON.readTree(apache(loaded).toString())).isEqualTo(JSON.readTree(expected.toString()));
            }
        }
    }

    @Test
    void aRealIdlFileGivesTheRecordsThatAvroToolsMadeOfIt() {
        for (String name : List.of("Genotype", "Alignment")) {
            assertThat(Schema.load(List.of(data("real/bdg/bdg.avdl")), List.of(), name)
                            .fingerprint())
                    .isEqualTo(Schema.load(data("real/bdg/" + name + ".avsc")).fingerprint());
        }
    }
}
