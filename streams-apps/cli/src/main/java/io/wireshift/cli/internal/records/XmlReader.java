package io.wireshift.cli.internal.records;

import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.io.InputStream;

/** Reads XML documents that follow each other, on one line each or on several. It only finds where each root element ends. */
final class XmlReader extends RecordReader {
    private long line = 1;

    XmlReader(InputStream in, int limit) {
        super(new Window(in, limit), limit);
    }

    @Override
    boolean next() throws IOException {
        while (true) {
            for (window.begin(); window.peek() != Window.END && window.peek() <= ' '; window.begin()) {
                take();
            }
            if (window.peek() == Window.END) {
                return false;
            } else if (!isAt("<!--")) {
                break;
            }
            takeThrough("-->");
        }
        begin(line);
        if (window.peek() != '<') {
            window.takeLine();
            throw Faults.malformed("expected an XML element");
        }
        long depth = 0;
        for (boolean started = false; window.peek() != Window.END && (!started || depth > 0); ) {
            if (window.peek() != '<') {
                take();
            } else if (window.peek(1) == '!' || window.peek(1) == '?') {
                takeThrough(isAt("<!--") ? "-->" : isAt("<![CDATA[") ? "]]>" : ">");
            } else {
                depth += tag();
                started = true;
            }
        }
        return accept(window.length());
    }

    @Override
    long lineOf(long byteOffset) {
        return lineInText(byteOffset);
    }

    /** Takes a tag, and returns by how much it changes the depth. */
    private int tag() throws IOException {
        boolean closes = window.peek(1) == '/';
        int last = 0;
        int quote = 0;
        for (int next = take(); next != Window.END && (next != '>' || quote != 0); next = take()) {
            quote = next == quote ? 0 : quote == 0 && (next == '"' || next == '\'') ? next : quote;
            last = next;
        }
        return closes ? -1 : last == '/' ? 0 : 1;
    }

    private void takeThrough(String end) throws IOException {
        while (window.peek() != Window.END && !isAt(end)) {
            take();
        }
        window.take(end.length());
    }

    private boolean isAt(String ascii) throws IOException {
        for (int i = 0; i < ascii.length(); i++) {
            if (window.peek(i) != ascii.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private int take() throws IOException {
        int next = window.peek();
        line += next == '\n' ? 1 : 0;
        window.take(1);
        return next;
    }
}
