package io.wireshift.asn1.internal.types;

import io.wireshift.internal.constraints.Intervals;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types whose values are strings of characters. */
public enum Repertoire implements Body {
    UTF8("UTF8String", 12, Coding.UTF8),
    NUMERIC("NumericString", 18, Coding.ASCII, ' ', ' ', '0', '9'),
    PRINTABLE(
            "PrintableString", 19, Coding.ASCII, ' ', ' ', '\'', ')', '+', ':', '=', '=', '?', '?', 'A', 'Z', 'a', 'z'),
    IA5("IA5String", 22, Coding.ASCII, 0, 127),
    VISIBLE("VisibleString", 26, Coding.ASCII, ' ', '~'),
    UNIVERSAL("UniversalString", 28, Coding.UCS4, 0, 0xffff_ffffL),
    BMP("BMPString", 30, Coding.UCS2, 0, 0xffff),
    TELETEX("TeletexString", 20, Coding.OPAQUE),
    VIDEOTEX("VideotexString", 21, Coding.OPAQUE),
    GRAPHIC("GraphicString", 25, Coding.OPAQUE),
    GENERAL("GeneralString", 27, Coding.OPAQUE),
    DESCRIPTOR("ObjectDescriptor", 7, Coding.OPAQUE),
    UTC_TIME("UTCTime", 23, Coding.ASCII, ' ', '~'),
    GENERALIZED_TIME("GeneralizedTime", 24, Coding.ASCII, ' ', '~'),
    TIME("TIME", 14, Coding.ISO_8601),
    DATE("DATE", 31, Coding.ISO_8601),
    TIME_OF_DAY("TIME-OF-DAY", 32, Coding.ISO_8601),
    DATE_TIME("DATE-TIME", 33, Coding.ISO_8601),
    DURATION("DURATION", 34, Coding.ISO_8601),
    IRI("OID-IRI", 35, Coding.UTF8),
    RELATIVE_IRI("RELATIVE-OID-IRI", 36, Coding.UTF8);

    private static final Map<String, Repertoire> SYNONYMS = Map.of("T61String", TELETEX, "ISO646String", VISIBLE);

    private final String keyword;
    private final int tag;
    private final Coding coding;

    @SuppressWarnings("ImmutableEnumChecker") // Intervals is immutable.
    private final Intervals characters;

    /** How characters become octets. */
    public enum Coding {
        UTF8,
        ASCII,
        UCS2,
        UCS4,
        /** By the escapes of ISO 2022, which are not interpreted: the value is its bytes. */
        OPAQUE,
        ISO_8601
    }

    Repertoire(String keyword, int tag, Coding coding, long... ends) {
        this.keyword = keyword;
        this.tag = tag;
        this.coding = coding;
        this.characters = Intervals.of(IntStream.range(0, ends.length / 2)
                .mapToObj(i -> new Intervals.Span(
                        BigDecimal.valueOf(ends[2 * i]), true, BigDecimal.valueOf(ends[2 * i + 1]), true)));
    }

    /** Finds the type that a word names. */
    public static @Nullable Repertoire named(String word) {
        return Stream.of(values())
                .filter(type -> type.keyword.equals(word))
                .findFirst()
                .orElse(SYNONYMS.get(word));
    }

    public String keyword() {
        return keyword;
    }

    /** Returns its universal tag. */
    public int tag() {
        return tag;
    }

    public Coding coding() {
        return coding;
    }

    /** Tells whether every character takes the same count of octets, so that PER and OER look at its constraints. */
    public boolean isKnownMultiplier() {
        return !characters.isEmpty();
    }

    /** Returns the characters of a known-multiplier type. */
    public Intervals characters() {
        return characters;
    }
}
