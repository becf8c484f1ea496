package io.wireshift.internal.safety;

import io.wireshift.Value;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A difference that may do harm, and the records that would show it.
 *
 * @param probes whole records, not all of them valid
 */
record Suspect(Rule rule, Doubt doubt, Spot spot, String message, Supplier<Stream<Value>> probes) {
    /** What the rule expects, the surest first. */
    enum Doubt {
        /** Harm. Only records that arrive intact clear it. */
        LIKELY,
        /** Nothing clears it, since a few records cannot stand for all. */
        NEEDS_PROOF,
        /** It depends on the format. */
        POSSIBLE,
        /** No difference is known. The place is tried in case the format has one that it did not tell. */
        NONE
    }

    boolean owns(Harm harm) {
        return harm.isAt(spot.path()) || harm.isAt(spot.readerPath());
    }
}
