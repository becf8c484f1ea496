package io.wireshift.internal.safety;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Algebra;
import io.wireshift.internal.engine.SchemaWork;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs each suspect's records through the reader, and keeps the suspects that do harm or cannot be cleared. */
public final class Safety {
    private static final int MOST_PROBES = 2_000;
    private static final int MOST_PROBES_WITHOUT_DOUBT = 12;

    /** These often come with a change of type, whose harm is not theirs. */
    private static final Set<Rule> OFTEN_BYSTANDERS =
            Set.of(Rule.PRESENCE_CHANGED, Rule.DEFAULT_CHANGED, Rule.FIELD_RENAMED);

    private record Trial(Value value, String hex, List<Harm> harms) {
        Witness witness(Harm harm, String remark) {
            return new Witness(value, hex, harm.text() + remark);
        }
    }

    private final Party writer;
    private final Direction direction;
    private final Waivers waivers;
    private final Crossing crossing;
    private final List<Hazard> hazards = new ArrayList<>();
    /** The causes of harm that a finding already accounts for. One change may spoil the records of every suspect. */
    private final Set<String> explained = new HashSet<>();

    private final List<Suspect> convicted = new ArrayList<>();

    private Safety(Party writer, Party reader, Direction direction, Waivers waivers) {
        this.writer = writer;
        this.direction = direction;
        this.waivers = waivers;
        this.crossing = new Crossing(writer, reader);
    }

    /** Returns what harms the reader in one direction, waived findings too. Nothing means safe. */
    public static List<Hazard> hazards(Party older, Party newer, Direction direction, Waivers waivers) {
        boolean backward = direction == Direction.BACKWARD;
        Safety safety = new Safety(backward ? older : newer, backward ? newer : older, direction, waivers);
        if (safety.crossing.pairing().sharesFormat()
                && older.schema().equals(newer.schema())
                && older.schema()
                        .parsed()
                        .text()
                        .contentKey()
                        .equals(newer.schema().parsed().text().contentKey())) {
            return List.of();
        }
        return SchemaWork.run(newer.schema().name(), () -> {
            safety.judge(TypeRules.suspects(safety.crossing.pairing()));
            if (backward) {
                safety.hazards.addAll(Reservations.reused(older, newer, safety.crossing));
            }
            return List.copyOf(safety.hazards);
        });
    }

    private void judge(List<Suspect> suspects) {
        Map<Suspect, List<Trial>> undecided = new LinkedHashMap<>();
        suspects.stream()
                .filter(suspect -> suspect.doubt() != Suspect.Doubt.NONE)
                .sorted(Comparator.comparing(Suspect::doubt))
                .forEach(suspect -> {
                    List<Trial> trials = new ArrayList<>();
                    if (!showsOwnHarm(suspect, trials)) {
                        undecided.put(suspect, trials);
                    }
                });
        undecided.forEach(this::settle);
        suspects.stream()
                .filter(suspect -> suspect.doubt() == Suspect.Doubt.NONE
                        && suspect.spot().path().isEmpty()
                        && hazards.isEmpty())
                .findFirst()
                .ifPresent(this::tryPlainest);
        // The deepest places come first, since they say best where the harm is.
        for (int i = suspects.size() - 1; i >= 0 && hazards.stream().allMatch(waivers::covers); i--) {
            Suspect suspect = suspects.get(i);
            if (suspect.doubt() == Suspect.Doubt.NONE) {
                showsNewHarm(suspect, trials(suspect).toList());
            }
        }
    }

    /** Where even the plainest record fails as a whole, as under another XML root, no field is to blame. */
    private void tryPlainest(Suspect root) {
        trials(root)
                .findFirst()
                .ifPresent(trial -> failure(trial)
                        .filter(harm -> harm.path() == null)
                        .ifPresent(harm -> convict(root, trial, harm)));
    }

    private Stream<Trial> trials(Suspect suspect) {
        boolean routine = suspect.doubt() == Suspect.Doubt.NONE && suspect.rule() == Rule.ENCODING_CHANGED;
        return suspect.probes()
                .get()
                .limit(MOST_PROBES)
                .map(this::run)
                .flatMap(Optional::stream)
                .limit(routine ? MOST_PROBES_WITHOUT_DOUBT : MOST_PROBES);
    }

    private Optional<Trial> run(Value probe) {
        byte[] bytes = writer.write(probe);
        try {
            return bytes == null
                    ? Optional.empty()
                    : Optional.of(
                            new Trial(writer.read(bytes), HexFormat.of().formatHex(bytes), crossing.harms(bytes)));
        } catch (BadRecordException notValidForTheWriter) {
            return Optional.empty();
        }
    }

    /** Looks for harm at the suspect's own place. The trials that show none there are kept. */
    private boolean showsOwnHarm(Suspect suspect, List<Trial> kept) {
        return trials(suspect).anyMatch(trial -> {
            kept.add(trial);
            Optional<Harm> own = trial.harms().stream()
                    .filter(harm -> suspect.owns(harm) && isFresh(suspect, harm))
                    .findFirst();
            own.ifPresent(harm -> convict(suspect, trial, harm));
            return own.isPresent();
        });
    }

    /** Harm further in belongs to what differs there, unless the suspect has no parts of its own to blame. */
    private boolean isFresh(Suspect suspect, Harm harm) {
        boolean exact = suspect.spot().path().equals(harm.path())
                || suspect.spot().readerPath().equals(harm.path());
        if (suspect.doubt() != Suspect.Doubt.POSSIBLE) {
            return exact || suspect.rule() == Rule.ONEOF_JOINED || !explained.contains(harm.cause());
        }
        return !explained.contains(harm.cause())
                || (exact && harm.kind() == Harm.Kind.MISREAD && !OFTEN_BYSTANDERS.contains(suspect.rule()));
    }

    private boolean showsNewHarm(Suspect suspect, List<Trial> trials) {
        for (Trial trial : trials) {
            for (Harm harm : trial.harms()) {
                if (!explained.contains(harm.cause())
                        && convicted.stream()
                                .noneMatch(other ->
                                        other.owns(harm) && !other.spot().path().isEmpty())) {
                    convict(suspect, trial, harm);
                    return true;
                }
            }
        }
        return false;
    }

    private void settle(Suspect suspect, List<Trial> trials) {
        boolean bystander = suspect.rule() == Rule.FIELD_RENAMED
                && convicted.stream()
                        .anyMatch(other ->
                                other.spot().path().equals(suspect.spot().path()));
        if (bystander || showsNewHarm(suspect, trials)) {
            return;
        }
        boolean hidden = !trials.isEmpty()
                && trials.stream().allMatch(trial -> failure(trial).isPresent());
        if (hidden && suspect.doubt() != Suspect.Doubt.POSSIBLE) {
            Trial first = trials.get(0);
            add(suspect, first.witness(failure(first).orElseThrow(), " (another finding has this error too)"));
        } else if (suspect.doubt() == Suspect.Doubt.NEEDS_PROOF || (trials.isEmpty() && !hasNoValue(suspect))) {
            add(suspect, null);
        }
    }

    private static Optional<Harm> failure(Trial trial) {
        return trial.harms().stream()
                .filter(harm -> harm.kind() == Harm.Kind.FAILED)
                .findFirst();
    }

    /** The writer refuses every probe when its other rules forbid what the suspect fears, or when no record was found. */
    private boolean hasNoValue(Suspect suspect) {
        Spot spot = suspect.spot();
        return Algebra.isEmpty(spot.from(), spot.written())
                || ((suspect.rule() == Rule.PRESENCE_CHANGED || suspect.rule() == Rule.UNDECLARED_MEMBER)
                        && !writer.records(1, 0).isEmpty());
    }

    private void convict(Suspect suspect, Trial trial, Harm harm) {
        explained.add(harm.cause());
        convicted.add(suspect);
        Witness witness = trial.witness(harm, "");
        // A language may say one bound both as a type and as a constraint.
        if (harm.kind() != Harm.Kind.VIOLATED || hazards.stream().noneMatch(other -> witness.equals(other.witness()))) {
            add(suspect, witness);
        }
    }

    private void add(Suspect suspect, @Nullable Witness witness) {
        String path = writer.rootName() + suspect.spot().path();
        if (hazards.stream()
                .noneMatch(other -> other.rule() == suspect.rule()
                        && other.path().equals(path)
                        && (witness == null || other.witness() != null))) {
            hazards.add(new Hazard(suspect.rule(), path, direction, suspect.message(), witness));
        }
    }
}
