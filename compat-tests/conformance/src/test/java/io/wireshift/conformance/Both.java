package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.engine.Execution;
import java.util.HexFormat;

/** A transcoder run by the interpreter and by generated code, which must agree on every result and every refusal. */
final class Both {
    final Transcoder interpreted;
    final Transcoder compiled;

    Both(Transcoder.Builder builder) {
        interpreted = Execution.force(builder, false).build();
        compiled = Execution.force(builder, true).build();
    }

    static Both of(String from, Schema source, String to, Schema target) {
        return new Both(Transcoder.builder().from(from, source).to(to, target));
    }

    byte[] transcode(byte[] record) {
        byte[] expected;
        try {
            expected = interpreted.transcode(record);
        } catch (BadRecordException refusal) {
            assertThatThrownBy(() -> compiled.transcode(record)).hasMessage(refusal.getMessage());
            throw refusal;
        }
        assertThat(compiled.transcode(record)).as("the compiled path's result").isEqualTo(expected);
        return expected;
    }

    String hex(String hex) {
        return HexFormat.of().formatHex(transcode(HexFormat.of().parseHex(hex)));
    }

    String hexToText(String hex) {
        return new String(transcode(HexFormat.of().parseHex(hex)), UTF_8);
    }

    String textToHex(String text) {
        return HexFormat.of().formatHex(transcode(text.getBytes(UTF_8)));
    }

    String text(String text) {
        return new String(transcode(text.getBytes(UTF_8)), UTF_8);
    }
}
