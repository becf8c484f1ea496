package io.wireshift.internal.members;

import io.wireshift.BadRecordException;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the branches of a union that start with the same byte: the first that keeps the value exactly, or else
 * the one that loses least. If none reads it, the fault is that of the branch which came furthest.
 */
public final class BranchTrial implements Reader {
    /**
     * What was decided at each position, while the outermost trial lasts. Without it each level of nested unions would
     * try all those below it again, for each of its own branches.
     */
    private static final ThreadLocal<Map<Site, Outcome>> DECIDED = new ThreadLocal<>();

    private final List<Candidate> candidates;
    private final boolean nested;

    /** One branch. Its {@code lenient} reader, if it has one, may lose what the user allows. */
    public record Candidate(Reader exact, @Nullable Reader lenient, boolean isRecord) {}

    private record Site(BranchTrial trial, int position) {}

    /** Either an exact value and its end, or a reader to run again for the sake of its losses or its fault. */
    private record Outcome(@Nullable Reader again, long value, int end) {}

    /** Makes a trial; {@code nested} says that the branches hold unions of their own. */
    public BranchTrial(List<Candidate> candidates, boolean nested) {
        this.candidates = List.copyOf(candidates);
        this.nested = nested;
    }

    @Override
    public long read(Input in, Row row) {
        if (!nested) {
            return follow(decide(in, row), in, row);
        }
        Map<Site, Outcome> decided = DECIDED.get();
        if (decided != null) {
            Site site = new Site(this, in.position());
            Outcome outcome = decided.get(site);
            if (outcome == null) {
                outcome = decide(in, row);
                decided.put(site, outcome);
            }
            return follow(outcome, in, row);
        }
        DECIDED.set(new HashMap<>());
        try {
            return follow(decide(in, row), in, row);
        } finally {
            DECIDED.remove();
        }
    }

    private static long follow(Outcome outcome, Input in, Row row) {
        if (outcome.again() != null) {
            return outcome.again().read(in, row);
        }
        in.position(outcome.end());
        return outcome.value();
    }

    private Outcome decide(Input in, Row row) {
        int start = in.position();
        long mark = row.mark();
        Reader furthest = candidates.get(0).exact();
        int reach = -1;
        for (int i = 0; i < candidates.size(); i++) {
            Reader reader = candidates.get(i).exact();
            try {
                long value = reader.read(in, row);
                return new Outcome(null, value, in.position());
            } catch (BadRecordException e) {
                passLimit(e);
                if (in.position() > reach) {
                    reach = in.position();
                    furthest = reader;
                }
            }
            row.rollBack(mark);
            in.position(start);
        }
        return new Outcome(leastLossy(in, row, furthest), 0, start);
    }

    private Reader leastLossy(Input in, Row row, Reader otherwise) {
        int start = in.position();
        long mark = row.mark();
        Reader best = otherwise;
        long bestRank = Long.MIN_VALUE;
        for (Candidate candidate : candidates) {
            Reader reader = candidate.lenient();
            if (reader == null) {
                continue;
            }
            long rank;
            try {
                long branch = row.second(reader.read(in, row));
                int dropped = candidate.isRecord() ? Row.size(row.unknown((int) branch)) : 0;
                rank = Long.MAX_VALUE - dropped - (row.mark() == mark ? 0 : 1);
            } catch (BadRecordException e) {
                passLimit(e);
                rank = in.position();
            }
            if (rank > bestRank) {
                bestRank = rank;
                best = reader;
            }
            row.rollBack(mark);
            in.position(start);
        }
        return best;
    }

    private static void passLimit(BadRecordException fault) {
        if (fault.kind() == BadRecordException.Kind.LIMIT) {
            throw fault;
        }
    }

    /** Tells whether reading a type may take a trial of its own. */
    public static boolean holdsUnion(Type type) {
        return holdsUnion(type, new HashSet<>());
    }

    private static boolean holdsUnion(Type type, Set<RecordType> seen) {
        return (type instanceof UnionType union && !union.tagged())
                || ((!(type instanceof RecordType record) || seen.add(record))
                        && Types.parts(type).stream().anyMatch(part -> holdsUnion(part, seen)));
    }
}
