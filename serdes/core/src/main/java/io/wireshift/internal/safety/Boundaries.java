package io.wireshift.internal.safety;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Projection;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes scalars at the edges of a type and on both sides of every bound in some sets. Not all are valid. */
final class Boundaries {
    private static final int LONGEST = 100_000;
    private static final List<BigDecimal> POWERS = IntStream.of(7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 128)
            .mapToObj(bits -> new BigDecimal(BigInteger.ONE.shiftLeft(bits)))
            .toList();
    private static final List<String> FORMATTED = List.of(
            "a@example.com",
            "example.com",
            "192.0.2.1",
            "2001:db8::1",
            "192.0.2.0/24",
            "2001:db8::/32",
            "example.com:80",
            "https://example.com/a",
            "123e4567-e89b-42d3-a456-426614174000",
            "2024-02-29",
            "12:30:00Z",
            "2024-02-29T12:30:00Z",
            "P1D");
    private static final BigDecimal A_MOMENT = new BigDecimal("1709209800.123456789");

    private Boundaries() {}

    /** Returns the proposals, the plainest first. */
    static Stream<Value> of(Type type, Constraint hints) {
        List<Constraint> sets = simple(hints).toList();
        Stream<Value> listed = only(Constraint.OneOf.class, sets).flatMap(set -> set.values().stream());
        Stream<?> own = switch (type.kind()) {
            case BOOLEAN -> Stream.of(false, true);
            case INTEGER, DECIMAL -> positions(type, sets);
            case FLOAT32 -> floats(type, sets).map(Double::floatValue);
            case FLOAT64 -> floats(type, sets);
            case STRING -> strings(sets);
            case BYTES -> bytes((BytesType) type, sets);
            case BITS -> sizes(hints).flatMap(size -> Stream.of("1".repeat(size), "0".repeat(size)));
            case UUID -> Stream.of(new UUID(0, 0), UUID.fromString("123e4567-e89b-42d3-a456-426614174000"));
            case DATE, TIME, INSTANT, LOCAL_DATE_TIME, DURATION ->
                positions(type, sets).flatMap(position -> time(type, position));
            case PERIOD -> Stream.of("P0D", "P1M2DT0.5S");
            case ENUM -> ((EnumType) type).symbols().stream().map(EnumType.Symbol::name);
            case ANY ->
                Stream.of(
                                Stream.of(1, "a", true, new BigDecimal("0.5"), List.of(), List.of(1), List.of("a")),
                                Stream.of(Map.of(), Map.of("a", 1), Value.NULL),
                                positions(DecimalType.EXACT, sets),
                                strings(sets))
                        .flatMap(part -> part);
            default -> Stream.of(Value.NULL);
        };
        return Stream.concat(own.map(Value::of), listed).distinct();
    }

    /** Returns small sizes, those around each bound on a size, and one that needs a longer length. */
    static Stream<Integer> sizes(Constraint hints) {
        List<Constraint> ofSizes = only(Constraint.Of.class, simple(hints).toList())
                .filter(of -> of.aspect().isSize())
                .flatMap(of -> simple(of.set()))
                .toList();
        return Stream.of(
                        Stream.of(0, 1, 2),
                        around(bounds(Projection.COUNT, ofSizes), BigDecimal.ONE)
                                .filter(size -> size.signum() >= 0 && size.compareTo(BigDecimal.valueOf(LONGEST)) <= 0)
                                .map(BigDecimal::intValue)
                                .sorted(),
                        Stream.of(3))
                .flatMap(part -> part)
                .distinct();
    }

    /** Returns the sets about the value itself that a set is joined from. */
    static Stream<Constraint> simple(Constraint set) {
        return Constraints.isConnective(set)
                ? Constraints.parts(set).stream().flatMap(Boundaries::simple)
                : Stream.of(set);
    }

    static <T> Stream<T> only(Class<T> kind, List<Constraint> sets) {
        return sets.stream().filter(kind::isInstance).map(kind::cast);
    }

    private static Stream<BigDecimal> bounds(Type type, List<Constraint> sets) {
        return Stream.concat(sets.stream(), Stream.of(Constraint.anything()))
                .flatMap(set -> Projection.values(type, set).spans().stream())
                .flatMap(span -> Stream.concat(Stream.ofNullable(span.lower()), Stream.ofNullable(span.upper())));
    }

    private static Stream<BigDecimal> around(Stream<BigDecimal> points, BigDecimal step) {
        return points.flatMap(point -> Stream.of(point, point.add(step), point.subtract(step)));
    }

    private static Stream<BigDecimal> positions(Type type, List<Constraint> sets) {
        BigDecimal even = Projection.step(type);
        BigDecimal step = even == null ? new BigDecimal("0.001") : even;
        List<BigDecimal> bounds = bounds(type, sets).toList();
        List<BigDecimal> steps = only(Constraint.MultipleOf.class, sets)
                .map(Constraint.MultipleOf::step)
                .toList();
        Stream<BigDecimal> multiples = steps.stream()
                .flatMap(multiple -> around(
                        Stream.concat(Stream.of(BigDecimal.ZERO), bounds.stream())
                                .map(near -> near.divide(multiple, 0, RoundingMode.FLOOR)
                                        .multiply(multiple)),
                        multiple));
        BigDecimal usual =
                type instanceof TimeType && type.kind() != Type.Kind.TIME ? A_MOMENT : new BigDecimal("19.99");
        Stream<BigDecimal> between = IntStream.range(1, bounds.size())
                .mapToObj(i -> bounds.get(i - 1).add(bounds.get(i)).divide(BigDecimal.valueOf(2)));
        return Stream.of(
                        Stream.of(BigDecimal.ZERO, type instanceof IntegerType ? BigDecimal.ONE : usual),
                        around(bounds.stream(), step),
                        Stream.of(
                                BigDecimal.ONE.negate(),
                                BigDecimal.valueOf(2),
                                step,
                                new BigDecimal("0.1234567890123456789")),
                        multiples,
                        around(POWERS.stream().flatMap(power -> Stream.of(power, power.negate())), BigDecimal.ONE),
                        between)
                .flatMap(part -> part)
                .map(point -> even == null
                        ? point
                        : point.setScale(even.stripTrailingZeros().scale(), RoundingMode.DOWN));
    }

    private static Stream<Double> floats(Type type, List<Constraint> sets) {
        boolean single = type.kind() == Type.Kind.FLOAT32;
        Stream<Double> neighbours = bounds(type, sets)
                .flatMap(bound -> single
                        ? Stream.of(
                                (double) Math.nextUp(bound.floatValue()), (double) Math.nextDown(bound.floatValue()))
                        : Stream.of(Math.nextUp(bound.doubleValue()), Math.nextDown(bound.doubleValue())));
        return Stream.of(positions(type, sets).map(BigDecimal::doubleValue), neighbours, Stream.of(Math.PI, Double.NaN))
                .flatMap(part -> part);
    }

    private static Stream<Object> time(Type type, BigDecimal position) {
        // Years beyond four digits are a fault of their own in many formats, and would hide what the change does.
        if (position.abs().compareTo(BigDecimal.valueOf(type.kind() == Type.Kind.DATE ? 700_000 : 60_000_000_000L))
                > 0) {
            return Stream.of();
        }
        long whole = position.setScale(0, RoundingMode.FLOOR).longValue();
        int nanos =
                position.subtract(BigDecimal.valueOf(whole)).movePointRight(9).intValue();
        return switch (type.kind()) {
            case DATE -> Stream.of(LocalDate.ofEpochDay(whole));
            case TIME ->
                whole < 0 || whole >= 86_400
                        ? Stream.of()
                        : Stream.of(LocalTime.ofSecondOfDay(whole).withNano(nanos));
            case INSTANT -> Stream.of(Instant.ofEpochSecond(whole, nanos));
            case LOCAL_DATE_TIME -> Stream.of(LocalDateTime.ofEpochSecond(whole, nanos, ZoneOffset.UTC));
            default -> Stream.of(Duration.ofSeconds(whole, nanos));
        };
    }

    private static Stream<String> strings(List<Constraint> sets) {
        List<Integer> sizes = sizes(Constraint.all(sets)).toList();
        List<Constraint> alphabets = only(Constraint.Of.class, sets)
                .filter(of -> of.aspect() == Constraint.Aspect.CHARACTERS)
                .flatMap(of -> simple(of.set()))
                .toList();
        List<String> letters = Stream.concat(
                        Stream.of("a", "A", "1", "\u00e9", " ", "~", "\ud83d\ude00", "\t"),
                        around(bounds(Projection.COUNT, alphabets), BigDecimal.ONE)
                                .map(BigDecimal::intValue)
                                .filter(point -> point >= ' ' && point < Character.MIN_SURROGATE)
                                .limit(60)
                                .map(Character::toString))
                .toList();
        String parts = only(Constraint.Part.class, sets)
                .sorted(Comparator.comparing(
                        part -> List.of(Constraint.Place.START, Constraint.Place.ANYWHERE, Constraint.Place.END)
                                .indexOf(part.place())))
                .map(part -> ValueJson.text(part.part()))
                .collect(Collectors.joining());
        List<String> shaped = Stream.of(
                        only(Constraint.Pattern.class, sets)
                                .flatMap(pattern -> PatternSamples.of(pattern.regex(), sizes).stream()),
                        only(Constraint.Part.class, sets).map(part -> ValueJson.text(part.part())),
                        Stream.of(parts),
                        only(Constraint.Format.class, sets).limit(1).flatMap(format -> FORMATTED.stream()))
                .flatMap(part -> part)
                .filter(text -> !text.isEmpty())
                .toList();
        Stream<String> padded = shaped.stream()
                .flatMap(text -> sizes.stream()
                        .filter(size -> size > text.length())
                        .map(size -> "a".repeat(size - text.length()))
                        .flatMap(padding -> Stream.of(text + padding, padding + text)));
        // The last are for strings whose form is their type's, as an object identifier's is.
        return Stream.of(
                        letters.stream().flatMap(letter -> sizes.stream().map(letter::repeat)),
                        shaped.stream(),
                        padded,
                        Stream.of("1.2.3"))
                .flatMap(part -> part);
    }

    private static Stream<byte[]> bytes(BytesType type, List<Constraint> sets) {
        Stream<Integer> sizes = type.size() >= 0 ? Stream.of(type.size()) : sizes(Constraint.all(sets));
        Stream<byte[]> filled = sizes.flatMap(size -> Stream.of(1, 0xff).map(each -> {
            byte[] bytes = new byte[size];
            Arrays.fill(bytes, each.byteValue());
            return bytes;
        }));
        return sets.isEmpty() ? filled : Stream.concat(filled, strings(sets).map(text -> text.getBytes(UTF_8)));
    }
}
