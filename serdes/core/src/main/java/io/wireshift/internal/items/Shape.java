package io.wireshift.internal.items;

import io.wireshift.internal.members.ObjectShape;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What inference has seen at one place in the records. */
final class Shape implements ObjectShape.Part<Shape> {
    final Set<Item> kinds = EnumSet.noneOf(Item.class);

    /** The classes of the objects seen here. A map that stands for no object counts among the kinds. */
    final Set<String> classes = new LinkedHashSet<>();

    /** The place lies beyond a bound, and takes any value. */
    boolean untyped;

    /** By the kind of container: a list's elements, a map's keys and a tag's value. */
    private final Map<Item, Shape> parts = new EnumMap<>(Item.class);

    private @Nullable ObjectShape<Shape> object;
    private boolean negative;
    private int bits;
    private TimeType.Unit unit = TimeType.Unit.MILLIS;

    Shape part(Item container) {
        return parts.computeIfAbsent(container, item -> new Shape());
    }

    ObjectShape<Shape> object() {
        if (object == null) {
            object = new ObjectShape<>(Shape::new);
        }
        return object;
    }

    /** Takes the value of a scalar into account. */
    void add(Item item, Row row, long value) {
        if (item == Item.INTEGER && Numbers.isSmall(row, value)) {
            negative |= Numbers.unscaled(row, value) < 0;
        } else if (item == Item.INTEGER) {
            BigInteger integer = Numbers.toBigDecimal(row, value).unscaledValue();
            negative |= integer.signum() < 0;
            bits = Math.max(bits, integer.bitLength());
        } else if (item.type() instanceof TimeType) {
            while (row.second(value) % unit.nanos() != 0) {
                unit = unit == TimeType.Unit.MILLIS ? TimeType.Unit.MICROS : TimeType.Unit.NANOS;
            }
        }
    }

    /** Returns the type that holds the scalars of one kind that were seen. */
    Type scalar(Item item) {
        if (item == Item.INTEGER) {
            return bits < 64 ? IntegerType.INT64 : bits == 64 && !negative ? IntegerType.UINT64 : IntegerType.UNBOUNDED;
        }
        return item.type() instanceof TimeType time ? time.in(unit) : item.type();
    }

    @Override
    public Set<Item> kinds() {
        return kinds;
    }

    @Override
    public int size() {
        return 1 + parts.values().stream().mapToInt(Shape::size).sum() + (object == null ? 0 : object.size());
    }

    @Override
    public void merge(Shape other) {
        untyped |= other.untyped;
        negative |= other.negative;
        bits = Math.max(bits, other.bits);
        unit = unit.nanos() < other.unit.nanos() ? unit : other.unit;
        kinds.addAll(other.kinds);
        classes.addAll(other.classes);
        other.parts.forEach((item, part) -> part(item).merge(part));
        if (other.object != null) {
            object().merge(other.object);
        }
    }
}
