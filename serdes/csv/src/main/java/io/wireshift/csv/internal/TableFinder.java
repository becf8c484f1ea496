package io.wireshift.csv.internal;

import io.wireshift.BadRecordException;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the separator and the header, from the start of a file. */
final class TableFinder {
    static final String SEPARATORS = ",;\t|";

    private static final int SAMPLE_CHARS = 1 << 19;
    private static final int SAMPLE_ROWS = 200;
    private static final int MOST_TITLE_ROWS = 30;
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"\r\n])\"?\\R");

    /** A row that is not blank. One that is damaged has no cells. */
    private record Line(long number, List<Cell> cells) {
        long filled() {
            return cells.stream().filter(cell -> !cell.isBlank()).count();
        }
    }

    /** The first rows, as one separator cuts them. */
    private record Sample(char separator, List<Line> lines) {
        /** Returns the most common width; of two, the greater. */
        int width() {
            return lines.stream()
                    .collect(Collectors.groupingBy(line -> line.cells().size(), Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                    .map(Map.Entry::getKey)
                    .orElse(0);
        }

        /** Returns the share of rows that have the usual width, if that is more than one cell. */
        double evenness() {
            int width = width();
            return width < 2
                    ? 0
                    : lines.stream()
                                    .filter(line -> line.cells().size() == width)
                                    .count()
                            / (double) lines.size();
        }
    }

    private final CsvOptions options;
    private final @Nullable List<Column> columns;
    private final Consumer<String> remarks;

    TableFinder(CsvOptions options, @Nullable List<Column> columns, Consumer<String> remarks) {
        this.options = options;
        this.columns = columns;
        this.remarks = remarks;
    }

    Table find(FileFormat.Content content) throws IOException {
        Charset named = options.encoding();
        Charset charset = named == null ? Encodings.detect(content, remarks) : named;
        String text = start(Encodings.reader(content, charset));
        Integer headerLine = options.headerLine();
        Matcher hint = EXCEL_HINT.matcher(text);
        boolean hinted = hint.lookingAt();
        int from = Math.max(hinted ? 2 : 1, headerLine == null ? 0 : headerLine);
        Character separator = options.separator(CsvOptions.SEPARATOR);
        if (separator == null && hinted) {
            separator = hint.group(1).charAt(0);
        }
        Sample sample = separator == null ? bestSample(text, from) : sample(text, separator, from);
        boolean hasHeader = headerLine == null || headerLine != 0;
        if (sample.lines().isEmpty()) {
            if (from > 2) {
                throw Faults.malformed("there is no header on line " + from + "; check " + CsvOptions.HEADER_LINE);
            }
            return new Table(content, charset, sample.separator(), List.of(), false, Long.MAX_VALUE, false, false);
        }
        List<Line> lines = sample.lines();
        lines = lines.subList(headerLine == null ? headerIndex(sample) : 0, lines.size());
        long first = lines.get(0).number();
        List<Cell> header =
                rowAt(new Tokenizer(Encodings.reader(content, charset), sample.separator(), SAMPLE_CHARS * 8), first);
        boolean padded = header.size() > 1
                && header.stream()
                        .skip(1)
                        .allMatch(cell -> cell.quoted() || cell.text().startsWith(" "))
                && header.stream().skip(1).anyMatch(cell -> !cell.quoted());
        boolean allQuoted = lines.stream()
                .flatMap(line -> line.cells().stream())
                .allMatch(cell -> cell.quoted() || (cell.isBlank() && header.size() > 1));
        return new Table(
                content,
                charset,
                sample.separator(),
                hasHeader ? restored(header) : madeUpHeader(header.size()),
                hasHeader,
                first,
                allQuoted,
                padded);
    }

    private static String start(Reader in) throws IOException {
        char[] chars = new char[SAMPLE_CHARS];
        int length = 0;
        for (int count = 0;
                count >= 0 && length < chars.length;
                count = in.read(chars, length, chars.length - length)) {
            length += count;
        }
        return new String(chars, 0, length);
    }

    private static List<Cell> rowAt(Tokenizer tokens, long line) throws IOException {
        try {
            return Objects.requireNonNull(tokens.skipTo(line).next());
        } catch (BadRecordException e) {
            throw new BadRecordException(e.kind(), "line " + line + ": " + e.reason());
        }
    }

    private List<Cell> restored(List<Cell> header) {
        return options.has(CsvOptions.SPREADSHEET)
                ? header.stream().map(Formulas::restore).toList()
                : header;
    }

    private List<Cell> madeUpHeader(int width) {
        Stream<String> names = columns == null
                ? IntStream.rangeClosed(1, width).mapToObj(number -> "column" + number)
                : columns.stream().map(Column::name);
        return names.map(name -> new Cell(name, false)).toList();
    }

    private static Sample sample(String text, char separator, int from) throws IOException {
        Tokenizer tokens = new Tokenizer(text, separator).skipTo(from);
        List<Line> lines = new ArrayList<>();
        while (lines.size() < SAMPLE_ROWS) {
            try {
                List<Cell> cells = tokens.next();
                if (cells == null) {
                    break;
                } else if (!cells.stream().allMatch(Cell::isBlank)) {
                    lines.add(new Line(tokens.line(), cells));
                }
            } catch (BadRecordException e) {
                lines.add(new Line(tokens.line(), List.of()));
            }
        }
        return new Sample(separator, lines);
    }

    private Sample bestSample(String text, int from) throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < SEPARATORS.length(); i++) {
            samples.add(sample(text, SEPARATORS.charAt(i), from));
        }
        Comparator<Sample> order = Comparator.<Sample>comparingLong(sample -> sample.lines().stream()
                        .limit(MOST_TITLE_ROWS)
                        .mapToLong(this::knownNames)
                        .max()
                        .orElse(0))
                .thenComparingDouble(Sample::evenness);
        samples.sort(order.reversed());
        Sample best = samples.get(0);
        if (best.evenness() > 0 && order.compare(best, samples.get(1)) == 0) {
            throw Faults.malformed("both " + CsvOptions.describe(best.separator()) + " and "
                    + CsvOptions.describe(samples.get(1).separator()) + " cut the rows evenly; name the separator with "
                    + CsvOptions.SEPARATOR);
        }
        return best;
    }

    private long knownNames(Line line) {
        List<Column> known = columns;
        return known == null
                ? 0
                : line.cells().stream()
                        .filter(cell -> !Header.candidates(cell, known).isEmpty())
                        .count();
    }

    private int headerIndex(Sample sample) {
        List<Line> lines = sample.lines();
        int index = columns == null ? firstFullRow(sample) : rowOfNames(lines);
        if (index > 0) {
            remarks.accept("the header is on line " + lines.get(index).number()
                    + ", and what is above it is passed over; " + CsvOptions.HEADER_LINE + " names another line");
        }
        return index;
    }

    private int rowOfNames(List<Line> lines) {
        long[] known = lines.stream()
                .limit(MOST_TITLE_ROWS)
                .mapToLong(this::knownNames)
                .toArray();
        int best = 0;
        for (int i = 1; i < known.length; i++) {
            best = known[i] > known[best] ? i : best;
        }
        if (known[best] == 0 && !lines.get(0).cells().isEmpty()) {
            throw Faults.malformed("no line at the top names a field of the schema; if there is no header, give "
                    + CsvOptions.HEADER_LINE + " 0, and the columns are taken in the schema's order");
        }
        return best;
    }

    /** A title is a comment, or fills at most half of the columns and not the last. */
    private static int firstFullRow(Sample sample) {
        List<Line> lines = sample.lines();
        int width = sample.width();
        int used = lines.stream()
                .filter(line -> line.cells().size() == width)
                .mapToInt(line -> IntStream.range(0, width)
                                .filter(i -> !line.cells().get(i).isBlank())
                                .max()
                                .orElse(0)
                        + 1)
                .max()
                .orElse(0);
        int index = 0;
        while (index < lines.size() - 1 && isTitle(lines.get(index), used)) {
            index++;
        }
        List<Cell> header = lines.get(index).cells();
        List<Cell> below = lines.get(Math.min(index + 1, lines.size() - 1)).cells();
        for (int i = 0; i < header.size(); i++) {
            Cell cell = header.get(i);
            boolean setApart =
                    cell.quoted() && i < below.size() && !below.get(i).quoted();
            if (!setApart && Profile.looksTyped(cell.trimmed())) {
                throw Faults.malformed("line " + lines.get(index).number() + " has " + Faults.quote(cell.trimmed())
                        + ", so it may be a header or a record; give " + CsvOptions.HEADER_LINE + " "
                        + lines.get(index).number() + " if it is the header, or 0 if there is none");
            }
        }
        return index;
    }

    private static boolean isTitle(Line line, int used) {
        List<Cell> cells = line.cells();
        return !cells.isEmpty()
                && (cells.size() < used || cells.get(used - 1).isBlank())
                && (line.filled() * 2 <= used || cells.get(0).text().startsWith("#"));
    }
}
