package io.wireshift.csv.internal;

import io.wireshift.SchemaException;
import io.wireshift.spi.row.Faults;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user settled about a file. Null leaves a matter to be worked out. */
record CsvOptions(Map<String, String> given) {
    static final String SEPARATOR = "--csv-separator";
    static final String ENCODING = "--csv-encoding";
    static final String HEADER_LINE = "--csv-header-line";
    static final String NULL = "--csv-null";
    static final String DECIMAL = "--csv-decimal";
    static final String DATE_ORDER = "--csv-date-order";
    static final String ZONE = "--csv-zone";
    static final String EMPTY_ROWS = "--csv-empty-rows";
    static final String SHORT_ROWS = "--csv-short-rows";
    static final String IGNORE = "--csv-ignore";
    static final String TEXT = "--csv-text";
    static final String SPREADSHEET = "--csv-spreadsheet";
    static final String TO_SEPARATOR = "--csv-to-separator";

    static final Set<String> READING = Set.of(
            SEPARATOR,
            ENCODING,
            HEADER_LINE,
            NULL,
            DECIMAL,
            DATE_ORDER,
            ZONE,
            EMPTY_ROWS,
            SHORT_ROWS,
            IGNORE,
            TEXT,
            SPREADSHEET);
    static final Set<String> WRITING = Set.of(TO_SEPARATOR, SPREADSHEET);

    static String describe(char separator) {
        return separator == '\t' ? "a tab" : "'" + separator + "'";
    }

    boolean has(String name) {
        return given.containsKey(name);
    }

    @Nullable
    Character separator(String name) {
        String text = given.get(name);
        if (text == null) {
            return null;
        } else if (text.equals("tab") || text.equals("\\t")) {
            return '\t';
        } else if (text.length() != 1 || "\"\r\n".contains(text)) {
            throw wrong(name, "one character, or tab");
        }
        return text.charAt(0);
    }

    @Nullable
    Charset encoding() {
        return parse(ENCODING, "an encoding such as UTF-8 or windows-1250", Charset::forName);
    }

    @Nullable
    Integer headerLine() {
        return parse(HEADER_LINE, "a line's number, or 0 for no header", Integer::parseUnsignedInt);
    }

    @Nullable
    ZoneId zone() {
        return parse(ZONE, "a zone such as UTC or Europe/Oslo", ZoneId::of);
    }

    @Nullable
    Boolean decimalComma() {
        return either(DECIMAL, "comma", "point");
    }

    @Nullable
    Boolean dayFirst() {
        return either(DATE_ORDER, "dmy", "mdy");
    }

    @Nullable
    Boolean keepEmptyRows() {
        return either(EMPTY_ROWS, "keep", "skip");
    }

    /** Returns the words of an option that takes several, with commas between them. */
    Set<String> words(String name) {
        return Stream.of(given.getOrDefault(name, "").split(",", -1))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toUnmodifiableSet());
    }

    private @Nullable Boolean either(String name, String yes, String no) {
        String text = given.get(name);
        if (text != null && !text.equals(yes) && !text.equals(no)) {
            throw wrong(name, yes + " or " + no);
        }
        return text == null ? null : text.equals(yes);
    }

    private <T> @Nullable T parse(String name, String expected, Function<String, T> parser) {
        String text = given.get(name);
        try {
            return text == null ? null : parser.apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw wrong(name, expected);
        }
    }

    private SchemaException wrong(String name, String expected) {
        return new SchemaException(
                name + ": expected " + expected + " but found " + Faults.quote(given.getOrDefault(name, "")));
    }
}
