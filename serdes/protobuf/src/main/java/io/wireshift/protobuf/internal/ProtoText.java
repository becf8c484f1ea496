package io.wireshift.protobuf.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Spells the parts of a {@code .proto} file that hold users' text, so that it stays text. */
public final class ProtoText {
    private static final int WIDTH = 100;

    private ProtoText() {}

    /** Returns documentation as whole lines of comment. */
    static String comment(String indent, String doc) {
        StringBuilder comment = new StringBuilder();
        if (!doc.isBlank()) {
            for (String line : doc.strip().split("\\R", -1)) {
                StringBuilder text = new StringBuilder("// ");
                line.codePoints().forEach(c -> text.appendCodePoint(Character.isISOControl(c) ? ' ' : encodable(c)));
                comment.append(indent).append(text.toString().stripTrailing()).append('\n');
            }
        }
        return comment.toString();
    }

    /** Returns the value of a meta option: on one line if that fits after {@code column}, and otherwise on several. */
    static String value(Meta meta, String indent, int column) {
        List<String> params = new ArrayList<>();
        for (Map.Entry<String, String> param : new TreeMap<>(meta.params()).entrySet()) {
            params.add(param(param.getKey(), param.getValue()));
        }
        String line = "{" + String.join(", ", members(meta, String.join(", ", params))) + "}";
        if (column + line.length() <= WIDTH) {
            return line;
        }
        String inner = "\n" + indent + "  ";
        String listed = params.size() == 1
                ? params.get(0)
                : params.stream().collect(Collectors.joining("," + inner + "  ", inner + "  ", inner));
        return "{" + inner + String.join("," + inner, members(meta, listed)) + "\n" + indent + "}";
    }

    private static List<String> members(Meta meta, String params) {
        List<String> members = new ArrayList<>();
        if (!meta.doc().isEmpty()) {
            members.add("doc: " + quote(meta.doc()));
        }
        if (!meta.params().isEmpty()) {
            members.add("params: [" + params + "]");
        }
        return members;
    }

    static String param(String key, String value) {
        return "{key: " + quote(key) + ", value: " + quote(value) + "}";
    }

    /** Returns a string's literal. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').append((char) c);
            } else if (c == '\n') {
                quoted.append("\\n");
            } else if (c < ' ' || c == 0x7f) {
                quoted.append(String.format("\\%03o", c));
            } else {
                quoted.appendCodePoint(encodable(c));
            }
        });
        return quoted.append('"').toString();
    }

    /** Half of a surrogate pair has no UTF-8. */
    private static int encodable(int c) {
        return Character.getType(c) == Character.SURROGATE ? 0xfffd : c;
    }
}
