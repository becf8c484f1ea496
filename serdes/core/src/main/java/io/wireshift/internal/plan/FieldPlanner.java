package io.wireshift.internal.plan;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.value.Constant;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plans one pair of fields. Absent, null and default are three things, and this is where they meet. */
final class FieldPlanner {
    private final Planner planner;
    private final Field source;
    private final int from;
    private final Field target;
    private final int to;
    private final Site site;

    FieldPlanner(Planner planner, Field source, int from, Field target, int to, Site record) {
        this.planner = planner;
        this.source = source;
        this.from = from;
        this.target = target;
        this.to = to;
        this.site = record.field(source.name());
    }

    /** Returns the step, or null if a record that is changed in place needs none. */
    @Nullable
    RecordStep step(boolean inPlace) {
        if (!source.name().equals(target.name())) {
            site.note("goes to the field " + target.name());
        }
        RecordStep whenSet = Affinity.holdsNull(source.slotType()) && !Affinity.holdsNull(target.slotType())
                ? nullOrValue()
                : new Move(from, to, planner.plan(source.slotType(), target.slotType(), site), source.name());
        RecordStep whenEmpty = !source.mayBeEmpty() ? null : isOptional(source) ? whenAbsent() : whenNull();
        if (inPlace
                && whenSet instanceof Move move
                && move.conversion.isIdentity()
                && (whenEmpty == null || whenEmpty instanceof Clear)) {
            return null;
        }
        return whenEmpty == null ? whenSet : new Either(from, whenSet, whenEmpty);
    }

    /** The source's slot has a null of its own, which the target's slot lacks. */
    private RecordStep nullOrValue() {
        Type type = source.slotType();
        Type logical = type.logical();
        Conversion lift = type instanceof Carried carried
                ? planner.checkWrappers(type.wire(), site).then(carried.lift())
                : Conversion.IDENTITY;
        Conversion conversion = logical instanceof NullableType nullable
                ? Containers.unbox(nullable).then(planner.plan(nullable.inner(), target.slotType(), site))
                : logical.kind() == Type.Kind.ANY
                        ? planner.plan(logical, target.slotType(), site)
                        : Conversion.IDENTITY;
        return new NullOrValue(
                from,
                logical.kind(),
                new Move(from, from, lift, source.name()),
                whenNull(),
                new Move(from, to, conversion, source.name()));
    }

    private RecordStep whenAbsent() {
        if (isOptional(target)) {
            return new Clear(to);
        }
        boolean hasBoth = Affinity.holdsNull(source.type());
        if (Affinity.holdsNull(target.type()) && !(hasBoth && target.hasDefault())) {
            RecordStep asNull = give(target, to, Value.NULL);
            return hasBoth ? lossy("an absent value", "written as null", asNull) : asNull;
        }
        Value fallback = source.hasDefault() ? source.defaultValue() : target.defaultValue();
        if (fallback != null) {
            site.note("when absent, gets the default " + fallback);
            return give(target, to, fallback);
        }
        return replaced("an absent value");
    }

    private RecordStep whenNull() {
        if (Affinity.holdsNull(target.type())) {
            return give(target, to, Value.NULL);
        } else if (isOptional(target)) {
            return isOptional(source) ? lossy("null", "left out", new Clear(to)) : new Clear(to);
        }
        return replaced("null");
    }

    private RecordStep replaced(String what) {
        Value standIn = standIn(target);
        if (standIn != null) {
            return lossy(what, "written as " + standIn, give(target, to, standIn));
        }
        site.refuses(what + ", since the target needs a value");
        return new Refuse("the target needs a value but found " + what, source.name());
    }

    private RecordStep lossy(String what, String outcome, RecordStep then) {
        String reason = what + " would be " + outcome;
        return new Lossy(site.loss(what, outcome), () -> reason, then, source.name());
    }

    private static boolean isOptional(Field field) {
        return field.presence() == Field.Presence.OPTIONAL;
    }

    /** Returns what a field holds when it is given nothing, if there is such a value. */
    static @Nullable Value standIn(Field field) {
        return field.presence() == Field.Presence.IMPLICIT ? Values.zero(field.type()) : field.defaultValue();
    }

    /** Returns a step that gives a field a constant value. */
    static RecordStep give(Field field, int index, Value value) {
        boolean empty = value.kind() == Value.Kind.NULL
                && field.mayBeEmpty()
                && !(isOptional(field) && Affinity.holdsNull(field.type()));
        return empty ? new Clear(index) : new Give(index, Constant.of(field.slotType(), value));
    }

    private record Move(int source, int target, Conversion conversion, String name) implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            try {
                row.put(to, target, conversion.apply(row, row.get(from, source)));
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
        }
    }

    private record Either(int source, RecordStep whenSet, RecordStep whenEmpty) implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            if (row.has(from, source)) {
                whenSet.apply(row, from, to);
            } else {
                whenEmpty.apply(row, from, to);
            }
        }
    }

    private record NullOrValue(int source, Type.Kind kind, RecordStep lift, RecordStep whenNull, RecordStep otherwise)
            implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            lift.apply(row, from, from);
            long value = row.get(from, source);
            boolean isNull = kind == Type.Kind.ANY ? Value.NULL.equals(row.object(value)) : value == 0;
            (isNull ? whenNull : otherwise).apply(row, from, to);
        }
    }

    private record Clear(int target) implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            row.clear(to, target);
        }
    }

    private record Give(int target, Constant value) implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            row.put(to, target, value.place(row));
        }
    }

    private record Lossy(Loss loss, Supplier<String> reason, RecordStep then, String name) implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            try {
                loss.accept(row, reason);
            } catch (BadRecordException e) {
                throw e.inField(name);
            }
            then.apply(row, from, to);
        }
    }

    private record Refuse(String reason, String name) implements RecordStep {
        @Override
        public void apply(Row row, int from, int to) {
            throw Faults.loss(reason).inField(name);
        }
    }
}
