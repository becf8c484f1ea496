package io.wireshift.cli.internal;

import io.wireshift.Limits;
import io.wireshift.spi.row.Faults;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Option;

/** The option that changes the limits on one record. */
final class LimitOptions {
    private static final String NAMES = "record-bytes, depth, values or number-digits";

    @Option(names = "--limit", paramLabel = "NAME=N", description = "Sets a limit: " + NAMES + ". Repeatable.")
    private Map<String, Integer> given = new LinkedHashMap<>();

    Limits limits() {
        Map<String, Integer> left = new LinkedHashMap<>(given);
        Limits limits;
        try {
            limits = new Limits(
                    take(left, "record-bytes", Limits.DEFAULT.recordBytes()),
                    take(left, "depth", Limits.DEFAULT.depth()),
                    take(left, "values", Limits.DEFAULT.values()),
                    take(left, "number-digits", Limits.DEFAULT.numberDigits()));
        } catch (IllegalArgumentException e) {
            throw new WrongUsage("--limit: " + e.getMessage());
        }
        if (!left.isEmpty()) {
            throw new WrongUsage(
                    "there is no limit " + Faults.quote(left.keySet().iterator().next()) + "; use " + NAMES);
        }
        return limits;
    }

    private static int take(Map<String, Integer> limits, String name, int usual) {
        return Objects.requireNonNullElse(limits.remove(name), usual);
    }
}
