package io.wireshift.csv.internal;

import io.wireshift.spi.model.Field;
import io.wireshift.spi.row.Faults;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Joins the names above a file's columns to a schema's fields. */
final class Header {
    /** The position of a column that the file lacks. */
    static final int MISSING = -1;

    private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");

    private Header() {}

    private static String loosely(String name) {
        return NOISE.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** Returns the columns that a name may mean: by their names, else their aliases, else with no heed to case or marks. */
    static List<Column> candidates(Cell name, List<Column> columns) {
        String trimmed = name.trimmed();
        String loose = loosely(trimmed);
        return Stream.<Predicate<Column>>of(
                        column -> column.name().equals(name.text()),
                        column -> column.name().equals(trimmed),
                        column -> column.field().aliases().contains(trimmed),
                        column -> !loose.isEmpty()
                                && Stream.concat(Stream.of(column.name()), column.field().aliases().stream())
                                        .anyMatch(known -> loosely(known).equals(loose)))
                .map(test -> columns.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Returns what to call a column that a schema may not know: its name, or else its place. */
    static String nameOf(List<Cell> header, int position) {
        String name = header.get(position).trimmed();
        return name.isEmpty() ? "column" + (position + 1) : name;
    }

    /** Returns each column's position in the file. Every one of the {@code wanted} positions must have a column. */
    static int[] match(List<Cell> header, List<Integer> wanted, List<Column> columns) {
        int[] positions = new int[columns.size()];
        Arrays.fill(positions, MISSING);
        List<String> problems = new ArrayList<>();
        for (int position : wanted) {
            String name = nameOf(header, position);
            Cell cell = header.get(position);
            List<Column> found = candidates(cell.isBlank() ? new Cell(name, false) : cell, columns);
            String advice = "; rename it, or leave it out with " + CsvOptions.IGNORE + " " + Faults.quote(name);
            if (found.size() != 1) {
                problems.add("the column " + Faults.quote(name) + " matches "
                        + (found.isEmpty() ? "no field" : "several fields") + " of the schema" + advice);
            } else if (positions[columns.indexOf(found.get(0))] != MISSING) {
                problems.add("the column " + Faults.quote(name) + " is the second for the field "
                        + found.get(0).name() + "; rename or remove one");
            } else {
                positions[columns.indexOf(found.get(0))] = position;
            }
        }
        for (int i = 0; i < positions.length; i++) {
            Column column = columns.get(i);
            if (positions[i] == MISSING
                    && !column.mayBeEmpty()
                    && !column.field().hasDefault()
                    && column.field().presence() != Field.Presence.IMPLICIT) {
                problems.add("there is no column for the field " + column.name()
                        + ", which cannot be null and has no default");
            }
        }
        if (!problems.isEmpty()) {
            throw Faults.malformed(String.join("\n", problems));
        }
        return positions;
    }
}
