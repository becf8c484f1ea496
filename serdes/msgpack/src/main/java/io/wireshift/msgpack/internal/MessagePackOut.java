package io.wireshift.msgpack.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.internal.items.BigEndian;
import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.ItemOut;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;

/** Writes MessagePack's items, each in its shortest form. */
record MessagePackOut() implements ItemOut {
    @Override
    public void writeNull(Output out) {
        out.writeByte(Codes.NIL);
    }

    @Override
    public void writeBoolean(boolean value, Output out) {
        out.writeByte(value ? Codes.TRUE : Codes.FALSE);
    }

    @Override
    public void writeInteger(long value, Output out) {
        if (value >= -32 && value < 128) {
            out.writeByte((int) value);
        } else {
            int power = power(value < 0 ? ~value << 1 : value);
            BigEndian.write((value < 0 ? Codes.SIGNED_8 : Codes.UNSIGNED_8) + power, value, 1 << power, out);
        }
    }

    /** Returns the power of two that is the size, in bytes, of an unsigned integer. */
    private static int power(long value) {
        return value >>> 16 == 0 ? (value >>> 8 == 0 ? 0 : 1) : (value >>> 32 == 0 ? 2 : 3);
    }

    private static void writeLength(int shortest, int length, Output out) {
        int power = power(length);
        BigEndian.write(shortest + power, length, 1 << power, out);
    }

    @Override
    public void writeFloat32(int bits, Output out) {
        BigEndian.write(Codes.FLOAT_32, bits, 4, out);
    }

    @Override
    public void writeFloat64(long bits, Output out) {
        BigEndian.write(Codes.FLOAT_64, bits, 8, out);
    }

    @Override
    public void writeText(byte[] bytes, int offset, int length, Output out) {
        if (length < 32) {
            out.writeByte(Codes.FIX_TEXT + length);
        } else {
            writeLength(Codes.TEXT_8, length, out);
        }
        out.writeBytes(bytes, offset, length);
    }

    @Override
    public void writeBytes(byte[] bytes, int offset, int length, Output out) {
        writeLength(Codes.BYTES_8, length, out);
        out.writeBytes(bytes, offset, length);
    }

    @Override
    public void openList(int size, Output out) {
        open(Codes.FIX_ARRAY, Codes.ARRAY_16, size, out);
    }

    @Override
    public void openMap(int size, Output out) {
        open(Codes.FIX_MAP, Codes.MAP_16, size, out);
    }

    private static void open(int fixed, int sized, int size, Output out) {
        if (size < 16) {
            out.writeByte(fixed + size);
        } else {
            int wide = size >> 16 == 0 ? 0 : 1;
            BigEndian.write(sized + wide, size, 2 << wide, out);
        }
    }

    @Override
    public boolean writeOwn(Item item, Row row, long value, Output out) {
        switch (item) {
            case INTEGER -> {
                BigInteger integer = Numbers.toBigDecimal(row, value).unscaledValue();
                if (!IntegerType.UINT64.contains(integer)) {
                    return false;
                }
                BigEndian.write(Codes.UNSIGNED_64, integer.longValue(), 8, out);
            }
            case INSTANT -> writeTimestamp(row.first(value), row.second(value), out);
            case EXTENSION -> {
                if (row.first(value) == Codes.TIMESTAMP) {
                    throw Faults.loss("the extension type -1 is MessagePack's timestamp; declare the field as one");
                }
                openExtension(Row.length(row.second(value)), out);
                out.writeByte((int) row.first(value));
                out.writeSlice(row, row.second(value));
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private static void openExtension(int length, Output out) {
        if (length <= 16 && Integer.bitCount(length) == 1) {
            out.writeByte(Codes.FIX_EXTENSION_1 + Integer.numberOfTrailingZeros(length));
        } else {
            writeLength(Codes.EXTENSION_8, length, out);
        }
    }

    private static void writeTimestamp(long seconds, long nanos, Output out) {
        if (seconds >>> Codes.SECONDS_BITS == 0) {
            long both = nanos << Codes.SECONDS_BITS | seconds;
            int length = both >>> 32 == 0 ? 4 : 8;
            openExtension(length, out);
            BigEndian.write(Codes.TIMESTAMP, both, length, out);
        } else {
            openExtension(12, out);
            BigEndian.write(Codes.TIMESTAMP, nanos, 4, out);
            out.writeLong(Long.reverseBytes(seconds));
        }
    }

    @Override
    public void writeMark(String mark, Output out) {
        byte[] data = (Codes.BEFORE_MARK + mark).getBytes(UTF_8);
        openExtension(data.length, out);
        out.writeByte(Codes.MARK);
        out.writeBytes(data);
    }
}
