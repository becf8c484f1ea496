package io.wireshift.thrift.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.engine.Execution;
import io.wireshift.internal.text.ValueJson;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;

/** One schema in one protocol, run by the interpreter and by generated code, which must agree. */
final class Codec {
    static final List<String> FORMATS = List.of("thrift-binary", "thrift-compact");

    private final Transcoder interpreted;
    private final Transcoder compiled;

    Codec(Schema schema, String from, String to) {
        interpreted = Execution.force(Transcoder.builder().from(from, schema).to(to), false)
                .build();
        compiled = Execution.force(Transcoder.builder().from(from, schema).to(to), true)
                .build();
    }

    Codec(String idl, String format) {
        this(schema(idl), format, format);
    }

    static Schema schema(String idl) {
        return Schema.parse("thrift", idl);
    }

    /** Parses JSON in which ' stands for ". */
    static Value json(String text) {
        return ValueJson.parse(text.replace('\'', '"'));
    }

    Value read(String hex) {
        return both(transcoder -> transcoder.read(HexFormat.of().parseHex(hex)));
    }

    String write(Value value) {
        return both(transcoder -> HexFormat.of().formatHex(transcoder.write(value)));
    }

    String transcode(String hex) {
        return both(transcoder ->
                HexFormat.of().formatHex(transcoder.transcode(HexFormat.of().parseHex(hex))));
    }

    private <T> T both(Function<Transcoder, T> work) {
        T expected;
        try {
            expected = work.apply(interpreted);
        } catch (BadRecordException refusal) {
            assertThatThrownBy(() -> work.apply(compiled)).hasMessage(refusal.getMessage());
            throw refusal;
        }
        assertThat(work.apply(compiled)).isEqualTo(expected);
        return expected;
    }
}
