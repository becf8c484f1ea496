package io.wireshift.cbor.internal;

import io.wireshift.internal.items.BigEndian;
import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.ItemOut;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.UUID;

/** Writes CBOR's items, with definite lengths and the shortest heads. */
record CborOut() implements ItemOut {
    /** RFC 3339 has years of four digits. */
    private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();

    private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();
    private static final int SECONDS_PER_DAY = 86_400;

    @Override
    public void writeNull(Output out) {
        out.writeByte(Head.NULL);
    }

    @Override
    public void writeBoolean(boolean value, Output out) {
        out.writeByte(value ? Head.TRUE : Head.FALSE);
    }

    @Override
    public void writeInteger(long value, Output out) {
        long sign = value >> 63;
        Head.write((int) sign & Head.NEGATIVE, value ^ sign, out);
    }

    @Override
    public void writeFloat32(int bits, Output out) {
        BigEndian.write(Head.SINGLE, bits, 4, out);
    }

    @Override
    public void writeFloat64(long bits, Output out) {
        BigEndian.write(Head.DOUBLE, bits, 8, out);
    }

    @Override
    public void writeAnyWidth(long bits, Output out) {
        float single = (float) Double.longBitsToDouble(bits);
        if (Double.doubleToRawLongBits(single) != bits) {
            writeFloat64(bits, out);
            return;
        }
        int half = Halves.narrow(Float.floatToRawIntBits(single));
        if (half < 0) {
            writeFloat32(Float.floatToRawIntBits(single), out);
        } else {
            BigEndian.write(Head.HALF, half, 2, out);
        }
    }

    @Override
    public void writeText(byte[] bytes, int offset, int length, Output out) {
        Head.write(Head.TEXT, length, out);
        out.writeBytes(bytes, offset, length);
    }

    @Override
    public void writeBytes(byte[] bytes, int offset, int length, Output out) {
        Head.write(Head.BYTES, length, out);
        out.writeBytes(bytes, offset, length);
    }

    @Override
    public void openList(int size, Output out) {
        Head.write(Head.ARRAY, size, out);
    }

    @Override
    public void openMap(int size, Output out) {
        Head.write(Head.MAP, size, out);
    }

    @Override
    public boolean writeOwn(Item item, Row row, long value, Output out) {
        switch (item) {
            case INTEGER -> writeDigits(row, value, out);
            case DECIMAL -> {
                Head.write(Head.TAG, Tags.DECIMAL, out);
                openList(2, out);
                writeInteger(-(long) Numbers.scale(row, value), out);
                writeDigits(row, value, out);
            }
            case UUID -> {
                Head.write(Head.TAG, Tags.UUID, out);
                BigEndian.write(Head.BYTES + 16, row.first(value), 8, out);
                out.writeLong(Long.reverseBytes(row.second(value)));
            }
            case DATE -> writeDate(row, value, out);
            case INSTANT -> writeInstant(row, value, out);
            case TAG -> Head.write(Head.TAG, value, out);
            case SIMPLE -> {
                if (value >= Head.FALSE - Head.SIMPLE
                        && value < Head.LONG_SIMPLE
                        && value != Head.NULL + 1 - Head.SIMPLE) {
                    throw Faults.loss("CBOR has no simple value " + value + " of unknown meaning");
                }
                Head.write(Head.SIMPLE, value, out);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void writeDigits(Row row, long number, Output out) {
        if (Numbers.isSmall(row, number)) {
            writeInteger(Numbers.unscaled(row, number), out);
            return;
        }
        BigInteger integer = Numbers.toBigDecimal(row, number).unscaledValue();
        boolean negative = integer.signum() < 0;
        BigInteger argument = negative ? integer.not() : integer;
        if (argument.bitLength() <= 64) {
            Head.write(negative ? Head.NEGATIVE : Head.UNSIGNED, argument.longValue(), out);
        } else {
            byte[] bytes = argument.toByteArray();
            int signByte = bytes[0] == 0 ? 1 : 0;
            Head.write(Head.TAG, negative ? Tags.NEGATIVE_BIG : Tags.BIG, out);
            writeBytes(bytes, signByte, bytes.length - signByte, out);
        }
    }

    private void writeDate(Row row, long days, Output out) {
        if (days >= FIRST_DAY && days <= LAST_DAY) {
            Head.write(Head.TAG, Tags.DATE_TEXT, out);
            writeText(ScalarText.print(row, Type.Kind.DATE, days), out);
        } else {
            Head.write(Head.TAG, Tags.DATE_NUMBER, out);
            writeInteger(days, out);
        }
    }

    /** A float would round the fraction, so that goes as text, which every library reads. */
    private void writeInstant(Row row, long instant, Output out) {
        long day = Math.floorDiv(row.first(instant), SECONDS_PER_DAY);
        if (row.second(instant) == 0) {
            Head.write(Head.TAG, Tags.TIME_NUMBER, out);
            writeInteger(row.first(instant), out);
        } else if (day >= FIRST_DAY && day <= LAST_DAY) {
            Head.write(Head.TAG, Tags.TIME_TEXT, out);
            writeText(ScalarText.print(row, Type.Kind.INSTANT, instant), out);
        } else {
            Head.write(Head.TAG, Tags.TIME_MAP, out);
            openMap(2, out);
            writeInteger(Tags.SECONDS, out);
            writeInteger(row.first(instant), out);
            writeInteger(Tags.NANOS, out);
            writeInteger(row.second(instant), out);
        }
    }

    @Override
    public void writeMark(String mark, Output out) {
        Head.write(Head.TAG, Tags.OBJECT, out);
        Tags.BEFORE_MARK.write(out);
        writeText(mark, out);
    }
}
