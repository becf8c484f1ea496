package io.wireshift.csv.internal;

/** A cell of a file, without its quotes. */
record Cell(String text, boolean quoted) {
    static final Cell EMPTY = new Cell("", false);

    /** Returns the text without the spaces around it, the unbreakable ones too. */
    String trimmed() {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\u00a0' || c == '\u202f' || c == '\ufeff';
    }

    boolean isBlank() {
        return trimmed().isEmpty();
    }

    boolean needsQuotes(char separator) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == separator || c == '"' || c == '\n' || c == '\r') {
                return true;
            }
        }
        return false;
    }

    /** Appends the cell, with quotes if it has or needs them. */
    void appendTo(StringBuilder line, char separator) {
        if (quoted || needsQuotes(separator)) {
            line.append('"').append(text.replace("\"", "\"\"")).append('"');
        } else {
            line.append(text);
        }
    }
}
