package io.wireshift.asn1.internal.types;

import io.wireshift.Value;
import io.wireshift.spi.model.EnumType;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a type is, apart from its tags and constraints. */
public sealed interface Body
        permits Body.Plain,
                Body.Whole,
                Body.BitString,
                Body.Enumerated,
                Body.ListOf,
                Body.Containing,
                Body.Open,
                Repertoire,
                Structure {
    /** The types with nothing more to say. */
    enum Plain implements Body {
        BOOLEAN,
        NULL,
        OCTETS,
        REAL,
        /** A REAL that is constrained to IEEE 754's binary32. */
        REAL32,
        /** A REAL that is constrained to IEEE 754's binary64. */
        REAL64,
        OID,
        RELATIVE_OID,
        /** An open type that nothing selects, whose value is its encoding. */
        ANY
    }

    /** An INTEGER, with its named numbers. */
    record Whole(Map<String, BigInteger> names) implements Body {}

    /** A BIT STRING, with its named bits. */
    record BitString(Map<String, BigInteger> names) implements Body {}

    /**
     * An ENUMERATED.
     *
     * @param names as the module has them, in the order of the model's symbols
     * @param roots the count of symbols before the extension marker
     */
    record Enumerated(EnumType symbols, List<String> names, int roots, boolean extensible) implements Body {
        /** Returns the numbers in the order of PER's indexes: the root's rising, and then the additions'. */
        public int[] numbersByIndex() {
            int[] numbers =
                    symbols.symbols().stream().mapToInt(EnumType.Symbol::number).toArray();
            Arrays.sort(numbers, 0, roots);
            return numbers;
        }
    }

    /** A SEQUENCE OF or SET OF. */
    record ListOf(AsnType element, boolean set, @Nullable String elementName) implements Body {}

    /** An OCTET STRING or BIT STRING that holds the encoding of another type. */
    record Containing(AsnType inner, boolean bits) implements Body {}

    /**
     * An open type whose actual type other components select.
     *
     * @param alternatives the types of its object set, as a CHOICE that is extensible if the set is
     * @param table the alternative for each list of the keys' values
     */
    record Open(Structure alternatives, List<Key> keys, Map<List<Value>, Integer> table) implements Body {}

    /** A component that selects an open type: {@code up} structures further out than the nearest, and then down a path. */
    record Key(int up, List<Integer> path, String name, AsnType type) {}
}
