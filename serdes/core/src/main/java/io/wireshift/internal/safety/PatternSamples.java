package io.wireshift.internal.safety;

import static java.util.Objects.requireNonNull;

import io.wireshift.internal.constraints.Patterns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes strings that a pattern is likely to match. It follows the common syntax only, so its guesses must be checked. */
final class PatternSamples {
    private static final Pattern ATOM = Pattern.compile(
            "\\\\[pPx]\\{[^}]*+}|\\\\x\\p{XDigit}{2}|\\\\u\\p{XDigit}{4}|\\\\[pP].|\\\\.|\\[\\^?+]?+(?:\\[:\\^?\\w+:]|\\\\.|[^]])*+]|.",
            Pattern.DOTALL);
    private static final Pattern COUNT = Pattern.compile("(?:([?*+])|\\{(\\d{1,4})(,(\\d{1,4})?)?})\\??");
    private static final Pattern GROUP = Pattern.compile("\\((?:\\?P?<\\w+>|\\?[a-zA-Z-]*:?)?");
    private static final Set<String> ANCHORS = Set.of("^", "$", "\\A", "\\z", "\\b", "\\B");
    private static final int LONGEST = 20_000;
    private static final List<String> POOL = IntStream.concat(
                    IntStream.concat("aA0".chars(), IntStream.range(' ', 0x7f)), "\t\n\u00e9\u03b1\u0436\u4e2d".chars())
            .distinct()
            .mapToObj(Character::toString)
            .toList();

    private final String regex;
    private final Map<String, List<String>> characters = new HashMap<>();
    private final Random random = new Random(1);
    private int at;
    private int extra;

    private PatternSamples(String regex) {
        this.regex = regex;
    }

    /** Returns guesses, the shortest first. Some repeat open-ended parts about as often as the given lengths. */
    static List<String> of(String regex, List<Integer> lengths) {
        PatternSamples samples = new PatternSamples(regex);
        return Stream.concat(
                        Stream.of(0, 1, 1, 1, 2, 2, 3, 3, 8, 8),
                        lengths.stream().flatMap(n -> Stream.of(n - 1, n)))
                .filter(extra -> extra >= 0)
                .map(samples::guess)
                .distinct()
                .toList();
    }

    private String guess(int repeats) {
        at = 0;
        extra = repeats;
        return alternatives();
    }

    private String alternatives() {
        List<String> choices = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (at < regex.length() && regex.charAt(at) != ')') {
            if (regex.charAt(at) == '|') {
                at++;
                choices.add(text.toString());
                text.setLength(0);
            } else {
                String atom = atom();
                for (int times = times(); times > 0 && text.length() < LONGEST; times--) {
                    text.append(atom);
                }
            }
        }
        choices.add(text.toString());
        return pick(choices);
    }

    private String atom() {
        if (take(GROUP) != null) {
            String inner = alternatives();
            at = Math.min(at + 1, regex.length());
            return inner;
        }
        String atom = requireNonNull(take(ATOM)).group();
        if (ANCHORS.contains(atom)) {
            return "";
        } else if (!atom.equals(".") && atom.codePointCount(0, atom.length()) == 1) {
            return atom;
        }
        return pick(characters.computeIfAbsent(atom, PatternSamples::matching));
    }

    private static List<String> matching(String atom) {
        return Patterns.problem(atom) != null
                ? List.of()
                : Stream.concat(POOL.stream(), atom.codePoints().mapToObj(Character::toString))
                        .filter(Patterns.finder(atom))
                        .toList();
    }

    private int times() {
        Matcher count = take(COUNT);
        if (count == null) {
            return 1;
        } else if (count.group(1) != null) {
            return count.group(1).equals("?")
                    ? Math.min(extra, 1)
                    : extra + (count.group(1).equals("+") ? 1 : 0);
        }
        int least = Integer.parseInt(count.group(2));
        int most = count.group(3) == null ? least : count.group(4) == null ? LONGEST : Integer.parseInt(count.group(4));
        return Math.min(least + extra, most);
    }

    private String pick(List<String> choices) {
        return choices.isEmpty() ? "" : choices.get(extra == 0 ? 0 : random.nextInt(choices.size()));
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher matcher = pattern.matcher(regex).region(at, regex.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }
}
