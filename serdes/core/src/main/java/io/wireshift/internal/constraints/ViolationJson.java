package io.wireshift.internal.constraints;

import io.wireshift.Value;
import io.wireshift.Violation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Violations as data, for reports and dead letters. This is stored data: members may be added, and none changed. */
public final class ViolationJson {
    private ViolationJson() {}

    /** Returns a list of objects with {@code path}, {@code rule}, {@code expected} and, unless it is hidden, {@code found}. */
    public static Value of(List<Violation> violations) {
        return Value.of(violations.stream().map(ViolationJson::members).toList());
    }

    private static Map<String, String> members(Violation violation) {
        Map<String, String> members = new LinkedHashMap<>();
        members.put("path", violation.path());
        members.put("rule", violation.rule());
        members.put("expected", violation.expected());
        if (violation.found() != null) {
            members.put("found", violation.found());
        }
        return members;
    }
}
