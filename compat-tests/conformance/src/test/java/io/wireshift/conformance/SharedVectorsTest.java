package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ExtensionRegistry;
import io.wireshift.BadRecordException;
import io.wireshift.Finding;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.protobuf.internal.ProtoSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public test sets, taken through the other formats' derived schemas. */
class SharedVectorsTest {
    private static final Map<List<Object>, Trip> TRIPS = new HashMap<>();
    private static final Map<String, String> SUITE_FILES = Map.of(
            "protobuf_test_messages.proto2.TestAllTypesProto2",
            "proto2",
            "protobuf_test_messages.proto3.TestAllTypesProto3",
            "proto3",
            "protobuf_test_messages.editions.proto2.TestAllTypesProto2",
            "proto2_editions",
            "protobuf_test_messages.editions.proto3.TestAllTypesProto3",
            "proto3_editions",
            "protobuf_test_messages.editions.TestAllTypesEdition2023",
            "edition2023");

    private static List<JsonNode> cases(String file) throws IOException {
        List<JsonNode> cases = new ArrayList<>();
        for (String line : SharedData.lines("conformance/" + file)) {
            cases.add(References.JSON.readTree(line));
        }
        return cases;
    }

    private static Schema schema(String family, JsonNode vector) {
        Path folder = SharedData.path("conformance/" + family);
        List<Path> files = new ArrayList<>();
        vector.get("schema").forEach(file -> files.add(folder.resolve(file.asText())));
        return Schema.load(
                files, List.of(folder.resolve("schemas")), vector.get("type").asText());
    }

    private static Trip trip(String from, Schema schema, String to) throws IOException {
        List<Object> key = List.of(from, schema, to);
        if (!TRIPS.containsKey(key)) {
            TRIPS.put(key, new Trip(from, schema, to));
        }
        return TRIPS.get(key);
    }

    private static byte[] hex(JsonNode node) {
        return HexFormat.of().parseHex(node.asText());
    }

    @TestFactory
    Stream<DynamicTest> eachAvroValueSurvivesTheOtherFormats() throws IOException {
        return cases("avro/cases.jsonl").stream()
                .map(vector -> DynamicTest.dynamicTest(vector.get("name").asText(), () -> {
                    Schema schema = schema("avro", vector);
                    byte[] record = hex(vector.at("/encodings/avro"));
                    for (String format : List.of("protobuf", "protobuf-json", "json")) {
                        Trip trip = trip("avro", schema, format);
                        assertThat(trip.back(trip.there(record))).as(format).isEqualTo(record);
                    }
                    assertThat(Both.of("json", schema, "avro", schema)
                                    .transcode(References.JSON.writeValueAsBytes(vector.get("value"))))
                            .isEqualTo(record);
                }));
    }

    @TestFactory
    Stream<DynamicTest> eachProtobufValueSurvivesTheOtherFormats() throws IOException {
        return cases("protobuf/cases.jsonl").stream()
                .map(vector -> DynamicTest.dynamicTest(vector.get("name").asText(), () -> {
                    Schema schema = schema("protobuf", vector);
                    byte[] record = hex(vector.at("/encodings/protobuf"));
                    for (String format : List.of("avro", "avro-json", "json")) {
                        Trip trip = trip("protobuf", schema, format);
                        assertThat(parse(schema, trip.back(trip.there(record))))
                                .as(format)
                                .isEqualTo(parse(schema, record));
                    }
                }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "json"})
    void eachInputOfTheProtobufSuiteSurvivesOrIsRefusedByName(String format) throws IOException {
        Path root = SharedData.path("conformance/protobuf/schemas");
        Map<String, Schema> schemas = new HashMap<>();
        Map<String, Both> jsonReaders = new HashMap<>();
        SUITE_FILES.forEach((type, file) -> {
            schemas.put(
                    type,
                    Schema.load(
                            List.of(root.resolve("google/protobuf/test_messages_" + file + ".proto")),
                            List.of(root),
                            type));
            jsonReaders.put(
                    type,
                    new Both(Transcoder.builder()
                            .from("protobuf-json", schemas.get(type))
                            .to("protobuf")
                            .allowAllLoss()));
        });
        int survived = 0;
        Map<String, String> refused = new TreeMap<>();
        for (JsonNode request : cases("protobuf/conformance.jsonl")) {
            if (request.path("error").asText().equals("parse")) {
                continue;
            }
            String name = request.get("name").asText();
            Schema schema = schemas.get(request.get("type").asText());
            JsonNode input = request.get("input");
            byte[] record = input.has("json")
                    ? jsonReaders
                            .get(schema.name())
                            .transcode(input.get("json").asText().getBytes(UTF_8))
                    : hex(input.get("protobuf"));
            Trip trip = trip("protobuf", schema, format);
            byte[] there;
            try {
                there = trip.there(record);
            } catch (BadRecordException e) {
                assertThat(e.path()).as(name).startsWith("TestAllTypes").contains(".");
                refused.put(name, e.getMessage());
                continue;
            }
            // What a reader makes of the input, with overwritten fields and keys settled, is what must come back.
            byte[] settled = trip("protobuf", schema, "protobuf").there(record);
            assertThat(parse(schema, trip.back(there))).as(name).isEqualTo(parse(schema, settled));
            survived++;
        }
        assertThat(survived + refused.size()).isEqualTo(4382);
        // Only what the target truly cannot hold: unknown fields and numbers, invalid well-known values, and years
        // beyond a count of nanoseconds.
        refused.forEach((name, message) ->
                assertThat(name).as(message).containsPattern("Unknown|Timestamp|Duration|ValueReject"));
    }

    @TestFactory
    Stream<DynamicTest> theReferenceLibrariesAcceptWhatIsDerivedFromEverySchema() throws IOException {
        Path protobuf = SharedData.path("conformance/protobuf/schemas");
        Path avro = SharedData.path("conformance/avro");
        List<Path> files = new ArrayList<>();
        for (Path folder :
                List.of(protobuf, avro.resolve("schemas"), avro.resolve("real"), SharedData.path("workloads"))) {
            try (Stream<Path> found = Files.walk(folder)) {
                found.filter(file -> file.toString().matches(".*\\.(proto|avsc|schema\\.json)"))
                        .sorted()
                        .forEach(files::add);
            }
        }
        return files.stream()
                .map(file -> DynamicTest.dynamicTest(String.valueOf(file.getFileName()), () -> {
                    for (Schema schema : roots(file, protobuf)) {
                        for (String format : List.of("avro", "protobuf", "json")) {
                            Schema derived = schema.derive(format);
                            if (!derived.equals(schema)) {
                                References.of(derived);
                                assertThat(Transcoder.builder()
                                                .from(format, derived)
                                                .to(format, schema)
                                                .plan())
                                        .noneMatch(finding -> finding.kind() == Finding.Kind.BLOCKS);
                            }
                        }
                    }
                }));
    }

    /** Returns the schema, or for a .proto file its largest messages. */
    private static List<Schema> roots(Path file, Path importRoot) {
        if (!file.toString().endsWith(".proto")) {
            Path needed = file.resolveSibling("DatasetIdentifier.avsc");
            return List.of(Schema.load(
                    file.toString().contains("MetadataChange") ? List.of(file, needed) : List.of(file),
                    List.of(),
                    null));
        }
        SchemaLanguage language = Plugins.language("protobuf");
        SchemaText text = language.load(List.of(file), List.of(importRoot), null);
        return io.wireshift.protobuf.internal.parser.ProtoFiles.compile(text).descriptor().getMessageTypes().stream()
                .sorted(Comparator.comparing(message -> -message.getFields().size()))
                .limit(3)
                .map(message -> Schema.of(language.parse(text, message.getFullName())))
                .toList();
    }

    private static DynamicMessage parse(Schema schema, byte[] record) throws IOException {
        ProtoSchema parsed = (ProtoSchema) schema.parsed();
        ExtensionRegistry extensions = ExtensionRegistry.newInstance();
        register(parsed, parsed.descriptor(), extensions, new HashSet<>());
        return DynamicMessage.parseFrom(parsed.descriptor(), record, extensions);
    }

    private static void register(
            ProtoSchema schema, Descriptor message, ExtensionRegistry extensions, Set<Descriptor> seen) {
        for (FieldDescriptor field : seen.add(message) ? schema.fields(message) : List.<FieldDescriptor>of()) {
            boolean nested = field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
            if (field.isExtension() && nested) {
                extensions.add(field, DynamicMessage.getDefaultInstance(field.getMessageType()));
            } else if (field.isExtension()) {
                extensions.add(field);
            }
            if (nested) {
                register(schema, field.getMessageType(), extensions, seen);
            }
        }
    }
}
