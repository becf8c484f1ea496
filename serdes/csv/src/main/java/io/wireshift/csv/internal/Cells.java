package io.wireshift.csv.internal;

import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;

/** The quoting of a record's cells. */
final class Cells {
    private Cells() {}

    private static boolean ends(byte b) {
        return b == ',' || b == '\n' || b == '\r';
    }

    /** Tells whether the next cell has nothing in it, not even quotes. */
    static boolean isEmpty(Input in) {
        return in.remaining() == 0 || ends(in.array()[in.position()]);
    }

    static boolean isQuoted(Input in) {
        return in.remaining() > 0 && in.array()[in.position()] == '"';
    }

    /** Reads the next cell's text as a slice. */
    static long read(Input in, Row row) {
        if (isQuoted(in)) {
            return readQuoted(in, row);
        }
        byte[] bytes = in.array();
        int end = in.position();
        while (end < in.limit() && !ends(bytes[end])) {
            end++;
        }
        return in.readText(end - in.position());
    }

    private static long readQuoted(Input in, Row row) {
        byte[] bytes = in.array();
        int start = in.position() + 1;
        int end = start;
        boolean doubled = false;
        for (; ; end++) {
            if (end >= in.limit()) {
                throw in.malformed("this quote is never closed");
            } else if (bytes[end] == '"') {
                if (end + 1 == in.limit() || bytes[end + 1] != '"') {
                    break;
                }
                doubled = true;
                end++;
            }
        }
        in.checkUtf8(start, end - start);
        in.position(end + 1);
        if (!isEmpty(in)) {
            throw in.malformed("expected a comma after the closing quote; write a quote within a cell twice");
        } else if (!doubled) {
            return in.slice(start, end - start);
        }
        Output text = row.scratch();
        int first = text.position();
        for (int at = start; at < end; at += bytes[at] == '"' ? 2 : 1) {
            text.writeByte(bytes[at]);
        }
        return row.scratchSince(first);
    }

    /** Puts what was written since {@code start} in quotes, if it needs them or {@code always}. */
    static void quoteSince(int start, Output out, boolean always) {
        int end = out.position();
        byte[] bytes = out.array();
        int quotes = 0;
        boolean needed = always || end == start;
        for (int at = start; at < end; at++) {
            quotes += bytes[at] == '"' ? 1 : 0;
            needed |= ends(bytes[at]);
        }
        if (needed || quotes > 0) {
            bytes = out.ensure(quotes + 2);
            int to = end + quotes + 2;
            out.position(to);
            bytes[--to] = '"';
            for (int at = end - 1; at >= start; at--) {
                byte b = bytes[at];
                bytes[--to] = b;
                if (b == '"') {
                    bytes[--to] = b;
                }
            }
            bytes[start] = '"';
        }
    }
}
