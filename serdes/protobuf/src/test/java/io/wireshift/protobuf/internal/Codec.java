package io.wireshift.protobuf.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.engine.Execution;
import java.util.HexFormat;
import java.util.function.Function;

/** Protobuf to Protobuf, both interpreted and compiled. Each call checks that the two agree. */
record Codec(Transcoder interpreted, Transcoder compiled) {
    static final HexFormat HEX = HexFormat.of();

    static Codec of(Transcoder.Builder builder) {
        return new Codec(
                Execution.force(builder, false).build(),
                Execution.force(builder, true).build());
    }

    static Codec of(Schema schema) {
        return of(Transcoder.builder().from("protobuf", schema).to("protobuf"));
    }

    static Codec of(String text) {
        return of(schema(text));
    }

    static Schema schema(String text) {
        return Schema.parse("protobuf", text);
    }

    static byte[] bytes(String hex) {
        return HEX.parseHex(hex.replace(" ", ""));
    }

    private <T> T both(Function<Transcoder, T> work) {
        T result;
        try {
            result = work.apply(interpreted);
        } catch (BadRecordException e) {
            assertThat(catchThrowableOfType(BadRecordException.class, () -> work.apply(compiled)))
                    .hasMessage(e.getMessage());
            throw e;
        }
        assertThat(work.apply(compiled)).isEqualTo(result);
        return result;
    }

    byte[] transcode(byte[] record) {
        return both(transcoder -> transcoder.transcode(record));
    }

    Value read(byte[] record) {
        return both(transcoder -> transcoder.read(record));
    }

    Value read(String hex) {
        return read(bytes(hex));
    }

    byte[] write(Object value) {
        return both(transcoder -> transcoder.write(Value.of(value)));
    }

    void rewrites(String hex, String expected) {
        assertThat(HEX.formatHex(transcode(bytes(hex)))).isEqualTo(expected.replace(" ", ""));
    }

    void keeps(String hex) {
        rewrites(hex, hex);
    }

    BadRecordException refusal(String hex) {
        BadRecordException fault = catchThrowableOfType(BadRecordException.class, () -> read(hex));
        assertThat(fault).as("the fault of %s", hex).isNotNull();
        return fault;
    }
}
