package io.wireshift.csv.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Schema;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.model.Types;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Writes a header and rows. Text that a reader with no schema could take for something else gets quotes. */
final class CsvSink implements FileFormat.Sink {
    private final OutputStream out;
    private final List<Column> columns;
    private final char separator;
    private final boolean spreadsheet;

    CsvSink(OutputStream out, Schema schema, CsvOptions options) throws IOException {
        this.out = out;
        this.columns = Column.of(Types.plain(schema.type()));
        this.separator = Objects.requireNonNullElse(options.separator(CsvOptions.TO_SEPARATOR), ',');
        this.spreadsheet = options.has(CsvOptions.SPREADSHEET);
        if (spreadsheet) {
            out.write("\ufeff".getBytes(UTF_8));
        }
        writeLine(columns.stream()
                .map(column -> text(column.name(), Profile.looksTyped(column.name())))
                .toList());
    }

    @Override
    public void write(byte[] record) throws IOException {
        List<Cell> cells = new Tokenizer(new String(record, UTF_8), ',').next();
        if (cells == null) {
            cells = List.of(Cell.EMPTY);
        }
        List<Cell> written = new ArrayList<>(cells.size());
        for (Cell cell : cells) {
            Column column = columns.get(written.size());
            boolean plain = switch (column.type().kind()) {
                case STRING, BYTES, BITS, ENUM -> cell.equals(Cell.EMPTY);
                case UNION -> !cell.quoted();
                case ANY -> NumberText.isPlain(cell.text()) || cell.equals(Cell.EMPTY);
                default -> !spreadsheet || Column.Sort.of(column.type()) != Column.Sort.TEXT;
            };
            written.add(
                    plain
                            ? cell
                            : text(
                                    cell.text(),
                                    cell.quoted()
                                            || cell.text().equals(column.name())
                                            || Profile.needsQuotes(cell.trimmed())));
        }
        writeLine(written);
    }

    private Cell text(String text, boolean quoted) {
        Cell cell = new Cell(spreadsheet ? Formulas.disarm(text) : text, false);
        boolean misleads = !cell.trimmed().equals(cell.text())
                || text.chars().anyMatch(c -> TableFinder.SEPARATORS.indexOf(c) >= 0);
        return new Cell(cell.text(), quoted || misleads);
    }

    private void writeLine(List<Cell> cells) throws IOException {
        StringBuilder line = new StringBuilder();
        for (Cell cell : cells) {
            cell.appendTo(line, separator);
            line.append(separator);
        }
        line.setLength(line.length() - 1);
        out.write(line.append(spreadsheet ? "\r\n" : "\n").toString().getBytes(UTF_8));
    }

    @Override
    public void finish() {
        // Nothing is held back, and a CSV file has no end mark.
    }
}
