package io.wireshift.internal.plan;

import io.wireshift.internal.derive.Carriers;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.stream.IntStream;

/** Plans conversions that have a union on either side. Each source branch is given its target branch beforehand. */
final class Unions {
    private final Planner planner;
    private final Site site;

    Unions(Planner planner, Site site) {
        this.planner = planner;
        this.site = site;
    }

    Conversion between(Type from, Type to) {
        if (from instanceof UnionType union && isOneof(to, union)) {
            return planner.plan(from, Carriers.choice(to, false), site);
        } else if (to instanceof UnionType union && isOneof(from, union)) {
            return planner.plan(Carriers.choice(from, false), to, site);
        }
        boolean fromUnion = from instanceof UnionType;
        List<UnionType.Branch> sources =
                from instanceof UnionType union ? union.branches() : List.of(new UnionType.Branch("", from));
        List<UnionType.Branch> targets =
                to instanceof UnionType union ? union.branches() : List.of(new UnionType.Branch("", to));
        boolean byName = from instanceof UnionType a && a.tagged() && to instanceof UnionType b && b.tagged();
        int[] chosen = IntStream.range(0, sources.size())
                .map(i -> choose(sources.get(i), i, targets, byName))
                .toArray();
        if (chosen.length > 0 && IntStream.of(chosen).allMatch(j -> j < 0)) {
            site.block(from + " cannot become " + to + "; add a branch for it to the target");
        }
        if (IntStream.of(chosen).filter(j -> j >= 0).distinct().count()
                < IntStream.of(chosen).filter(j -> j >= 0).count()) {
            site.note("several branches of " + from + " become one: the values arrive, but not which branch they had");
        }
        Conversion[] branches = new Conversion[chosen.length];
        boolean identity = fromUnion && to instanceof UnionType;
        for (int i = 0; i < chosen.length; i++) {
            Conversion value = chosen[i] < 0
                    ? refuse(sources.get(i).type(), to)
                    : planner.plan(sources.get(i).type(), targets.get(chosen[i]).type(), site);
            identity &= chosen[i] == i && value.isIdentity();
            branches[i] = to instanceof UnionType ? value.then(new Into(chosen[i])) : value;
        }
        if (identity) {
            return Conversion.IDENTITY;
        }
        return fromUnion ? (row, union) -> branches[(int) row.first(union)].apply(row, row.second(union)) : branches[0];
    }

    /** A record that is one oneof stands for a union, unless it is itself like one of the branches. */
    private static boolean isOneof(Type type, UnionType union) {
        return type instanceof RecordType record
                && !record.fields().isEmpty()
                && record.fields().get(0).choice() != null
                && Choices.isOneGroup(
                        record, IntStream.range(0, record.fields().size()).toArray())
                && Affinity.of(union, record) == Affinity.NONE;
    }

    private static int choose(UnionType.Branch source, int position, List<UnionType.Branch> targets, boolean byName) {
        // Weighing every pair of branches is slow in a union of hundreds of records, and a namesake in place always
        // wins.
        if (!byName
                && position < targets.size()
                && source.type() instanceof RecordType from
                && targets.get(position).type() instanceof RecordType to
                && !from.declaration().name().isEmpty()
                && from.declaration().fullName().equals(to.declaration().fullName())
                && source.name().equals(targets.get(position).name())
                && isAlike(from, to)) {
            return position;
        }
        int best = -1;
        long bestScore = 0;
        for (int j = 0; j < targets.size(); j++) {
            boolean named = FieldMatcher.loose(source.name())
                    .equals(FieldMatcher.loose(targets.get(j).name()));
            long affinity = byName
                    ? (named ? 1 : 0)
                    : Affinity.of(source.type(), targets.get(j).type());
            long score = affinity * 4 + (named ? 2 : 0) + (j == position ? 1 : 0);
            if (affinity != Affinity.NONE && score > bestScore) {
                best = j;
                bestScore = score;
            }
        }
        return best;
    }

    private static boolean isAlike(RecordType from, RecordType to) {
        return from.fields().toString().equals(to.fields().toString());
    }

    private Conversion refuse(Type branch, Type to) {
        site.refuses("a value of the branch " + branch);
        return (row, value) -> {
            throw Faults.loss("expected " + to + " but found " + branch);
        };
    }

    private record Into(int branch) implements Conversion {
        @Override
        public long apply(Row row, long value) {
            return row.pair(branch, value);
        }
    }
}
