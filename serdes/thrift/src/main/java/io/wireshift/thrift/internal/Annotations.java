package io.wireshift.thrift.internal;

import io.wireshift.internal.notation.Position;
import io.wireshift.internal.text.Problems;
import io.wireshift.spi.model.Declaration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The annotations of one thing. Derivation's notes are those that start with {@code wireshift.}.
 *
 * @param start the index in the file of the opening bracket, or where one would go
 * @param end the index after the closing bracket; {@code start} if there is none
 */
record Annotations(List<Annotation> all, int start, int end) {
    private static final String NOTE = "wireshift.";
    private static final String RESERVED = NOTE + "reserved";
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,10})(?:\\.\\.(-?\\d{1,10}))?");

    record Annotation(String key, String value, Position at) {}

    Map<String, String> notes() {
        Map<String, String> notes = new HashMap<>();
        all.stream()
                .filter(each -> each.key.startsWith(NOTE) && !each.key.equals(RESERVED))
                .forEach(each -> notes.put(each.key.substring(NOTE.length()).replace('_', '-'), each.value));
        return notes;
    }

    /** Returns the numbers that must not be used again, for which Thrift has no notation of its own. */
    List<Declaration.Range> reserved(Problems problems) {
        List<Declaration.Range> ranges = new ArrayList<>();
        for (Annotation each : all) {
            for (String part : each.key.equals(RESERVED) ? each.value.split(",", -1) : new String[0]) {
                Matcher range = RANGE.matcher(part.strip());
                Integer first = range.matches() ? integer(range.group(1)) : null;
                Integer last = first == null || range.group(2) == null ? first : integer(range.group(2));
                if (first == null || last == null || last < first) {
                    problems.add(each.at, RESERVED + " takes numbers and ranges, such as \"3,7..9\"");
                } else {
                    ranges.add(new Declaration.Range(first, last));
                }
            }
        }
        return ranges;
    }

    private static @Nullable Integer integer(String digits) {
        long number = Long.parseLong(digits);
        return number == (int) number ? Integer.valueOf((int) number) : null;
    }

    /** Returns these as text, with some notes put in place of those of the same key. */
    List<String> withNotes(Map<String, String> notes) {
        Set<String> replaced = notes.keySet().stream().map(Annotations::keyOf).collect(Collectors.toSet());
        return Stream.concat(
                        all.stream()
                                .filter(each -> !replaced.contains(each.key))
                                .map(each -> print(each.key, each.value)),
                        print(notes, List.of()).stream())
                .toList();
    }

    static List<String> print(Map<String, String> notes, List<Declaration.Range> reserved) {
        List<String> printed = new ArrayList<>();
        new TreeMap<>(notes).forEach((key, value) -> printed.add(print(keyOf(key), value)));
        if (!reserved.isEmpty()) {
            printed.add(print(
                    RESERVED,
                    reserved.stream()
                            .map(range -> range.first() + (range.first() == range.last() ? "" : ".." + range.last()))
                            .collect(Collectors.joining(","))));
        }
        return printed;
    }

    static String print(String key, String value) {
        return key + " = " + Lexer.quote(value);
    }

    private static String keyOf(String note) {
        return NOTE + note.replace('-', '_');
    }
}
