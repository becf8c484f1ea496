package io.wireshift.conformance.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Seeds for Java serialization, which only the JDK writes. */
final class JavaObjects {
    private record Rich(long id, String name, DayOfWeek state, Object free, Rich next) implements Serializable {}

    private JavaObjects() {}

    @SuppressWarnings({"JavaUtilDate", "JdkObsolete"}) // Legacy topics hold them.
    static List<byte[]> streams() {
        return Stream.of(
                        "text \u00e9\ud83d\ude00",
                        new Object[] {1, 2L, 'c', true, 1.5f, 2.5, (byte) 3, (short) 4, null},
                        new Object[] {new int[] {1}, new byte[] {2}, new char[] {'c'}, new double[][] {{0.5}}},
                        List.of(new BigDecimal("-1.25"), BigInteger.TEN.pow(30), new UUID(1, 2)),
                        new ArrayList<>(List.of(new Date(5), new Timestamp(6), Instant.EPOCH, Duration.ofMillis(7))),
                        new LinkedList<>(List.of(LocalDate.of(2020, 1, 2), LocalTime.NOON, Period.ofDays(3))),
                        Arrays.asList(Instant.EPOCH.atZone(ZoneId.of("Europe/Oslo")), LocalDateTime.MIN),
                        new ArrayDeque<>(List.of(Instant.EPOCH.atOffset(ZoneOffset.UTC), EnumSet.of(Month.MAY))),
                        new HashMap<>(Map.of("id", 1)),
                        new TreeMap<>(Map.of(1, new TreeSet<>(Set.of("a")))),
                        new ConcurrentHashMap<>(Map.of("a", new HashSet<>(Set.of(1)))),
                        new EnumMap<>(Map.of(Month.MAY, new Vector<>(List.of(1)))),
                        Collections.unmodifiableMap(new Hashtable<>(Map.of("a", Collections.singletonList(1)))))
                .flatMap(free -> Stream.of(free, new Rich(1, "a", DayOfWeek.MONDAY, free, null)))
                .map(JavaObjects::stream)
                .toList();
    }

    private static byte[] stream(Object object) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
