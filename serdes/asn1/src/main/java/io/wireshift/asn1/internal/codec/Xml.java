package io.wireshift.asn1.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.spi.row.Bytes;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** As much of XML as basic XER uses: elements, text and comments. It knows no DTD, and so no entity of a sender's. */
final class Xml {
    /** X.680's names for the control characters, which XML cannot hold. */
    private static final List<String> CONTROLS = List.of(
            "nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc is4 is3 is2 is1"
                    .split(" "));

    private static final Map<String, Character> ENTITIES =
            Map.of("lt", '<', "gt", '>', "amp", '&', "quot", '"', "apos", '\'');

    private Xml() {}

    static boolean isSpace(int c) {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t';
    }

    /** Passes white space, comments and declarations, and tells whether an element starts. */
    static boolean atElement(Input in) {
        do {
            skipSpace(in);
        } while (skip(in, "<!--", "-->") || skip(in, "<?", "?>"));
        return startsWith(in, "<") && !startsWith(in, "</");
    }

    /** Takes the start of a tag, and returns its name. Call {@link #enter} next. */
    static long name(Input in) {
        if (!atElement(in)) {
            throw in.malformed("expected an element");
        } else if (startsWith(in, "<!")) {
            throw in.malformed("XER has no DOCTYPE, and no text here");
        }
        in.skip(1);
        return word(in);
    }

    /** Takes the rest of a start tag, and returns what {@link #leave} needs. In an empty element the input has no bytes. */
    static int enter(Input in) {
        skipSpace(in);
        while (startsWith(in, "xmlns")) {
            word(in);
            skipSpace(in);
            expect(in, "=");
            skipSpace(in);
            if (!skip(in, "\"", "\"") && !skip(in, "'", "'")) {
                throw in.malformed("expected a quoted namespace");
            }
            skipSpace(in);
        }
        int outer = in.limit();
        boolean empty = startsWith(in, "/");
        expect(in, empty ? "/>" : ">");
        in.limit(empty ? in.position() : outer);
        return empty ? outer : -1;
    }

    static void leave(Input in, Row row, long name, int outer) {
        if (outer >= 0) {
            in.limit(outer);
            return;
        }
        atElement(in);
        if (!take(in, "</") || !same(row, word(in), name)) {
            throw in.malformed("expected </" + Faults.show(row.string(name)) + ">");
        }
        skipSpace(in);
        expect(in, ">");
    }

    /** Takes an element with nothing in it, and returns its name. */
    static long word(Input in, Row row) {
        long name = name(in);
        leave(in, row, name, enter(in));
        return name;
    }

    /** Passes whatever an element holds. */
    static void skipContents(Input in, Row row) {
        row.enter(in);
        for (text(in, row); atElement(in); text(in, row)) {
            long name = name(in);
            int outer = enter(in);
            skipContents(in, row);
            leave(in, row, name, outer);
        }
        row.leave();
    }

    /** Reads text up to the next tag that is no control character's. */
    static long text(Input in, Row row) {
        Output text = row.scratch();
        int start = text.position();
        while (in.remaining() > 0) {
            int from = in.position();
            if (in.array()[from] == '&') {
                text.writeText(reference(in));
            } else if (in.array()[from] != '<') {
                int c = in.readByte();
                text.writeByte(c == '\r' ? '\n' : c);
                if (c == '\r') {
                    take(in, "\n");
                }
            } else if (skip(in, "<![CDATA[", "]]>")) {
                text.writeBytes(in.array(), from + 9, in.position() - from - 12);
            } else if (!skip(in, "<!--", "-->") && !control(in, text)) {
                break;
            }
        }
        if (Bytes.firstInvalidUtf8(text.array(), start, text.position() - start) >= 0) {
            throw in.malformed("the text is not UTF-8");
        }
        return row.scratchSince(start);
    }

    private static boolean control(Input in, Output text) {
        for (int c = 0; c < CONTROLS.size() && !startsWith(in, "</"); c++) {
            if (take(in, "<" + CONTROLS.get(c) + "/>") || take(in, "<" + CONTROLS.get(c) + " />")) {
                text.writeByte(c);
                return true;
            }
        }
        return false;
    }

    private static String reference(Input in) {
        int from = in.position();
        String name = skip(in, "&", ";")
                ? new String(in.array(), from + 1, Math.min(12, in.position() - from - 2), UTF_8)
                : "";
        int code = name.matches("#\\d{1,7}")
                ? Integer.parseInt(name.substring(1))
                : name.matches("#x\\p{XDigit}{1,6}")
                        ? Integer.parseInt(name.substring(2), 16)
                        : ENTITIES.containsKey(name) ? ENTITIES.get(name) : -1;
        if (!Character.isValidCodePoint(code) || Character.getType(code) == Character.SURROGATE) {
            throw in.malformedAt(from, Faults.quote("&" + name + ";") + " is no character");
        }
        return Character.toString(code);
    }

    /** Writes UTF-8 as text on one line. */
    static void escape(Row row, long text, Output out) {
        byte[] bytes = row.array(text);
        for (int at = Row.offset(text), end = at + Row.length(text); at < end; at++) {
            int c = bytes[at] & 0xff;
            if (c == '<' || c == '>' || c == '&') {
                out.writeText(c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
            } else if (c < ' ') {
                out.writeText(isSpace(c) ? "&#" + c + ";" : "<" + CONTROLS.get(c) + "/>");
            } else {
                out.writeByte(c);
            }
        }
    }

    private static boolean same(Row row, long one, long other) {
        return Arrays.equals(
                row.array(one),
                Row.offset(one),
                Row.offset(one) + Row.length(one),
                row.array(other),
                Row.offset(other),
                Row.offset(other) + Row.length(other));
    }

    private static long word(Input in) {
        int end = in.position();
        while (end < in.limit() && !isSpace(in.array()[end]) && "/>=<".indexOf(in.array()[end]) < 0) {
            end++;
        }
        return in.readText(end - in.position());
    }

    private static void skipSpace(Input in) {
        while (in.remaining() > 0 && isSpace(in.array()[in.position()])) {
            in.skip(1);
        }
    }

    private static boolean skip(Input in, String open, String close) {
        boolean found = take(in, open);
        while (found && !take(in, close)) {
            in.skip(1);
        }
        return found;
    }

    private static void expect(Input in, String text) {
        if (!take(in, text)) {
            throw in.malformed("expected '" + text + "'; basic XER has elements with no attributes");
        }
    }

    private static boolean take(Input in, String text) {
        boolean found = startsWith(in, text);
        in.skip(found ? text.length() : 0);
        return found;
    }

    private static boolean startsWith(Input in, String text) {
        boolean found = in.remaining() >= text.length();
        for (int i = 0; found && i < text.length(); i++) {
            found = in.array()[in.position() + i] == text.charAt(i);
        }
        return found;
    }
}
