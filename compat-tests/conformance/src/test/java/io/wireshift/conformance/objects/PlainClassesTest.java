package io.wireshift.conformance.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.internal.engine.Execution;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"INTERPRETED", "COMPILED"})
@SuppressWarnings("ArrayRecordComponent")
class PlainClassesTest {
    private static final List<String> FORMATS = List.of("avro", "avro-json", "protobuf", "protobuf-json", "json");

    private final Plain plain;

    PlainClassesTest(Execution execution) {
        plain = new Plain(execution);
    }

    enum Suit {
        HEARTS,
        SPADES
    }

    record Scalars(
            boolean z,
            byte b,
            short s,
            char c,
            int i,
            long l,
            float f,
            double d,
            Integer boxed,
            String text,
            byte[] bytes,
            BigDecimal decimal,
            BigInteger integer,
            UUID id,
            Suit suit) {}

    record Times(
            Instant at,
            LocalDate day,
            LocalTime time,
            LocalDateTime local,
            Duration length,
            OffsetDateTime offset,
            ZonedDateTime zoned,
            Period period,
            Year year,
            URI link) {}

    record Page<T>(List<T> items, Optional<T> best) {}

    record Tree(String name, List<Tree> children, Tree parent) {}

    record Holders(
            int[] numbers,
            String[][] grid,
            Set<Suit> suits,
            Map<Integer, List<Optional<String>>> byNumber,
            EnumMap<Suit, Long> bySuit,
            List<@Nullable Integer> gaps,
            Page<Tree> trees,
            Page<String> words,
            Map<String, Object> anything) {}

    sealed interface Figure permits Circle, Square, Dot {}

    record Circle(int size) implements Figure {}

    record Square(int size) implements Figure {}

    record Dot() implements Figure {}

    record Drawing(Figure main, List<Figure> others) {}

    private void assertTravels(Object object) {
        for (String format : FORMATS) {
            assertThat(plain.copy(object, format, object.getClass()))
                    .as(format)
                    .usingRecursiveComparison()
                    .isEqualTo(object);
        }
    }

    @Test
    void scalarsTravelInEveryFormat() {
        assertTravels(new Scalars(
                true,
                (byte) -128,
                (short) 300,
                'é',
                -1,
                Long.MIN_VALUE,
                0.1f,
                -0.0,
                0,
                "\uD83D\uDE00",
                new byte[] {0, -1},
                new BigDecimal("1.500"),
                BigInteger.TEN.pow(30),
                new UUID(1, -1),
                Suit.HEARTS));
        assertTravels(
                new Scalars(false, (byte) 0, (short) 0, 'x', 0, 0, 0, 0, null, null, null, null, null, null, null));
    }

    @Test
    void timesKeepTheirNanosecondsAndOffsets() {
        assertTravels(new Times(
                Instant.parse("1969-12-31T23:59:59.749999877Z"),
                LocalDate.of(1, 1, 1),
                LocalTime.MAX,
                LocalDateTime.of(2020, 1, 2, 3, 4, 5, 6),
                Duration.ofNanos(-1),
                OffsetDateTime.parse("2020-01-02T03:04+05:30"),
                ZonedDateTime.parse("2020-01-02T03:04+01:00[Europe/Paris]"),
                Period.of(1, -2, 3),
                Year.of(1999),
                URI.create("urn:a:b")));
    }

    @Test
    void collectionsAndGenericAndRecursiveClassesTravel() {
        Tree leaf = new Tree("leaf", List.of(), null);
        assertTravels(new Holders(
                new int[] {1, 2},
                new String[][] {{"a"}, {}},
                Set.of(Suit.SPADES),
                Map.of(-3, List.of(Optional.of("x"), Optional.empty())),
                new EnumMap<>(Map.of(Suit.SPADES, 1L)),
                Arrays.asList(1, null),
                new Page<>(List.of(new Tree("root", List.of(leaf), leaf)), Optional.empty()),
                new Page<>(null, Optional.of("w")),
                Map.of("k", List.of(1, 2.5, "s", Map.of("deep", true)))));
    }

    @Test
    void subtypesOfASealedInterfaceKeepTheirClassesEvenIfTheyLookAlike() {
        Drawing drawing = new Drawing(new Square(1), List.of(new Circle(1), new Dot(), new Square(2)));

        for (String format : FORMATS) {
            assertThat(plain.copy(drawing, format, Drawing.class)).as(format).isEqualTo(drawing);
            assertThat(plain.copy(new Square(3), format, Figure.class))
                    .as(format)
                    .isEqualTo(new Square(3));
        }
    }

    record Order(long id, @NonNull String item, String note, Optional<Suit> suit) {}

    @Test
    void theSchemaFollowsTheDeclaration() {
        org.apache.avro.Schema avro = new org.apache.avro.Schema.Parser()
                .parse(Plain.schema(new Order(1, "", null, Optional.empty()))
                        .derive("avro")
                        .text());

        assertThat(org.apache.avro.SchemaNormalization.toParsingForm(avro)
                        .replace('"', '\'')
                        .replace(getClass().getPackageName(), "p"))
                .isEqualTo(
                        "{'name':'p.Order','type':'record','fields':[{'name':'id','type':'long'},{'name':'item','type':'string'},"
                                + "{'name':'note','type':['null','string']},"
                                + "{'name':'suit','type':['null',{'name':'p.Suit','type':'enum','symbols':['HEARTS','SPADES']}]}]}");
        assertThat(avro.getField("note").hasDefaultValue()).isTrue();
    }

    record Older(long id, @NonNull String item) {}

    @Test
    void aNullableMemberThatOldRecordsLackIsNull() {
        for (String format : FORMATS) {
            assertThat(plain.copy(new Older(1, "tea"), format, Order.class))
                    .as(format)
                    .isEqualTo(new Order(1, "tea", null, Optional.empty()));
        }
    }

    @NullMarked
    record Marked(String name, @Nullable String note, List<String> tags) {}

    @Test
    void aNullWhereNoneIsAllowedIsRefusedWithItsPath() {
        assertThat(plain.json(new Marked("a", null, List.of())))
                .isEqualTo("{\"name\":\"a\",\"note\":null,\"tags\":[]}");
        assertThatThrownBy(() -> plain.json(new Marked(null, null, List.of())))
                .isInstanceOf(BadRecordException.class)
                .hasMessage("Marked.name: expected a String but found null");
        assertThatThrownBy(() -> plain.json(new Marked("a", null, Arrays.asList("b", null))))
                .hasMessageStartingWith("Marked.tags[1]: ");
    }

    record Count(int n) {}

    record Positive(int n) {
        Positive {
            if (n <= 0) {
                throw new IllegalArgumentException("n must be positive");
            }
        }
    }

    record Tiny(byte n) {}

    @Test
    void aValueThatTheClassCannotHoldIsABadRecord() {
        assertThatThrownBy(() -> plain.copy(new Count(0), "avro", Positive.class))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("n must be positive");
        assertThatThrownBy(() -> plain.copy(new Count(200), "avro", Tiny.class))
                .isInstanceOf(BadRecordException.class)
                .hasMessageStartingWith("Count.n: ");
    }

    public static class Animal {
        public Animal friend;
    }

    public static class Cat extends Animal {
        public int lives;
    }

    @Test
    void aSubclassOrACycleIsRefused() {
        Animal animal = new Animal();
        animal.friend = new Cat();
        assertThatThrownBy(() -> plain.json(animal))
                .hasMessageContaining("Animal.friend")
                .hasMessageContaining("subclass");
        animal.friend = animal;
        assertThatThrownBy(() -> plain.json(animal))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("deep");
    }

    record Threaded(Thread worker) {}

    interface Open {}

    record Opened(Open part) {}

    static class Hidden {
        int secret;
    }

    record Growing<T>(Growing<List<T>> next) {}

    record Grown(Growing<String> first) {}

    public static class Doubling<T> {
        public Doubling<Map<T, T>> next;
    }

    record Doubled(Doubling<String> first) {}

    @Test
    void aClassThatCannotBeMappedIsRefusedByMember() {
        Map.of(
                        new Threaded(null),
                        "Threaded.worker: a java.lang.Thread has no mapping",
                        new Opened(null),
                        "Opened.part: the subtypes of",
                        new Hidden(),
                        "give it public getters",
                        new Page<>(List.of(), Optional.empty()),
                        "type arguments are not known",
                        new Grown(null),
                        "Growing.next: its type arguments grow without end",
                        new Doubled(null),
                        "Doubling.next: its type arguments grow without end")
                .forEach((object, message) -> assertThatThrownBy(() -> Plain.schema(object))
                        .isInstanceOf(SchemaException.class)
                        .hasMessageContaining(message));
    }
}
