package io.wireshift.registry.internal.schemas;

import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.internal.derive.Notes;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Party;
import io.wireshift.internal.safety.Safety;
import io.wireshift.internal.safety.Waivers;
import io.wireshift.registry.internal.Level;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registration;
import io.wireshift.spi.Format;
import java.util.ArrayList;
import java.util.List;

/**
 * What is checked here before a schema is registered, in the directions and against the versions that the subject's level
 * names. A registry finds any two carriers compatible, so what they carry is always checked.
 *
 * @param requiresSafe check every format, and at the level NONE as at BACKWARD
 */
public record Admission(boolean requiresSafe, Waivers waivers) {
    /** Leaves to the registry all that it can judge. */
    public static final Admission BY_LEVEL = new Admission(false, Waivers.NONE);

    boolean concerns(Format format) {
        return requiresSafe || Carrier.isNeededBy(format);
    }

    /** Throws {@link SetupException}, with each finding and its witness, if a schema may not join a subject. */
    void check(Subject subject, Schema schema) {
        List<Registration> versions = subject.registry().versions(subject.name(), false);
        Level own = versions.isEmpty() ? Level.NONE : subject.registry().level(subject.name());
        Level level = own == Level.NONE && requiresSafe ? Level.BACKWARD : own;
        if (versions.isEmpty() || level == Level.NONE) {
            return;
        }
        List<String> reasons = new ArrayList<>();
        for (Registration version : versions.subList(level.isTransitive() ? 0 : versions.size() - 1, versions.size())) {
            RegisteredSchema registered = subject.fetch(version);
            String which = "version " + version.version();
            if (own != Level.NONE && !subject.isOfFormat(registered)) {
                reasons.add(which + " is not for " + subject.format().name());
                continue;
            }
            Party older =
                    party(WriterSchema.formatOf(registered), WriterSchema.declaredLike(registered, schema), schema);
            Party newer = party(subject.format(), schema, schema);
            if (level.newReadsOld()) {
                reasons.addAll(reasons(older, newer, Direction.BACKWARD, "the new schema cannot read " + which));
            }
            if (level.oldReadsNew()) {
                reasons.addAll(reasons(older, newer, Direction.FORWARD, which + " cannot read the new schema"));
            }
        }
        if (!reasons.isEmpty()) {
            throw new SetupException(
                    "it is not " + level + " compatible with " + subject.name() + ":\n" + String.join("\n", reasons));
        }
    }

    /** No one chose a derived schema's tags or layout, so it is held only to what Wireshift's own readers need. */
    private Party party(Format format, Schema version, Schema candidate) {
        Party party = new Party(format, version);
        return !requiresSafe && candidate.parsed().notes().containsKey(Notes.SOURCE) ? party.resolving() : party;
    }

    private List<String> reasons(Party older, Party newer, Direction direction, String lead) {
        return Safety.hazards(older, newer, direction, waivers).stream()
                .filter(hazard -> !waivers.covers(hazard))
                .map(hazard -> lead + ": " + hazard + "\n  " + String.join("\n  ", hazard.details()))
                .toList();
    }
}
