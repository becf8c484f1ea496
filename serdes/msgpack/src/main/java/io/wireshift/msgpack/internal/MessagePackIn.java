package io.wireshift.msgpack.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.internal.items.BigEndian;
import io.wireshift.internal.items.Item;
import io.wireshift.internal.items.ItemIn;
import io.wireshift.internal.items.Marks;
import io.wireshift.internal.members.Literal;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads MessagePack's items, in any of their encodings. */
record MessagePackIn() implements ItemIn {
    private static final int[] INTEGER_FORMS =
            IntStream.range(0, 256).map(MessagePackIn::integerForm).toArray();
    private static final Literal BEFORE_MARK = Literal.of(Codes.BEFORE_MARK.getBytes(UTF_8));

    @Override
    public Item peek(Input in, Row row) {
        int start = in.position();
        Item item = kind(in);
        in.position(start);
        return item;
    }

    private static Item kind(Input in) {
        int first = in.readByte();
        if (first < Codes.FIX_MAP
                || first >= Codes.NEGATIVE
                || (first >= Codes.UNSIGNED_8 && first < Codes.FIX_EXTENSION_1)) {
            return Item.INTEGER;
        } else if (first < Codes.FIX_ARRAY || first >= Codes.MAP_16) {
            return Item.MAP;
        } else if (first < Codes.FIX_TEXT || first >= Codes.ARRAY_16) {
            return isTag(first, in) ? Item.TAG : Item.LIST;
        } else if (first < Codes.NIL || first >= Codes.TEXT_8) {
            return Item.STRING;
        } else if (Codes.isExtension(first)) {
            return extensionKind(first, in);
        }
        return switch (first) {
            case Codes.NIL -> Item.NULL;
            case Codes.FALSE, Codes.TRUE -> Item.BOOLEAN;
            case Codes.BYTES_8, Codes.BYTES_8 + 1, Codes.BYTES_8 + 2 -> Item.BYTES;
            case Codes.FLOAT_32 -> Item.FLOAT32;
            case Codes.FLOAT_64 -> Item.FLOAT64;
            default -> throw in.malformedAt(in.position() - 1, "expected a MessagePack item but found the byte 0xc1");
        };
    }

    /** Tells whether an array is a tag's mark and its value. */
    private static boolean isTag(int first, Input in) {
        if (first != Codes.FIX_ARRAY + 2) {
            return false;
        }
        int start = in.position();
        int next = in.readByte();
        String mark = Codes.isExtension(next) ? mark(extensionLength(next, in), in) : null;
        in.position(start);
        return mark != null && Marks.item(mark) == Item.TAG;
    }

    private static Item extensionKind(int first, Input in) {
        long length = extensionLength(first, in);
        if (in.take(Codes.TIMESTAMP & 0xff)) {
            return Item.INSTANT;
        }
        String mark = mark(length, in);
        return mark == null || Marks.item(mark) == Item.TAG ? Item.EXTENSION : Marks.item(mark);
    }

    private static long extensionLength(int first, Input in) {
        return first >= Codes.FIX_EXTENSION_1
                ? 1L << (first - Codes.FIX_EXTENSION_1)
                : BigEndian.read(in, 1 << (first - Codes.EXTENSION_8));
    }

    /** Reads an extension's type and data, if they are a mark. */
    private static @Nullable String mark(long length, Input in) {
        if (length < BEFORE_MARK.length() || !in.take(Codes.MARK) || !BEFORE_MARK.take(in)) {
            return null;
        }
        long rest = length - BEFORE_MARK.length();
        return new String(in.array(), in.skip(rest), (int) rest, UTF_8);
    }

    @Override
    public long read(Item item, Input in, Row row) {
        int first = in.readByte();
        if (item == Item.TAG || Codes.isExtension(first)) {
            return extension(item, extensionLength(item == Item.TAG ? in.readByte() : first, in), in, row);
        }
        return switch (item) {
            case BOOLEAN -> first & 1;
            case INTEGER -> {
                long value = integer(first, in);
                yield first == Codes.UNSIGNED_64 && value < 0
                        ? Numbers.of(row, new BigDecimal(Long.toUnsignedString(value)))
                        : Numbers.of(row, value, 0);
            }
            case FLOAT32 -> BigEndian.readInt(in);
            case FLOAT64 -> BigEndian.readLong(in);
            case STRING -> text(first, in);
            case BYTES -> in.readSlice(BigEndian.read(in, 1 << (first - Codes.BYTES_8)));
            case LIST -> count(first, Codes.FIX_ARRAY, Codes.ARRAY_16, in, 1);
            case MAP -> count(first, Codes.FIX_MAP, Codes.MAP_16, in, 2);
            default -> 0;
        };
    }

    private static long extension(Item item, long length, Input in, Row row) {
        if (item == Item.INSTANT && in.take(Codes.TIMESTAMP & 0xff)) {
            return timestamp(length, in, row);
        }
        int start = in.position();
        String mark = mark(length, in);
        if (mark != null && Marks.item(mark) == item) {
            return Marks.read(mark, row);
        }
        in.position(start);
        return row.pair((byte) in.readByte(), in.readSlice(length));
    }

    private static long timestamp(long length, Input in, Row row) {
        int start = in.position();
        long seconds;
        long nanos = 0;
        if (length == 4) {
            seconds = BigEndian.read(in, 4);
        } else if (length == 8) {
            long both = BigEndian.readLong(in);
            nanos = both >>> Codes.SECONDS_BITS;
            seconds = both & ((1L << Codes.SECONDS_BITS) - 1);
        } else if (length == 12) {
            nanos = BigEndian.read(in, 4);
            seconds = BigEndian.readLong(in);
        } else {
            throw in.malformed("expected a timestamp of 4, 8 or 12 bytes but found one of " + length);
        }
        if (nanos > 999_999_999) {
            throw in.malformedAt(start, "a timestamp has " + nanos + " nanoseconds, which is more than a second");
        }
        return row.pair(seconds, nanos);
    }

    /**
     * Returns the bits of the integer whose first byte was just read, or {@link #NONE} for another item. It does not branch
     * on the size, which the processor could not foresee.
     */
    private static long integer(int first, Input in) {
        int form = INTEGER_FORMS[first];
        if (form == 0) {
            return NONE;
        }
        int size = form & 15;
        int spare = form >> 4 & 63;
        int at = in.skip(size);
        // An integer of no further bytes is its first byte.
        long word = Long.reverseBytes(Bytes.wordAt(in.array(), at + ((size - 1) >> 31)));
        return (word >> spare) & (-1L >>> (form >> 10));
    }

    /** Packs an integer's further bytes, the bits of a word that it leaves over, and those of them that must be zero. */
    private static int integerForm(int first) {
        if ((byte) first >= (byte) Codes.NEGATIVE) {
            return 56 << 4;
        } else if (first < Codes.UNSIGNED_8 || first >= Codes.FIX_EXTENSION_1) {
            return 0;
        }
        int size = 1 << (first & 3);
        int spare = 64 - 8 * size;
        return size | spare << 4 | (first < Codes.SIGNED_8 ? spare << 10 : 0);
    }

    private static long text(int first, Input in) {
        boolean fixed = (first & 0xe0) == Codes.FIX_TEXT;
        if (!fixed && (first < Codes.TEXT_8 || first >= Codes.ARRAY_16)) {
            return NONE;
        }
        return in.readText(fixed ? first & 31 : BigEndian.read(in, 1 << (first - Codes.TEXT_8)));
    }

    private static long count(int first, int fixed, int sized, Input in, int bytesEach) {
        if ((first & 0xf0) == fixed) {
            return BigEndian.checkCount(in, first & 15, bytesEach);
        }
        return (first & ~1) == sized ? BigEndian.checkCount(in, BigEndian.read(in, 2 << (first & 1)), bytesEach) : NONE;
    }

    @Override
    public boolean takeNull(Input in) {
        return in.take(Codes.NIL);
    }

    @Override
    public long tryBoolean(Input in) {
        int first = in.readByte();
        return (first | 1) == Codes.TRUE ? first & 1 : NONE;
    }

    @Override
    public long tryInteger(Input in) {
        int first = in.readByte();
        long value = integer(first, in);
        // Only an unsigned integer of 64 bits can be too large.
        return (value & ((first ^ Codes.UNSIGNED_64) - 1L)) < 0 ? NONE : value;
    }

    @Override
    public long tryFloat32(Input in) {
        return in.take(Codes.FLOAT_32) ? BigEndian.readInt(in) : NONE;
    }

    @Override
    public long tryFloat64(Input in) {
        return in.take(Codes.FLOAT_64) ? BigEndian.readLong(in) : NONE;
    }

    @Override
    public long tryText(Input in) {
        return text(in.readByte(), in);
    }

    @Override
    public long tryList(Input in) {
        int first = in.readByte();
        return isTag(first, in) ? NONE : count(first, Codes.FIX_ARRAY, Codes.ARRAY_16, in, 1);
    }

    @Override
    public long tryMap(Input in) {
        return count(in.readByte(), Codes.FIX_MAP, Codes.MAP_16, in, 2);
    }
}
