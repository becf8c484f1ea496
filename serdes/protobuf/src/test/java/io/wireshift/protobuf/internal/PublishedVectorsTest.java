package io.wireshift.protobuf.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.protobuf.internal.parser.ProtoFile;
import io.wireshift.protobuf.internal.parser.ProtoFiles;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedVectorsTest {
    private static final String DATA = "conformance/protobuf/";
    private static final Map<String, String> SUITE_FILES = Map.of(
            "protobuf_test_messages.proto2.TestAllTypesProto2", "proto2",
            "protobuf_test_messages.proto3.TestAllTypesProto3", "proto3",
            "protobuf_test_messages.editions.proto2.TestAllTypesProto2", "proto2_editions",
            "protobuf_test_messages.editions.proto3.TestAllTypesProto3", "proto3_editions",
            "protobuf_test_messages.editions.TestAllTypesEdition2023", "edition2023");

    /** The requests that we answer wrongly, each with its reason. */
    private static final Map<String, String> KNOWN_GAPS = Map.of();

    /** What we refuse and protobuf-java reads, by dropping or replacing a part of it. */
    private static final String STRICTER =
            "expected UTF-8 text|more than 64 bits|has no room for field|expected a tag of"
                    + "|expected a field number from";

    static Schema load(String file, String type) {
        Path root = SharedData.path(DATA + "schemas");
        return Schema.load(List.of(root.resolve(file)), List.of(root), type);
    }

    /** Returns every message of every schema, each found by its message indexes. */
    static List<Schema> everyMessage() throws IOException {
        Path root = SharedData.path(DATA + "schemas");
        List<Schema> schemas = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path path : files.filter(Files::isRegularFile).sorted().toList()) {
                SchemaText text = ProtoFiles.load(List.of(path), List.of(root));
                ProtoFile file = ProtoFiles.compile(text);
                Catalog catalog = new Catalog(file.descriptor());
                for (Descriptor message : Catalog.messagesOf(file.descriptor())) {
                    schemas.add(Schema.of(new ProtoSchema(new ProtoLanguage(), text, file, catalog, message)));
                }
            }
        }
        return schemas;
    }

    private static String text(Value object, String name) {
        return object.get(name).as(String.class);
    }

    @Test
    void everyMessageOfEverySchemaLoads() throws IOException {
        List<Schema> schemas = everyMessage();

        assertThat(schemas).hasSize(372).allSatisfy(schema -> {
            ProtoSchema parsed = (ProtoSchema) schema.parsed();
            assertThat(parsed.record(parsed.descriptor()).fields()).hasSameSizeAs(parsed.fields(parsed.descriptor()));
            assertThat(parsed.declarations()).contains(parsed.record(parsed.descriptor()));
        });
    }

    @Test
    void theVectorsReadAndWriteAsInProtobufJava() throws IOException {
        List<String> lines = SharedData.lines(DATA + "cases.jsonl");
        for (String line : lines) {
            Value vector = ValueJson.parse(line);
            String main = vector.get("schema").elements().get(0).as(String.class);
            Judge judge = new Judge(load(main.substring("schemas/".length()), text(vector, "type")));
            byte[] bytes = Codec.bytes(text(vector.get("encodings"), "protobuf"));

            judge.check(bytes, bytes);
        }
        assertThat(lines).hasSize(24);
    }

    @ParameterizedTest
    @CsvSource({
        "golden/golden_message.bin, google/protobuf/unittest.proto, TestAllTypes",
        "golden/golden_message_oneof_implemented.bin, google/protobuf/unittest.proto, TestAllTypes",
        "golden/golden_message.bin, google/protobuf/unittest.proto, TestAllExtensions",
        "golden/golden_message.bin, google/protobuf/unittest.proto, TestEmptyMessage",
        "golden/golden_packed_fields_message.bin, google/protobuf/unittest.proto, TestPackedTypes",
        "golden/golden_message_proto3.bin, google/protobuf/unittest_proto3.proto, TestAllTypes",
        "golden/golden_message_maps.bin, google/protobuf/map_proto2_unittest.proto, TestMaps",
        "benchmarks/google_message1_proto2.bin, benchmarks/benchmark_message1_proto2.proto, GoogleMessage1",
        "benchmarks/google_message1_proto3.bin, benchmarks/benchmark_message1_proto3.proto, GoogleMessage1",
        "benchmarks/google_message2.bin, benchmarks/benchmark_message2.proto, GoogleMessage2",
        "gtfs-realtime/2_delay.nyct.gtfsrt, nyct-subway.proto, FeedMessage",
        "gtfs-realtime/a_division.nyct.gtfsrt, nyct-subway.proto, FeedMessage",
        "gtfs-realtime/b_division.nyct.gtfsrt, nyct-subway.proto, FeedMessage",
        "gtfs-realtime/b_division.nyct.gtfsrt, gtfs-realtime.proto, FeedMessage"
    })
    void thePublishedFilesReadAndWriteAsInProtobufJava(String file, String schema, String type) throws IOException {
        byte[] bytes = Files.readAllBytes(SharedData.path(DATA + file));

        new Judge(load(schema, type)).check(bytes, bytes);
    }

    @Test
    void theConformanceSuitePassesButForTheKnownGaps() {
        Map<String, Judge> judges = new HashMap<>();
        Map<String, String> failures = new TreeMap<>();
        int requests = 0;
        for (String line : SharedData.lines(DATA + "conformance.jsonl")) {
            Value request = ValueJson.parse(line);
            if (request.get("input").get("protobuf") != null
                    && text(request, "to").equals("protobuf")) {
                requests++;
                Judge judge = judges.computeIfAbsent(
                        text(request, "type"),
                        type -> new Judge(
                                load("google/protobuf/test_messages_" + SUITE_FILES.get(type) + ".proto", type)));
                try {
                    answer(judge, request);
                } catch (AssertionError | BadRecordException | InvalidProtocolBufferException e) {
                    failures.put(text(request, "name"), e.getMessage());
                }
            }
        }

        assertThat(requests).isEqualTo(2833);
        assertThat(failures.keySet()).as("%s", failures).containsExactlyInAnyOrderElementsOf(KNOWN_GAPS.keySet());
    }

    private static void answer(Judge judge, Value request) throws InvalidProtocolBufferException {
        byte[] input = Codec.bytes(text(request.get("input"), "protobuf"));
        if (request.get("error") != null) {
            assertThatThrownBy(() -> judge.codec.transcode(input)).isInstanceOf(BadRecordException.class);
        } else {
            judge.check(input, Codec.bytes(text(request, "output")));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "golden_message.bin, unittest.proto, TestAllTypes",
        "golden_message.bin, unittest.proto, TestAllExtensions",
        "golden_packed_fields_message.bin, unittest.proto, TestPackedTypes",
        "golden_message_proto3.bin, unittest_proto3.proto, TestAllTypes",
        "golden_message_proto3.bin, test_messages_proto3.proto, TestAllTypesProto3"
    })
    void damagedRecordsAreReadOrRefusedAsInProtobufJava(String file, String schema, String type) throws IOException {
        byte[] sound = Files.readAllBytes(SharedData.path(DATA + "golden/" + file));
        Judge judge = new Judge(load("google/protobuf/" + schema, type));
        Random random = new Random(7);
        int read = 0;
        for (int round = 0; round < sound.length + 1500; round++) {
            byte[] damaged = Arrays.copyOf(sound, Math.min(round, sound.length));
            for (int changes = round < sound.length ? 0 : 1 + random.nextInt(2); changes > 0; changes--) {
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
            }
            read += isRead(judge, damaged) ? 1 : 0;
        }

        assertThat(read).isBetween(100, sound.length + 1400);
    }

    private static boolean isRead(Judge judge, byte[] damaged) throws InvalidProtocolBufferException {
        try {
            judge.codec.transcode(damaged);
        } catch (BadRecordException e) {
            assertThat(e.offset()).isBetween(0L, (long) damaged.length);
            assertThat(e.path()).isNotEmpty();
            if (!e.reason().matches(".*(" + STRICTER + ").*")) {
                assertThatThrownBy(() -> judge.parse(damaged), e.getMessage())
                        .isInstanceOf(InvalidProtocolBufferException.class);
            }
            return false;
        }
        judge.check(damaged, damaged);
        return true;
    }
}
