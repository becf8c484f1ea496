package io.wireshift.xml.internal;

import io.wireshift.internal.constraints.Patterns;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.row.Faults;
import io.wireshift.xml.internal.wire.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates a pattern of XML Schema into RE2's syntax, which runs in linear time. */
final class PatternReader {
    private static final Pattern COUNT = Pattern.compile("\\{(\\d{1,6})(?:(,)(\\d{1,6})?)?}");
    private static final int RE2_MOST_COUNT = 1000;
    private static final int MOST_COUNT = 20_000;
    private static final String NAME_START = Names.START + ":";
    private static final String NAME_PART = Names.PART + ":";

    private final String text;
    private int at;

    private PatternReader(String text) {
        this.text = text;
    }

    /** Returns a pattern that is found in just the texts that match as a whole, or throws IllegalArgumentException. */
    static String translate(String pattern) {
        PatternReader reader = new PatternReader(pattern);
        List<String> branches = reader.branches();
        if (reader.at < pattern.length()) {
            throw new IllegalArgumentException("a ')' closes no group");
        }
        return branches.size() == 1 ? "^" + branches.get(0) + "$" : "^(?:" + String.join("|", branches) + ")$";
    }

    private List<String> branches() {
        List<String> branches = new ArrayList<>();
        do {
            StringBuilder branch = new StringBuilder();
            while (at < text.length() && !sees("|") && !sees(")")) {
                branch.append(counted(atom()));
            }
            branches.add(branch.toString());
        } while (take("|"));
        return branches;
    }

    private String atom() {
        int c = next();
        return switch (c) {
            case '(' -> {
                String group = "(" + String.join("|", branches()) + ")";
                expect(")");
                yield group;
            }
            case '[' -> characterClass();
            case '.' -> "[^\\n\\r]";
            case '\\' -> {
                int single = singleEscape();
                yield single >= 0 ? literal(single) : "[" + classEscape() + "]";
            }
            case '?', '*', '+', ']' -> throw new IllegalArgumentException("'" + (char) c + "' needs a backslash here");
            default -> literal(c);
        };
    }

    private String counted(String atom) {
        if (sees("?") || sees("*") || sees("+")) {
            return atom + (char) next();
        } else if (!sees("{")) {
            return atom;
        }
        Matcher count = COUNT.matcher(text).region(at, text.length());
        if (!count.lookingAt()) {
            throw new IllegalArgumentException("expected a count such as {2,5}");
        }
        at = count.end();
        int least = Integer.parseInt(count.group(1));
        int most = count.group(3) == null ? least : Integer.parseInt(count.group(3));
        String open = count.group(2) != null && count.group(3) == null ? "," : "";
        if (most < least
                || most > MOST_COUNT
                || (long) atom.length() * (most / RE2_MOST_COUNT) > SchemaFiles.MOST_BYTES) {
            throw new IllegalArgumentException("the count " + count.group() + " is backward or too large");
        }
        StringBuilder runs = new StringBuilder();
        for (; most > RE2_MOST_COUNT; most -= RE2_MOST_COUNT) {
            int part = Math.min(least, RE2_MOST_COUNT);
            runs.append(atom)
                    .append('{')
                    .append(part)
                    .append(',')
                    .append(RE2_MOST_COUNT)
                    .append('}');
            least -= part;
        }
        return runs + atom + "{" + least + (most > least ? "," + most : open) + "}";
    }

    /** The result is also a class of the JDK's, which is how one is subtracted from another. */
    private String characterClass() {
        StringBuilder members = new StringBuilder(take("^") ? "[^" : "[");
        if (sees("]")) {
            throw new IllegalArgumentException("a class is empty");
        }
        while (!take("]")) {
            if (take("-[")) {
                String without = characterClass();
                expect("]");
                return "[" + spelledOut("(?!" + without + ")" + members + "]") + "]";
            }
            int low = member();
            if (low < 0) {
                members.append(classEscape());
                continue;
            }
            members.append(classLiteral(low));
            if (!sees("-]") && !sees("-[") && take("-")) {
                int high = member();
                if (high < low) {
                    throw new IllegalArgumentException("a range of characters is backward");
                }
                members.append('-').append(classLiteral(high));
            }
        }
        return members + "]";
    }

    private int member() {
        return take("\\") ? singleEscape() : next();
    }

    /** Takes an escape that stands for one character, or returns -1. */
    private int singleEscape() {
        int index = at < text.length() ? "nrt\\|.?*+(){}-[]^$/".indexOf(text.charAt(at)) : -1;
        if (index < 0) {
            return -1;
        }
        int c = next();
        return index < 3 ? "\n\r\t".charAt(index) : c;
    }

    /** Takes an escape that stands for many characters, and returns the inside of a class. */
    private String classEscape() {
        int c = next();
        return switch (c) {
            case 's' -> " \\t\\n\\r";
            case 'S' -> "\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f!-\\x{10FFFF}";
            case 'd' -> "\\p{Nd}";
            case 'D' -> "\\P{Nd}";
            case 'w' -> "\\p{L}\\p{M}\\p{N}\\p{S}";
            case 'W' -> "\\p{P}\\p{Z}\\p{C}";
            case 'i' -> NAME_START;
            case 'I' -> spelledOut("[^" + NAME_START + "]");
            case 'c' -> NAME_PART;
            case 'C' -> spelledOut("[^" + NAME_PART + "]");
            case 'p', 'P' -> property("\\" + (char) c);
            default -> throw new IllegalArgumentException("\\" + Character.toString(c) + " is no escape of XML Schema");
        };
    }

    private String property(String escape) {
        expect("{");
        int start = at;
        at = Math.max(at, text.indexOf('}', at));
        String name = text.substring(start, at);
        expect("}");
        if (name.matches("L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfo]?")) {
            return escape + "{" + name + "}";
        }
        try {
            String block = name.equals("IsPrivateUse") ? "IsPrivateUseArea" : name;
            return spelledOut(escape + "{" + (block.equals("Cn") ? block : "In" + block.replaceFirst("^Is", "")) + "}");
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Faults.quote(name) + " is no category or block of Unicode", e);
        }
    }

    /** Returns, as ranges, the characters that a pattern of the JDK's matches. */
    private static String spelledOut(String one) {
        StringBuilder character = new StringBuilder();
        Matcher matcher = Pattern.compile(one).matcher("");
        StringBuilder ranges = new StringBuilder();
        int start = -1;
        for (int c = 0; c <= Character.MAX_CODE_POINT + 1; c++) {
            character.setLength(0);
            boolean member = c <= Character.MAX_CODE_POINT
                    && matcher.reset(character.appendCodePoint(c)).matches();
            if (member && start < 0) {
                start = c;
            } else if (!member && start >= 0) {
                ranges.append(classLiteral(start)).append(start == c - 1 ? "" : "-" + classLiteral(c - 1));
                start = -1;
            }
        }
        // No text of XML has this character, so the class matches nothing.
        return ranges.isEmpty() ? "\\x00" : ranges.toString();
    }

    private static String literal(int c) {
        return c < ' ' ? classLiteral(c) : Patterns.quote(Character.toString(c));
    }

    private static String classLiteral(int c) {
        if (c < ' ' || c > '~') {
            return String.format("\\x{%X}", c);
        }
        return ("\\[]^-&".indexOf(c) >= 0 ? "\\" : "") + (char) c;
    }

    private boolean sees(String word) {
        return text.startsWith(word, at);
    }

    private boolean take(String word) {
        boolean seen = sees(word);
        at += seen ? word.length() : 0;
        return seen;
    }

    private void expect(String word) {
        if (!take(word)) {
            throw new IllegalArgumentException("expected '" + word + "'");
        }
    }

    private int next() {
        if (at >= text.length()) {
            throw new IllegalArgumentException("it ends too soon");
        }
        int c = text.codePointAt(at);
        at += Character.charCount(c);
        return c;
    }
}
