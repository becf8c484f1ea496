package io.wireshift.protobuf.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.wireshift.BadRecordException;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryTest {
    private static final String LAMP =
            "syntax = 'proto3'; message Lamp { enum Hue { H_UNSET = 0; H_RED = 1; } Hue hue = 1; }";
    private static final String ORDER = """
            syntax = "proto2";
            message Order {
              optional Line first = 1;
              repeated Line lines = 2;
              map<string, Line> by_name = 3;
              map<int32, Size> sizes = 4;
              repeated Size packed = 5 [packed = true];
              oneof pay { Size size = 6; string card = 7; Line gift = 8; }
              optional Order next = 9;
              optional group Note = 10 { optional int32 n = 1; }
              optional bytes far = 536870911;
            }
            message Line { required int32 a = 1; required int32 b = 2; optional string text = 3; }
            enum Size { NONE = 0; BIG = 1; }
            """;

    private final Codec orders = Codec.of(ORDER);

    static byte[] field(int number, byte[] content) {
        return UnknownFieldSet.newBuilder()
                .mergeLengthDelimitedField(number, ByteString.copyFrom(content))
                .build()
                .toByteArray();
    }

    @Test
    void anUnknownEnumNumberAndAnUnknownFieldSurvive() {
        Codec.of(LAMP).keeps("080712026232");
    }

    @Test
    void unknownFieldsSurviveIntoAnotherVersionOfTheSchema() {
        Codec.of(Transcoder.builder()
                        .from("protobuf", Codec.schema(LAMP))
                        .to("protobuf", Codec.schema(LAMP.replace("hue = 1;", "hue = 1; int32 watts = 3;"))))
                .keeps("080712026232");
    }

    @Test
    void requiredFieldsMayComeInSeparatePartsOfAMessage() {
        orders.rewrites("0a02 1002 3a0178 0a02 0801", "0a04 08011002 3a0178");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0a020801                       | Order.first.b             | required field is missing
            1204 08011002 1202 1002        | Order.lines[1].a          | required field is missing
            1a03 0a016b                    | Order.by_name["k"].a      | required field is missing
            4a04 42020801                  | Order.next.gift.b         | required field is missing
            1204 08011002 1203 1a01ff      | Order.lines[1].text       | expected UTF-8 text but found the byte 0xff (at byte 10)
            3a0178 1203 1a01ff             | Order.lines[0].text       | expected UTF-8
            1a08 0a016b 1203 1a01ff        | Order.by_name["k"].text   | expected UTF-8
            2206 0801 1001 1801            | Order.sizes               | a map entry has no room for field 3 of wire type 0 (at byte 6)
            0a05 0801                      | Order.first               | expected 5 bytes but found 2
            0affffffff0f                   | Order.first               | expected 4294967295 bytes
            53 0801                        | Order.note                | expected the end of group 10
            53 5c                          | Order.note                | the end of group 11, which is not open (at byte 1)
            4a01 53 54                     | Order.next.note           | expected the end of group 10
            54                             | Order                     | the end of group 10, which is not open
            00                             | Order                     | expected a field number from 1 to 536870911 but found 0
            8080808010 00                  | Order                     | but found 536870912
            b08080808000 00                | Order                     | a tag of at most 5 bytes
            0e                             | Order                     | expected a wire type from 0 to 5 but found 6 in field 1
            """)
    void aFaultSaysWhereAndWhat(String hex, String path, String message) {
        BadRecordException fault = orders.refusal(hex);

        assertThat(fault.path()).isEqualTo(path);
        assertThat(fault).hasMessageContaining(message);
        assertThat(fault.offset()).isNotNegative();
    }

    @Test
    void aNumberThatAClosedEnumLacksIsKeptAsAnUnknownField() {
        orders.rewrites("2a03 010701", "2a02 0101 2807");
        orders.rewrites("2204 08011007 2204 08021001", "2204 08021001 2204 08011007");
        orders.rewrites("3a0178 3007", "3a0178 3007");
    }

    @Test
    void theLastMemberOfAOneofWins() {
        orders.rewrites("3001 3a0178", "3a0178");
        orders.rewrites("3a0178 3001", "3001");
        orders.rewrites("4205 08011a0178 3001 4204 08011002", "4204 08011002");
    }

    @Test
    void aOneofMaySpanManyFields() {
        Codec wide = Codec.of(IntStream.rangeClosed(1, 150)
                .mapToObj(n -> "int32 f" + n + " = " + n + ";")
                .collect(Collectors.joining(" ", "syntax = 'proto3'; message Wide { oneof one { ", " } }")));

        wide.rewrites("0801 b00902", "b00902");
        wide.rewrites("b00902 0800", "0800");
    }

    @Test
    void aMapEntryMayHaveItsPartsMissingRepeatedOrReordered() {
        orders.rewrites("2200", "2204 0800 1000");
        orders.rewrites("2208 1000 0801 1001 0802", "2204 0802 1001");
        orders.rewrites("1a0b 12020801 0a016b 12021002", "1a09 0a016b 120408011002");
    }

    @Test
    void aRepeatedKeyKeepsItsLastValueAcrossThePartsOfAMessage() {
        orders.rewrites("4a06 2204 08011000 4a06 2204 08011001", "4a06 2204 08011001");
    }

    @Test
    void manyScatteredMapEntriesTakeLinearTime() {
        String scattered = IntStream.range(0, 200_000)
                .mapToObj(n ->
                        "4a08 2206 08%02x%02x%02x 1001".formatted((n & 0x7f) | 0x80, ((n >> 7) & 0x7f) | 0x80, n >> 14))
                .collect(Collectors.joining());

        assertThat(orders.read(scattered).get("next").get("sizes").entries()).hasSize(200_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 110, 120, 121, 122, 127, 128, 16_370, 16_377, 16_384, 2_097_152})
    void nestedLengthsOfEverySizeAreWritten(int size) {
        byte[] record = field(9, field(9, field(536_870_911, new byte[size])));

        assertThat(orders.transcode(record)).isEqualTo(record);
    }

    @Test
    void nestingIsLimitedInMessagesAndInUnknownGroups() {
        byte[] deep = new byte[0];
        for (int level = 0; level < 300; level++) {
            deep = field(9, deep);
        }

        assertThat(orders.refusal(Codec.HEX.formatHex(deep)).kind()).isEqualTo(BadRecordException.Kind.LIMIT);
        assertThat(orders.refusal("7b".repeat(100_000))).hasMessageContaining("nested more than 200 deep");
    }

    @Test
    void aRecordIsNotReadBeyondItsEnd() {
        byte[] buffer = Codec.bytes("ff 3001 3a0178");

        assertThat(orders.compiled().transcode(buffer, 1, 2, new byte[0])).isEqualTo(Codec.bytes("3001"));
    }

    @Test
    void aMessageSetIsReadInEitherOrderAndKeepsItemsThatItDoesNotKnow() throws IOException {
        String text = """
                syntax = "proto2";
                message Bag { option message_set_wire_format = true; extensions 4 to max; }
                extend Bag { optional Bag near = 5; optional Bag far = 2000000000; }
                """;
        Judge bags = new Judge(Codec.schema(text));

        bags.check(Codec.bytes("0b 1a00 1005 0c"), Codec.bytes("0b 1005 1a00 0c"));
        bags.codec.keeps("0b 1080a8d6b907 1a00 0c");
        bags.codec.keeps("0b 1005 1a00 0c 0b 1006 1a020801 0c");
        assertThat(bags.codec.refusal("0b 1005 1a00 2001 0c").path()).isEqualTo("Bag.[near]");
    }

    @Test
    void aValueThatLacksARequiredFieldIsNotWritten() {
        assertThatThrownBy(() -> orders.write(Map.of("first", Map.of("a", 1))))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("Order.first.b");
    }
}
