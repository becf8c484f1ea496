package io.wireshift.conformance.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the fuzzer has found, each with its right outcome. */
class FindingsTest {
    private static final Schema ANY = Schema.parse("json-schema", "{}");

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text);
    }

    private static Transcoder same(String format, Schema schema) {
        return Transcoder.builder().from(format, schema).build();
    }

    @Test
    void mapsThatAreKeysOfKeysArePrintedInLinearSpace() {
        Transcoder cbor = same("cbor", ANY);
        assertThat(cbor.read(hex("a1a1a16161010203"))).hasToString("{\"{{\\\"a\\\":1}:2}\":3}");
        assertThat(cbor.read(hex("a1".repeat(100) + "00".repeat(101))).toString())
                .hasSizeLessThan(500);
        assertThatThrownBy(() -> cbor.read(hex("a1".repeat(100) + "00".repeat(100))))
                .isInstanceOf(BadRecordException.class);
    }

    @Test
    void aThriftKeyThatStandsTwiceInTwoEncodingsCountsOnce() {
        Schema schema = Schema.parse("thrift", "struct Top { 1: map<map<i8, i8>, i8> all }");
        byte[] record = hex("1b02b3" + "023301020304" + "07" + "023303040102" + "08" + "00");
        assertThat(same("thrift-compact", schema).transcode(record))
                .isEqualTo(hex("1b01b3" + "023301020304" + "08" + "00"));
    }

    @Test
    void keysOfAUnionThatPrintAlikeAreNotWrittenToJson() {
        byte[] record = hex("a260004000");
        Format.Inference inference =
                Plugins.format("cbor").inference(Limits.DEFAULT).orElseThrow();
        inference.add(record, 0, record.length);
        Schema schema = Schema.parse("json-schema", inference.schema("Top").text());
        assertThat(same("cbor", schema).transcode(record)).isEqualTo(record);
        assertThatThrownBy(() -> Transcoder.builder()
                        .from("cbor", schema)
                        .to("json")
                        .build()
                        .transcode(record))
                .hasMessageContaining("two keys of the map are both");
    }

    @Test
    void untypedKeysThatPrintAlikeAreNotWrittenAsOneMemberTwice() {
        Transcoder toJson = Transcoder.builder().from("cbor", ANY).to("json").build();
        assertThat(toJson.transcode(hex("a20100613200"))).asString(UTF_8).isEqualTo("{\"1\":0,\"2\":0}");
        for (String record : List.of("a20100613100", "a260004000", "81a2f50043b6bb9e00")) {
            assertThatThrownBy(() -> toJson.transcode(hex(record))).hasMessageContaining("two keys of an untyped map");
        }
    }
}
