package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;

/** Reads the values of BER that have no components. */
final class BerScalars {
    private static final int BIT_STRING = 3;
    private static final int OCTET_STRING = 4;

    private BerScalars() {}

    static Reader of(AsnType type, int tag, boolean strict) {
        Body body = type.body();
        if (body == Body.Plain.BOOLEAN) {
            return new Bool(tag, strict);
        } else if (body == Body.Plain.NULL) {
            return (in, row) -> {
                if (Ber.primitive(in, tag, strict) != 0) {
                    throw in.malformed("a NULL has no contents");
                }
                return 0;
            };
        } else if (body instanceof Body.Whole) {
            return new Whole(tag, strict, IntegerForm.of(type));
        } else if (body instanceof Body.Enumerated items) {
            return new Item(new Whole(tag, strict, IntegerForm.of(IntegerType.INT64)), Items.of(items));
        } else if (body instanceof Body.BitString bits) {
            return bits.names().isEmpty()
                    ? bits(tag, strict)
                    : named(bits(tag, strict), type.size().least(), strict);
        }
        boolean string = body == Body.Plain.OCTETS || body instanceof Repertoire;
        return Contents.of(type, strict)
                .reader(string ? octets(tag, strict) : (in, row) -> in.readSlice(Ber.primitive(in, tag, strict)));
    }

    static Reader octets(int tag, boolean strict) {
        return new Octets(tag, strict);
    }

    static Reader bits(int tag, boolean strict) {
        return (in, row) -> {
            if (!Ber.identifier(in, tag)) {
                return BitStrings.decode(row, in.readSlice(Ber.length(in, false, strict)), strict);
            }
            int start = row.scratch().position();
            int unused = segments(in, row, BIT_STRING, 0, strict);
            return BitStrings.of(row, row.scratchSince(start), unused, false);
        };
    }

    private static Reader named(Reader bits, int least, boolean strict) {
        return (in, row) -> {
            long value = bits.read(in, row);
            if (strict && BitStrings.significant(row, value) != row.second(value)) {
                throw Ber.notDer("no zeros after the last named bit that is set");
            }
            return BitStrings.padded(row, value, least);
        };
    }

    /** Joins the segments of a constructed string in the row's scratch, and returns the last one's count of unused bits. */
    private static int segments(Input in, Row row, int tag, int unusedBefore, boolean strict) {
        if (strict) {
            throw Ber.notDer("a string in one primitive piece");
        }
        row.enter(in);
        int outer = Ber.enter(in, false);
        int unused = unusedBefore;
        while (Ber.peek(in) > 0) {
            if (Ber.identifier(in, tag)) {
                unused = segments(in, row, tag, unused, false);
                continue;
            }
            int length = Ber.length(in, false, false);
            if (tag == BIT_STRING && (unused != 0 || length == 0)) {
                throw in.malformed(
                        "each segment of a BIT STRING counts its unused bits, and only the last may have any");
            }
            unused = tag == BIT_STRING ? in.readByte() : 0;
            row.scratch().writeSlice(row, in.readSlice(tag == BIT_STRING ? length - 1 : length));
        }
        Ber.leave(in, outer);
        row.leave();
        return unused;
    }

    private record Octets(int tag, boolean strict) implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (!Ber.identifier(in, tag)) {
                return in.readSlice(Ber.length(in, false, strict));
            }
            int start = row.scratch().position();
            segments(in, row, OCTET_STRING, 0, strict);
            return row.scratchSince(start);
        }
    }

    private record Bool(int tag, boolean strict) implements Reader {
        @Override
        public long read(Input in, Row row) {
            if (Ber.primitive(in, tag, strict) != 1) {
                throw in.malformed("a BOOLEAN has one octet");
            }
            int octet = in.readByte();
            if (strict && octet != 0 && octet != 0xff) {
                throw Ber.notDer("FF for TRUE");
            }
            return octet == 0 ? 0 : 1;
        }
    }

    private record Whole(int tag, boolean strict, IntegerForm form) implements Reader {
        @Override
        public long read(Input in, Row row) {
            int size = Ber.primitive(in, tag, strict);
            if (size == 0 || size > 8) {
                return large(in, row, size);
            }
            long value = Integers.signed(in.array(), in.skip(size), size);
            if (strict && Integers.signedSize(value) != size) {
                throw Ber.notDer("an integer in the fewest octets");
            }
            return form.of(row, value);
        }

        private long large(Input in, Row row, int size) {
            BigInteger value = Integers.big(row, in.readSlice(size), true);
            if (strict && value.bitLength() / 8 + 1 != size) {
                throw Ber.notDer("an integer in the fewest octets");
            }
            return form.of(row, value);
        }
    }

    private record Item(Reader number, Items items) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return items.read(number.read(in, row));
        }
    }
}
