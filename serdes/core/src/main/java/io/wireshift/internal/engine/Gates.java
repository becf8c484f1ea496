package io.wireshift.internal.engine;

import io.wireshift.Finding;
import io.wireshift.Schema;
import io.wireshift.Validation;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks of constraints that a pipeline's records pass. */
final class Gates {
    private final Checking checking;
    private final @Nullable Checker source;
    private final @Nullable Checker target;
    private final @Nullable Checker afterPlan;
    private final List<Finding> findings;

    Gates(Route route, Type sourceType, Type targetType, Joiner joiner) {
        Side to = route.target();
        Validation mode = route.checking().mode();
        boolean reads = mode != Validation.NONE && mode != Validation.WRITE;
        boolean writes = mode != Validation.NONE && mode != Validation.READ;
        this.checking = route.checking();
        this.source = reads ? checker(route.source(), sourceType, joiner) : null;
        this.target = writes && to != null ? checker(to, targetType, joiner) : null;
        boolean once = source != null
                && to != null
                && route.mapping().isEmpty()
                && agree(
                        route.source().schema(),
                        to.schema(),
                        route.allowAll() || !route.allowedPaths().isEmpty());
        this.afterPlan = once ? null : target;
        this.findings = afterPlan == null
                        || to == null
                        || mode == Validation.WARN
                        || isRelated(route.source().schema(), to.schema())
                ? List.of()
                : List.of(new Finding(
                        Finding.Kind.REFUSES,
                        route.source().rootName(),
                        "refuses a record that breaks the target's own constraints"));
    }

    private static boolean isRelated(Schema from, Schema to) {
        return from.fingerprint().equals(to.fingerprint()) || to.isDerivedFrom(from) || from.isDerivedFrom(to);
    }

    /** Returns what the checks refuse, beyond a record that is not valid to begin with. */
    List<Finding> findings() {
        return findings;
    }

    private static @Nullable Checker checker(Side side, Type type, Joiner joiner) {
        return Checker.of(type, side.schema().constraint(), side.rootName(), joiner::converts);
    }

    static boolean hasChecks(Side side) {
        return checker(side, side.rowType(), new Interpreter()) != null;
    }

    /** Tells whether values pass unchanged, into the same constraints. A derived schema may have been edited since. */
    static boolean agree(Schema from, Schema to, boolean mayLose) {
        return from.fingerprint().equals(to.fingerprint())
                || (!mayLose
                        && isRelated(from, to)
                        && Constraints.canonical(from.constraint()).equals(Constraints.canonical(to.constraint()))
                        && Constraints.listing(from.type()).equals(Constraints.listing(to.type())));
    }

    /** Returns false if the record goes on with a warning, of which one is enough. */
    boolean afterReading(Row row, long value) {
        return source == null || checking.pass(source, row, value);
    }

    void afterPlan(Row row, long value) {
        if (afterPlan != null) {
            checking.pass(afterPlan, row, value);
        }
    }

    /** Checks a value of the target that came through no plan. */
    void beforeWriting(Row row, long value) {
        if (target != null) {
            checking.pass(target, row, value);
        }
    }
}
