package io.wireshift.internal.constraints;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.SimpleType;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatternsTest {
    private final Random random = new Random(6);

    private static List<Value> matches(String regex, List<Value> texts) {
        return Checker.among(SimpleType.STRING, new Constraint.Pattern(regex), texts);
    }

    /** A backtracking engine would need years for any of these. */
    @ParameterizedTest
    @ValueSource(strings = {"^(a+)+$", "^(a|a)*$", "^(a|aa)+$", "^(.*a){20}$", "^a*a*a*a*a*a*a*a*$", "^(\\w+\\s?)*$"})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anExplosivePatternFinishes(String regex) {
        Value good = Value.of("a".repeat(20_000));
        assertThat(matches(regex, List.of(good, Value.of("a".repeat(20_000) + "!"))))
                .containsExactly(good);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "^(a*)*\\1$",
                "(?=(a+)+b)",
                "((a{1000}){1000}){1000}",
                "(((a{99}){99}){99})",
                "a{1000}?{1000}",
                "(?:a{1000})\\Q\\E{1000}",
                "a{1000}(?i){1000}",
                "a{1000}?(?i){1000}",
                "(a{999}\\Q(\\E){999}",
                "(\\Q(\\Ea{999}){999}"
            })
    void oneThatCannotRunInLinearTimeIsRefused(String regex) {
        assertThat(Patterns.problem(regex)).startsWith("the pattern");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Test
    void simplePatternsAgreeWithJavasEngine() {
        List<Value> texts = Stream.generate(() -> Stream.generate(() -> pick("a", "a", "b", "1", "-", "é"))
                        .limit(random.nextInt(6))
                        .collect(Collectors.joining()))
                .limit(80)
                .map(Value::of)
                .toList();
        for (int i = 0; i < 400; i++) {
            String regex = pick("", "^")
                    + Stream.generate(() -> pick("a", "b", ".", "\\d", "[ab]", "[^a]", "\\-", "é")
                                    + pick("", "", "?", "*", "+", "{2}", "{0,2}", "{1,}", "{2,3}", "{0}", "{0,}", "*?"))
                            .limit(random.nextInt(5))
                            .collect(Collectors.joining())
                    + pick("", "$");
            regex = i % 4 == 0 ? "^(?:" + regex + pick("", "", "|b", ")(?:a", ")|(?:b") + ")$" : regex;
            Pattern reference = Pattern.compile(regex);
            assertThat(matches(regex, texts))
                    .as(regex)
                    .isEqualTo(texts.stream()
                            .filter(text ->
                                    reference.matcher(text.as(String.class)).find())
                            .toList());
        }
    }
}
