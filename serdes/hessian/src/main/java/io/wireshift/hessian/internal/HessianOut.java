package io.wireshift.hessian.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.internal.items.BigEndian;
import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.ItemOut;
import io.wireshift.internal.items.Marks;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** Writes Hessian 2. A record is an untyped map, which the library binds to any class with those fields. */
record HessianOut() implements ItemOut {
    private static final int CHUNK = 0x8000;
    private static final int SHORT = 1023;
    private static final int NANOS_PER_MILLI = 1_000_000;

    @Override
    public void writeNull(Output out) {
        out.writeByte('N');
    }

    @Override
    public void writeBoolean(boolean value, Output out) {
        out.writeByte(value ? 'T' : 'F');
    }

    @Override
    public void writeInt32(int value, Output out) {
        if (value >= -16 && value <= 47) {
            out.writeByte(0x90 + value);
        } else if (!writeCompact(0xc8, 0xd4, value, out)) {
            BigEndian.write('I', value, 4, out);
        }
    }

    @Override
    public void writeInteger(long value, Output out) {
        if (value >= -8 && value <= 15) {
            out.writeByte(0xe0 + (int) value);
        } else if (value != (int) value) {
            BigEndian.write('L', value, 8, out);
        } else if (!writeCompact(0xf8, 0x3c, (int) value, out)) {
            BigEndian.write('Y', value, 4, out);
        }
    }

    /** Writes the form of two or three bytes, whose first holds the value's top bits, if either fits. */
    private static boolean writeCompact(int twoBytes, int threeBytes, int value, Output out) {
        if (value >= -0x800 && value < 0x800) {
            BigEndian.write(twoBytes + (value >> 8), value, 1, out);
        } else if (value >= -0x40000 && value < 0x40000) {
            BigEndian.write(threeBytes + (value >> 16), value, 2, out);
        } else {
            return false;
        }
        return true;
    }

    @Override
    public void writeFloat32(int bits, Output out) {
        writeFloat64(Double.doubleToRawLongBits(Float.intBitsToFloat(bits)), out);
    }

    @Override
    public void writeFloat64(long bits, Output out) {
        BigEndian.write('D', bits, 8, out);
    }

    @Override
    public void writeText(byte[] bytes, int offset, int length, Output out) {
        if (length <= CHUNK && Bytes.isAscii(bytes, offset, length)) {
            openText(length, out);
            out.writeBytes(bytes, offset, length);
            return;
        }
        String text = new String(bytes, offset, length, UTF_8);
        int start = 0;
        while (text.length() - start > CHUNK) {
            int end = start + CHUNK - (Character.isHighSurrogate(text.charAt(start + CHUNK - 1)) ? 1 : 0);
            BigEndian.write('R', end - start, 2, out);
            writeChars(text, start, end, out);
            start = end;
        }
        openText(text.length() - start, out);
        writeChars(text, start, text.length(), out);
    }

    private static void openText(int chars, Output out) {
        if (chars < 32) {
            out.writeByte(chars);
        } else {
            writeLength(0x30, 'S', chars, out);
        }
    }

    private static void writeLength(int compact, int full, int length, Output out) {
        if (length <= SHORT) {
            BigEndian.write(compact + (length >> 8), length, 1, out);
        } else {
            BigEndian.write(full, length, 2, out);
        }
    }

    private static void writeChars(String text, int start, int end, Output out) {
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            if (c < 0x80) {
                out.writeByte(c);
            } else if (c < 0x800) {
                BigEndian.write(0xc0 | c >> 6, 0x80 | (c & 0x3f), 1, out);
            } else {
                BigEndian.write(0xe0 | c >> 12, 0x8080 | (c << 2 & 0x3f00) | (c & 0x3f), 2, out);
            }
        }
    }

    @Override
    public void writeBytes(byte[] bytes, int offset, int length, Output out) {
        int left = length;
        for (; left > CHUNK; left -= CHUNK) {
            BigEndian.write('A', CHUNK, 2, out);
            out.writeBytes(bytes, offset + length - left, CHUNK);
        }
        if (left < 16) {
            out.writeByte(0x20 + left);
        } else {
            writeLength(0x34, 'B', left, out);
        }
        out.writeBytes(bytes, offset + length - left, left);
    }

    @Override
    public void openList(int size, Output out) {
        if (size < 8) {
            out.writeByte(0x78 + size);
        } else {
            out.writeByte('X');
            writeInt32(size, out);
        }
    }

    @Override
    public void openMap(int size, Output out) {
        out.writeByte('H');
    }

    @Override
    public void closeMap(Output out) {
        out.writeByte('Z');
    }

    @Override
    public boolean writeOwn(Item item, Row row, long value, Output out) {
        if (item == Item.INTEGER || item == Item.DECIMAL) {
            writeText(KnownClasses.DECIMAL, Numbers.toBigDecimal(row, value).toString(), out);
            return true;
        }
        boolean millis = item == Item.INSTANT
                && row.second(value) % NANOS_PER_MILLI == 0
                && row.first(value) > Long.MIN_VALUE / 1000
                && row.first(value) < Long.MAX_VALUE / 1000;
        if (millis) {
            BigEndian.write('J', row.first(value) * 1000 + row.second(value) / NANOS_PER_MILLI, 8, out);
        }
        return millis;
    }

    @Override
    public void writeMark(String mark, Output out) {
        writeText(Marks.NAME, mark, out);
    }

    private void writeText(String type, String text, Output out) {
        out.writeByte('M');
        writeText(type, out);
        writeText(KnownClasses.VALUE, out);
        writeText(text, out);
        closeMap(out);
    }
}
