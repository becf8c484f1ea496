package io.wireshift.conformance.items;

import static io.wireshift.conformance.items.Records.hex;
import static io.wireshift.conformance.items.Records.inferred;
import static io.wireshift.conformance.items.Records.schema;
import static io.wireshift.conformance.items.Records.toJson;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.value.RecordFields;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.net.URI;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings({"JavaUtilDate", "JdkObsolete", "IdentityHashMapUsage", "UnnecessaryStringBuilder", "serial"
}) // Old streams hold old classes.
class JavaFormatTest {
    enum Size {
        SMALL,
        LARGE {}
    }

    record Line(String name, int count, Size size, @Nullable Line next) implements Serializable {}

    record Cat(String name) implements Serializable {}

    record Dog(String name) implements Serializable {}

    static class Parent implements Serializable {
        int id = 1;

        @Nullable
        Object other;
    }

    static class Child extends Parent {
        @SuppressWarnings("HidingField")
        long id = 2;
    }

    static class Named extends ArrayList<String> {
        String name = "n";
    }

    static class Secretive implements Serializable {
        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeInt(5);
        }
    }

    private static byte[] stream(@Nullable Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    private static String json(Object value) throws IOException {
        byte[] record = stream(value);
        return toJson("java", inferred("java", record), record).replace('"', '\'');
    }

    @Test
    void seededValuesReadAsTheyWereWritten() throws IOException {
        for (int seed = 0; seed < 150; seed++) {
            Object value = new RandomData(
                            seed,
                            RandomData.BIG_INTEGER,
                            RandomData.DECIMAL,
                            RandomData.INSTANT,
                            random -> new UUID(random.nextLong(), random.nextLong()),
                            random -> LocalDate.ofEpochDay(random.nextInt()),
                            random -> LocalTime.ofSecondOfDay(
                                    random.nextInt(24) * 3600L + random.nextInt(2) * 60L + random.nextInt(2)),
                            random ->
                                    LocalDateTime.ofEpochSecond(random.nextInt(), random.nextInt(1000), ZoneOffset.UTC),
                            random -> Duration.ofNanos(random.nextLong()),
                            Random::nextFloat)
                    .withAnyKeys()
                    .value();
            byte[] record = stream(value);
            for (Schema schema : List.of(inferred("java", record), schema("{}"))) {
                assertThat(Transcoder.builder().from("java", schema).build().read(record))
                        .as("seed %d", seed)
                        .isEqualTo(Value.of(value));
            }
        }
    }

    static Stream<Arguments> lists() {
        List<Integer> two = List.of(1, 2);
        Set<Integer> keys = ConcurrentHashMap.newKeySet();
        keys.addAll(two);
        Set<Integer> fromMap = Collections.newSetFromMap(new TreeMap<>());
        fromMap.addAll(two);
        Stack<Integer> stack = new Stack<>();
        stack.addAll(two);
        return Stream.of(
                        two,
                        keys,
                        fromMap,
                        stack,
                        two.stream().toList(),
                        new int[] {1, 2},
                        new short[] {1, 2},
                        new Long[] {1L, 2L},
                        Arrays.asList(1, 2),
                        new LinkedList<>(two),
                        new ArrayDeque<>(two),
                        new Vector<>(two),
                        new LinkedHashSet<>(two),
                        new TreeSet<>(two),
                        new PriorityQueue<>(two),
                        new CopyOnWriteArrayList<>(two),
                        new CopyOnWriteArraySet<>(two),
                        new ConcurrentLinkedQueue<>(two),
                        new ConcurrentLinkedDeque<>(two),
                        new LinkedBlockingQueue<>(two),
                        new LinkedBlockingDeque<>(two),
                        new ConcurrentSkipListSet<>(two),
                        Collections.unmodifiableList(new ArrayList<>(two)),
                        Collections.synchronizedList(new ArrayList<>(two)),
                        Collections.checkedList(two, Integer.class),
                        Collections.unmodifiableSortedSet(new TreeSet<>(two)))
                .map(list -> arguments(list, "[1,2]"));
    }

    static Stream<Arguments> maps() {
        Map<String, String> one = Map.of("SMALL", "x");
        Properties properties = new Properties();
        properties.setProperty("SMALL", "x");
        return Stream.of(
                        one,
                        properties,
                        new HashMap<>(one),
                        new TreeMap<>(one),
                        new Hashtable<>(one),
                        new IdentityHashMap<>(one),
                        new ConcurrentHashMap<>(one),
                        new ConcurrentSkipListMap<>(one),
                        new EnumMap<>(Map.of(Size.SMALL, "x")),
                        Collections.singletonMap("SMALL", "x"),
                        Collections.unmodifiableMap(new HashMap<>(one)),
                        Collections.synchronizedMap(one))
                .map(map -> arguments(map, "{'SMALL':'x'}"));
    }

    static Stream<Arguments> others() {
        Named named = new Named();
        named.add("a");
        OffsetDateTime noon = OffsetDateTime.parse("2024-02-29T12:00:00+01:00");
        return Stream.of(
                arguments(
                        List.of(Collections.emptyList(), Collections.emptySet(), Collections.singleton(1), Set.of(2)),
                        "[[],[],[1],[2]]"),
                arguments(Collections.emptyMap(), "{}"),
                arguments(EnumSet.allOf(Size.class), "['SMALL','LARGE']"),
                arguments(
                        List.of('c', (byte) -1, true, 0.1f, new char[] {'h', 'i'}, new byte[] {1}),
                        "['c',-1,true,0.1,'hi','AQ==']"),
                arguments(
                        List.of(
                                new StringBuilder("a"),
                                new StringBuffer("b"),
                                URI.create("c:d"),
                                Currency.getInstance("EUR")),
                        "['a','b','c:d','EUR']"),
                arguments(List.of(new AtomicLong(4), new AtomicBoolean(true)), "[4,true]"),
                arguments(
                        List.of(new Date(-1), new java.sql.Date(0)),
                        "['1969-12-31T23:59:59.999Z','1970-01-01T00:00:00Z']"),
                arguments(Timestamp.from(Instant.ofEpochSecond(-1, 749_999_877)), "'1969-12-31T23:59:59.749999877Z'"),
                arguments(
                        List.of(
                                noon,
                                noon.toZonedDateTime(),
                                noon.atZoneSameInstant(ZoneId.of("Europe/Paris")),
                                noon.toOffsetTime()),
                        "['2024-02-29T12:00:00+01:00','2024-02-29T12:00:00+01:00','2024-02-29T12:00:00+01:00[Europe/Paris]','12:00:00+01:00']"),
                arguments(
                        List.of(
                                Year.of(2024),
                                YearMonth.of(2024, 2),
                                MonthDay.of(2, 29),
                                Period.of(1, -2, 3),
                                ZoneOffset.ofTotalSeconds(1)),
                        "['2024','2024-02','--02-29','P1Y-2M3D','+00:00:01']"),
                arguments(
                        new Line("a", 1, Size.LARGE, new Line("b", 2, Size.SMALL, null)),
                        "{'count':1,'name':'a','next':{'count':2,'name':'b','next':null,'size':'SMALL'},'size':'LARGE'}"),
                arguments(new Child(), "{'id':2,'id_2':1,'other':null}"),
                arguments(named, "{'name':'n','super':['a']}"));
    }

    @ParameterizedTest
    @MethodSource({"lists", "maps", "others"})
    void valuesAndCollectionsReadAsTheirPlainEquivalents(Object value, String expected) throws IOException {
        assertThat(json(value)).isEqualTo(expected);
    }

    static Stream<Arguments> unreadable() {
        InvocationHandler handler = (InvocationHandler & Serializable) (proxy, method, arguments) -> null;
        return Stream.of(
                arguments(new Secretive(), "Secretive, which writes data that only its own code can read"),
                arguments(String.class, "the class java.lang.String itself"),
                arguments("\ud800", "half of a surrogate pair"),
                arguments(
                        Proxy.newProxyInstance(Cat.class.getClassLoader(), new Class<?>[] {Runnable.class}, handler),
                        "a dynamic proxy"));
    }

    @Test
    void whatIsNoPlainDataIsRefusedByNameAndPath() {
        unreadable().map(Arguments::get).forEach(each -> {
            Parent parent = new Parent();
            parent.other = each[0];
            assertThatThrownBy(() -> json(parent))
                    .hasMessageStartingWith("other: ")
                    .hasMessageContaining((String) each[1]);
        });
    }

    @Test
    void aCycleIsRefusedUnlessItsFieldIsDropped() throws IOException {
        Parent parent = new Parent();
        parent.other = parent;
        assertThatThrownBy(() -> json(parent)).hasMessageContaining("other: expected plain data but found a cycle");
        Schema onlyId = schema("{'type':'object','additionalProperties':false,'properties':{'id':{'type':'integer'}}}");
        assertThat(Transcoder.builder()
                        .from("java", onlyId)
                        .to("json")
                        .allowAllLoss()
                        .build()
                        .transcode(stream(parent)))
                .asString(UTF_8)
                .isEqualTo("{\"id\":1}");
    }

    @Test
    void sharedReferencesAreBoundedByTheLimits() throws IOException {
        Object doubled = 1;
        for (int i = 0; i < 60; i++) {
            doubled = new Object[] {doubled, doubled};
        }
        byte[] manyValues = stream(doubled);
        assertThatThrownBy(() -> inferred("java", manyValues)).hasMessageContainingAll("shared references", "'values'");
        assertThatThrownBy(() -> json(new ArrayList<>(Collections.nCopies(1000, "x".repeat(100_000)))))
                .hasMessageContaining("'record-bytes'");
        List<Object> chain = new ArrayList<>(List.of(1));
        for (int i = 0; i < 300; i++) {
            chain.add(new Object[] {chain.get(i)});
        }
        assertThatThrownBy(() -> json(chain)).hasMessageContaining("'depth'");
    }

    @Test
    void keysThatDifferOnlyByClassAreRefusedAndNotMerged() {
        assertThatThrownBy(() -> json(Map.of(1, "int", 1L, "long"))).hasMessageContaining("the same key twice");
    }

    @Test
    void aClassThatDoesNotExistHereIsRead() throws IOException {
        byte[] record = new String(stream(new Cat("Tom")), ISO_8859_1)
                .replace("$Cat", "$Yak")
                .getBytes(ISO_8859_1);
        Schema schema = inferred("java", record);
        assertThat(schema.name()).endsWith("$Yak");
        assertThat(toJson("java", schema, record)).isEqualTo("{\"name\":\"Tom\"}");
    }

    @Test
    void theClassChoosesAmongRecordsOfOneShape() throws IOException {
        byte[] record = stream(List.of(new Cat("a"), new Dog("b")));
        Value pets = Transcoder.builder()
                .from("java", inferred("java", record))
                .build()
                .read(record);
        assertThat(pets.elements())
                .extracting(pet -> ((RecordFields) pet.entries()).typeName())
                .containsExactly(Cat.class.getName(), Dog.class.getName());
    }

    @Test
    void itIsNoTarget() {
        assertThatThrownBy(() -> Transcoder.builder()
                        .from("json", schema("{}"))
                        .to("java")
                        .build())
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("java is read only");
        assertThatThrownBy(() ->
                        Transcoder.builder().from("java", schema("{}")).build().write(Value.NULL))
                .hasMessageContaining("java is read only");
    }

    @Test
    void damagedRecordsGiveAResultOrATypedError() throws IOException {
        assertThatThrownBy(() -> inferred("java", hex("7b7d")))
                .hasMessageContaining("starts with the bytes ac ed 00 05");
        Records.damage(
                "java",
                stream(List.of(
                        new Line("é", 1, Size.SMALL, null),
                        new BigDecimal("1.5"),
                        new TreeMap<>(Map.of(1, Instant.EPOCH)),
                        new Vector<>(Set.of(new Timestamp(1))),
                        LocalDateTime.MAX,
                        new UUID(1, 2),
                        new StringBuilder("a"))));
    }
}
