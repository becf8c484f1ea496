package io.wireshift;

import java.util.List;
import java.util.stream.Collectors;

/** A record that is well formed, but breaks its schema's constraints. */
public final class ViolationException extends BadRecordException {
    private static final long serialVersionUID = 1L;

    private final List<Violation> violations;

    /** Reports one violation or more. */
    public ViolationException(List<Violation> violations) {
        super(Kind.CONSTRAINT, violations.stream().map(Violation::toString).collect(Collectors.joining("; ")));
        this.violations = List.copyOf(violations);
    }

    /** Returns the record's violations, in the schema's order: all of them, or the first hundred. */
    public List<Violation> violations() {
        return violations;
    }

    /** Returns the path of the first violation. */
    @Override
    public String path() {
        return violations.get(0).path();
    }

    /** Returns every violation, each with its path. */
    @Override
    public String getMessage() {
        return reason();
    }
}
