package io.wireshift.internal.payloads;

import static java.util.Objects.requireNonNull;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.plan.Mapping;
import io.wireshift.internal.plan.Payload;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A type with each payload's structure in place of its bytes. Whatever leads to a payload is no longer carried. */
final class Expansion {
    private final Mapping mapping;
    private final Function<Payload, Side> sides;
    private final Map<RecordType, Boolean> leading = new HashMap<>();
    private final Map<RecordType, RecordType> records = new HashMap<>();
    private final Map<Side, Type> rowTypes = new HashMap<>();
    private final List<String> formats = new ArrayList<>();
    private final Type original;
    private final Type expanded;

    Expansion(Mapping mapping, Type original, Function<Payload, Side> sides) {
        this.mapping = mapping;
        this.sides = sides;
        this.original = original;
        this.expanded = mapping.payloads().isEmpty() ? original : expand(original, null);
    }

    boolean isEmpty() {
        return formats.isEmpty();
    }

    Type original() {
        return original;
    }

    Type expanded() {
        return expanded;
    }

    /** Returns each opened field's name and format. */
    List<String> formats() {
        return formats;
    }

    RecordType expanded(RecordType record) {
        return requireNonNull(records.get(record));
    }

    Side side(Payload payload) {
        return sides.apply(payload);
    }

    /** Returns one type for a side however often it is asked, though the side may make a copy each time. */
    Type rowType(Side side) {
        return rowTypes.computeIfAbsent(side, Side::rowType);
    }

    /** Returns the payload of a field, if there is a rule for it and it is not a structure already. */
    @Nullable
    Payload payload(RecordType record, Field field) {
        Payload payload = mapping.payload(record, field.name());
        return payload != null && holds(field.type(), payload) ? payload : null;
    }

    private static boolean holds(Type type, Payload payload) {
        return payload.fits(type)
                || (type instanceof MapType map
                        ? holds(map.value(), payload)
                        : !(type instanceof RecordType)
                                && Types.parts(type).stream().anyMatch(part -> holds(part, payload)));
    }

    /** Tells whether anything changes in a type that stands in a field with the given payload. */
    boolean changes(Type type, @Nullable Payload payload) {
        if (payload != null && holds(type, payload)) {
            return true;
        } else if (type instanceof RecordType record) {
            return leading.computeIfAbsent(
                    record,
                    root -> Constraints.records(root).stream()
                            .anyMatch(each -> each.fields().stream().anyMatch(field -> payload(each, field) != null)));
        }
        return Types.parts(type).stream().anyMatch(part -> changes(part, null));
    }

    /** Tells whether a field is bytes that are left out when there are none, so that empty stands for no payload. */
    static boolean isAbsentWhenEmpty(Field field, @Nullable Payload payload) {
        return payload != null && field.presence() == Field.Presence.IMPLICIT && payload.fits(field.type());
    }

    private Type expand(Type type, @Nullable Payload payload) {
        if (!changes(type, payload)) {
            return type;
        }
        return switch (type.kind()) {
            case CARRIED -> expand(type.logical(), payload);
            case NULLABLE -> new NullableType(expand(((NullableType) type).inner(), payload));
            case LIST -> new ListType(expand(((ListType) type).element(), payload), ((ListType) type).set());
            case MAP -> new MapType(expand(((MapType) type).key(), null), expand(((MapType) type).value(), payload));
            case UNION -> {
                UnionType union = ((UnionType) type).map(branch -> expand(branch, payload));
                yield union.tagged() ? union : UnionType.of(Types.parts(union));
            }
            case RECORD -> record((RecordType) type);
            default -> rowType(side(requireNonNull(payload)));
        };
    }

    private RecordType record(RecordType record) {
        RecordType copy = records.get(record);
        if (copy == null) {
            copy = new RecordType(record.declaration(), record.identity()).constrain(record.constraint());
            records.put(record, copy);
            copy.define(
                    record.fields().stream().map(field -> field(record, field)).toList());
        }
        return copy;
    }

    /** A default that has a payload's bytes in it is no value of the structure. */
    private Field field(RecordType record, Field field) {
        Payload payload = payload(record, field);
        if (!changes(field.type(), payload)) {
            return field;
        }
        Field changed = field.withType(expand(field.type(), payload))
                .withDefault(ifEmpty(field.defaultValue()))
                .withWriteDefault(ifEmpty(field.writeDefault()));
        if (payload == null) {
            return changed;
        }
        formats.add(field.name() + " in " + side(payload).format().name());
        return changed.withPresence(isAbsentWhenEmpty(field, payload) ? Field.Presence.OPTIONAL : field.presence())
                .withConstraint(within(field.type(), payload));
    }

    private static @Nullable Value ifEmpty(@Nullable Value value) {
        return value != null
                        && List.of(Value.NULL, Value.of(List.of()), Value.of(Map.of()))
                                .contains(value)
                ? value
                : null;
    }

    /** Returns what a payload's schema demands of a whole record, as a constraint of the type that holds it. */
    private Constraint within(Type type, Payload payload) {
        Constraint root = side(payload).schema().constraint();
        if (root.isAnything() || !holds(type, payload)) {
            return Constraint.anything();
        }
        List<Type> parts = Types.parts(type);
        return switch (type.kind()) {
            case CARRIED, NULLABLE -> within(parts.get(0), payload);
            case LIST -> new Constraint.Of(Constraint.Aspect.ELEMENTS, within(parts.get(0), payload));
            case MAP -> new Constraint.Of(Constraint.Aspect.VALUES, within(parts.get(1), payload));
            case UNION ->
                Constraint.all(IntStream.range(0, parts.size())
                        .<Constraint>mapToObj(i -> new Constraint.Branch(i, within(parts.get(i), payload)))
                        .toList());
            default -> root;
        };
    }
}
