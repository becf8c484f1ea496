package io.wireshift.conformance.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.util.HexFormat;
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
}
