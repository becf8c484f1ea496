package io.wireshift.asn1.internal.codec;

import static java.util.Objects.requireNonNull;

import io.wireshift.BadRecordException;
import io.wireshift.asn1.internal.types.Repertoire;
import io.wireshift.internal.constraints.Intervals;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The characters of a known-multiplier string, and their codes of a fixed count of bits (X.691, 30.5).
 *
 * @param spans the first and the last character of each run, in turn
 * @param indexed a code is the character's position, since the largest character does not fit
 * @param codes by character below 256; negative for one that is not in the alphabet
 * @param characters by code, in an alphabet within ASCII
 */
@SuppressWarnings("ArrayRecordComponent") // A record so that the JIT folds it; never compared.
record Alphabet(String name, long[] spans, int bits, boolean indexed, boolean ascii, int[] codes, int[] characters) {
    static Alphabet of(Repertoire type, Intervals allowed, boolean aligned) {
        long[] spans = allowed.spans().stream()
                .flatMap(span -> Stream.of(span.lower(), span.upper()))
                .mapToLong(end -> requireNonNull(end).longValue())
                .toArray();
        long count = IntStream.range(0, spans.length / 2)
                .mapToLong(i -> spans[2 * i + 1] - spans[2 * i] + 1)
                .sum();
        int least = 64 - Long.numberOfLeadingZeros(Math.max(0, count - 1));
        int bits = !aligned ? least : least <= 1 ? 1 : Integer.highestOneBit(least - 1) << 1;
        long last = count == 0 ? 0 : spans[spans.length - 1];
        String name = allowed.spans().equals(type.characters().spans()) ? type.keyword() : "its permitted alphabet";
        Alphabet alphabet = new Alphabet(name, spans, bits, last >= 1L << bits, last < 128, new int[256], new int[256]);
        Arrays.setAll(alphabet.codes, character -> (int) alphabet.search(character));
        Arrays.setAll(alphabet.characters, code -> (int) alphabet.character(code));
        return alphabet;
    }

    /** Returns a character's code, or refuses it. */
    long code(int character) {
        long code = character < 256 ? codes[character] : search(character);
        if (code < 0) {
            throw foreign(character);
        }
        return code;
    }

    private BadRecordException foreign(int character) {
        String shown = ascii && character >= 128
                ? "a character beyond ASCII"
                : "the character " + Faults.quote(Character.toString(character));
        return Faults.malformed(shown + " is not in " + name);
    }

    private long search(long character) {
        long before = 0;
        for (int i = 0; i < spans.length && character >= spans[i]; i += 2) {
            if (character <= spans[i + 1]) {
                return indexed ? before + character - spans[i] : character;
            }
            before += spans[i + 1] - spans[i] + 1;
        }
        return -1;
    }

    private long character(long code) {
        long left = code;
        for (int i = 0; indexed && i < spans.length; i += 2) {
            if (left <= spans[i + 1] - spans[i]) {
                return spans[i] + left;
            }
            left -= spans[i + 1] - spans[i] + 1;
        }
        return indexed ? -1 : search(code);
    }

    /** Counts a string's characters. One beyond an ASCII alphabet is refused when it is written. */
    int count(Row row, long text) {
        int count = Row.length(text);
        for (int at = Row.offset(text), end = at + count; !ascii && at < end; at++) {
            count -= (row.array(text)[at] & 0xc0) == 0x80 ? 1 : 0;
        }
        return count;
    }

    /** Reads codes, and appends their characters as UTF-8. */
    void read(Input in, int count, Output text) {
        if (!ascii) {
            readWide(in, count, text);
            return;
        }
        byte[] bytes = text.ensure(count);
        int at = text.position();
        int seen = 0;
        for (int left = count; left > 0; left -= 7) {
            int some = Math.min(left, 7);
            long word = in.readBits(some * bits);
            for (int i = some - 1; i >= 0; i--) {
                int character = characters[(int) (word >>> (i * bits)) & ((1 << bits) - 1)];
                seen |= character;
                bytes[at++] = (byte) character;
            }
        }
        text.position(at);
        if (seen < 0) {
            throw Faults.malformed("the string has a code that is no character of " + name);
        }
    }

    private void readWide(Input in, int count, Output text) {
        for (int i = 0; i < count; i++) {
            long character = character(in.readBits(bits));
            if (character < 0 || character > Character.MAX_CODE_POINT || character >> 11 == 0xd800 >> 11) {
                throw Faults.malformed("the string has a code that is no character of " + name);
            }
            int more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
            text.writeByte((int) (character >> (6 * more)) | (more == 0 ? 0 : 0xff80 >> more));
            while (more-- > 0) {
                text.writeByte(0x80 | ((int) (character >> (6 * more)) & 0x3f));
            }
        }
    }

    /** Writes the codes of some characters of UTF-8, and returns the index after them. */
    int write(byte[] text, int from, int count, Output out) {
        int at = from;
        for (int left = count; ascii && left > 0; left -= 7) {
            int some = Math.min(left, 7);
            long word = 0;
            for (int i = 0; i < some; i++) {
                word = word << bits | code(text[at++] & 0xff);
            }
            out.writeBits(word, some * bits);
        }
        for (int i = 0; !ascii && i < count; i++) {
            int lead = text[at++] & 0xff;
            int more = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
            int character = more == 0 ? lead : lead & (0x3f >> more);
            while (more-- > 0) {
                character = character << 6 | (text[at++] & 0x3f);
            }
            out.writeBits(code(character), bits);
        }
        return at;
    }
}
