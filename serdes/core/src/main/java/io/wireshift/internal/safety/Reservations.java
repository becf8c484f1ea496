package io.wireshift.internal.safety;

import io.wireshift.BadRecordException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds the fields of a new version that take what an old one reserved. The old version never writes them, but the one
 * before it did, so the witness is a record that the old version takes as valid and reads nothing from at that place.
 */
final class Reservations {
    private final Party older;
    private final Party newer;
    private final Crossing crossing;
    private final Set<List<RecordType>> seen = new HashSet<>();
    private final List<Hazard> hazards = new ArrayList<>();

    private Reservations(Party older, Party newer, Crossing crossing) {
        this.older = older;
        this.newer = newer;
        this.crossing = crossing;
    }

    static List<Hazard> reused(Party older, Party newer, Crossing crossing) {
        Reservations found = new Reservations(older, newer, crossing);
        if (crossing.pairing().readsAlone() && !newer.format().takesAnySchema()) {
            found.visit(
                    older.schema().type(),
                    newer.schema().type(),
                    newer.schema().constraint(),
                    newer.rootName(),
                    value -> value);
        }
        return found.hazards;
    }

    private void visit(Type old, Type current, Constraint set, String path, UnaryOperator<Value> whole) {
        Type from = Constraints.core(old);
        Type to = Constraints.core(current);
        if (from instanceof RecordType a && to instanceof RecordType b && seen.add(List.of(a, b))) {
            records(a, b, set, path, whole);
        } else if ((to instanceof ListType || to instanceof MapType) && from.kind() == to.kind()) {
            int last = Types.parts(to).size() - 1;
            visit(
                    Types.parts(from).get(last),
                    Types.parts(to).get(last),
                    Constraint.anything(),
                    path + "[]",
                    value -> whole.apply(newer.samples().holding(to, set, null, value)));
        } else if (from instanceof EnumType a
                && to instanceof EnumType b
                && !newer.format().isText()) {
            for (EnumType.Symbol symbol : b.symbols()) {
                if (isReserved(a.declaration(), symbol.number())) {
                    add(
                            path,
                            symbol.name() + " takes the reserved number " + symbol.number(),
                            Stream.of(Value.of(symbol.name())),
                            whole);
                }
            }
        }
    }

    private void records(RecordType from, RecordType to, Constraint set, String path, UnaryOperator<Value> whole) {
        List<String> names = List.of(older.traits(from, null)
                .getOrDefault(Evolution.Trait.RESERVED_NAMES, "")
                .split(" "));
        Map<Field, Field> sources = new HashMap<>();
        crossing.pairing().fields(from, to).forEach((source, target) -> sources.put(target, source));
        for (Field field : Pairing.declared(to)) {
            String at = path + "." + field.name();
            Constraint own = Samples.setOf(to, field, set);
            UnaryOperator<Value> around = value -> whole.apply(newer.samples().with(to, set, field.name(), value));
            Integer number = newer.format().isText() ? null : field.number();
            boolean byNumber = number != null && isReserved(from.declaration(), number);
            Field source = sources.get(field);
            if (byNumber || names.contains(field.name())) {
                add(
                        at,
                        "takes the reserved " + (byNumber ? "number " + number : "name " + field.name()),
                        newer.samples()
                                .edges(field.type(), own, Constraint.anything())
                                .filter(value -> !value.equals(Values.zero(field.type()))),
                        around);
            } else if (source != null) {
                visit(source.type(), field.type(), own, at, around);
            }
        }
    }

    private static boolean isReserved(Declaration declaration, int number) {
        return declaration.reserved().stream().anyMatch(range -> range.first() <= number && number <= range.last());
    }

    private void add(String path, String message, Stream<Value> values, UnaryOperator<Value> whole) {
        Witness witness = values.limit(16)
                .map(value -> witness(path, value, whole.apply(value)))
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(null);
        hazards.add(new Hazard(Rule.RESERVED_REUSED, path, Direction.BACKWARD, message, witness));
    }

    private Optional<Witness> witness(String path, Value value, Value record) {
        byte[] bytes = newer.write(record);
        try {
            return bytes == null || !newer.read(crossing.arrive(bytes)).equals(newer.read(bytes))
                    ? Optional.empty()
                    : Optional.of(Witness.of(
                            older.read(bytes),
                            bytes,
                            "reads " + path + " as " + value
                                    + ", from what a retired field or symbol left in the record"));
        } catch (BadRecordException notValidForTheOlder) {
            return Optional.empty();
        }
    }
}
