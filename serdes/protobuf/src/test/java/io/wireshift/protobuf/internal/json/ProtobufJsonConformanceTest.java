package io.wireshift.protobuf.internal.json;

import static io.wireshift.protobuf.internal.json.Subject.BINARY;
import static io.wireshift.protobuf.internal.json.Subject.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.wireshift.BadRecordException;
import io.wireshift.Transcoder;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtobufJsonConformanceTest {
    private static final Map<String, String> FILES = Map.of(
            "proto2.TestAllTypesProto2", "proto2",
            "proto3.TestAllTypesProto3", "proto3",
            "editions.proto2.TestAllTypesProto2", "proto2_editions",
            "editions.proto3.TestAllTypesProto3", "proto3_editions",
            "editions.TestAllTypesEdition2023", "edition2023");
    private static final Map<String, Subject> SUBJECTS = new HashMap<>();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void passesEveryRequestOfTheConformanceSuiteThatHasJson(boolean compiled) {
        Map<String, String> failures = new TreeMap<>();
        List<JsonObject> requests = lines("conformance.jsonl").stream()
                .filter(r ->
                        r.getAsJsonObject("input").has("json") || text(r, "to").equals("json"))
                .toList();
        for (JsonObject request : requests) {
            try {
                check(request, compiled);
            } catch (AssertionError | IOException | BadRecordException e) {
                failures.put(text(request, "name"), e.toString());
            }
        }
        assertThat(requests).hasSize(2786);
        assertThat(failures).isEmpty();
    }

    private static void check(JsonObject request, boolean compiled) throws IOException {
        String type = text(request, "type");
        String file = "google/protobuf/test_messages_" + FILES.get(type.substring(type.indexOf('.') + 1)) + ".proto";
        Subject subject = subject(file, type);
        JsonObject input = request.getAsJsonObject("input");
        boolean toJson = text(request, "to").equals("json");
        byte[] bytes = input.has("json") ? text(input, "json").getBytes(UTF_8) : hex(text(input, "protobuf"));
        String from = input.has("json") ? JSON : BINARY;
        boolean lossy = request.has("ignore_unknown");
        Transcoder transcoder = subject.transcoder(from, toJson ? JSON : BINARY, lossy, compiled);
        if (request.has("error")) {
            assertThatExceptionOfType(BadRecordException.class).isThrownBy(() -> transcoder.transcode(bytes));
            // The binary writer refuses nothing, so the trip to it tells which side was at fault.
            Transcoder parser = subject.transcoder(from, BINARY, lossy, compiled);
            if (text(request, "error").equals("parse")) {
                assertThatExceptionOfType(BadRecordException.class).isThrownBy(() -> parser.transcode(bytes));
            } else {
                assertThat(subject.parse(parser.transcode(bytes))).isEqualTo(subject.parse(bytes));
            }
            return;
        }
        String expected = text(request, "output");
        byte[] output = transcoder.transcode(bytes);
        if (!toJson) {
            assertThat(subject.parse(output)).isEqualTo(subject.parse(hex(expected)));
            return;
        }
        String json = new String(output, UTF_8);
        if (text(request, "name").endsWith(".Validator")) {
            assertThat(JsonParser.parseString(json)).isEqualTo(JsonParser.parseString(expected));
        }
        // JsonFormat does not read extensions.
        if (!text(request, "name").endsWith(".FieldNameExtension.Validator")) {
            assertThat(subject.parse(json)).isEqualTo(subject.parse(expected));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsAndWritesThePublishedMessages(boolean compiled) throws IOException {
        List<JsonObject> cases = lines("cases.jsonl");
        assertThat(cases).hasSize(24);
        for (JsonObject vector : cases) {
            String file = vector.getAsJsonArray("schema").get(0).getAsString().substring("schemas/".length());
            checkBothWays(
                    subject(file, text(vector, "type")),
                    vector.get("value").toString(),
                    hex(text(vector.getAsJsonObject("encodings"), "protobuf")),
                    compiled);
        }
    }

    @Test
    void readsAndWritesASubwayFeedWithItsExtensions() throws IOException {
        String feed = "conformance/protobuf/gtfs-realtime/b_division";
        checkBothWays(
                subject("nyct-subway.proto", "transit_realtime.FeedMessage"),
                Files.readString(SharedData.path(feed + ".json")),
                Files.readAllBytes(SharedData.path(feed + ".nyct.gtfsrt")),
                true);
    }

    private static void checkBothWays(Subject subject, String json, byte[] binary, boolean compiled)
            throws IOException {
        Transcoder toBinary = subject.transcoder(JSON, BINARY, false, compiled);
        assertThat(subject.parse(toBinary.transcode(json.getBytes(UTF_8)))).isEqualTo(subject.parse(binary));
        byte[] written = subject.transcoder(BINARY, JSON, false, compiled).transcode(binary);
        assertThat(subject.parse(toBinary.transcode(written))).isEqualTo(subject.parse(binary));
        assertThat(JsonParser.parseString(subject.withShortExtensionNames(new String(written, UTF_8))))
                .isEqualTo(JsonParser.parseString(subject.print(subject.parse(binary))));
    }

    private static Subject subject(String file, String type) {
        return SUBJECTS.computeIfAbsent(file + type, key -> Subject.shared(file, type));
    }

    private static List<JsonObject> lines(String file) {
        return SharedData.lines("conformance/protobuf/" + file).stream()
                .map(JsonParser::parseString)
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static String text(JsonObject object, String member) {
        return object.get(member).getAsString();
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text);
    }
}
