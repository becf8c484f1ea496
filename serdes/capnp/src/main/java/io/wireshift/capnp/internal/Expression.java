package io.wireshift.capnp.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.internal.notation.Position;
import java.util.List;
import java.util.Map;

/** A type or a value as it is written. The language has one grammar for both. */
sealed interface Expression {
    Position at();

    /** A name, which is looked for outward from its scope, or with a dot before it in the file alone. */
    record Name(@Override Position at, String name, boolean inFile) implements Expression {}

    record Member(@Override Position at, Expression owner, String name) implements Expression {}

    record Applied(@Override Position at, Expression generic, List<Expression> arguments) implements Expression {}

    record Import(@Override Position at, String path) implements Expression {}

    record Embed(@Override Position at) implements Expression {}

    /** A number or {@code inf}, with its sign. */
    record Numeral(@Override Position at, String text) implements Expression {}

    /** A string, each of whose chars is a byte. */
    record Quoted(@Override Position at, String chars) implements Expression {
        byte[] bytes() {
            return chars.getBytes(ISO_8859_1);
        }

        String text() {
            return new String(bytes(), UTF_8);
        }
    }

    record Listed(@Override Position at, List<Expression> elements) implements Expression {}

    record Tuple(@Override Position at, Map<String, Expression> fields) implements Expression {}
}
