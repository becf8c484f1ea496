package io.wireshift.cel.internal;

import com.google.common.collect.ImmutableCollection;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.UnsignedLong;
import dev.cel.common.types.CelType;
import dev.cel.common.types.CelTypeProvider;
import dev.cel.common.types.SimpleType;
import dev.cel.common.values.CelByteString;
import dev.cel.common.values.NullValue;
import io.wireshift.Value;
import io.wireshift.internal.constraints.CelRule;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Shows a schema's values to one rule as its author saw them: as Protobuf's, as Avro's or as JSON's. That depends on
 * what the values mean and not on how they travel, so the rule goes on working after derivation.
 */
@SuppressWarnings("Immutable") // It is complete before CEL sees it.
final class Views implements CelTypeProvider {
    private final String origin;
    private final List<Value> wrappers;
    private final Map<RecordType, Struct.Shape> shapes = new HashMap<>();
    private final Map<String, CelType> named = new HashMap<>();

    Views(CelRule rule, Type root) {
        origin = rule.facts()
                .getOrDefault(CelRule.REGISTRY, Value.of("PROTOBUF"))
                .as(String.class);
        wrappers =
                rule.facts().getOrDefault(CelRule.WRAPPERS, Value.of(List.of())).elements();
        Types.named(Types.plain(root)).stream()
                .filter(EnumType.class::isInstance)
                .forEach(type -> declare((EnumType) type));
    }

    private void declare(EnumType type) {
        Map<String, Integer> numbers = new HashMap<>();
        type.symbols().forEach(symbol -> numbers.put(symbol.name(), symbol.number()));
        String name = type.declaration().fullName();
        named.put(name, dev.cel.common.types.EnumType.create(name, ImmutableMap.copyOf(numbers)));
    }

    @Override
    public ImmutableCollection<CelType> types() {
        return ImmutableList.copyOf(named.values());
    }

    @Override
    public Optional<CelType> findType(String name) {
        return Optional.ofNullable(named.get(name));
    }

    boolean isProtobuf() {
        return origin.equals("PROTOBUF");
    }

    boolean isWrapper(String fullName) {
        return wrappers.contains(Value.of(fullName));
    }

    View of(Type type) {
        if (origin.equals("JSON")) {
            return untyped(type);
        }
        return switch (type.kind()) {
            case CARRIED -> {
                View inner = of(type.logical());
                Conversion lift = Values.harmlessLift((Carried) type);
                yield new View(inner.type(), (row, value) -> inner.read(row, lift.apply(row, value)));
            }
            case BOOLEAN -> new View(SimpleType.BOOL, (row, value) -> value != 0);
            case INTEGER -> integer((IntegerType) type);
            case FLOAT32 -> new View(SimpleType.DOUBLE, (row, value) -> (double) Float.intBitsToFloat((int) value));
            case FLOAT64 -> new View(SimpleType.DOUBLE, (row, value) -> Double.longBitsToDouble(value));
            case STRING -> new View(SimpleType.STRING, Row::string);
            case BYTES -> new View(SimpleType.BYTES, (row, value) -> CelByteString.of(row.bytes(value)));
            case ENUM -> isProtobuf() ? new View(SimpleType.INT, (row, value) -> value) : untyped(type);
            case DATE, TIME, INSTANT, LOCAL_DATE_TIME, DURATION -> isProtobuf() ? time(type) : count(type);
            case DECIMAL ->
                isProtobuf()
                        ? new View(SimpleType.DYN, (row, value) -> decimal(Values.read(row, type, value)))
                        : untyped(type);
            case RECORD -> record((RecordType) type);
            case LIST -> list(of(((ListType) type).element()));
            case MAP -> map(of(((MapType) type).key()), of(((MapType) type).value()));
            case NULLABLE -> {
                View inner = of(((NullableType) type).inner());
                yield new View(
                        SimpleType.DYN,
                        (row, box) -> box == 0 ? NullValue.NULL_VALUE : inner.read(row, row.first(box)));
            }
            case UNION -> {
                List<View> branches = ((UnionType) type)
                        .branches().stream().map(branch -> of(branch.type())).toList();
                yield new View(
                        SimpleType.DYN,
                        (row, union) -> branches.get((int) row.first(union)).read(row, row.second(union)));
            }
            default -> untyped(type);
        };
    }

    private View integer(IntegerType type) {
        if (type.storage() == IntegerType.Storage.NUMBER) {
            return untyped(type);
        }
        boolean unsigned = type.storage() == IntegerType.Storage.UNSIGNED
                || (isProtobuf() && type.with(IntegerType.Hint.NONE).equals(IntegerType.UINT32));
        return unsigned
                ? new View(SimpleType.UINT, (row, value) -> UnsignedLong.fromLongBits(value))
                : new View(SimpleType.INT, (row, value) -> value);
    }

    Struct.Shape shape(RecordType type) {
        Struct.Shape shape = shapes.get(type);
        if (shape == null) {
            shape = new Struct.Shape(type);
            shapes.put(type, shape);
            named.put(shape.celType().name(), shape.celType());
            shape.define(this);
        }
        return shape;
    }

    private View record(RecordType type) {
        Struct.Shape shape = shape(type);
        return new View(shape.celType(), (row, value) -> new Struct(shape, row, (int) value));
    }

    private static View list(View element) {
        return new View(
                dev.cel.common.types.ListType.create(element.type()),
                (row, list) -> IntStream.range(0, Row.size(list))
                        .mapToObj(i -> element.read(row, row.element(list, i)))
                        .collect(ImmutableList.toImmutableList()));
    }

    private static View map(View key, View value) {
        return new View(dev.cel.common.types.MapType.create(key.type(), value.type()), (row, map) -> {
            ImmutableMap.Builder<Object, Object> entries = ImmutableMap.builder();
            for (int i = 0; i < Row.size(map); i += 2) {
                entries.put(key.read(row, row.element(map, i)), value.read(row, row.element(map, i + 1)));
            }
            return entries.buildKeepingLast();
        });
    }

    /** A date and a time of day have the fields of their messages. */
    private View time(Type type) {
        return switch (type.kind()) {
            case INSTANT ->
                new View(SimpleType.TIMESTAMP, (row, time) -> Instant.ofEpochSecond(row.first(time), row.second(time)));
            case DURATION ->
                new View(SimpleType.DURATION, (row, time) -> Duration.ofSeconds(row.first(time), row.second(time)));
            case DATE ->
                new View(SimpleType.DYN, (row, days) -> {
                    LocalDate date = LocalDate.ofEpochDay(days);
                    return Map.of("year", (long) date.getYear(), "month", (long) date.getMonthValue(), "day", (long)
                            date.getDayOfMonth());
                });
            case TIME ->
                new View(SimpleType.DYN, (row, time) -> {
                    LocalTime clock = LocalTime.ofSecondOfDay(row.first(time));
                    return Map.of(
                            "hours",
                            (long) clock.getHour(),
                            "minutes",
                            (long) clock.getMinute(),
                            "seconds",
                            (long) clock.getSecond(),
                            "nanos",
                            row.second(time));
                });
            default -> untyped(type);
        };
    }

    /** Avro has a time as a count of its unit. */
    private static View count(Type type) {
        if (!(type instanceof TimeType time)) {
            return new View(SimpleType.INT, (row, days) -> days);
        }
        long unit = time.unit().nanos();
        return new View(
                SimpleType.INT, (row, value) -> row.first(value) * (1_000_000_000 / unit) + row.second(value) / unit);
    }

    private static Object decimal(Value value) {
        BigDecimal number = value.as(BigDecimal.class);
        return Map.of("value", CelByteString.of(number.unscaledValue().toByteArray()), "scale", (long) number.scale());
    }

    private View untyped(Type type) {
        return new View(SimpleType.DYN, (row, value) -> plain(Values.read(row, type, value)));
    }

    /** Returns a value as JSON has it. In a {@code google.protobuf.Value}, every number is a double. */
    private Object plain(Value value) {
        return switch (value.kind()) {
            case NULL -> NullValue.NULL_VALUE;
            case BOOLEAN -> value.as(Boolean.class);
            case FLOAT -> value.as(Number.class).doubleValue();
            case NUMBER -> {
                BigDecimal number = value.as(BigDecimal.class);
                boolean whole = !isProtobuf()
                        && number.scale() == 0
                        && number.unscaledValue().bitLength() < Long.SIZE;
                yield whole ? (Object) number.longValue() : (Object) number.doubleValue();
            }
            case LIST -> value.elements().stream().map(this::plain).collect(ImmutableList.toImmutableList());
            case MAP -> {
                Map<Object, Object> members = new LinkedHashMap<>();
                value.entries().forEach((key, member) -> members.put(plain(key), plain(member)));
                yield ImmutableMap.copyOf(members);
            }
            default -> ValueJson.text(value);
        };
    }
}
