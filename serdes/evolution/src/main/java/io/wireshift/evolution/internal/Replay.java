package io.wireshift.evolution.internal;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.internal.safety.Crossing;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Harm;
import io.wireshift.internal.safety.Hazard;
import io.wireshift.internal.safety.Party;
import io.wireshift.internal.safety.Rule;
import io.wireshift.internal.safety.Witness;
import io.wireshift.spi.Format;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Runs real records through the reader of a candidate schema, and keeps the first that is harmed at each path. */
public final class Replay {
    private static final int MOST_PATHS = 100;

    /** Takes the records of one writer. */
    public interface Feed {
        /** Runs one record's body. {@code where} says where it is, for the report. */
        void accept(byte[] body, Supplier<String> where);
    }

    private record First(String where, Witness witness) {}

    private final Release candidate;
    private final Map<String, First> firsts = new LinkedHashMap<>();
    private final Map<String, Long> counts = new HashMap<>();
    private long records;
    private long harmed;
    private long unreadable;

    public Replay(Release candidate) {
        this.candidate = candidate;
    }

    /** Returns what takes the records that were written with a schema. */
    public Feed from(Format format, Schema schema) {
        Party writer = new Party(format, schema);
        Crossing crossing = new Crossing(writer, candidate.party(candidate.schema(schema), List.of(writer)));
        return (body, where) -> {
            List<Harm> harms;
            try {
                harms = crossing.harms(body);
            } catch (BadRecordException damaged) {
                skip();
                return;
            }
            records++;
            if (!harms.isEmpty()) {
                harmed++;
                String path = writer.rootName() + Objects.toString(harms.get(0).path(), "");
                if (firsts.size() < MOST_PATHS) {
                    firsts.computeIfAbsent(
                            path,
                            unused -> new First(
                                    where.get(),
                                    Witness.of(
                                            writer.read(body),
                                            body,
                                            harms.get(0).text())));
                }
                if (firsts.containsKey(path)) {
                    counts.merge(path, 1L, Long::sum);
                }
            }
        };
    }

    /** Counts a record that its own schema cannot read either, and that says nothing about the candidate. */
    public void skip() {
        unreadable++;
    }

    /** Returns the counts of records that were run, of those that were harmed, and of those that were skipped. */
    public Map<String, Long> counts() {
        return new TreeMap<>(Map.of("records", records, "harmed", harmed, "unreadable", unreadable));
    }

    List<Hazard> hazards() {
        return firsts.entrySet().stream()
                .map(first -> new Hazard(
                        Rule.RECORD_HARMED,
                        first.getKey(),
                        Direction.BACKWARD,
                        counts.get(first.getKey()) + " of " + records + " records, the first at "
                                + first.getValue().where(),
                        first.getValue().witness()))
                .toList();
    }
}
