package io.wireshift.csv.internal;

import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into rows of cells. Unlike the libraries, it goes on after a damaged row, knows which row had bytes that its
 * encoding lacks, and holds no more than a limit whatever a quote leaves open.
 */
final class Tokenizer {
    private static final int END = -1;
    private static final int BUFFER = 16 << 10;
    /** What a cell takes of the limit, beside its text. */
    private static final int CELL_COST = 8;

    private final Reader in;
    private final char separator;
    private final int limit;
    private final char[] buffer;
    private final StringBuilder text = new StringBuilder();
    private int at;
    private int end;
    private long nextLine = 1;
    private long line = 1;
    private long size;
    private @Nullable String fault;

    Tokenizer(Reader in, char separator, int limit) {
        this(in, new char[BUFFER], 0, separator, limit);
    }

    Tokenizer(String text, char separator) {
        this(Reader.nullReader(), text.toCharArray(), text.length(), separator, Integer.MAX_VALUE);
    }

    private Tokenizer(Reader in, char[] buffer, int end, char separator, int limit) {
        this.in = in;
        this.buffer = buffer;
        this.end = end;
        this.separator = separator;
        this.limit = limit;
    }

    /** Returns the line on which the last row starts. */
    long line() {
        return line;
    }

    /** Moves to the start of a line, whatever quotes are on the way. */
    Tokenizer skipTo(long wanted) throws IOException {
        while (nextLine < wanted && peek() != END) {
            if (!takeLineEnd()) {
                at++;
            }
        }
        return this;
    }

    /** Returns the next row, or null at the end. A row that is thrown as bad has been passed. */
    @Nullable
    List<Cell> next() throws IOException {
        if (peek() == END) {
            return null;
        }
        line = nextLine;
        size = 0;
        fault = null;
        List<Cell> cells = new ArrayList<>();
        do {
            Cell cell = cell();
            size += CELL_COST;
            if (size <= limit) {
                cells.add(cell);
            }
        } while (take(separator));
        takeLineEnd();
        if (fault != null) {
            throw Faults.malformed(fault);
        } else if (size > limit) {
            throw Faults.limit("the row takes more than " + limit + " bytes", "record-bytes");
        }
        return cells;
    }

    private Cell cell() throws IOException {
        text.setLength(0);
        while (separator != ' ' && take(' ')) {
            keep(' ');
        }
        boolean quoted = take('"');
        if (quoted) {
            text.setLength(0);
            readQuoted();
        }
        for (int c = peek(); c != END && c != separator && c != '\n' && c != '\r'; c = peek()) {
            at++;
            if (!quoted) {
                keep((char) c);
            } else if (c != ' ' && fault == null) {
                fault = "expected " + CsvOptions.describe(separator) + " after a closing quote but found "
                        + Faults.quote(String.valueOf((char) c))
                        + "; write a quote within a cell twice, or name the separator with " + CsvOptions.SEPARATOR;
            }
        }
        return new Cell(text.toString(), quoted);
    }

    private void readQuoted() throws IOException {
        long opened = nextLine;
        for (int c = peek(); c != END; c = peek()) {
            at++;
            if (c == '"' && !take('"')) {
                return;
            } else if (c == '\n' || (c == '\r' && peek() != '\n')) {
                nextLine++;
            }
            keep((char) c);
        }
        fault = "the quote that opens on line " + opened + " is never closed";
    }

    private void keep(char c) {
        if (++size > limit) {
            return;
        } else if (c == Encodings.DAMAGE
                && (text.isEmpty() || !Character.isHighSurrogate(text.charAt(text.length() - 1)))) {
            fault = "the row has bytes that are not text in the file's encoding; name the right one with "
                    + CsvOptions.ENCODING;
        }
        text.append(c);
    }

    private boolean takeLineEnd() throws IOException {
        boolean carriageReturn = take('\r');
        boolean ended = take('\n') || carriageReturn;
        nextLine += ended ? 1 : 0;
        return ended;
    }

    private boolean take(char c) throws IOException {
        boolean found = peek() == c;
        at += found ? 1 : 0;
        return found;
    }

    private int peek() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, in.read(buffer));
        }
        return at < end ? buffer[at] : END;
    }
}
