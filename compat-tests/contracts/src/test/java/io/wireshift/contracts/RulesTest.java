package io.wireshift.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.evolution.internal.Verdict;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class RulesTest {
    /** In the last column {@code <} is backward, {@code >} forward and {@code =} both. */
    @ParameterizedTest(name = "{0}: {1} to {2}")
    @CsvFileSource(resources = "changes.txt", delimiterString = " | ", quoteCharacter = '`')
    void aChangeHasExactlyItsFindings(String format, String older, String newer, String expected) {
        Verdict verdict = Changes.check(format, older, newer);
        List<String> wanted = Stream.of(expected.split(" "))
                .filter(finding -> !finding.equals("safe"))
                .flatMap(finding -> finding.startsWith("=")
                        ? Stream.of("<" + finding.substring(1), ">" + finding.substring(1))
                        : Stream.of(finding))
                .sorted()
                .toList();
        assertThat(Changes.summary(verdict).stream().sorted().toList().toString())
                .as(() -> verdict.findings().stream()
                        .map(hazard -> String.valueOf(hazard.witness()))
                        .toList()
                        .toString())
                .isEqualTo(wanted.toString());
    }
}
