package io.wireshift.csv.internal;

import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one column of a file spells its values. What it cannot read it leaves as it is, for the record's reader to refuse.
 *
 * @param nulls the words that mean null
 * @param zone that of a time which has none, in a column of instants
 */
record Spelling(
        Type type,
        Set<String> nulls,
        boolean decimalComma,
        boolean dayFirst,
        @Nullable ZoneId zone) {
    private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1");
    private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0");

    /** Tells whether a cell of a type is taken letter for letter, so that {@code ""} is a value. */
    static boolean isText(Type type) {
        return switch (type.kind()) {
            case STRING, BYTES, BITS, UNION -> true;
            default -> false;
        };
    }

    /** Returns a cell as a record has it. */
    Cell standard(Cell cell, boolean allQuoted) {
        String text = cell.trimmed();
        if (nulls.contains(text) && (allQuoted || !cell.quoted())) {
            return Cell.EMPTY;
        } else if (isText(type)) {
            return cell;
        }
        return text.isEmpty() ? Cell.EMPTY : new Cell(standard(text), false);
    }

    private String standard(String text) {
        return switch (type.kind()) {
            case INTEGER, DECIMAL, FLOAT32, FLOAT64 -> {
                NumberText number = NumberText.parse(text, decimalComma);
                if (number == null && decimalComma && NumberText.isPlain(text)) {
                    throw Faults.malformed("expected a number with a decimal comma but found " + Faults.quote(text));
                }
                yield number == null ? Objects.requireNonNullElse(NumberText.notFinite(text), text) : number.plain();
            }
            case BOOLEAN -> {
                String word = text.toLowerCase(Locale.ROOT);
                yield TRUE.contains(word) ? "true" : FALSE.contains(word) ? "false" : text;
            }
            case TIME -> Objects.toString(DateText.parseTime(text), text);
            case DATE, LOCAL_DATE_TIME, INSTANT -> {
                DateText date = DateText.parse(text, dayFirst);
                yield date == null ? text : date(date, text);
            }
            default -> text;
        };
    }

    private String date(DateText date, String text) {
        LocalDateTime local = date.date().atTime(Objects.requireNonNullElse(date.time(), LocalTime.MIDNIGHT));
        if (type.kind() == Type.Kind.INSTANT) {
            return local.toString() + (date.offset() == null ? offset(local, text) : date.offset());
        } else if (date.offset() != null) {
            return text;
        }
        return type.kind() == Type.Kind.DATE && local.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? date.date().toString()
                : local.toString();
    }

    private ZoneOffset offset(LocalDateTime local, String text) {
        if (zone == null) {
            throw Faults.malformed(
                    Faults.quote(text) + " has no zone, but the field is an instant; give one with " + CsvOptions.ZONE);
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw Faults.malformed("the clocks of " + zone + " show " + Faults.quote(text)
                    + (offsets.isEmpty() ? " never" : " twice") + "; write its offset in the cell");
        }
        return offsets.get(0);
    }
}
