package io.wireshift.asn1.internal.codec;

import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Row;
import java.util.regex.Pattern;

/** The contents of character strings and times. */
final class Texts {
    private static final Pattern UTC = Pattern.compile("\\d{10}(\\d\\d)?(Z|[+-]\\d{4})");
    private static final Pattern GENERALIZED =
            Pattern.compile("\\d{10}(\\d\\d){0,2}([.,]\\d++)?(Z|[+-]\\d\\d(\\d\\d)?)?");
    private static final Pattern DER_GENERALIZED = Pattern.compile("\\d{14}\\.\\d*[1-9]Z");

    private Texts() {}

    static Contents contents(Repertoire type, boolean strict) {
        return switch (type.coding()) {
            case OPAQUE -> new Contents(Conversion.IDENTITY, Conversion.IDENTITY);
            case UTF8 -> new Contents(new Utf8(), Conversion.IDENTITY);
            case ASCII -> {
                Conversion check = new Ascii(Alphabet.of(type, type.characters(), true)).then(time(type, strict));
                yield new Contents(check, check);
            }
            case UCS2 -> wide(type, 2);
            case UCS4 -> wide(type, 4);
            case ISO_8601 -> IsoTimes.contents(type);
        };
    }

    /** Returns the check of a UTCTime's or a GeneralizedTime's form; for other types, none. */
    static Conversion time(Repertoire type, boolean strict) {
        boolean utc = type == Repertoire.UTC_TIME;
        if (!utc && type != Repertoire.GENERALIZED_TIME) {
            return Conversion.IDENTITY;
        }
        return (row, slice) -> {
            if (isDigitsAndZ(row, slice, utc ? 12 : 14)) {
                return slice;
            }
            String text = row.string(slice);
            String example = (utc ? "240229123456Z" : "20240229123456Z") + ", not " + Faults.quote(text);
            if (!(utc ? UTC : GENERALIZED).matcher(text).matches()) {
                throw Faults.malformed("a " + type.keyword() + " is like " + example);
            } else if (strict && (utc || !DER_GENERALIZED.matcher(text).matches())) {
                throw Ber.notDer("a time in UTC with its seconds, like " + example);
            }
            return slice;
        };
    }

    private static boolean isDigitsAndZ(Row row, long slice, int digits) {
        byte[] bytes = row.array(slice);
        int at = Row.offset(slice);
        boolean plain = Row.length(slice) == digits + 1 && bytes[at + digits] == 'Z';
        for (int i = 0; plain && i < digits; i++) {
            plain = bytes[at + i] >= '0' && bytes[at + i] <= '9';
        }
        return plain;
    }

    private record Utf8() implements Conversion {
        @Override
        public long apply(Row row, long slice) {
            byte[] bytes = row.array(slice);
            if (!Bytes.isAscii(bytes, Row.offset(slice), Row.length(slice))
                    && Bytes.firstInvalidUtf8(bytes, Row.offset(slice), Row.length(slice)) >= 0) {
                throw Faults.malformed("the string is not UTF-8");
            }
            return slice;
        }
    }

    private record Ascii(Alphabet alphabet) implements Conversion {
        @Override
        public long apply(Row row, long slice) {
            byte[] bytes = row.array(slice);
            for (int at = Row.offset(slice), end = at + Row.length(slice); at < end; at++) {
                alphabet.code(bytes[at] & 0xff);
            }
            return slice;
        }
    }

    private static Contents wide(Repertoire type, int width) {
        Alphabet alphabet = Alphabet.of(type, type.characters(), true);
        return new Contents(
                (row, slice) -> {
                    if (Row.length(slice) % width != 0) {
                        throw Faults.malformed("a " + type.keyword() + " has " + width
                                + " octets to a character, but found " + Row.length(slice));
                    }
                    int start = row.scratch().position();
                    alphabet.read(new Input().reset(row, slice), Row.length(slice) / width, row.scratch());
                    return row.scratchSince(start);
                },
                (row, text) -> {
                    int start = row.scratch().position();
                    alphabet.write(row.array(text), Row.offset(text), alphabet.count(row, text), row.scratch());
                    return row.scratchSince(start);
                });
    }
}
