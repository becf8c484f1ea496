package io.wireshift.thrift.internal;

import static io.wireshift.thrift.internal.Codec.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolTest {
    private static final String BINARY = "thrift-binary";
    private static final String COMPACT = "thrift-compact";

    @Test
    void ff29ADamagedLengthIsRefusedAtOnceAndTheNextRecordIsRead() {
        Codec codec = new Codec("struct Word { 1: string s }", BINARY);

        assertThatThrownBy(() -> codec.read("0b000159682f0061626300"))
                .hasMessage(
                        "Word.s: the data is cut short, or a length is damaged: expected 1500000000 bytes but found 4 (at byte 7)");
        assertThat(codec.read("0b00010000000361626300")).isEqualTo(json("{'s':'abc'}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            binary  | 1: list<i32> a          | 0f0001087fffffff00     | S.a: the data is cut short, or a size is damaged: 2147483647 elements
            binary  | 1: list<i32> a          | 0f000108ffffffff00     | S.a: the data is cut short, or a size is damaged: -1 elements
            compact | 1: map<i8,i8> a         | 1bffffffff073300       | S.a: the data is cut short, or a size is damaged
            binary  | 1: string a             | 0b0001ffffffff00       | S.a: found the impossible length -1
            compact | 1: list<string> a       | 1928016101ff00         | S.a[1]: expected UTF-8 text but found the byte 0xff (at byte 5)
            compact | 1: i32 a                | 18016100               | S.a: expected a value of type i32 but found string
            compact | 1: list<i32> a          | 1918016100             | S.a: expected elements of type i32 but found string
            compact | 1: map<i32,i8> a        | 1b0135010200           | S.a: expected keys of type i32 but found i8
            compact | 1: i16 a                | 1480800400             | S.a: a number has more than its 16 bits
            compact | 1: i32 a                | 15808080801000         | S.a: a number has more than its 32 bits
            binary  | 1: bool a               | 0200010700             | S.a: expected a bool, 0 or 1, but found 7
            compact | 1: required i32 a = 3   | 00                     | S.a: the field is required, but missing (at byte 0)
            compact | 1: i32 a                | 2e00                   | S.#2: expected a type but found the code 14
            compact | 1: i32 a                | 1000                   | S: expected a field's header but found 0x10
            compact | 1: i32 a                | 150200ff               | S: expected the end of the record but found 1 more bytes
            binary  | 1: i32 a                | 800100010000000161     | S.#256: expected a type but found the code 128
            """)
    void damageIsRefusedWithItsPath(String protocol, String field, String hex, String message) {
        assertThatThrownBy(() -> new Codec("struct S { " + field + " }", "thrift-" + protocol).read(hex))
                .isInstanceOf(BadRecordException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1c", "2c", "2919"})
    void nestingIsLimitedInKnownAndUnknownFields(String step) {
        String deep = step + step.substring(step.length() - 2).repeat(100_000);

        assertThatThrownBy(() -> new Codec("struct S { 1: S next }", COMPACT).transcode(deep))
                .hasMessageContaining("raise the limit 'depth'");
    }

    @Test
    void fieldsMayComeInAnyOrderAndTheLastOfTwoCounts() {
        Codec codec = new Codec("struct S { 1: required i32 a, 2: bool b, 3: string c }", COMPACT);

        assertThat(codec.transcode("3801780502040104" + "050206" + "00")).isEqualTo("15061118017800");
    }

    @Test
    void aKeyThatStandsTwiceKeepsItsLastValue() {
        assertThat(new Codec("struct S { 1: map<i8,i8> m }", COMPACT).transcode("1b02330102010300"))
                .isEqualTo("1b0133010300");
        assertThat(new Codec("struct S { 1: map<list<i8>,i8> m }", COMPACT).transcode("1b039313010213020913010300"))
                .isEqualTo("1b029313010313020900");
    }

    @Test
    void otherWritersFormsOfBoolsAndEmptyListsAreRead() {
        assertThat(new Codec("struct S { 1: list<bool> a, 2: list<i32> b }", COMPACT).read("1932010002190000"))
                .isEqualTo(json("{'a':[true,false,false],'b':[]}"));
    }

    @Test
    void unknownFieldsStayWithinAProtocolAndAreALossOutsideIt() {
        Schema schema = Codec.schema("struct S { 2: i32 b, 9: optional i32 z }");
        // A bool with the id -1, then 1, the known 2, and a string with the id 40.
        String record = "0101" + "2502" + "1504" + "0850026869" + "00";

        assertThat(new Codec(schema, COMPACT, COMPACT).transcode(record))
                .isEqualTo("2504" + "0101" + "2502" + "0850026869" + "00");
        assertThatThrownBy(() -> new Codec(schema, COMPACT, BINARY).transcode(record))
                .hasMessageStartingWith("S.#-1: the schema does not declare this");
        Transcoder lossy = Transcoder.builder()
                .from(COMPACT, schema)
                .to(BINARY)
                .allowAllLoss()
                .build();
        assertThat(lossy.transcode(HexFormat.of().parseHex(record)))
                .asHexString()
                .isEqualTo("0800020000000200");
        assertThat(lossy.losses()).containsOnlyKeys("S.#-1", "S.#1", "S.#40");
    }

    @Test
    void aUnionHasExactlyOneMemberWhichMayBeUnknown() {
        Codec codec = new Codec("union U { 1: i32 a, 2: i32 b }", COMPACT);

        assertThat(codec.transcode("350200")).isEqualTo("350200");
        assertThatThrownBy(() -> codec.read("00")).hasMessageContaining("one member of the union but found 0");
        assertThatThrownBy(() -> codec.read("1502150200")).hasMessageContaining("one member of the union but found 2");
        assertThatThrownBy(() -> codec.write(json("{}"))).hasMessageContaining("one member of the union but found 0");
    }

    @Test
    void anEnumKeepsANumberThatHasNoSymbol() {
        assertThat(new Codec("enum E { A } struct S { 1: E e }", COMPACT).read("150e00"))
                .isEqualTo(json("{'e':7}"));
    }
}
