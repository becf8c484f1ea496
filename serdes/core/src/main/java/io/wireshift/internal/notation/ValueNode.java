package io.wireshift.internal.notation;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value as written. What it means depends on its type. */
public sealed interface ValueNode {
    Position at();

    /** An integer or a real. */
    record Numeral(@Override Position at, BigDecimal value) implements ValueNode {}

    /** A string of characters. */
    record Text(@Override Position at, String value) implements ValueNode {}

    /** A string of bits or bytes, with one '0' or '1' for each bit. */
    record Bits(@Override Position at, String digits) implements ValueNode {
        /** Returns the bits, filled with zeros to a whole byte. */
        public byte[] bytes() {
            byte[] bytes = new byte[(digits.length() + 7) / 8];
            for (int i = 0; i < digits.length(); i++) {
                bytes[i / 8] |= (byte) ((digits.charAt(i) - '0') << (7 - i % 8));
            }
            return bytes;
        }
    }

    /** A constant, a symbol, or a keyword such as {@code TRUE}. */
    record Name(@Override Position at, @Nullable String module, String name) implements ValueNode {}

    /** {@code name { parameter, parameter }}: a parameterised value or object. */
    record Instance(@Override Position at, Name name, Braced parameters) implements ValueNode {}

    /** {@code alternative : value}. */
    record Chosen(@Override Position at, String alternative, ValueNode value) implements ValueNode {}

    /** {@code CONTAINING value}. */
    record Contained(@Override Position at, ValueNode value) implements ValueNode {}

    /** {@code object.&field}. */
    record FromObject(@Override Position at, Name object, List<String> fields) implements ValueNode {}

    /** What stands between braces, still to be parsed. */
    record Braced(@Override Position at, List<Token> inside) implements ValueNode {
        /** Returns a new cursor over the inside. */
        public Tokens tokens() {
            return new Tokens(inside);
        }
    }
}
