package io.wireshift.cli.internal.records;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.InputStream;

/**
 * Finds the JSON records in a stream: one to a line, spread over lines, or the elements of one top-level array. It
 * follows only brackets, strings and line breaks, and leaves all other syntax to the format.
 *
 * <p>A record that never closes must not swallow those after it. So a damaged one ends before the first of its lines
 * that is indented no deeper than its own first line.
 */
final class JsonReader extends RecordReader {
    private static final boolean[] STRING_STOPS = stops("\"\\\n");
    private static final int LOOK_AHEAD = Window.ALWAYS_KEPT / 2;

    private enum Place {
        START,
        TOP_LEVEL,
        ARRAY_START,
        AFTER_COMMA,
        AFTER_ELEMENT,
        AFTER_DAMAGE
    }

    private final int listDepth;
    private Place place = Place.START;
    private long line = 1;
    private long indent;

    /** Lines before this one were read once as part of a damaged record. Not joining them again keeps the time linear. */
    private long joinFromLine;

    /** Makes a reader of records that may themselves open with up to {@code listDepth} brackets. */
    JsonReader(InputStream in, int limit, int listDepth) {
        super(new Window(in, limit), limit);
        this.listDepth = listDepth;
    }

    private static boolean[] stops(String bytes) {
        boolean[] stops = new boolean[256];
        bytes.chars().forEach(c -> stops[c] = true);
        return stops;
    }

    @Override
    boolean next() throws IOException {
        if (place == Place.START) {
            place = skipToRecord() == '[' && holdsTheRecords() ? Place.ARRAY_START : Place.TOP_LEVEL;
            if (place == Place.ARRAY_START) {
                window.take();
                indent++;
            }
        }
        if (place != Place.TOP_LEVEL) {
            passPunctuation();
        }
        if (skipToRecord() == Window.END) {
            return false;
        }
        begin(line);
        boolean closed = scan(Long.MAX_VALUE);
        if (place != Place.TOP_LEVEL) {
            place = closed ? Place.AFTER_ELEMENT : Place.AFTER_DAMAGE;
        }
        return accept(window.length());
    }

    /** An array holds the records if it cannot be one, and is not plainly the first of several values. */
    private boolean holdsTheRecords() throws IOException {
        long startLine = line;
        long startIndent = indent;
        int brackets = 0;
        for (int next = window.peek(); (next == '[' || Text.isSpace(next)) && window.length() < LOOK_AHEAD; ) {
            brackets += next == '[' ? 1 : 0;
            window.take();
            next = window.peek();
        }
        window.rewind(0);
        if (brackets <= listDepth) {
            return false;
        }
        boolean several = scan(LOOK_AHEAD) && !isOneOf(skipSpace(LOOK_AHEAD), ",]}") && window.peek() != Window.END;
        several &= window.length() < LOOK_AHEAD;
        window.rewind(0);
        line = startLine;
        indent = startIndent;
        joinFromLine = 0;
        return !several;
    }

    private void passPunctuation() throws IOException {
        int next = skipToRecord();
        if (next == ',' && (place == Place.AFTER_ELEMENT || place == Place.AFTER_DAMAGE)) {
            window.take();
            place = Place.AFTER_COMMA;
            next = skipToRecord();
        }
        if (next == Window.END) {
            throw misplaced(Place.TOP_LEVEL, "the input ends before the ']' of the array that holds the records");
        } else if (next == ']' && place == Place.AFTER_COMMA) {
            throw misplaced(Place.ARRAY_START, "expected another record after the comma but found ']'");
        } else if (next == ']') {
            window.take();
            place = Place.TOP_LEVEL;
            if (skipToRecord() != Window.END) {
                throw misplaced(
                        Place.TOP_LEVEL,
                        "more follows the array whose elements were read as the records;"
                                + " if each array is a record, give a --schema whose root is a list");
            }
        } else if (place == Place.AFTER_ELEMENT) {
            throw misplaced(Place.AFTER_COMMA, "expected ',' or ']' after the record");
        }
    }

    private BadRecordException misplaced(Place goOnFrom, String reason) {
        place = goOnFrom;
        firstLine = line;
        return Faults.malformed(reason);
    }

    /** Takes one record, or at least {@code budget} bytes of it. Returns whether it closed as it should. */
    private boolean scan(long budget) throws IOException {
        long ownIndent = indent;
        boolean mayJoin = line >= joinFromLine;
        long depth = 0;
        long objects = 0;
        int last = 0;
        boolean damaged = false;
        long cut = -1;
        long cutLine = 0;
        while (window.length() < budget) {
            int c = window.peek();
            if (depth == 0 && !damaged && last != 0 && endsRecord(last, c)) {
                return true;
            } else if (c == '\n' || c == Window.END) {
                long lineEnd = window.length();
                long endedLine = line;
                int next = skipSpace(budget);
                boolean mayStart =
                        next == Window.END || indent < ownIndent || (indent == ownIndent && !isOneOf(next, ",:]}"));
                damaged |= !mayFollow(last, next, (objects & 1) != 0) || (mayStart && !mayJoin);
                if (mayStart && cut < 0) {
                    cut = lineEnd;
                    cutLine = endedLine;
                }
                if (damaged && cut >= 0 && window.isWhole()) {
                    joinFromLine = Math.max(joinFromLine, line);
                    window.rewind(cut);
                    line = cutLine;
                    return false;
                } else if (damaged && mayStart) {
                    return false;
                }
                continue;
            }
            window.take();
            if (c == '"') {
                damaged |= !skipString(budget);
            } else if (c == '{' || c == '[') {
                depth++;
                objects = objects << 1 | (c == '{' ? 1 : 0);
            } else if ((c == '}' || c == ']') && depth > 0) {
                depth--;
                objects >>>= 1;
            }
            last = Text.isSpace(c) ? last : Math.max(c, 1);
        }
        return false;
    }

    /** Other bytes after a value stay with it, for the format to refuse. */
    private boolean endsRecord(int last, int next) {
        if (next == '\n' || next == '\r' || next == Window.END) {
            return true;
        }
        // Joining files that have no last newline puts two records on a line, perhaps with a byte-order mark between.
        return (place != Place.TOP_LEVEL && isOneOf(next, ",]")) || (isOneOf(last, "]}") && isOneOf(next, "[{\u00ef"));
    }

    private static boolean mayFollow(int last, int next, boolean inObject) {
        if (next == Window.END) {
            return false;
        }
        boolean needsName = inObject && isOneOf(last, "{,");
        return isOneOf(next, ",:]}") || (needsName ? next == '"' : isOneOf(last, "[,:"));
    }

    private static boolean isOneOf(int c, String bytes) {
        return c != Window.END && bytes.indexOf(c) >= 0;
    }

    /** Returns false if the line ends first. */
    private boolean skipString(long budget) throws IOException {
        while (window.length() < budget) {
            window.takeUntil(STRING_STOPS);
            int c = window.peek();
            if (c == '\n' || c == Window.END) {
                return false;
            }
            window.take();
            if (c == '"') {
                return true;
            } else if (c == '\\' && window.peek() != '\n') {
                window.take(1);
            }
        }
        return false;
    }

    private int skipSpace(long budget) throws IOException {
        boolean leading = false;
        int c = window.peek();
        for (; Text.isSpace(c) && window.length() < budget; c = window.peek()) {
            window.take();
            if (c == '\n') {
                line++;
                indent = 0;
                leading = true;
            } else if (leading) {
                indent++;
            }
        }
        return c;
    }

    /** Passes over white space and byte-order marks, and keeps none of it. */
    private int skipToRecord() throws IOException {
        while (true) {
            window.begin();
            int c = skipSpace(LOOK_AHEAD);
            if (c == 0xef && window.peek(1) == 0xbb && window.peek(2) == 0xbf) {
                window.take(3);
            } else if (!Text.isSpace(c)) {
                window.begin();
                return c;
            }
        }
    }

    @Override
    long lineOf(long byteOffset) {
        return lineInText(byteOffset);
    }
}
