package io.wireshift.evolution.internal;

import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Hazard;
import io.wireshift.internal.safety.Waivers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a new version does to each earlier one.
 *
 * @param cases one for each earlier version, oldest first, and one for any records that were replayed
 */
public record Verdict(String candidate, Mode mode, Order order, List<Case> cases) {
    /**
     * The new version against one earlier version.
     *
     * @param objections why a registry would refuse it
     */
    public record Case(String against, List<Hazard> findings, List<Hazard> waived, List<String> objections) {
        static Case of(String against, List<Hazard> hazards, Waivers waivers, List<String> objections) {
            return new Case(
                    against,
                    hazards.stream().filter(hazard -> !waivers.covers(hazard)).toList(),
                    hazards.stream().filter(waivers::covers).toList(),
                    objections);
        }
    }

    /** Checks the last of some versions against each of the others. There must be one at least. */
    public static Verdict of(List<Release> history, Mode mode, Waivers waivers) {
        Release newest = history.get(history.size() - 1);
        List<Case> cases = new ArrayList<>();
        boolean backward = true;
        boolean forward = true;
        boolean readsEarlier = true;
        for (Release earlier : history.subList(0, history.size() - 1)) {
            Step step = new Step(earlier, newest, waivers);
            cases.add(Case.of(earlier.name(), step.hazards(mode), waivers, step.registryObjections(mode)));
            readsEarlier &= backward;
            backward = step.isSafe(Direction.BACKWARD);
            forward = step.isSafe(Direction.FORWARD);
        }
        return new Verdict(newest.name(), mode, Order.of(backward, forward, readsEarlier), cases);
    }

    /** Adds what real records showed. */
    public Verdict with(String source, Replay replay, Waivers waivers) {
        Case replayed = Case.of(source, replay.hazards(), waivers, List.of());
        boolean mustWait = !replayed.findings().isEmpty() && (order == Order.ANY || order == Order.CONSUMERS_FIRST);
        return new Verdict(
                candidate,
                mode,
                mustWait ? Order.AFTER_EXPIRY : order,
                Stream.concat(cases.stream(), Stream.of(replayed)).toList());
    }

    /** Returns every finding that is not waived. */
    public List<Hazard> findings() {
        return cases.stream().flatMap(each -> each.findings().stream()).toList();
    }

    /** Tells whether every value that one side may write is read by the other intact, in the mode's directions. */
    public boolean safe() {
        return findings().isEmpty();
    }

    /** Tells whether a Confluent registry would take the new version, at the mode's transitive level. */
    public boolean registryAccepts() {
        return cases.stream().allMatch(each -> each.objections().isEmpty());
    }
}
