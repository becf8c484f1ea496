package io.wireshift.registry.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.ThreadMXBean;
import io.wireshift.BadRecordException;
import io.wireshift.internal.testing.SharedData;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Map<String, int[]> MESSAGES = Map.of(
            "shop.Order", new int[] {0},
            "shop.Order.Line", new int[] {0, 0},
            "shop.Refund", new int[] {1},
            "shop.Refund.Reason", new int[] {1, 0},
            "shop.Refund.Audit", new int[] {1, 1},
            "shop.Refund.Audit.Stamp", new int[] {1, 1, 0},
            "shop.many.M63", new int[] {63},
            "shop.many.M65", new int[] {65},
            "shop.Basket", new int[] {0});

    private final Frame frame = new Frame();

    @Test
    void confluentsFramesAreReadAndWrittenToTheSameBytes() {
        List<JsonNode> cases = SharedData.lines("conformance/confluent/cases.jsonl").stream()
                .map(Json::parse)
                .filter(each -> each.hasNonNull("hex"))
                .toList();
        assertThat(cases).hasSizeGreaterThanOrEqualTo(32).allSatisfy(this::readAndWrite);
    }

    private void readAndWrite(JsonNode sample) {
        byte[] data = HEX.parseHex(sample.get("hex").asText());
        JsonNode header =
                sample.get("headers").get(sample.get("isKey").asBoolean() ? Frame.KEY_HEADER : Frame.VALUE_HEADER);
        frame.read(data, header == null ? null : HEX.parseHex(header.asText()));
        int[] path = {};
        if (sample.hasNonNull("message")) {
            frame.readIndexes();
            int[] coupon = {0, sample.get("schema").asText().contains("expanded") ? 1 : 0};
            path = MESSAGES.getOrDefault(sample.get("message").asText(), coupon);
        }
        assertThat(frame.indexes()).as(sample.get("name").asText()).isEqualTo(path);
        assertThat(frame.hasGuid()).isEqualTo(header != null);
        if (header == null) {
            assertThat(frame.id()).isEqualTo(sample.get("id").asInt());
            assertThat(Frame.prefix(frame.id(), path)).isEqualTo(Arrays.copyOf(data, frame.bodyOffset()));
        } else {
            assertThat(frame.guid()).isEqualTo(Json.guid(sample));
            assertThat(frame.bodyOffset()).isZero();
            assertThat(HEX.formatHex(Frame.header(frame.guid(), path))).isEqualTo(header.asText());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            000000000d0402040a026869 | [1, 2] | 8 | 000000000d040204
            000000000d000805         | [0]    | 6 | 000000000d00
            000000000d02000805       | [0]    | 7 | 000000000d00
            000000000d0404020a026869 | [2, 1] | 8 | 000000000d040402
            """)
    void messageIndexesAreReadInEitherFormAndWrittenInTheShortOne(String hex, String path, int body, String written) {
        frame.read(HEX.parseHex(hex), null);
        frame.readIndexes();
        assertThat(Arrays.toString(frame.indexes())).isEqualTo(path);
        assertThat(frame.bodyOffset()).isEqualTo(body);
        assertThat(HEX.formatHex(Frame.prefix(13, frame.indexes()))).isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7b226e223a357d                       | Unknown magic byte! Expected 0x00 or 0x01 but found 0x7b; the data looks like JSON. --from reads records with no frame
            efbbbf205b315d                       | found 0xef; the data looks like JSON
            3c612f3e                             | looks like XML
            5a6fc3ab                             | looks like text
            4f626a0104                           | an Avro container file
            c3010102030405060708                 | single-object
            aced0005                             | Java serialization
            030011111111111111111111111111111111 | AWS Glue
            089601                               | bare binary
            ''                                   | zero bytes, which is not a tombstone
            000000                               | the schema id take 5 bytes but found 3
            0100000007                           | the GUID take 17 bytes but found 5
            0000000001                           | ends before its Protobuf message indexes
            00000000010280                       | ends before its Protobuf message indexes
            0000000001feffffff0f                 | promises 2147483647 message indexes but has 0 bytes left
            000000000157                         | negative or too large
            00000000010201                       | negative or too large
            00000000018080808010                 | negative or too large
            0000000001808080808000               | negative or too large
            """)
    void aBadFrameSaysWhatWasFoundAndLeavesTheNextUnharmed(String hex, String message) {
        assertThatThrownBy(() -> {
                    frame.read(HEX.parseHex(hex), null);
                    frame.readIndexes();
                })
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining(message);
        frame.read(HEX.parseHex("00000000070a"), null);
        assertThat(List.of(frame.id(), frame.bodyOffset())).containsExactly(7, 5);
    }

    @Test
    void aPathDeeperThanAnySchemaIsRefused() {
        frame.read(Frame.prefix(1, new int[201]), null);
        assertThatThrownBy(frame::readIndexes).hasMessageContaining("the limit is 200");
    }

    @Test
    void aHeaderWinsOverAPrefixAndEitherFormMayStandInEitherPlace() {
        frame.read(Frame.prefix(7), Frame.prefix(8));
        assertThat(List.of(frame.id(), frame.bodyOffset())).containsExactly(8, 0);
        frame.read(Frame.header(new UUID(1, 2)), null);
        assertThat(frame.hasGuid(new UUID(1, 2))).isTrue();
        assertThat(frame.hasGuid(new UUID(1, 3))).isFalse();
        assertThat(frame.bodyOffset()).isEqualTo(17);
        assertThatThrownBy(() -> frame.read(Frame.prefix(7), new byte[] {9}))
                .hasMessageStartingWith("in the schema id header: Unknown magic byte!");
    }

    @Test
    void readingAFrameAllocatesNothing() {
        int[] path = {1, 65};
        byte[] data = Frame.prefix(1000, path);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        frame.read(data, null);
        int records = 1_000_000;
        int matches = 0;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < records; i++) {
            frame.read(data, null);
            frame.readIndexes();
            matches += frame.hasIndexes(path) ? 1 : 0;
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(records);
        assertThat(matches).isEqualTo(records);
    }
}
