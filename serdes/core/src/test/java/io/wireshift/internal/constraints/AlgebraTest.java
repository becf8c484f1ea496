package io.wireshift.internal.constraints;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlgebraTest {
    private static final IntegerType SMALL = IntegerType.of(-4, 4);
    private static final List<Integer> NUMBERS =
            IntStream.rangeClosed(-4, 4).boxed().toList();

    private final Random random = new Random(4);

    /** A set, and the test of its values, written apart. */
    private record Sample<T>(Constraint set, Predicate<T> holds) {}

    private <T> Sample<T> tree(int depth, Supplier<Sample<T>> leaf) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return leaf.get();
        }
        Sample<T> a = tree(depth - 1, leaf);
        Sample<T> b = tree(depth - 1, leaf);
        return switch (random.nextInt(5)) {
            case 0 -> new Sample<>(a.set.or(b.set), a.holds.or(b.holds));
            case 1 -> new Sample<>(a.set.not(), a.holds.negate());
            case 2 ->
                new Sample<>(new Constraint.ExactlyOne(List.of(a.set, b.set)), v -> a.holds.test(v) ^ b.holds.test(v));
            default -> new Sample<>(a.set.and(b.set), a.holds.and(b.holds));
        };
    }

    private Sample<Integer> number(boolean multiples) {
        int a = random.nextInt(-5, 5);
        int b = a + random.nextInt(5);
        return switch (random.nextInt(multiples ? 4 : 3)) {
            case 0 -> new Sample<>(Constraint.Range.closed(a, b), n -> n >= a && n <= b);
            case 1 -> new Sample<>(new Constraint.Range(new Constraint.Bound(Value.of(a), false), null), n -> n > a);
            case 2 -> new Sample<>(new Constraint.OneOf(List.of(Value.of(a), Value.of(b))), n -> n == a || n == b);
            default ->
                new Sample<>(new Constraint.MultipleOf(BigDecimal.valueOf(b - a + 1L)), n -> n % (b - a + 1) == 0);
        };
    }

    /** Returns the share of true inclusions that were proved, and fails on any false one that was. */
    private <T> double proved(Type type, List<T> all, Supplier<Sample<T>> leaf) {
        int included = 0;
        int proved = 0;
        for (int i = 0; i < 300; i++) {
            Sample<T> a = tree(2, leaf);
            Sample<T> b = tree(1, leaf);
            boolean truth = all.stream().filter(a.holds).allMatch(b.holds);
            boolean answer = Algebra.isSubset(type, a.set, b.set);
            assertThat(answer && !truth).as("%s within %s", a.set, b.set).isFalse();
            included += truth ? 1 : 0;
            proved += answer ? 1 : 0;
        }
        assertThat(included).isGreaterThan(30);
        return (double) proved / included;
    }

    @Test
    void inclusionOfRangesAndValuesIsExact() {
        assertThat(proved(SMALL, NUMBERS, () -> number(false))).isOne();
    }

    @Test
    void inclusionWithMultiplesIsNeverWrong() {
        assertThat(proved(SMALL, NUMBERS, () -> number(true))).isGreaterThan(0.8);
    }

    @Test
    void inclusionOfListsIsNeverWrong() {
        List<List<Integer>> lists = new ArrayList<>(List.of(List.of()));
        for (int i = 0; lists.get(i).size() < 3; i++) {
            for (int number : NUMBERS) {
                List<Integer> longer = new ArrayList<>(lists.get(i));
                longer.add(number);
                lists.add(longer);
            }
        }
        assertThat(proved(new ListType(SMALL), lists, () -> {
                    Sample<Integer> inner = number(false);
                    return random.nextBoolean()
                            ? new Sample<>(
                                    new Constraint.Of(Aspect.ELEMENTS, inner.set),
                                    list -> list.stream().allMatch(inner.holds))
                            : new Sample<>(
                                    new Constraint.Of(Aspect.ITEM_COUNT, inner.set),
                                    list -> inner.holds.test(list.size()));
                }))
                .isGreaterThan(0.7);
    }

    @Test
    void inclusionOfRecordsIsExact() {
        RecordType type = new RecordType(new Declaration("", "R"), RecordType.Identity.NAME)
                .define(List.of(
                        new Field("a", SMALL, Field.Presence.REQUIRED),
                        new Field("b", SMALL, Field.Presence.OPTIONAL)));
        List<Map<String, Integer>> records = new ArrayList<>();
        for (int a : NUMBERS) {
            records.add(Map.of("a", a));
            NUMBERS.forEach(b -> records.add(Map.of("a", a, "b", b)));
        }
        assertThat(proved(type, records, () -> {
                    String name = random.nextBoolean() ? "a" : "b";
                    Sample<Integer> inner = number(false);
                    return random.nextInt(4) == 0
                            ? new Sample<>(new Constraint.Present(name), record -> record.containsKey(name))
                            : new Sample<>(
                                    new Constraint.Member(name, inner.set),
                                    record -> !record.containsKey(name) || inner.holds.test(record.get(name)));
                }))
                .isOne();
    }

    @Test
    void theTypeDecidesWhatIsLeft() {
        Constraint between = new Constraint.Range(
                new Constraint.Bound(Value.of(0), false),
                new Constraint.Bound(Value.of(new BigDecimal("0.01")), false));
        assertThat(Algebra.isEmpty(DecimalType.of(9, 2), between)).isTrue();
        assertThat(Algebra.isEmpty(DecimalType.of(9, 3), between)).isFalse();
        assertThat(Algebra.isEmpty(UnionType.of(List.of(SMALL, SimpleType.STRING)), between))
                .as("a string passes")
                .isFalse();

        Constraint everyNumber = Constraint.Range.closed(null, 0).or(Constraint.Range.closed(0, null));
        assertThat(Algebra.isSame(DecimalType.EXACT, Constraint.anything(), everyNumber))
                .isTrue();
        assertThat(Algebra.isSame(SimpleType.FLOAT64, Constraint.anything(), everyNumber))
                .as("NaN")
                .isFalse();

        Constraint noElement = new Constraint.Of(Aspect.ELEMENTS, between)
                .and(new Constraint.Of(Aspect.ITEM_COUNT, Constraint.Range.closed(1, null)));
        assertThat(Algebra.isEmpty(new ListType(SMALL), noElement)).isTrue();
        assertThat(Algebra.isEmpty(new ListType(new NullableType(SMALL)), noElement))
                .as("a null passes")
                .isFalse();
    }

    @Test
    void anExtensibleSetHoldsEverythingAndAPatternOnlyItself() {
        Constraint open = new Constraint.Extensible(Constraint.Range.closed(0, 1), Constraint.nothing());
        assertThat(Algebra.isSame(SMALL, open, Constraint.anything())).isTrue();
        Constraint letters = new Constraint.Pattern("^[a-z]+$");
        Constraint brief = new Constraint.Of(Aspect.LENGTH, Constraint.Range.closed(0, 3));
        assertThat(Algebra.isSubset(SimpleType.STRING, letters.and(brief), letters))
                .isTrue();
        assertThat(Algebra.isSubset(SimpleType.STRING, letters, letters.and(brief)))
                .isFalse();
    }

    @Test
    void theStoredFormIsKept() {
        String stored = """
                ["all",["label","id","so",["range",[">=",1],["<","2020-01-01"]]],["any",["in",[1,"a"]],["multiple",0.5]],\
                ["exactlyone",["pattern","a+"],["part","start","x"],["format","email"]],["not",["unique"]],\
                ["member","m",["elements",["length",["is","number"]]]],["branch",1,["present","p"]],\
                ["extensible",["rule","cel",{"a":1}],["any"]]]""";
        Map<String, String> notes = new HashMap<>();
        Constraint set = ConstraintNotes.get(Map.of("k", stored), "k");
        ConstraintNotes.put(notes, "k", set);
        assertThat(notes).containsEntry("k", stored);
        assertThat(ConstraintText.expected(set))
                .startsWith(
                        "so and ((1 or \"a\") or a multiple of 0.5) and just one of a match of \"a+\", \"x\" at the start");
    }
}
