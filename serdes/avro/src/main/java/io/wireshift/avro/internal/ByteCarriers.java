package io.wireshift.avro.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** The logical types whose bytes are laid out in a way of Avro's own. */
final class ByteCarriers {
    /** The unscaled value as Avro {@code bytes}, and then the scale as an {@code int}. */
    static final Carried BIG_DECIMAL = new Carried(
            DecimalType.EXACT,
            BytesType.BYTES,
            ByteCarriers::liftBigDecimal,
            ByteCarriers::lowerBigDecimal,
            "avro big-decimal",
            "");

    private ByteCarriers() {}

    /** Sixteen bytes, most significant first. */
    static Carried uuid(BytesType wire) {
        return new Carried(
                SimpleType.UUID, wire, ByteCarriers::liftUuid, ByteCarriers::lowerUuid, "avro fixed uuid", "");
    }

    /** Months, days and milliseconds, each of four bytes, least significant first. */
    static Carried duration(BytesType wire) {
        return new Carried(
                SimpleType.PERIOD, wire, ByteCarriers::liftDuration, ByteCarriers::lowerDuration, "avro duration", "");
    }

    private static long liftBigDecimal(Row row, long slice) {
        Input in = new Input().reset(row.array(slice), Row.offset(slice), Row.length(slice));
        long length;
        int digits;
        long scale;
        try {
            length = Zigzag.read(in);
            digits = in.skip(length);
            scale = Zigzag.read(in);
        } catch (BadRecordException cutShort) {
            throw notABigDecimal();
        }
        if (length == 0 || in.remaining() > 0 || scale != (int) scale) {
            throw notABigDecimal();
        }
        // The sign bit tells which of the row's arrays a slice lies in.
        return Numbers.fromBytes(row, (slice & Long.MIN_VALUE) | Row.slice(digits, (int) length), (int) scale);
    }

    private static BadRecordException notABigDecimal() {
        return Faults.malformed(
                "expected a big-decimal, which is an unscaled value and a scale, but found other bytes");
    }

    private static long lowerBigDecimal(Row row, long number) {
        long digits = Numbers.toBytes(row, number, 1);
        Output out = row.scratch();
        int start = out.position();
        Zigzag.write(Row.length(digits), out);
        out.writeSlice(row, digits);
        Zigzag.write(Numbers.scale(row, number), out);
        return row.scratchSince(start);
    }

    private static long liftUuid(Row row, long slice) {
        byte[] bytes = row.array(slice);
        int at = Row.offset(slice);
        return row.pair(Long.reverseBytes(Bytes.longAt(bytes, at)), Long.reverseBytes(Bytes.longAt(bytes, at + 8)));
    }

    private static long lowerUuid(Row row, long uuid) {
        Output out = row.scratch();
        int start = out.position();
        out.writeLong(Long.reverseBytes(row.first(uuid)));
        out.writeLong(Long.reverseBytes(row.second(uuid)));
        return row.scratchSince(start);
    }

    private static long liftDuration(Row row, long slice) {
        byte[] bytes = row.array(slice);
        int at = Row.offset(slice);
        return row.pair(
                Long.rotateLeft(Bytes.longAt(bytes, at), 32), Integer.toUnsignedLong(Bytes.intAt(bytes, at + 8)));
    }

    private static long lowerDuration(Row row, long period) {
        Output out = row.scratch();
        int start = out.position();
        out.writeLong(Long.rotateLeft(row.first(period), 32));
        out.writeInt((int) row.second(period));
        return row.scratchSince(start);
    }
}
