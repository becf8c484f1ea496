package io.wireshift.internal.safety;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a reader is harmed by a writer's records.
 *
 * @param message what differs at the path
 * @param witness null if the harm is unproven: no record showed it, and no proof rules it out
 */
public record Hazard(
        Rule rule,
        String path,
        Direction direction,
        String message,
        @Nullable Witness witness) {
    /** Returns the evidence and the way out, a line each. */
    public List<String> details() {
        String wayOut = "way out: " + rule.wayOut();
        return witness == null
                ? List.of("unproven: no record was found that shows the harm, and no proof that there is none", wayOut)
                : List.of(
                        "written: " + witness.value(),
                        "bytes:   " + witness.hex(),
                        "reader:  " + witness.outcome(),
                        wayOut);
    }

    @Override
    public String toString() {
        return rule + " at " + path + " (" + direction + "): " + message;
    }
}
