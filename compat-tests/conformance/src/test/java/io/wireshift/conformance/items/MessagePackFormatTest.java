package io.wireshift.conformance.items;

import static io.wireshift.conformance.items.Records.hex;
import static io.wireshift.conformance.items.Records.inferred;
import static io.wireshift.conformance.items.Records.schema;
import static io.wireshift.conformance.items.Records.toJson;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePacker;

class MessagePackFormatTest {
    private static final Schema ANY = schema("{}");

    private static byte[] dashed(JsonNode text) {
        return hex(text.textValue().replace("-", ""));
    }

    private static Value expected(JsonNode vector) {
        String kind = vector.has("bignum") ? "bignum" : vector.fieldNames().next();
        JsonNode value = vector.get(kind);
        return switch (kind) {
            case "bignum" -> Value.of(new BigInteger(value.textValue()));
            case "binary" -> Value.of(dashed(value));
            case "timestamp" ->
                Value.of(Instant.ofEpochSecond(
                        value.get(0).longValue(), value.get(1).longValue()));
            case "ext" -> Value.of(Map.of("type", value.get(0).intValue(), "data", dashed(value.get(1))));
            default -> ValueJson.parse(value.toString());
        };
    }

    @Test
    void everyEncodingOfTheSuiteIsReadAndWeWriteOneOfThem() throws IOException {
        int count = 0;
        for (JsonNode group : new ObjectMapper()
                .readTree(SharedData.path("conformance/msgpack/msgpack-test-suite.json")
                        .toFile())) {
            for (JsonNode vector : group) {
                List<byte[]> encodings = vector.get("msgpack")
                        .valueStream()
                        .map(MessagePackFormatTest::dashed)
                        .toList();
                for (byte[] record : encodings) {
                    count++;
                    for (Schema schema : List.of(inferred("msgpack", record), ANY)) {
                        Transcoder same =
                                Transcoder.builder().from("msgpack", schema).build();
                        Value read = same.read(record);
                        assertThat(
                                        read.kind() == Value.Kind.FLOAT
                                                ? Value.of(new BigDecimal(read.as(Double.class)))
                                                : read)
                                .isEqualTo(expected(vector));
                        assertThat(encodings).as(vector.toString()).contains(same.transcode(record));
                    }
                }
            }
        }
        assertThat(count).isEqualTo(233);
    }

    private static void pack(@Nullable Object value, MessagePacker out) throws IOException {
        if (value instanceof List<?> list) {
            out.packArrayHeader(list.size());
            for (Object element : list) {
                pack(element, out);
            }
        } else if (value instanceof Map<?, ?> map) {
            out.packMapHeader(map.size());
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                pack(entry.getKey(), out);
                pack(entry.getValue(), out);
            }
        } else if (value instanceof byte[] bytes) {
            out.packBinaryHeader(bytes.length).writePayload(bytes);
        } else if (value instanceof Instant instant) {
            out.packTimestamp(instant);
        } else if (value instanceof Long integer) {
            out.packLong(integer);
        } else if (value instanceof Double real) {
            out.packDouble(real);
        } else if (value instanceof Boolean truth) {
            out.packBoolean(truth);
        } else if (value == null) {
            out.packNil();
        } else {
            out.packString((String) value);
        }
    }

    @Test
    void weReadMsgpackCoresBytesAndWriteTheSame() throws IOException {
        for (int seed = 0; seed < 150; seed++) {
            Object value =
                    new RandomData(seed, RandomData.INSTANT).withAnyKeys().value();
            try (MessageBufferPacker packer = MessagePack.newDefaultBufferPacker()) {
                pack(value, packer);
                byte[] theirs = packer.toByteArray();
                Transcoder typed = Transcoder.builder()
                        .from("msgpack", inferred("msgpack", theirs))
                        .build();
                assertThat(typed.read(theirs)).as("seed %d", seed).isEqualTo(Value.of(value));
                assertThat(typed.read(typed.transcode(theirs))).isEqualTo(Value.of(value));
                assertThat(Transcoder.builder().from("msgpack", ANY).build().write(Value.of(value)))
                        .as("seed %d", seed)
                        .isEqualTo(theirs);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uint64         | 18446744073709551613 | cffffffffffffffffd
            int64          | -9223372036854775808 | d38000000000000000
            instant(nanos) | "1969-12-31T23:59:59.749999877Z" | c70cff2cb41705ffffffffffffffff
            decimal(5,2)   | 12.50 | a531322e3530
            date           | "2024-02-29" | aa323032342d30322d3239
            number         | 1.5 | cb3ff8000000000000
            decimal        | 1.50 | c716577769726573686966743a646563696d616c3a312e3530
            """)
    void eachTypeHasItsForm(String type, String json, String packed) {
        Schema schema = Records.scalar(type);
        assertThat(Transcoder.builder()
                        .from("json", schema)
                        .to("msgpack")
                        .build()
                        .transcode(json.getBytes(UTF_8)))
                .isEqualTo(hex(packed));
        assertThat(toJson("msgpack", schema, hex(packed))).isEqualTo(json);
    }

    @Test
    void anotherUsersExtensionOfOurTypeIsKept() {
        byte[] record = hex("92d857" + "77".repeat(16) + "01");
        assertThat(Transcoder.builder()
                        .from("msgpack", inferred("msgpack", record))
                        .build()
                        .transcode(record))
                .isEqualTo(record);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            d40501               | expected instant(millis) but found the extension type 5
            d5ff0000             | a timestamp of 4, 8 or 12 bytes
            d7ffffffffff00000000 | more than a second
            d7ff0000000400000000 | would be cut to millis
            c1                   | the byte 0xc1
            ddffffffff           | a count is damaged
            dbffffffff           | a length is damaged
            """)
    void aBadRecordIsRefusedWithItsCause(String record, String message) {
        assertThatThrownBy(() -> toJson("msgpack", Records.scalar("instant(millis)"), hex(record)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining(message);
    }

    @Test
    void damagedRecordsGiveAResultOrATypedError() {
        Records.damage(
                "msgpack",
                hex(
                        "84a16193cfffffffffffffffffca3f000000c4010101d6ff00000001a162c716577769726573686966743a646563696d616c3a312e3530"
                                + "a16392d8577769726573686966743a7461673a3332d40501"));
    }
}
