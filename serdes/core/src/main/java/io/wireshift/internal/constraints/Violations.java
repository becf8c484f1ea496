package io.wireshift.internal.constraints;

import io.wireshift.BadRecordException;
import io.wireshift.Violation;
import io.wireshift.spi.row.Row;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers a record's violations, on the slow pass that follows a failed check. */
final class Violations {
    private static final int MOST = 100;

    private final Set<Violation> found = new LinkedHashSet<>();
    private final StringBuilder path;
    private final boolean hideValues;

    Violations(String root, boolean hideValues) {
        this.path = new StringBuilder(root);
        this.hideValues = hideValues;
    }

    void add(String below, String rule, String expected, Supplier<@Nullable String> value) {
        if (found.size() < MOST) {
            found.add(new Violation(path + below, rule, expected, hideValues ? null : value.get()));
        }
    }

    void inField(String name, Check check, Row row, long value) {
        try {
            within(name.isEmpty() ? "" : "." + name, check, row, value);
        } catch (BadRecordException e) {
            throw e.inField(name);
        }
    }

    void inElement(String indexOrKey, Check check, Row row, long value) {
        try {
            within("[" + indexOrKey + "]", check, row, value);
        } catch (BadRecordException e) {
            throw e.inElement(indexOrKey);
        }
    }

    private void within(String step, Check check, Row row, long value) {
        if (found.size() < MOST) {
            int before = path.length();
            path.append(step);
            check.explain(row, value, this);
            path.setLength(before);
        }
    }

    boolean hidesValues() {
        return hideValues;
    }

    List<Violation> list() {
        return List.copyOf(found);
    }
}
