package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;

/** The lengths, tags and framing of X.696. */
record Oer(@Override Kept kept) implements Sequences.Framing {
    static final Oer FRAMING = new Oer(new Kept(Rules.OER));

    /** A length has the definite form of BER's. */
    static int length(Input in) {
        return Ber.length(in, false, false);
    }

    /** Leaves room for a length, and returns what {@link Ber#close} needs. */
    static int open(Output out) {
        out.writeByte(0);
        return out.position();
    }

    static int tag(Input in) {
        int first = in.readByte();
        long number = first & 0x3f;
        if (number == 0x3f) {
            number = 0;
            int group;
            do {
                group = in.readByte();
                number = number << 7 | (group & 0x7f);
                if (number > Tags.MOST_NUMBER) {
                    throw in.malformed("the tag is damaged");
                }
            } while (group >= 0x80);
        }
        return Tags.of(first >> 6, (int) number);
    }

    static void tag(int tag, Output out) {
        out.writeByte(Tags.tagClass(tag) << 6 | Math.min(0x3f, Tags.number(tag)));
        if (Tags.number(tag) >= 0x3f) {
            Oids.writeGroups(Tags.number(tag), out);
        }
    }

    /** Returns the range that OER sees, which is none if it is extensible. */
    static Extent range(AsnType integer) {
        Extent range = integer.with(Constraints.bare(integer.constraint())).range();
        return range.extensible() ? Extent.UNBOUNDED : range;
    }

    static boolean isUnsigned(Extent range) {
        return range.min() != null && range.min().signum() >= 0;
    }

    /** Returns the octets of an integer of a range, or zero if it has a length. */
    static int width(Extent range) {
        if (range.min() == null || range.max() == null) {
            return 0;
        }
        int bits = Math.max(range.min().bitLength(), range.max().bitLength()) + (isUnsigned(range) ? 0 : 1);
        return bits <= 8 ? 1 : bits <= 16 ? 2 : bits <= 32 ? 4 : bits <= 64 ? 8 : 0;
    }

    /** Returns the octets of a string that needs no length, or -1. */
    static long fixedOctets(AsnType type) {
        int size = type.size().fixed();
        if (type.body() instanceof Repertoire text) {
            return size < 0 ? -1 : size * (text == Repertoire.BMP ? 2L : text == Repertoire.UNIVERSAL ? 4L : 1L);
        }
        return type.body() == Body.Plain.OCTETS || type.body() instanceof Body.Containing ? size : -1;
    }

    @Override
    public boolean padsBits() {
        return true;
    }

    @Override
    public int readCount(Input in) {
        long count = 8L * (length(in) - 1) - in.readByte();
        if (count < 0 || count >= Per.FRAGMENT) {
            throw in.malformed("the count of extensions is damaged");
        }
        return (int) count;
    }

    @Override
    public void writeCount(int count, Output out) {
        int size = 1 + (count + 7) / 8;
        if (size >= 0x80) {
            out.writeByte(0x80 | Integers.unsignedSize(size));
        }
        Integers.write(size, Integers.unsignedSize(size), out);
        out.writeByte(-count & 7);
    }

    @Override
    public Reader.Step enclosed(Reader.Step contents) {
        return (in, row, record) -> {
            int size = length(in);
            int outer = in.limit();
            in.limit(in.position() + size);
            contents.read(in, row, record);
            if (in.remaining() > 0) {
                throw in.malformed("an open type has " + in.remaining() + " more octets than its value takes");
            }
            in.limit(outer);
        };
    }

    @Override
    public Writer.Step enclosed(Writer.Step contents) {
        return (row, record, out) -> {
            int start = open(out);
            contents.write(row, record, out);
            Ber.close(out, start);
        };
    }

    @Override
    public long readOctets(Input in, Row row) {
        return in.readSlice(length(in));
    }

    @Override
    public void writeOctets(Row row, long slice, Output out) {
        int start = open(out);
        out.writeSlice(row, slice);
        Ber.close(out, start);
    }
}
