package io.wireshift.asn1.internal.codec;

import io.wireshift.BadRecordException;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** The identifiers and lengths of X.690. */
final class Ber {
    /** What {@link #peek} gives at the limit. It gives zero at the mark that ends an indefinite length. */
    static final int END = -1;

    private static final int CONSTRUCTED = 0x20;
    private static final int INDEFINITE = -1;

    private Ber() {}

    /** Returns the next tag without taking it. */
    static int peek(Input in) {
        int at = in.position();
        if (at >= in.limit()) {
            return END;
        }
        int first = in.array()[at] & 0xff;
        return (first & 0xc0) << 23 | ((first & 0x1f) == 0x1f ? longNumber(in, at + 1) : first & 0x1f);
    }

    private static int longNumber(Input in, int from) {
        byte[] bytes = in.array();
        long number = 0;
        for (int at = from, end = Math.min(in.limit(), from + 5); at < end; at++) {
            number = number << 7 | (bytes[at] & 0x7f);
            if (number == 0 || number > Tags.MOST_NUMBER) {
                break;
            } else if (bytes[at] >= 0 && number >= 31) {
                return (int) number;
            } else if (bytes[at] >= 0) {
                break;
            }
        }
        throw in.malformed("the tag is damaged or cut short");
    }

    /** Returns the count of octets in a tag's identifier. */
    static int size(int tag) {
        int number = Tags.number(tag);
        return number < 31 ? 1 : 1 + (38 - Integer.numberOfLeadingZeros(number)) / 7;
    }

    /** Takes an identifier that must have a tag, and tells whether it is constructed. */
    static boolean identifier(Input in, int tag) {
        if (peek(in) != tag) {
            throw unexpected(in, "the tag " + Tags.show(tag));
        }
        int at = in.position();
        in.position(at + size(tag));
        return (in.array()[at] & CONSTRUCTED) != 0;
    }

    /** Takes a length, which is negative if it is indefinite. */
    static int length(Input in, boolean constructed, boolean strict) {
        int first = in.readByte();
        return first < 0x80 && first <= in.remaining() ? first : longLength(in, first, constructed, strict);
    }

    private static int longLength(Input in, int first, boolean constructed, boolean strict) {
        if (first == 0x80) {
            if (strict || !constructed) {
                throw strict
                        ? notDer("a definite length")
                        : in.malformed("a primitive value cannot have an indefinite length");
            }
            return INDEFINITE;
        }
        long length = first < 0x80 ? first : 0;
        for (int i = 0x80; i < first && length <= Integer.MAX_VALUE; i++) {
            length = length << 8 | in.readByte();
        }
        if (length > in.remaining()) {
            throw in.malformed("the data is cut short, or a length is damaged: expected " + length + " bytes but found "
                    + in.remaining());
        } else if (strict && (length < 0x80 || Integers.unsignedSize(length) != first - 0x80)) {
            throw notDer("a length in the fewest octets");
        }
        return (int) length;
    }

    /** Takes the header of a value that must be primitive, and returns its length. */
    static int primitive(Input in, int tag, boolean strict) {
        if (identifier(in, tag)) {
            throw in.malformed("expected a primitive value but found a constructed one");
        }
        return length(in, false, strict);
    }

    /** Takes the header of a value that must be constructed, and returns what {@link #leave} needs. */
    static int enter(Input in, int tag, boolean strict) {
        if (!identifier(in, tag)) {
            throw in.malformed("expected a constructed value but found a primitive one");
        }
        return enter(in, strict);
    }

    /** Takes the length of a constructed value, and limits the input to it. */
    static int enter(Input in, boolean strict) {
        int length = length(in, true, strict);
        int outer = in.limit();
        if (length == INDEFINITE) {
            return INDEFINITE;
        }
        in.limit(in.position() + length);
        return outer;
    }

    static void leave(Input in, int outer) {
        if (outer != INDEFINITE && in.remaining() == 0) {
            in.limit(outer);
        } else if (outer != INDEFINITE || peek(in) > 0) {
            throw unexpected(in, "the end of the value");
        } else if (in.remaining() < 2 || in.readByte() != 0 || in.readByte() != 0) {
            throw in.malformed("the data is cut short: expected the two zeros that end an indefinite length");
        }
    }

    /** Takes a whole value of any type, and returns its encoding. */
    static long any(Input in, Row row, boolean strict) {
        int start = in.position();
        skip(in, row, strict);
        int size = in.position() - start;
        in.position(start);
        return in.readSlice(size);
    }

    private static void skip(Input in, Row row, boolean strict) {
        int tag = peek(in);
        if (tag <= 0) {
            throw unexpected(in, "a value");
        } else if (!identifier(in, tag)) {
            in.skip(length(in, false, strict));
            return;
        }
        row.enter(in);
        int outer = enter(in, strict);
        while (peek(in) > 0) {
            skip(in, row, strict);
        }
        leave(in, outer);
        row.leave();
    }

    static BadRecordException unexpected(Input in, String what) {
        int tag = peek(in);
        return in.malformed(
                "expected " + what + " but found " + (tag == END ? "no more data" : "the tag " + Tags.show(tag)));
    }

    static BadRecordException notDer(String demand) {
        return Faults.malformed("DER demands " + demand + "; the format ber does not");
    }

    /** A tag's identifier octets and one for the length, ready to be written at once. */
    record Header(long octets, int size) {
        static Header of(int tag, boolean constructed) {
            Output out = new Output();
            out.writeByte(Tags.tagClass(tag) << 6 | (constructed ? CONSTRUCTED : 0) | Math.min(31, Tags.number(tag)));
            if (Tags.number(tag) >= 31) {
                Oids.writeGroups(Tags.number(tag), out);
            }
            return new Header(Bytes.longAt(out.array(), 0), out.position() + 1);
        }

        /** Writes the header with a length below 128, or with one to be mended. Returns where the contents start. */
        int write(int length, Output out) {
            int at = out.position();
            Bytes.putLong(out.ensure(8), at, octets | (long) length << (8 * size - 8));
            out.position(at + size);
            return at + size;
        }
    }

    /** Sets the length before contents that are all written, and moves them if it needs more than its one octet. */
    static void close(Output out, int start) {
        int length = out.position() - start;
        if (length < 0x80) {
            out.array()[start - 1] = (byte) length;
        } else {
            closeLong(out, start, length);
        }
    }

    private static void closeLong(Output out, int start, int length) {
        int more = Integers.unsignedSize(length);
        byte[] bytes = out.ensure(more);
        System.arraycopy(bytes, start, bytes, start + more, length);
        bytes[start - 1] = (byte) (0x80 | more);
        for (int i = 0; i < more; i++) {
            bytes[start + i] = (byte) (length >> (8 * (more - 1 - i)));
        }
        out.position(start + more + length);
    }
}
