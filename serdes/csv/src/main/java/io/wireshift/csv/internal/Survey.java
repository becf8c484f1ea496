package io.wireshift.csv.internal;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A first pass over a file, which settles for each column what one cell alone leaves open. */
final class Survey {
    private static final Pattern TOTALS = Pattern.compile("(?i)(grand )?(totals?|sum):?");

    final List<Profile> profiles;

    private final Table table;
    private final CsvOptions options;
    private final Consumer<String> remarks;
    private final Set<String> givenNulls;
    private final Set<String> remarked = new HashSet<>();
    private Profile.@Nullable Example totals;
    private long emptyRows;
    private long firstEmptyRow;

    Survey(Table table, CsvOptions options, FileFormat.Reading reading) throws IOException {
        this.table = table;
        this.options = options;
        this.remarks = reading.remarks();
        this.givenNulls = options.words(CsvOptions.NULL);
        this.profiles = table.header().stream()
                .map(cell -> new Profile(reading.schema() == null))
                .toList();
        Table.Rows rows = table.rows(options, reading.limits());
        for (boolean more = true; more; ) {
            try {
                more = take(rows);
            } catch (BadRecordException reportedInTheSecondPass) {
                more = true;
            }
        }
    }

    private boolean take(Table.Rows rows) throws IOException {
        List<Cell> cells = rows.next();
        long line = rows.tokens().line();
        if (cells == null) {
            if (totals != null) {
                remarks.accept(
                        totals + " may start a row of totals; it is read as a record, so remove it if it is none");
            }
            return false;
        } else if (rows.isEmpty(cells)) {
            firstEmptyRow = emptyRows++ == 0 ? line : firstEmptyRow;
        } else if (rows.isHeader(cells)) {
            remarkOnce("line " + line + " repeats the header, and such lines are passed over", "repeats");
        } else {
            String first = cells.get(0).trimmed();
            totals = TOTALS.matcher(first).matches() ? new Profile.Example(line, first) : null;
            for (int i = 0; i < cells.size(); i++) {
                take(profiles.get(i), line, cells.get(i));
            }
        }
        return true;
    }

    private void take(Profile profile, long line, Cell cell) {
        String text = cell.trimmed();
        boolean meant = cell.quoted() && !table.allQuoted();
        if (text.isEmpty()) {
            profile.hasQuotedEmpty |= cell.quoted() || !cell.text().isEmpty();
            profile.hasEmpty |= !cell.quoted() && cell.text().isEmpty();
        } else if (!meant && (options.has(CsvOptions.NULL) ? givenNulls.contains(text) : Profile.isNullWord(text))) {
            profile.nullWords.putIfAbsent(text, new Profile.Example(line, text));
        } else {
            boolean textual = meant && !cell.needsQuotes(table.separator());
            profile.hasBare |= !textual;
            profile.add(line, text, textual);
        }
    }

    private void remarkOnce(String remark, String key) {
        if (remarked.add(key)) {
            remarks.accept(remark);
        }
    }

    private String name(int position) {
        return "the column " + Faults.quote(Header.nameOf(table.header(), position));
    }

    /** Tells the user if a stray cell makes text of a column. */
    void remarkOnText(int position) {
        Profile.Example stray = profiles.get(position).stray();
        if (stray != null) {
            remarks.accept(name(position) + " is text, because of " + stray + "; mend that cell, or give a --schema");
        }
    }

    /** Returns the positions of the columns to read: not those that the user ignores, nor any with no name and no value. */
    List<Integer> wanted() {
        Set<String> ignored = new HashSet<>(options.words(CsvOptions.IGNORE));
        Set<String> unknown = new TreeSet<>(ignored);
        List<Integer> wanted = new ArrayList<>();
        for (int i = 0; i < profiles.size(); i++) {
            String name = Header.nameOf(table.header(), i);
            Profile profile = profiles.get(i);
            unknown.remove(name);
            if (!ignored.contains(name)
                    && (!table.header().get(i).isBlank() || profile.hasValue || !profile.nullWords.isEmpty())) {
                wanted.add(i);
            }
        }
        if (!unknown.isEmpty() && !profiles.isEmpty()) {
            throw new SchemaException(CsvOptions.IGNORE + ": the file has no column "
                    + Faults.quote(unknown.iterator().next()));
        }
        return wanted;
    }

    /** Tells whether a row of empty cells is a record. It can be one only if {@code allMayBeNull}. */
    boolean keepsEmptyRows(boolean allMayBeNull, boolean hasSchema) {
        Boolean told = options.keepEmptyRows();
        if (emptyRows == 0 || told != null) {
            return emptyRows > 0 && Boolean.TRUE.equals(told);
        } else if (!allMayBeNull) {
            remarks.accept("rows of empty cells are passed over: " + emptyRows + ", from line " + firstEmptyRow + "; "
                    + CsvOptions.EMPTY_ROWS + " keep makes them records");
        } else if (!hasSchema) {
            throw Faults.malformed("line " + firstEmptyRow + " has only empty cells, so it may be a gap or a record of"
                    + " nulls; give " + CsvOptions.EMPTY_ROWS + " skip or keep");
        }
        return allMayBeNull;
    }

    /** Tells whether a column's cells can be numbers, and not such as lists or addresses that only look like them. */
    boolean isNumbers(int position) {
        Profile profile = profiles.get(position);
        Boolean told = options.decimalComma();
        boolean needsComma = profile.numbers.onlyFirst != null;
        if (!profile.isNumbers()) {
            return false;
        } else if (told != null) {
            return told ? profile.numbers.onlySecond == null : !needsComma;
        }
        return !needsComma || profiles.stream().anyMatch(other -> other.isNumbers() && other.hasDecimalComma);
    }

    /** Tells whether a column of numbers has decimal commas, or throws if nothing settles it. */
    boolean hasDecimalComma(int position, boolean hasSchema) {
        Boolean told = options.decimalComma();
        Profile.Readings own = profiles.get(position).numbers;
        String advice = "; give " + CsvOptions.DECIMAL + " comma or point";
        if (told != null) {
            return told;
        } else if (own.onlyFirst != null && own.onlySecond == null && !hasSchema && table.separator() == ',') {
            throw Faults.malformed(name(position) + " has " + own.onlyFirst
                    + ", which may be a number with a decimal comma, or text" + advice);
        } else if (own.onlyFirst != null && own.onlySecond != null && own.differing == null) {
            throw Faults.malformed(name(position) + " has both " + own.onlyFirst + " and " + own.onlySecond + advice);
        }
        Boolean shown = settle(
                own,
                profiles.stream()
                        .filter(Profile::isNumbers)
                        .map(other -> other.numbers)
                        .toList());
        if (shown != null || own.differing == null) {
            return Boolean.TRUE.equals(shown);
        } else if (table.separator() != ';' && own.differing.text().indexOf(',') < 0) {
            return false;
        }
        throw Faults.malformed(name(position) + " has " + own.differing
                + ", whose mark may be for decimals or for thousands" + advice);
    }

    /** Tells whether a column of dates has the day before the month, or throws if nothing settles it. */
    boolean hasDayFirst(int position) {
        Boolean told = options.dayFirst();
        Profile.Readings own = profiles.get(position).dates;
        Boolean shown = told != null
                ? told
                : settle(
                        own,
                        profiles.stream()
                                .filter(Profile::isDates)
                                .map(other -> other.dates)
                                .toList());
        Profile.Example doubt = own.differing == null ? own.onlySecond : own.differing;
        if (shown == null && doubt != null) {
            throw Faults.malformed(
                    name(position) + " has " + doubt + ", and the file does not show whether the day or the"
                            + " month comes first; give " + CsvOptions.DATE_ORDER + " dmy or mdy");
        }
        return !Boolean.FALSE.equals(shown);
    }

    /** Returns the reading that the column shows, or else the whole file; null if none or both are shown. */
    private static @Nullable Boolean settle(Profile.Readings own, List<Profile.Readings> file) {
        List<Profile.Readings> heard = own.onlyFirst == null && own.onlySecond == null ? file : List.of(own);
        boolean first = heard.stream().anyMatch(each -> each.onlyFirst != null);
        boolean second = heard.stream().anyMatch(each -> each.onlySecond != null);
        return first == second ? null : first;
    }

    /** Returns the words that mean null in a column that is not text. */
    Set<String> nullsOfTyped(int position) {
        Set<String> words = profiles.get(position).nullWords.keySet();
        if (!options.has(CsvOptions.NULL)) {
            words.forEach(word -> remarkOnce(
                    Faults.quote(word) + " is read as null where a column is not text; " + CsvOptions.NULL
                            + " names other words",
                    "null " + word));
        }
        return words;
    }

    /** Returns the words that mean null in a column of text, given those that do in the file's other columns. */
    Set<String> nullsOfText(int position, Set<String> elsewhere) {
        Profile profile = profiles.get(position);
        if (options.has(CsvOptions.NULL) || (profile.hasValue && !profile.hasBare)) {
            return profile.nullWords.keySet();
        } else if (!profile.hasValue && elsewhere.containsAll(profile.nullWords.keySet())) {
            return profile.nullWords.keySet();
        }
        profile.nullWords.forEach((word, example) -> {
            if (elsewhere.contains(word)) {
                throw Faults.malformed(name(position) + " has " + example
                        + ", which is null in other columns but may be text" + " here; give " + CsvOptions.NULL + " "
                        + Faults.quote(word) + " if it is null, or put it in quotes");
            }
            remarkOnce(
                    example + " stays text; " + CsvOptions.NULL + " " + Faults.quote(word) + " makes it null",
                    "text " + word);
        });
        return Set.of();
    }
}
