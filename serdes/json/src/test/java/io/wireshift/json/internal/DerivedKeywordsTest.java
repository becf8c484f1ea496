package io.wireshift.json.internal;

import static io.wireshift.json.internal.Fixtures.isValid;
import static io.wireshift.json.internal.Fixtures.json;
import static io.wireshift.json.internal.Fixtures.model;
import static io.wireshift.json.internal.Fixtures.optional;
import static io.wireshift.json.internal.Fixtures.record;
import static io.wireshift.json.internal.Fixtures.required;
import static io.wireshift.json.internal.Fixtures.tree;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A constrained model, the JSON Schema derived from it, and networknt on that text must all give one verdict. */
class DerivedKeywordsTest {
    private final Random random = new Random(4);

    /** A type, with ways to draw its simple sets and its values. */
    private record Case(Type type, Supplier<Constraint> sets, Supplier<String> values) {}

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Constraint range() {
        int least = random.nextInt(4);
        return new Constraint.Range(
                pick(null, new Constraint.Bound(Value.of(least), random.nextBoolean())),
                new Constraint.Bound(Value.of(least + random.nextInt(4)), random.nextBoolean()));
    }

    private Constraint numbers() {
        return pick(
                range(),
                Constraint.Range.closed(2, null),
                new Constraint.MultipleOf(new BigDecimal(pick("2", "1.5"))),
                new Constraint.OneOf(List.of(Value.of(1), Value.of(3))));
    }

    private Constraint strings() {
        return pick(
                new Constraint.Of(Aspect.LENGTH, range()),
                new Constraint.Of(Aspect.CHARACTERS, Constraint.Range.closed(97, 98)),
                new Constraint.Pattern("^a.?$"),
                new Constraint.Part(Constraint.Place.END, Value.of(".b")),
                new Constraint.Format("ipv4"),
                new Constraint.OneOf(List.of(Value.of("a"))));
    }

    private String string() {
        return pick("''", "'a'", "'ab'", "'a.b'", "'a\\ud834\\udd1e'", "'1.2.3.4'");
    }

    private Case scalar() {
        return pick(
                new Case(IntegerType.INT32, this::numbers, () -> "" + random.nextInt(7)),
                new Case(DecimalType.NUMBER, this::numbers, () -> "" + random.nextInt(12) / 2.0),
                new Case(SimpleType.FLOAT64, this::numbers, () -> pick("1", "1.5", "3", "4.5", "'NaN'", "'Infinity'")),
                new Case(SimpleType.STRING, this::strings, this::string),
                new Case(Fixtures.symbols("E", false, "a", "ab", "c"), this::strings, () -> pick("'a'", "'ab'", "'c'")),
                new Case(
                        UnionType.of(List.of(IntegerType.INT32, SimpleType.STRING)),
                        () -> pick(numbers(), strings()),
                        () -> pick("1", "4", string())));
    }

    private Case draw(int depth) {
        if (depth == 0) {
            return scalar();
        }
        Case inner = draw(depth - 1);
        Supplier<IntStream> some = () -> IntStream.range(0, random.nextInt(4));
        return pick(
                inner,
                new Case(
                        NullableType.of(inner.type()),
                        inner.sets(),
                        () -> pick("null", inner.values().get())),
                new Case(
                        new ListType(inner.type()),
                        () -> pick(
                                new Constraint.Of(Aspect.ITEM_COUNT, range()),
                                new Constraint.Of(Aspect.ELEMENTS, set(inner, 1))),
                        () -> some.get()
                                .mapToObj(i -> inner.values().get())
                                .collect(Collectors.joining(",", "[", "]"))),
                new Case(
                        new MapType(SimpleType.STRING, inner.type()),
                        () -> pick(
                                new Constraint.Of(Aspect.ENTRY_COUNT, range()),
                                new Constraint.Of(Aspect.KEYS, strings()),
                                new Constraint.Present("a"),
                                new Constraint.Member("a", set(inner, 0)),
                                new Constraint.Of(Aspect.VALUES, set(inner, 1))),
                        () -> some.get()
                                .mapToObj(i -> "'" + "a".repeat(i + 1) + "':"
                                        + inner.values().get())
                                .collect(Collectors.joining(",", "{", "}"))));
    }

    private Constraint set(Case of, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 1 -> set(of, depth - 1).and(set(of, depth - 1));
            case 2 -> set(of, depth - 1).or(set(of, depth - 1));
            case 3 -> set(of, depth - 1).not();
            case 4 -> new Constraint.ExactlyOne(List.of(set(of, depth - 1), set(of, depth - 1)));
            default -> of.sets().get();
        };
    }

    private static Transcoder judge(Schema schema) {
        return Transcoder.builder().from("json", schema).build();
    }

    @Test
    void networkntGivesOurVerdictsOnADerivedSchema() {
        int valid = 0;
        for (int round = 0; round < 200; round++) {
            Case of = draw(2);
            RecordType record = record(
                    "R",
                    pick(required("a", of.type()), optional("a", of.type())).withConstraint(set(of, 2)),
                    optional("b", SimpleType.BOOLEAN));
            if (round % 4 == 0) {
                record.constrain(new Constraint.Present("b").or(new Constraint.Member("a", set(of, 1))));
            }
            Schema source = model(record);
            Schema derived = source.derive("json");
            com.networknt.schema.Schema oracle = Fixtures.validator(derived);
            Transcoder ours = judge(source);
            Transcoder reread = judge(derived);
            assertThat(((RecordType) derived.type()).fields())
                    .hasToString(record.fields().toString());
            for (int i = 0; i < 10; i++) {
                String text = json("{'a':" + of.values().get() + pick("}", ",'b':true}"));
                boolean verdict = isValid(ours, text);
                valid += verdict ? 1 : 0;
                assertThat(isValid(reread, text))
                        .as("%s in %s", text, derived.text())
                        .isEqualTo(verdict);
                assertThat(oracle.validate(tree(text)).isEmpty())
                        .as("networknt: %s in %s", text, derived.text())
                        .isEqualTo(verdict);
            }
        }
        assertThat(valid).isBetween(400, 1600);
    }

    @Test
    void whatKeywordsCannotSayIsKeptInAMark() {
        Schema derived = model(record(
                        "R",
                        required("a", BytesType.BYTES)
                                .withConstraint(new Constraint.Of(Aspect.LENGTH, Constraint.Range.closed(0, 3)))))
                .derive("json");
        assertThat(derived.text()).doesNotContain("maxLength");
        assertThat(isValid(judge(derived), json("{'a':'AAAA'}"))).isTrue();
        assertThat(isValid(judge(derived), json("{'a':'AAAAAA=='}"))).isFalse();
    }
}
