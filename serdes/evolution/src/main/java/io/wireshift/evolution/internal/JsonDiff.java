package io.wireshift.evolution.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.SchemaException;
import io.wireshift.evolution.internal.Subschema.Choice;
import io.wireshift.evolution.internal.Subschema.Demand;
import io.wireshift.evolution.internal.Subschema.Not;
import io.wireshift.evolution.internal.Subschema.Nothing;
import io.wireshift.evolution.internal.Subschema.Typed;
import io.wireshift.evolution.internal.Subschema.Values;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds a demand of a reader's schema that the writer's does not make. One instance serves one pair of schemas. */
final class JsonDiff {
    private static final int DEEPEST = 200;

    private record Pair(Subschema reader, Subschema writer) {}

    private final Map<Pair, String> failed = new HashMap<>();
    private final Set<Pair> assumed = new HashSet<>();
    private final Deque<Pair> assumedInOrder = new ArrayDeque<>();
    private int depth;

    /** Returns the first reason why the reader may refuse what the writer allows. */
    Optional<String> compare(Subschema reader, Subschema writer, String path) {
        Pair pair = new Pair(reader, writer);
        // A pair that is met again within itself is taken to agree, which is what ends recursion.
        if (failed.containsKey(pair) || !assumed.add(pair)) {
            return Optional.ofNullable(failed.get(pair)).map(reason -> path + reason);
        }
        if (++depth > DEEPEST) {
            throw new SchemaException("the schema passes the limit of " + DEEPEST + " levels of nesting");
        }
        int before = assumedInOrder.size();
        assumedInOrder.push(pair);
        Optional<String> reason = compareDemands(reader, writer, path);
        depth--;
        if (reason.isPresent()) {
            failed.put(pair, reason.get().substring(path.length()));
            // What agreed since may have leant on this pair.
            while (assumedInOrder.size() > before) {
                assumed.remove(assumedInOrder.pop());
            }
        }
        return reason;
    }

    private Optional<String> compareDemands(Subschema reader, Subschema writer, String path) {
        List<Demand> given = writer.demands();
        if (given.contains(new Nothing())) {
            return Optional.empty();
        }
        for (Demand demand : reader.demands()) {
            Optional<String> reason = meet(demand, writer, given, path);
            if (reason.isPresent()) {
                return reason;
            }
        }
        return Optional.empty();
    }

    private Optional<String> meet(Demand demand, Subschema writer, List<Demand> given, String path) {
        Optional<String> closest = Optional.empty();
        for (Demand offer : given) {
            if (offer.getClass() == demand.getClass()) {
                Optional<String> reason = compareAlike(demand, offer, path);
                if (reason.isEmpty()) {
                    return reason;
                }
                closest = closest.or(() -> reason);
            } else if (offer instanceof Choice only && only.branches().size() == 1) {
                if (meetsAlone(demand, only.branches().get(0), path)) {
                    return Optional.empty();
                }
            }
        }
        if (demand instanceof Choice choice
                && choice.branches().stream()
                        .anyMatch(branch -> compare(branch, writer, path).isEmpty())) {
            return Optional.empty();
        }
        return closest.or(() -> Optional.of(path + ": " + describe(demand)));
    }

    /** A choice of one branch is that branch. */
    private boolean meetsAlone(Demand demand, Subschema branch, String path) {
        return branch.demands().stream()
                .anyMatch(offer -> offer.getClass() == demand.getClass()
                        && compareAlike(demand, offer, path).isEmpty());
    }

    private static String describe(Demand demand) {
        if (demand instanceof Typed typed) {
            return "the reader takes only " + typed.type() + ", and the writer allows more";
        }
        return demand instanceof Nothing
                ? "the reader allows nothing here, and the writer does"
                : "the reader has an enum, a not or a choice that the writer does not keep to";
    }

    private Optional<String> compareAlike(Demand demand, Demand offer, String path) {
        if (demand instanceof Typed reader && offer instanceof Typed writer) {
            return new JsonTypeDiff(this, reader.schema(), writer.schema(), path).compare(reader.type(), writer.type());
        }
        if (demand instanceof Values reader && offer instanceof Values writer) {
            Set<JsonNode> known = new HashSet<>(reader.values());
            return writer.values().stream()
                    .filter(value -> !known.contains(value)
                            && known.stream().noneMatch(other -> other.equals(JsonDiff::compareScalars, value)))
                    .findFirst()
                    .map(value -> path + ": the reader's enum lacks " + value);
        }
        if (demand instanceof Not reader && offer instanceof Not writer) {
            return compare(writer.schema(), reader.schema(), path).map(reason -> path + "/not: it rules out more");
        }
        return compareChoices((Choice) demand, (Choice) offer, path);
    }

    /** JSON Schema holds 1 and 1.0 equal. */
    private static int compareScalars(JsonNode one, JsonNode other) {
        if (one.isNumber() && other.isNumber()) {
            return one.decimalValue().compareTo(other.decimalValue());
        }
        return one.equals(other) ? 0 : 1;
    }

    /** A registry wants a branch of the reader for each of the writer's, and lets none serve twice. */
    private Optional<String> compareChoices(Choice reader, Choice writer, String path) {
        if (reader.exclusive() && !writer.exclusive() && writer.branches().size() > 1) {
            return Optional.of(path + ": the reader has oneOf where the writer lets several branches match");
        }
        Map<Integer, Subschema> served = new HashMap<>();
        for (int i = 0; i < writer.branches().size(); i++) {
            if (!assign(writer.branches().get(i), reader.branches(), served, new BitSet(), path)) {
                return Optional.of(path + ": no branch of the reader is left to take the writer's branch " + i);
            }
        }
        return Optional.empty();
    }

    private boolean assign(
            Subschema branch, List<Subschema> readers, Map<Integer, Subschema> served, BitSet tried, String path) {
        for (int i = tried.nextClearBit(0); i < readers.size(); i = tried.nextClearBit(i + 1)) {
            if (!served.containsKey(i) && compare(readers.get(i), branch, path).isEmpty()) {
                served.put(i, branch);
                return true;
            }
        }
        for (int i = tried.nextClearBit(0); i < readers.size(); i = tried.nextClearBit(i + 1)) {
            Subschema holder = served.get(i);
            if (holder != null && compare(readers.get(i), branch, path).isEmpty()) {
                tried.set(i);
                if (assign(holder, readers, served, tried, path)) {
                    served.put(i, branch);
                    return true;
                }
            }
        }
        return false;
    }
}
