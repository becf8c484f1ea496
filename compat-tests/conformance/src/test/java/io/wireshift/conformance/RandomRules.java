package io.wireshift.conformance;

import static io.wireshift.conformance.Schemas.decimal;
import static io.wireshift.conformance.Schemas.logical;

import io.wireshift.Value;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Seeded fields with constraints. Each set is made as a side file's text and, apart from that, as a test in plain Java. */
final class RandomRules {
    private static final List<Long> INTEGERS = List.of(-3L, -1L, 0L, 1L, 2L, 3L, 5L, 100L);
    private static final List<String> TEXTS =
            List.of("", "a", "ab", "abc", "b1", "Z", "é", "𝄞𝄞", "a\u0308b", "a-b.c");

    private final Dice dice;

    private record Sample<T>(String text, Predicate<T> holds) {}

    /**
     * A field.
     *
     * @param rules side file lines, with {@code @} for the field's path
     */
    record Column(String type, String rules, List<Value> good, List<Value> bad) {}

    RandomRules(long seed) {
        dice = new Dice(seed);
    }

    /** Returns a field of each kind of scalar. */
    List<Column> scalars() {
        List<Long> longs = List.of(Long.MIN_VALUE, -1L, 0L, 9007199254740992L, 9007199254740993L, Long.MAX_VALUE);
        List<BigDecimal> prices = Stream.of("-0.01", "0.00", "0.10", "0.30", "19.99", "20.00")
                .map(BigDecimal::new)
                .toList();
        List<Double> doubles = List.of(-1.5, 0.0, 0.1, 0.3, 0.30000000000000004, 19.99, 1e6);
        List<Float> floats = List.of(-1.5f, 0f, 0.1f, 0.3f, 19.99f, 1e6f);
        List<LocalDate> days = Stream.of("1969-12-31", "1970-01-01", "2020-02-29", "2020-03-01")
                .map(LocalDate::parse)
                .toList();
        List<Instant> instants = Stream.of(-1L, 0L, 1L, 1000L, 1_700_000_000_123L)
                .map(Instant::ofEpochMilli)
                .toList();
        List<String> symbols = List.of("RED", "GREEN", "BLUE");
        return List.of(
                column("'int'", INTEGERS, this::integer),
                column("'long'", longs, () -> ordered(longs, String::valueOf)),
                column(decimal(9, 2), prices, () -> ordered(prices, String::valueOf)),
                column("'double'", doubles, () -> ordered(doubles, String::valueOf)),
                column("'float'", floats, () -> ordered(floats, String::valueOf)),
                column(logical("int", "date"), days, () -> ordered(days, RandomRules::quoted)),
                column(logical("long", "timestamp-millis"), instants, () -> ordered(instants, RandomRules::quoted)),
                column("'string'", TEXTS, this::text),
                column("'string'", TEXTS, this::text),
                column("'bytes'", List.of(new byte[0], new byte[] {-1}, new byte[] {1, 2}, new byte[4]), this::bytes),
                column(
                        "'boolean'",
                        List.of(true, false),
                        () -> one(List.of(true, false), flag -> flag ? "TRUE" : "FALSE")),
                column(
                        "{'type':'enum','name':'Hue','symbols':['RED','GREEN','BLUE']}",
                        symbols,
                        () -> one(symbols, name -> name)));
    }

    /** Returns fields that hold others. Two of them have one record type, and differ in what they allow of it. */
    List<Column> containers() {
        Sample<Long> a = telling(INTEGERS, this::integer);
        Sample<Long> b = telling(INTEGERS, this::integer);
        Sample<String> text = telling(TEXTS, this::text);
        Sample<Long> size = telling(List.of(0L, 1L, 2L), this::integer);
        List<@Nullable Long> orNull = new ArrayList<>(INTEGERS);
        orNull.add(null);
        Predicate<@Nullable Long> aOrNull = n -> n == null || a.holds.test(n);
        List<List<Long>> lists = INTEGERS.stream()
                .flatMap(n -> Stream.of(List.<Long>of(), List.of(n), List.of(n, dice.pick(INTEGERS))))
                .toList();
        List<Map<String, Long>> maps = TEXTS.stream()
                .flatMap(key -> INTEGERS.stream().map(n -> Map.of(key, n)))
                .toList();
        List<Map<String, Long>> points =
                INTEGERS.stream().map(n -> Map.of("x", n)).toList();
        return List.of(
                column("['null','int']", "@ (" + a.text + ")", orNull, aOrNull),
                column(
                        "{'type':'array','items':'int'}",
                        "@ (SIZE (" + size.text + "))\n@[] (" + b.text + ")",
                        lists,
                        list -> size.holds.test((long) list.size())
                                && list.stream().allMatch(b.holds)),
                column(
                        "{'type':'array','items':['null','int']}",
                        "@[] (" + a.text + ")",
                        orNull.stream().map(n -> Arrays.asList(null, n)).toList(),
                        list -> list.stream().allMatch(aOrNull)),
                column(
                        "{'type':'array','items':{'type':'array','items':'int'}}",
                        "@[][] (" + b.text + ")",
                        lists.stream().map(List::of).toList(),
                        outer -> outer.get(0).stream().allMatch(b.holds)),
                column(
                        "{'type':'map','values':'int'}",
                        "@[KEY] (" + text.text + ")\n@[] (" + a.text + ")",
                        maps,
                        map -> map.keySet().stream().allMatch(text.holds)
                                && map.values().stream().allMatch(a.holds)),
                column(
                        Schemas.recordText("Point", "x:'int'"),
                        "@.x (" + a.text + ")",
                        points,
                        point -> a.holds.test(point.get("x"))),
                column(
                        "{'type':'array','items':'Point'}",
                        "@[].x (" + b.text + ")",
                        points.stream().map(List::of).toList(),
                        list -> b.holds.test(list.get(0).get("x"))),
                column(
                        Schemas.recordText("Lone", "x:'int'"),
                        "@.x (" + b.text + ")",
                        points,
                        point -> b.holds.test(point.get("x"))),
                column(
                        "['int','string']",
                        "@.string (" + text.text + ")",
                        Stream.<Object>concat(INTEGERS.stream(), TEXTS.stream()).toList(),
                        value -> !(value instanceof String string) || text.holds.test(string)));
    }

    private <T> Column column(String type, List<T> pool, Supplier<Sample<T>> leaf) {
        Sample<T> set = telling(pool, leaf);
        return column(type, "@ (" + set.text + ")", pool, set.holds);
    }

    private static <T extends @Nullable Object> Column column(
            String type, String rules, List<T> pool, Predicate<T> holds) {
        return new Column(
                type,
                rules,
                pool.stream().filter(holds).map(Value::of).toList(),
                pool.stream().filter(holds.negate()).map(Value::of).toList());
    }

    /** Returns a set that has some of the values, and lacks some. */
    private <T> Sample<T> telling(List<T> pool, Supplier<Sample<T>> leaf) {
        return Stream.generate(() -> tree(dice.below(3), leaf))
                .filter(set ->
                        pool.stream().anyMatch(set.holds) && !pool.stream().allMatch(set.holds))
                .findFirst()
                .orElseThrow();
    }

    private <T> Sample<T> tree(int depth, Supplier<Sample<T>> leaf) {
        if (depth == 0) {
            return leaf.get();
        }
        Sample<T> a = tree(depth - 1, leaf);
        Sample<T> b = tree(depth - 1, leaf);
        return switch (dice.below(4)) {
            case 0 -> new Sample<>("(" + a.text + ") | (" + b.text + ")", a.holds.or(b.holds));
            case 1 -> new Sample<>("(" + a.text + ") ^ (" + b.text + ")", a.holds.and(b.holds));
            case 2 -> new Sample<>("(" + a.text + ") EXCEPT (" + b.text + ")", a.holds.and(b.holds.negate()));
            default -> new Sample<>("ALL EXCEPT (" + a.text + ")", a.holds.negate());
        };
    }

    private <T> Sample<T> one(List<T> pool, Function<T, String> write) {
        T value = dice.pick(pool);
        return new Sample<>(write.apply(value), value::equals);
    }

    private Sample<Long> integer() {
        return ordered(INTEGERS, String::valueOf);
    }

    private <T extends Comparable<? super T>> Sample<T> ordered(List<T> pool, Function<T, String> write) {
        List<T> ends = Stream.of(dice.pick(pool), dice.pick(pool))
                .sorted(Comparator.naturalOrder())
                .toList();
        T low = ends.get(0);
        T high = ends.get(1);
        return switch (dice.below(5)) {
            case 0 -> one(pool, write);
            case 1 -> new Sample<>("MIN..<" + write.apply(high), value -> value.compareTo(high) < 0);
            case 2 -> new Sample<>(write.apply(low) + "..MAX", value -> value.compareTo(low) >= 0);
            case 3 ->
                new Sample<>(
                        write.apply(low) + "<.." + write.apply(high),
                        value -> value.compareTo(low) > 0 && value.compareTo(high) <= 0);
            default ->
                new Sample<>(
                        write.apply(low) + ".." + write.apply(high),
                        value -> value.compareTo(low) >= 0 && value.compareTo(high) <= 0);
        };
    }

    private Sample<String> text() {
        Sample<Long> size = integer();
        String regex = dice.pick(List.of("a.*", "[a-z]+", ".|..", "(ab)?c?", "[^a]*"));
        return switch (dice.below(5)) {
            case 0 -> one(TEXTS, RandomRules::quoted);
            case 1 ->
                new Sample<>(
                        "SIZE (" + size.text + ")",
                        text -> size.holds.test(text.codePoints().count()));
            case 2 -> new Sample<>("FROM (\"a\"..\"z\" | \"-.\")", text -> text.matches("[a-z.-]*"));
            case 3 -> new Sample<>("FROM (\"a𝄞é\")", text -> text.matches("[a𝄞é]*"));
            default -> new Sample<>("PATTERN " + quoted(regex), text -> text.matches(regex));
        };
    }

    private Sample<byte[]> bytes() {
        Sample<Long> size = integer();
        String hex = dice.pick(List.of("FF", "0102"));
        return dice.oneIn(3)
                ? new Sample<>(
                        "'" + hex + "'H",
                        bytes -> Arrays.equals(bytes, HexFormat.of().parseHex(hex)))
                : new Sample<>("SIZE (" + size.text + ")", bytes -> size.holds.test((long) bytes.length));
    }

    private static String quoted(Object value) {
        return "\"" + value + "\"";
    }
}
