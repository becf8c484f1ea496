package io.wireshift.asn1.internal.types;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.NumberTable;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The types of the model that travel as another type of ASN.1. */
public final class Meanings {
    /** How the reason of {@link #unknownItem} ends. */
    public static final String UNKNOWN_ITEM = " has an item that this schema lacks; use the newer schema";

    private Meanings() {}

    /** An extensible ENUMERATED may hold a newer sender's item in the row, which only the same schema can write again. */
    static Type extensible(EnumType known) {
        NumberTable numbers = NumberTable.of(known);
        EnumType open = new EnumType(known.declaration(), known.symbols(), true, true, null);
        return new Carried(known, open, new Known(numbers, known.declaration().name()), Conversion.IDENTITY);
    }

    private record Known(NumberTable numbers, String name) implements Conversion {
        @Override
        public long apply(Row row, long number) {
            if (numbers.find(number) < 0) {
                throw unknownItem(name);
            }
            return number;
        }
    }

    /** Returns the fault of an item that the schema lacks, where it cannot be kept. */
    public static BadRecordException unknownItem(String type) {
        return Faults.loss("the sender's " + type + UNKNOWN_ITEM);
    }

    /** Returns the range of a bounded decimal's unscaled values. */
    public static IntegerType unscaled(DecimalType decimal) {
        BigInteger most = BigInteger.TEN.pow(decimal.precision()).subtract(BigInteger.ONE);
        return new IntegerType(most.negate(), most, IntegerType.Hint.NONE);
    }

    /** Returns a scalar as the declared type of what a derived module has for it, or null if the body cannot hold it. */
    public static @Nullable Type on(Body body, Type scalar) {
        if (body instanceof Body.Whole) {
            return scalar instanceof DecimalType decimal
                            && decimal.bounded()
                            && decimal.precision() <= Limits.DEFAULT.numberDigits()
                    ? decimal(decimal)
                    : scalar instanceof IntegerType ? scalar : null;
        } else if (body != Body.Plain.OCTETS) {
            return null;
        }
        return scalar == SimpleType.UUID
                ? new Carried(scalar, BytesType.BYTES, Meanings::uuid, Meanings::uuidBytes)
                : scalar instanceof BytesType ? scalar : null;
    }

    private static Type decimal(DecimalType decimal) {
        IntegerType wire = unscaled(decimal);
        IntegerForm form = IntegerForm.of(wire);
        int scale = decimal.scale();
        return new Carried(
                decimal,
                wire,
                (row, value) -> form.isLong(row, value)
                        ? Numbers.of(row, form.toLong(row, value), scale)
                        : Numbers.of(row, new BigDecimal(form.toBig(row, value), scale)),
                (row, number) -> Numbers.isSmall(row, number)
                        ? form.of(row, Numbers.unscaled(row, number))
                        : form.of(row, Numbers.toBigDecimal(row, number).unscaledValue()));
    }

    private static long uuid(Row row, long slice) {
        if (Row.length(slice) != 16) {
            throw Faults.malformed("expected the 16 bytes of a UUID but found " + Row.length(slice));
        }
        byte[] bytes = row.array(slice);
        return row.pair(
                Long.reverseBytes(Bytes.longAt(bytes, Row.offset(slice))),
                Long.reverseBytes(Bytes.longAt(bytes, Row.offset(slice) + 8)));
    }

    private static long uuidBytes(Row row, long uuid) {
        int start = row.scratch().position();
        row.scratch().writeLong(Long.reverseBytes(row.first(uuid)));
        row.scratch().writeLong(Long.reverseBytes(row.second(uuid)));
        return row.scratchSince(start);
    }
}
