package io.wireshift.capnp.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bits of a data section into a value of the row, and back.
 *
 * @param flip the default's bits, with which a value's are XORed
 * @param symbols for an enum whose numbers are not its ordinals
 */
record Scalar(
        int width, boolean signed, long flip, @Nullable Symbols symbols) {
    /** An enum's symbols, by their ordinals and by their numbers. */
    record Symbols(EnumType type, NumberTable byOrdinal, NumberTable byNumber, List<Integer> ordinals) {}

    static Scalar of(CapnpSchema schema, Type type, @Nullable Value initial) {
        boolean signed = type == SimpleType.FLOAT32
                || (type instanceof IntegerType integer
                        && requireNonNull(integer.min()).signum() < 0);
        Symbols symbols = null;
        if (type instanceof EnumType closed && !closed.open()) {
            Map<String, Integer> byName = new HashMap<>();
            schema.node(closed).members.forEach(member -> byName.put(Annotation.modelName(member), member.ordinal));
            List<Integer> ordinals = closed.symbols().stream()
                    .map(symbol -> requireNonNull(byName.get(symbol.name())))
                    .toList();
            symbols = new Symbols(
                    closed,
                    NumberTable.of(ordinals.stream().mapToInt(n -> n).toArray()),
                    NumberTable.of(closed),
                    ordinals);
        }
        Scalar plain = new Scalar(Builtins.bits(type), signed, 0, symbols);
        return initial == null
                ? plain
                : new Scalar(plain.width, signed, plain.toBits(Values.write(new Row(), type, initial)), symbols);
    }

    long fromBits(long stored) {
        long bits = stored ^ flip;
        if (symbols == null) {
            return signed ? bits << -width >> -width : bits;
        }
        int position = symbols.byOrdinal.find(bits);
        if (position < 0) {
            throw Faults.malformed(symbols.type + " has no symbol @" + bits);
        }
        return symbols.type.symbols().get(position).number();
    }

    long toBits(long value) {
        if (symbols != null) {
            return symbols.ordinals.get(symbols.byNumber.find(value)) ^ flip;
        } else if (width == 16 && !signed && value >>> 16 != 0) {
            throw Faults.loss("expected a symbol's number in 0..65535 but found " + value);
        }
        return (value & -1L >>> -width) ^ flip;
    }
}
