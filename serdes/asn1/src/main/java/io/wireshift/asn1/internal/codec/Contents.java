package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.AsnType;
import io.wireshift.asn1.internal.types.Body;
import io.wireshift.asn1.internal.types.IntegerForm;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import io.wireshift.spi.row.Writer;

/**
 * How a value becomes the octets that BER has after a length, which PER and OER reuse for several types.
 *
 * @param decode from a slice to the value
 * @param encode from the value to a slice
 */
record Contents(Conversion decode, Conversion encode) {
    private static final Contents OCTETS = new Contents(Conversion.IDENTITY, Conversion.IDENTITY);

    /** Returns those of a string, an identifier, a REAL or an INTEGER. {@code strict} asks for DER's one form. */
    static Contents of(AsnType type, boolean strict) {
        if (type.body() instanceof Repertoire text) {
            return Texts.contents(text, strict);
        } else if (type.body() instanceof Body.Whole) {
            IntegerForm form = IntegerForm.of(type);
            return new Contents(
                    (row, slice) -> Integers.decode(row, slice, form),
                    (row, value) -> Integers.encode(row, value, form));
        } else if (type.body() instanceof Body.Plain plain) {
            return switch (plain) {
                case OID, RELATIVE_OID -> Oids.contents(plain == Body.Plain.RELATIVE_OID);
                case REAL, REAL32, REAL64 -> Reals.contents(plain == Body.Plain.REAL32, strict);
                default -> OCTETS;
            };
        }
        return OCTETS;
    }

    /** Returns what refuses a value that has no contents, for the rules that write text. */
    static Conversion check(AsnType type) {
        Conversion encode = of(type, false).encode;
        return (row, value) -> {
            encode.apply(row, value);
            return value;
        };
    }

    Reader reader(Reader octets) {
        return decode.isIdentity() ? octets : new Decoded(octets, decode);
    }

    Writer writer(Writer octets) {
        return encode.isIdentity() ? octets : new Encoded(encode, octets);
    }

    private record Decoded(Reader octets, Conversion decode) implements Reader {
        @Override
        public long read(Input in, Row row) {
            return decode.apply(row, octets.read(in, row));
        }
    }

    private record Encoded(Conversion encode, Writer octets) implements Writer {
        @Override
        public void write(Row row, long value, Output out) {
            octets.write(row, encode.apply(row, value), out);
        }
    }
}
