package io.wireshift.internal.derive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Value;
import io.wireshift.internal.plan.Containers;
import io.wireshift.internal.plan.Scalars;
import io.wireshift.internal.plan.Site;
import io.wireshift.internal.text.ScalarText;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Layout;
import io.wireshift.spi.row.MapKeys;
import io.wireshift.spi.row.Numbers;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ways in which one type travels as another that several languages share. */
public final class Carriers {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long SECONDS_PER_DAY = 86_400;

    private Carriers() {}

    /** A time as a count of its unit. */
    public static Carried count(TimeType logical, IntegerType wire) {
        boolean limited = logical.unit() == TimeType.Unit.NANOS && logical.kind() != Type.Kind.TIME;
        String limit = !limited
                ? ""
                : logical.kind() == Type.Kind.DURATION
                        ? "a duration of more than 292 years"
                        : "a time before 1677 or after 2262";
        Conversion lower =
                new ToCount(logical, logical.unit().nanos()).then(Site.EXACT.conversion(IntegerType.INT64, wire));
        return new Carried(
                logical,
                wire,
                new FromCount(logical.kind() == Type.Kind.TIME, logical.unit().nanos()),
                lower,
                "count in " + wire,
                limit);
    }

    private record FromCount(boolean ofDay, int step) implements Conversion {
        @Override
        public long apply(Row row, long count) {
            long perSecond = NANOS_PER_SECOND / step;
            long seconds = Math.floorDiv(count, perSecond);
            if (ofDay && (seconds < 0 || seconds >= SECONDS_PER_DAY)) {
                throw Faults.malformed("expected a time within one day but found the count " + count);
            }
            return row.pair(seconds, (count - seconds * perSecond) * step);
        }
    }

    private record ToCount(TimeType type, int step) implements Conversion {
        @Override
        public long apply(Row row, long time) {
            long perSecond = NANOS_PER_SECOND / step;
            long seconds = row.first(time);
            long fraction = row.second(time) / step;
            try {
                // The lowest counts would overflow if the floored seconds were multiplied first.
                return seconds < 0
                        ? Math.addExact(Math.multiplyExact(seconds + 1, perSecond), fraction - perSecond)
                        : Math.addExact(Math.multiplyExact(seconds, perSecond), fraction);
            } catch (ArithmeticException e) {
                throw Faults.loss(ScalarText.print(row, type.kind(), time)
                        + " is too far from 1970 for a 64-bit count of " + type.unit());
            }
        }
    }

    /** A date as days since 1970. */
    public static Carried days(IntegerType wire) {
        return new Carried(
                SimpleType.DATE,
                wire,
                Conversion.IDENTITY,
                Site.EXACT.conversion(IntegerType.INT64, wire),
                "days in " + wire,
                "");
    }

    /** A decimal as its unscaled value in two's complement. */
    public static Carried unscaled(DecimalType logical, BytesType wire) {
        Conversion parse = (row, slice) -> {
            if (Row.length(slice) == 0) {
                throw Faults.malformed("expected a decimal but found no bytes");
            }
            return Numbers.fromBytes(row, slice, logical.scale());
        };
        Conversion lower = (row, number) -> Numbers.toBytes(row, number, wire.size());
        return new Carried(
                logical,
                wire,
                parse.then(Site.EXACT.conversion(DecimalType.EXACT, logical)),
                lower.then(Site.EXACT.conversion(BytesType.BYTES, wire)),
                "unscaled in " + wire.size() + " bytes",
                "");
    }

    /** A scalar as text: numbers and untyped values as JSON, and the rest as {@link ScalarText} has them. */
    public static Carried text(Type logical) {
        Type.Kind kind = logical.kind();
        Conversion lift;
        Conversion lower;
        if (ScalarText.covers(kind)) {
            Conversion parse = (row, text) -> ScalarText.parse(row, kind, row.string(text));
            lift = parse.then(Site.EXACT.conversion(Scalars.widest(logical), logical));
            lower = (row, value) -> row.copy(ScalarText.print(row, kind, value).getBytes(UTF_8));
        } else {
            lift = (row, text) -> {
                Value value = ValueJson.parse(row, text);
                // An integer has one spelling, so that two keys of a map cannot merge.
                if (kind == Type.Kind.INTEGER
                        && !(value.kind() == Value.Kind.NUMBER
                                && value.as(BigDecimal.class).scale() == 0
                                && value.toString().equals(row.string(text)))) {
                    throw Faults.malformed("expected an integer but found " + Faults.quote(row.string(text)));
                }
                return Values.write(row, logical, value);
            };
            lower = (row, value) -> {
                Value content = Values.read(row, logical, value);
                ValueJson.requirePlain(content);
                int start = row.scratch().position();
                ValueJson.write(content, row.scratch());
                return row.scratchSince(start);
            };
        }
        return new Carried(logical, SimpleType.STRING, lift, lower, "text", "");
    }

    /** One scalar as another that holds its values, or null if it does not. */
    static @Nullable Type scalar(Type logical, Type carrier) {
        Type wire = carrier.logical();
        if (wire.equals(logical)) {
            return carrier;
        }
        Carried carried = wire.kind() == Type.Kind.STRING
                ? text(logical)
                : wire instanceof IntegerType integer && logical instanceof TimeType time
                        ? count(time, integer)
                        : wire instanceof IntegerType integer && logical.kind() == Type.Kind.DATE
                                ? days(integer)
                                : null;
        if (carried != null) {
            return carrier instanceof Carried ? stack(logical, carrier, carried.lift(), carried.lower()) : carried;
        }
        Conversion lift = Scalars.between(wire, logical, Site.EXACT);
        Conversion lower = Scalars.between(logical, wire, Site.EXACT);
        return lift == null || lower == null ? null : stack(logical, carrier, lift, lower);
    }

    /** Joins carriers: the conversions go between what {@code wire} means and what {@code logical} has in the row. */
    static Carried stack(Type logical, Type wire, Conversion lift, Conversion lower) {
        Conversion up = lift;
        Conversion down = lower;
        String limit = "";
        if (wire instanceof Carried below) {
            up = below.lift().then(up);
            down = down.then(below.lower());
            limit = below.limit();
        }
        if (logical instanceof Carried above) {
            up = up.then(above.lift());
            down = above.lower().then(down);
            limit = limit + above.limit();
        }
        return new Carried(logical.logical(), wire.wire(), up, down, "", limit);
    }

    /** A value as a record of one field, which has the same form in the row. */
    public static Carried wrapper(RecordType oneField, Type logical) {
        Layout layout = Layout.of(1, i -> true);
        Conversion lower = (row, value) -> {
            int record = row.newRecord(layout);
            row.set(record, 0, value);
            return record;
        };
        return new Carried(
                logical,
                oneField,
                (row, record) -> row.get((int) record, 0),
                lower,
                oneField.declaration().fullName(),
                "");
    }

    /** A value as the one field of a record, which may be carried, and may stand for null by being empty. */
    static Carried field(Type record) {
        Field field = fields(record).get(0);
        Layout layout = Layout.of(1, i -> false);
        return stack(
                field.type(),
                record,
                (row, value) -> take(row, (int) value, 0, field),
                (row, value) -> give(row, row.newRecord(layout), 0, field, value));
    }

    /** Tells whether a type is a record of a key and a value. */
    public static boolean isEntry(Type type) {
        return type.logical() instanceof RecordType record
                && record.fields().stream().map(Field::name).toList().equals(List.of("key", "value"));
    }

    /** A map as a list of records of a key and a value. */
    public static Carried entries(ListType list) {
        Field key = fields(list.element()).get(0);
        Field value = fields(list.element()).get(1);
        Carried entry = stack(list.element().logical(), list.element(), Conversion.IDENTITY, Conversion.IDENTITY);
        Layout layout = Layout.of(2, i -> false);
        Conversion lift = (row, entries) -> {
            long map = row.newList(2L * Row.size(entries));
            for (int i = 0; i < Row.size(entries); i++) {
                int record = (int) row.element(entries, i);
                row.setElement(map, 2 * i, take(row, record, 0, key));
                row.setElement(map, 2 * i + 1, take(row, record, 1, value));
            }
            return distinct(row, map, key.type());
        };
        Conversion lower = (row, map) -> {
            long entries = row.newList(Row.size(map) / 2);
            for (int i = 0; i < Row.size(entries); i++) {
                int record = give(row, row.newRecord(layout), 0, key, row.element(map, 2 * i));
                row.setElement(entries, i, give(row, record, 1, value, row.element(map, 2 * i + 1)));
            }
            return entries;
        };
        return new Carried(
                new MapType(key.type(), value.type()),
                new ListType(entry.wire()),
                Containers.elements(entry.lift()).then(lift),
                lower.then(Containers.elements(entry.lower())));
    }

    private static long distinct(Row row, long map, Type keyType) {
        if (keyType == SimpleType.STRING && MapKeys.fewAndDistinct(row, map, true)) {
            return map;
        }
        Set<Value> keys = new HashSet<>();
        for (int i = 0; i < Row.size(map) && Row.size(map) > 2; i += 2) {
            // The wire form is read, since lifting a key here would change it before the plan does.
            Value key = Values.read(
                    row, keyType.kind().isScalar() ? keyType : Types.physical(keyType), row.element(map, i));
            if (!keys.add(key)) {
                throw Faults.loss("the list has the same key twice, which a map cannot hold")
                        .inElement(i / 2);
            }
        }
        return map;
    }

    /** A union as a record, which may be carried, of which exactly one field is set. */
    public static Carried choice(Type record, boolean tagged) {
        List<Field> fields = fields(record);
        UnionType union = tagged
                ? new UnionType(
                        fields.stream()
                                .map(field -> new UnionType.Branch(field.name(), field.slotType()))
                                .toList(),
                        true)
                : UnionType.of(fields.stream().map(Field::slotType).toList());
        Layout layout = Layout.of(fields.size(), i -> false);
        Conversion lift = (row, value) -> {
            for (int i = 0; i < fields.size(); i++) {
                if (row.has((int) value, i)) {
                    return row.pair(i, row.get((int) value, i));
                }
            }
            throw Faults.malformed("expected one branch of " + union + " but found none");
        };
        return stack(union, record, lift, (row, value) -> {
            int made = row.newRecord(layout);
            row.put(made, (int) row.first(value), row.second(value));
            return made;
        });
    }

    private static List<Field> fields(Type record) {
        return ((RecordType) record.logical()).fields();
    }

    /** Returns a field's value as a value of its type, which is boxed where the slot is not. */
    private static long take(Row row, int record, int index, Field field) {
        boolean nullable = field.presence() != Field.Presence.OPTIONAL && field.mayBeEmpty();
        if (row.has(record, index)) {
            return nullable ? row.box(row.get(record, index)) : row.get(record, index);
        } else if (nullable) {
            return 0;
        }
        throw Faults.malformed("the field is required, but missing").inField(field.name());
    }

    private static int give(Row row, int record, int index, Field field, long value) {
        boolean nullable = field.presence() != Field.Presence.OPTIONAL && field.mayBeEmpty();
        if (!nullable || value != 0) {
            row.put(record, index, nullable ? row.first(value) : value);
        }
        return record;
    }
}
