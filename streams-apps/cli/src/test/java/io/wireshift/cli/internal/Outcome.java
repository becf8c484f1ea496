package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** What a command printed, and its exit code. */
final class Outcome {
    final int code;
    final byte[] bytes;
    final String out;
    final String err;

    Outcome(int code, byte[] bytes, String err) {
        this.code = code;
        this.bytes = bytes;
        this.out = new String(bytes, UTF_8);
        this.err = err;
    }

    /** Runs a command in this process. In {@code words}, each {@code {}} stands for the next value. */
    static Outcome of(String words, Object... values) {
        return fed("", words, values);
    }

    static Outcome fed(String input, String words, Object... values) {
        return fed(input.getBytes(UTF_8), words, values);
    }

    static Outcome fed(byte[] input, String words, Object... values) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Commands.run(new Terminal(new ByteArrayInputStream(input), out, err, false), args(words, values));
        return new Outcome(code, out.toByteArray(), err.toString(UTF_8));
    }

    static String[] args(String words, Object... values) {
        Iterator<Object> left = List.of(values).iterator();
        return Stream.of(words.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(word ->
                        word.contains("{}") ? word.replace("{}", left.next().toString()) : word)
                .toArray(String[]::new);
    }

    Outcome exits(int expected) {
        assertThat(code).as("the exit code, after: %s", err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ", "internal error");
        return this;
    }

    Outcome says(String... parts) {
        assertThat(err).contains(parts);
        return this;
    }

    List<Value> values() {
        return values(out);
    }

    static List<Value> values(String jsonLines) {
        return jsonLines.lines().map(ValueJson::parse).toList();
    }
}
