package io.wireshift.cel.internal;

import com.google.common.collect.ImmutableSet;
import dev.cel.common.types.CelType;
import dev.cel.common.types.SimpleType;
import dev.cel.common.types.StructType;
import dev.cel.common.values.NullValue;
import dev.cel.common.values.StructValue;
import io.wireshift.Value;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A record in the row, whose fields are read when CEL asks for them. */
@SuppressWarnings("Immutable") // It lives for one evaluation, on one thread.
final class Struct extends StructValue<String, Struct> {
    /** Stands for the place of an absent message, all of whose fields are absent too. */
    private static final int ABSENT = -1;

    private final Shape shape;
    private final Row row;
    private final int record;
    private final Map<String, Object> read = new HashMap<>();

    /** A field. One that is nullable reads as null when it is absent, and any other as its default or zero. */
    private record Member(
            int index,
            Field field,
            View view,
            boolean nullable,
            @Nullable Shape message) {}

    /** What all values of a record type share. */
    static final class Shape {
        private final RecordType type;
        private final StructType celType;
        private final Map<String, Member> members = new HashMap<>();

        Shape(RecordType type) {
            this.type = type;
            this.celType = StructType.create(
                    type.declaration().fullName(),
                    type.fields().stream().map(Field::name).collect(ImmutableSet.toImmutableSet()),
                    name -> Optional.ofNullable(members.get(name))
                            .map(member -> member.nullable ? SimpleType.DYN : member.view.type()));
        }

        CelType celType() {
            return celType;
        }

        void define(Views views) {
            for (int i = 0; i < type.fields().size(); i++) {
                Field field = type.fields().get(i);
                Type.Kind kind = field.slotType().logical().kind();
                boolean nullable = field.mayBeEmpty()
                        && (!views.isProtobuf()
                                || kind == Type.Kind.ANY
                                || views.isWrapper(celType.name() + "." + field.name()));
                members.put(
                        field.name(),
                        new Member(
                                i,
                                field,
                                views.of(field.slotType()),
                                nullable,
                                field.slotType().logical() instanceof RecordType inner ? views.shape(inner) : null));
            }
        }
    }

    Struct(Shape shape, Row row, int record) {
        this.shape = shape;
        this.row = row;
        this.record = record;
    }

    private Member member(String name) {
        Member member = shape.members.get(name);
        if (member == null) {
            throw new IllegalArgumentException(shape.type + " has no field " + Faults.quote(name));
        }
        return member;
    }

    @Override
    public Object select(String name) {
        return read.computeIfAbsent(name, unused -> {
            Member member = member(name);
            if (record != ABSENT && row.has(record, member.index)) {
                return member.view.read(row, row.get(record, member.index));
            }
            return member.nullable ? NullValue.NULL_VALUE : absent(member);
        });
    }

    private Object absent(Member member) {
        Type type = member.field.slotType();
        if (member.message != null) {
            return new Struct(member.message, row, ABSENT);
        }
        Value value = member.field.defaultValue();
        return switch (type.logical().kind()) {
            case INSTANT -> Instant.EPOCH;
            case DURATION -> Duration.ZERO;
            case DATE -> Map.of("year", 0L, "month", 0L, "day", 0L);
            case TIME -> member.view.read(row, Values.write(row, type, Value.of(LocalTime.MIDNIGHT)));
            default -> member.view.read(row, Values.write(row, type, value != null ? value : Values.zero(type)));
        };
    }

    @Override
    public Optional<Object> find(String name) {
        Member member = member(name);
        boolean present = record != ABSENT && row.has(record, member.index);
        if (present && member.field.presence() == Field.Presence.IMPLICIT) {
            Object value = select(name);
            present = !(value instanceof Collection<?> list
                    ? list.isEmpty()
                    : value instanceof Map<?, ?> map
                            ? map.isEmpty()
                            : value.equals(member.view.read(
                                    row, Values.write(row, member.field.type(), Values.zero(member.field.type())))));
        }
        return present ? Optional.of(select(name)) : Optional.empty();
    }

    @Override
    public Struct value() {
        return this;
    }

    @Override
    public boolean isZeroValue() {
        return shape.members.keySet().stream().allMatch(name -> find(name).isEmpty());
    }

    @Override
    public CelType celType() {
        return shape.celType;
    }

    /** Returns the fields that are set. */
    private Map<String, Object> fields() {
        Map<String, Object> fields = new HashMap<>();
        shape.members.keySet().forEach(name -> find(name).ifPresent(value -> fields.put(name, value)));
        return fields;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Struct that && shape.equals(that.shape) && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    @Override
    public String toString() {
        return shape.celType.name();
    }
}
