package io.wireshift.csv.internal;

import io.wireshift.Limits;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's table is, and how it is written.
 *
 * @param header empty if the file is
 * @param firstLine that of the header, or of the first row if the header is made up
 * @param allQuoted every cell has quotes, so they say nothing of its type
 * @param padded a space follows each separator
 */
record Table(
        FileFormat.Content content,
        Charset charset,
        char separator,
        List<Cell> header,
        boolean hasHeader,
        long firstLine,
        boolean allQuoted,
        boolean padded) {

    /** Starts a pass over the rows below the header. */
    Rows rows(CsvOptions options, Limits limits) throws IOException {
        Tokenizer tokens =
                new Tokenizer(Encodings.reader(content, charset), separator, limits.recordBytes()).skipTo(firstLine);
        if (hasHeader) {
            tokens.next();
        }
        return new Rows(tokens, options.has(CsvOptions.SHORT_ROWS), options.has(CsvOptions.SPREADSHEET), this);
    }

    /** Gives rows that are as wide as the header. */
    record Rows(Tokenizer tokens, boolean fillsShort, boolean restoresFormulas, Table table) {
        /** Returns the next row, or null at the end. A blank line is no row, unless it can be one empty cell. */
        @Nullable
        List<Cell> next() throws IOException {
            int width = table.header.size();
            List<Cell> cells = tokens.next();
            while (cells != null && width != 1 && cells.size() == 1 && isEmpty(cells)) {
                cells = tokens.next();
            }
            if (cells == null) {
                return null;
            }
            int found = cells.size();
            while (cells.size() > width && cells.get(cells.size() - 1).isBlank()) {
                cells.remove(cells.size() - 1);
            }
            while (cells.size() < width
                    && (fillsShort || table.header.get(cells.size()).isBlank() || isEmpty(cells))) {
                cells.add(Cell.EMPTY);
            }
            if (cells.size() != width) {
                throw Faults.malformed(
                        "expected " + width + " cells, as on line " + table.firstLine + ", but found " + found
                                + (found < width
                                        ? "; if the last ones are just empty, give " + CsvOptions.SHORT_ROWS
                                        : "; put quotes around a cell that has " + CsvOptions.describe(table.separator)
                                                + " in it, or name the separator with " + CsvOptions.SEPARATOR));
            }
            if (table.padded) {
                cells.replaceAll(cell -> cell.quoted() ? cell : new Cell(cell.trimmed(), false));
            }
            if (restoresFormulas) {
                cells.replaceAll(Formulas::restore);
            }
            return cells;
        }

        boolean isEmpty(List<Cell> cells) {
            return cells.stream().allMatch(cell -> cell.isBlank() && (!cell.quoted() || table.allQuoted));
        }

        /** Tells whether a row repeats the header, as where files were joined. */
        boolean isHeader(List<Cell> cells) {
            return table.hasHeader && cells.size() > 1 && cells.equals(table.header);
        }
    }
}
