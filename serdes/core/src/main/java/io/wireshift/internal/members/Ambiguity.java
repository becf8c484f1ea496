package io.wireshift.internal.members;

import io.wireshift.spi.Place;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Reports the unions in which a value of one branch, once written with no wrapper, may read back as another.
 *
 * @param format what to call the format
 * @param alike tells whether values of two types may be written alike
 */
public record Ambiguity(String format, BiPredicate<Type, Type> alike) {
    /** Notes each such union of a type. */
    public void note(Type root, Place place) {
        walk(root, place, new HashSet<>());
    }

    private void walk(Type type, Place place, Set<RecordType> seen) {
        if (type instanceof RecordType record) {
            if (seen.add(record)) {
                Place inside = place.enter(record);
                record.fields().forEach(field -> walk(field.type(), inside.field(field.name()), seen));
            }
            return;
        } else if (type instanceof UnionType union && !union.tagged()) {
            noteShadowed(Types.parts(union), place);
        }
        boolean collection = type.kind() == Type.Kind.LIST || type.kind() == Type.Kind.MAP;
        Types.parts(type).forEach(part -> walk(part, collection ? place.element() : place, seen));
    }

    private void noteShadowed(List<Type> branches, Place place) {
        for (int later = 1; later < branches.size(); later++) {
            for (Type earlier : branches.subList(0, later)) {
                if (mayRead(earlier, branches.get(later))) {
                    place.note(format + " cannot always tell " + branches.get(later) + " from " + earlier
                            + "; a value that fits both is read as " + earlier);
                    break;
                }
            }
        }
    }

    private boolean mayRead(Type reader, Type written) {
        if (reader instanceof RecordType first && written instanceof RecordType second) {
            return first.fields().stream().allMatch(field -> satisfied(field, second))
                    && second.fields().stream().allMatch(field -> kept(field, first));
        }
        return overlap(reader, written);
    }

    private boolean satisfied(Field field, RecordType written) {
        return field.mayBeEmpty()
                || field.hasDefault()
                || field.presence() == Field.Presence.IMPLICIT
                || kept(field, written);
    }

    private boolean kept(Field field, RecordType other) {
        return field.presence() == Field.Presence.OPTIONAL
                || field.isRest()
                || other.fields().stream()
                        .filter(match -> match.name().equals(field.name()))
                        .findFirst()
                        .map(match -> overlap(match.type(), field.type()))
                        .orElseGet(() -> other.fields().stream().anyMatch(Field::isRest));
    }

    private boolean overlap(Type a, Type b) {
        if (a instanceof EnumType first && b instanceof EnumType second) {
            return (first.open() && second.open())
                    || first.symbols().stream().anyMatch(symbol -> second.symbol(symbol.name()) != null);
        }
        return alike.test(a, b);
    }
}
