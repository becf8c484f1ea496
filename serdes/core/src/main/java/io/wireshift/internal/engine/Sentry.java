package io.wireshift.internal.engine;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Validation;
import io.wireshift.Violation;
import io.wireshift.ViolationException;
import io.wireshift.internal.constraints.DeclaredNames;
import io.wireshift.internal.plan.LossCounts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks records whose bytes an object's own library writes or reads, and that would otherwise meet no row. */
final class Sentry {
    private final List<Passage> passages;
    private final Checking checking;

    private Sentry(List<Passage> passages, Checking checking) {
        this.passages = passages;
        this.checking = checking;
    }

    /** Returns what checks both ends of a route of one format, or null if there is nothing to check. */
    static @Nullable Sentry of(Route route, Schema other, LossCounts counts) {
        Checking checking = route.checking();
        if (checking.mode() == Validation.NONE) {
            return null;
        }
        Checking refusing = new Checking(Validation.READ, checking.hideValues(), violations -> {});
        Side first = route.source();
        List<Passage> passages = new ArrayList<>();
        for (Side side : Gates.agree(first.schema(), other, false)
                ? List.of(first)
                : List.of(first, Side.of(first.format(), other))) {
            // A binary library reads by the schema, but one of text takes any value, so there the types are checked
            // too.
            if (side.format().isText() || Gates.hasChecks(side) || Course.wider(side) != null) {
                Route reading = Route.of(side, side, true, List.of(), route.limits())
                        .toValues()
                        .with(refusing);
                passages.add(new Passage(reading, Execution.TIERED, counts));
            }
        }
        return passages.isEmpty() ? null : new Sentry(passages, checking);
    }

    /** Checks bytes that the library has taken as well formed. */
    void check(byte[] bytes, int offset, int length) {
        try {
            for (int i = 0; i < passages.size(); i++) {
                passages.get(i).next().validate(bytes, offset, length);
            }
        } catch (BadRecordException e) {
            if (checking.mode() != Validation.WARN || e.kind() == BadRecordException.Kind.LIMIT) {
                throw e;
            }
            BadRecordException shown = checking.hideValues() ? hidden(e) : e;
            checking.warnings()
                    .accept(
                            e instanceof ViolationException broken
                                    ? broken.violations()
                                    : List.of(new Violation(
                                            shown.path(), "type", "a value of the schema: " + shown.reason(), null)));
        }
    }

    /** Returns a fault that shows nothing of its record, and whose path ends before any member that no type declares. */
    static BadRecordException hidden(BadRecordException fault, DeclaredNames names) {
        return fault instanceof ViolationException ? fault : hiddenBelow(fault, names.of(fault.path()));
    }

    /** Returns a fault that shows nothing of its record. A reason may quote a value, and a path a map's key. */
    static BadRecordException hidden(BadRecordException fault) {
        return fault instanceof ViolationException
                ? fault
                : hiddenBelow(fault, fault.path().split("\\[", 2)[0]);
    }

    private static BadRecordException hiddenBelow(BadRecordException fault, String path) {
        String reason = fault.kind() == BadRecordException.Kind.LIMIT
                ? fault.reason()
                : "the record is refused as " + fault.kind() + ", and its values are hidden";
        return new BadRecordException(fault.kind(), reason, fault.offset()).inField(path);
    }
}
