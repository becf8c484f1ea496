package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.bytes;
import static io.wireshift.kafka.Clients.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.wireshift.internal.testing.SharedData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Frames that Confluent's clients wrote, against a registry that answers with Confluent's texts, ids and GUIDs. */
class ConfluentFramesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final MockRegistry REGISTRY = new MockRegistry();

    @AfterAll
    static void stop() {
        REGISTRY.close();
    }

    @TestFactory
    Stream<DynamicTest> eachReadsToItsValueAndIsWrittenToTheSameBytes() throws IOException {
        for (JsonNode stored : lines("registry")) {
            REGISTRY.put("/schemas/ids/" + stored.get("id"), stored);
            REGISTRY.put("/schemas/guids/" + stored.get("guid").asText(), stored);
            REGISTRY.put("/subjects/" + stored.path("subject").asText() + "/versions/1", stored);
        }
        List<JsonNode> cases = lines("cases");
        assertThat(cases).hasSize(33);
        return cases.stream()
                .map(each -> DynamicTest.dynamicTest(each.get("name").asText(), () -> check(each)));
    }

    private static void check(JsonNode example) throws IOException {
        boolean isKey = example.get("isKey").asBoolean();
        Headers headers = new RecordHeaders();
        example.get("headers")
                .properties()
                .forEach(header ->
                        headers.add(header.getKey(), bytes(header.getValue().asText())));
        List<String> settings = new ArrayList<>(List.of(
                "auto.register.schemas=false",
                "use.schema.id=" + example.get("id").asInt(-1)));
        if (!example.get("headers").isEmpty()) {
            settings.add((isKey ? "key" : "value")
                    + ".schema.id.serializer=io.confluent.kafka.serializers.schema.id.HeaderSchemaIdSerializer");
        }
        var serde = REGISTRY.clients().serde(isKey, settings.toArray(String[]::new));
        if (example.get("hex").isNull()) {
            assertThat(serde.deserializer().deserialize("t", headers, (byte[]) null))
                    .isNull();
            assertThat(serde.serializer().serialize("t", headers, null)).isNull();
            return;
        }
        byte[] data = bytes(example.get("hex").asText());
        Object object = serde.deserializer().deserialize("t", headers, data);
        checkValue(example, object);
        var asValues = new WireshiftDeserializer<>(io.wireshift.Value.class);
        asValues.configure(REGISTRY.clients().settings(), isKey);
        for (Object again : List.of(object, asValues.deserialize("t", headers, data))) {
            Headers written = new RecordHeaders();
            assertThat(hex(serde.serializer().serialize("t", written, again))).isEqualTo(hex(data));
            assertThat(inHex(written)).isEqualTo(inHex(headers));
        }
        // The object's own schema, registered afresh, gives the same body. A bare tree and a union's branch have none.
        if (!(object instanceof JsonNode) && !example.get("name").asText().contains("union")) {
            Clients fresh = new Clients();
            byte[] own = fresh.writer().serialize("t", object);
            assertThat(String.valueOf(shown(fresh.reader().deserialize("t", own))))
                    .isEqualTo(String.valueOf(shown(object)));
        }
    }

    private static Object shown(Object object) {
        return object instanceof byte[] raw ? hex(raw) : object;
    }

    private static void checkValue(JsonNode example, Object object) throws IOException {
        JsonNode expected = example.get("value");
        if (object instanceof Message message) {
            Message.Builder parsed = message.newBuilderForType();
            JsonFormat.parser().merge(expected.toString(), parsed);
            assertThat(message).isEqualTo(parsed.build());
            assertThat(message.getDescriptorForType().getFullName())
                    .isEqualTo(example.get("message").asText());
        } else if (example.get("schemaType").asText().equals("AVRO")) {
            Schema.Parser parser = new Schema.Parser();
            for (JsonNode reference : example.get("references")) {
                parser.parse(file(reference));
            }
            Schema schema = parser.parse(file(example));
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            Encoder out = EncoderFactory.get().jsonEncoder(schema, text);
            new GenericDatumWriter<>(schema).write(object instanceof byte[] raw ? ByteBuffer.wrap(raw) : object, out);
            out.flush();
            assertThat(JSON.readTree(text.toString(UTF_8))).isEqualTo(expected);
        } else {
            assertThat(object).isInstanceOf(JsonNode.class);
            assertThat(JSON.readTree(object.toString())).isEqualTo(expected);
        }
    }

    private static java.io.File file(JsonNode holder) {
        return SharedData.path("conformance/confluent/" + holder.get("schema").asText())
                .toFile();
    }

    private static Map<String, String> inHex(Headers headers) {
        Map<String, String> all = new TreeMap<>();
        headers.forEach(header -> all.put(header.key(), hex(header.value())));
        return all;
    }

    private static List<JsonNode> lines(String name) throws IOException {
        List<JsonNode> all = new ArrayList<>();
        for (String line : SharedData.lines("conformance/confluent/" + name + ".jsonl")) {
            all.add(JSON.readTree(line));
        }
        return all;
    }
}
