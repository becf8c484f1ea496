package io.wireshift.asn1.internal.types;

import io.wireshift.BadRecordException;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Moves integers of one type into and out of the row; {@code min} and {@code max} are its ends within a {@code long}. */
public record IntegerForm(IntegerType type, IntegerType.Storage storage, long min, long max) {
    /** Returns the form of a type. */
    public static IntegerForm of(IntegerType type) {
        return new IntegerForm(type, type.storage(), end(type.min(), Long.MIN_VALUE), end(type.max(), Long.MAX_VALUE));
    }

    /** Returns the form of an INTEGER. */
    public static IntegerForm of(AsnType integer) {
        return of((IntegerType) integer.model().wire());
    }

    /** Returns a value's form in the row, or refuses one that is not of the type. */
    public long of(Row row, long value) {
        if (value < min || value > max) {
            throw outside(BigInteger.valueOf(value));
        }
        return storage == IntegerType.Storage.NUMBER ? Numbers.of(row, value, 0) : value;
    }

    /** Returns a value's form in the row, or refuses one that is not of the type. */
    public long of(Row row, BigInteger value) {
        long number = Numbers.of(row, new BigDecimal(value));
        if (!type.contains(value)) {
            throw outside(value);
        }
        return storage == IntegerType.Storage.NUMBER ? number : value.longValue();
    }

    private static long end(@Nullable BigInteger end, long otherwise) {
        return end == null
                ? otherwise
                : end.bitLength() < 64 ? end.longValue() : end.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    /** Tells whether {@link #toLong} holds a value of the row. */
    public boolean isLong(Row row, long form) {
        return storage == IntegerType.Storage.SIGNED
                || (storage == IntegerType.Storage.UNSIGNED ? form >= 0 : Numbers.isSmall(row, form));
    }

    public long toLong(Row row, long form) {
        return storage == IntegerType.Storage.NUMBER ? Numbers.unscaled(row, form) : form;
    }

    public BigInteger toBig(Row row, long form) {
        return Values.integer(row, storage, form);
    }

    private BadRecordException outside(BigInteger value) {
        return Faults.malformed(
                "expected an integer within " + type.range() + " but found " + Faults.show(value.toString()));
    }
}
