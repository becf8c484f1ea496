package io.wireshift.internal.plan;

import io.wireshift.BadRecordException;
import io.wireshift.Finding;
import io.wireshift.Value;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans a pair of records: which field goes where, what is dropped, and what is filled in. */
final class RecordPlanner {
    private record Pair(Site site, RecordType target) {}

    private final Planner planner;
    private final Mapping mapping;
    private final Planner.Unknown unknown;
    private final Function<List<RecordStep>, RecordStep> join;
    private final Map<Pair, Conversion> planned = new HashMap<>();

    RecordPlanner(
            Planner planner, Mapping mapping, Planner.Unknown unknown, Function<List<RecordStep>, RecordStep> join) {
        this.planner = planner;
        this.mapping = mapping;
        this.unknown = unknown;
        this.join = join;
    }

    Function<List<RecordStep>, RecordStep> join() {
        return join;
    }

    Conversion between(RecordType from, RecordType to, Site outside) {
        Pair pair = new Pair(outside.enter(from), to);
        Conversion conversion = planned.get(pair);
        if (conversion == null) {
            Forward forward = new Forward();
            planned.put(pair, forward);
            conversion = build(from, to, pair.site);
            forward.target = conversion;
            planned.put(pair, conversion);
        }
        return conversion;
    }

    private Conversion build(RecordType from, RecordType to, Site site) {
        int[] sources = FieldMatcher.sources(from, to, mapping, site);
        boolean inPlace =
                Arrays.equals(sources, IntStream.range(0, from.fields().size()).toArray());
        List<RecordStep> steps = new ArrayList<>();
        if (unknown != Planner.Unknown.ABSENT) {
            steps.add(UnknownFields.step(site, unknown == Planner.Unknown.KEEP && isSameMessage(from, to) ? to : null));
        }
        Set<Integer> used = IntStream.of(sources).boxed().collect(Collectors.toSet());
        if (site.report().projects() && areUnrelated(from, to, sources)) {
            site.block(from + " and the reader's " + to + " have neither their name nor a field in common");
        }
        for (int i = 0; i < from.fields().size(); i++) {
            if (!used.contains(i) && !site.report().projects()) {
                steps.add(drop(from, i, to, site));
            }
        }
        for (int j = 0; j < sources.length; j++) {
            Field target = to.fields().get(j);
            RecordStep step = sources[j] < 0
                    ? fill(to, j, site)
                    : new FieldPlanner(planner, from.fields().get(sources[j]), sources[j], target, j, site)
                            .step(inPlace);
            if (step != null) {
                steps.add(step);
            }
        }
        Choices.groups(to).forEach((name, members) -> {
            if (!Choices.isOneGroup(
                    from,
                    IntStream.of(members)
                            .map(j -> sources[j])
                            .filter(i -> i >= 0)
                            .toArray())) {
                site.refuses("a record that sets more than one member of the target's " + name);
                steps.add(Choices.check(to, name, members));
            }
        });
        if (inPlace) {
            return steps.isEmpty() ? Conversion.IDENTITY : new InPlace(join.apply(steps));
        }
        return new Rebuild(Layout.of(sources.length, j -> false), join.apply(steps));
    }

    /** To pass over every field of a record of another type would give a reader an empty one, and no error. */
    private static boolean areUnrelated(RecordType from, RecordType to, int[] sources) {
        return sources.length > 0
                && !from.fields().isEmpty()
                && IntStream.of(sources).allMatch(source -> source < 0)
                && !from.declaration().simpleName().equals(to.declaration().simpleName());
    }

    /** Unknown fields mean nothing in a message that numbers its fields in another way. */
    private static boolean isSameMessage(RecordType from, RecordType to) {
        Map<String, Integer> numbers = new HashMap<>();
        to.fields().forEach(field -> numbers.put(field.name(), field.number()));
        return from.fields().stream()
                .allMatch(f -> Objects.equals(numbers.getOrDefault(f.name(), f.number()), f.number()));
    }

    private RecordStep drop(RecordType from, int index, RecordType to, Site record) {
        Field field = from.fields().get(index);
        Site site = record.field(field.name());
        if (field.isRest()) {
            Conversion lift = field.type() instanceof Carried entries ? entries.lift() : Conversion.IDENTITY;
            return new DropRest(index, lift, record, site.loss("a member that the schema does not declare", "dropped"));
        }
        if (site.allowance().all() || Value.NULL.equals(mapping.field(from, field.name()))) {
            site.report().add(Finding.Kind.LOSES, site, "the field is dropped");
        } else {
            site.block("the target's " + to
                    + " has no such field; add it, map it to another (--mapping), or allow its loss (--allow-loss)");
        }
        return new Drop(index, new Loss(site, true));
    }

    private @Nullable RecordStep fill(RecordType to, int index, Site site) {
        Field field = to.fields().get(index);
        Value given = mapping.fill(to, field.name());
        if (given == null && field.presence() == Field.Presence.OPTIONAL) {
            site.note("the target's field " + field.name() + " has no source, and is left out");
            return null;
        }
        Value value = given != null ? given : FieldPlanner.standIn(field);
        if (value == null) {
            site.block("the target's field " + field.name()
                    + " has no source and no default; give it a default, in the schema or with --mapping");
            return null;
        }
        if (!field.isRest()) {
            site.note("the target's field " + field.name() + " has no source, and gets " + value);
        }
        try {
            return FieldPlanner.give(field, index, value);
        } catch (BadRecordException e) {
            site.block("the default for the target's field " + field.name() + " does not fit it: " + e.getMessage());
            return null;
        }
    }

    private record InPlace(RecordStep steps) implements Conversion {
        @Override
        public long apply(Row row, long record) {
            steps.apply(row, (int) record, (int) record);
            return record;
        }
    }

    private record Rebuild(Layout layout, RecordStep steps) implements Conversion {
        @Override
        public long apply(Row row, long record) {
            int rebuilt = row.newRecord(layout);
            steps.apply(row, (int) record, rebuilt);
            return rebuilt;
        }
    }

    private record Drop(int index, Loss loss) implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            if (row.has(from, index)) {
                row.lose(loss);
            }
        }
    }

    private record DropRest(int index, Conversion lift, Site record, Loss loss) implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            long members = lift.apply(row, row.get(from, index));
            for (int i = 0; i < Row.size(members); i += 2) {
                String name = row.string(row.element(members, i));
                if (record.allowance().all() || !UnknownFields.acceptIfAllowed(row, record, name)) {
                    loss.accept(row, () -> "the member " + Faults.quote(name) + " has no place in the target");
                }
            }
        }
    }

    private static final class Forward implements Conversion {
        private Conversion target = Conversion.IDENTITY;

        @Override
        public long apply(Row row, long value) {
            return target.apply(row, value);
        }
    }
}
