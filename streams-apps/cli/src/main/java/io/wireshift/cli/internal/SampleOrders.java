package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Enumeration;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** A web shop's orders as JSON lines, the same on every run: nested, with lists, decimals, nulls and absent members. */
@SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
final class SampleOrders implements Enumeration<InputStream> {
    private static final long SEED = 1;
    private static final List<String> STATUSES = List.of("placed", "paid", "packed", "shipped", "delivered");
    private static final List<String> CITIES =
            List.of("Kraków,PL,PLN", "São Paulo,BR,BRL", "Zürich,CH,CHF", "Leeds,GB,GBP", "Αθήνα,GR,EUR", "台北,TW,TWD");
    private static final List<String> NOTES =
            List.of("Leave at the \\\"side\\\" door", "Gift 🎁", "Ring twice\\nFloor 3");

    private final Random random = new Random(SEED);
    private final int count;
    private int made;
    private Instant time = Instant.parse("2025-03-01T00:00:00Z");

    private SampleOrders(int count) {
        this.count = count;
    }

    static InputStream stream(int count) {
        return new SequenceInputStream(new SampleOrders(count));
    }

    @Override
    public boolean hasMoreElements() {
        return made < count;
    }

    @Override
    public InputStream nextElement() {
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < 200 && made < count; i++) {
            lines.append(order(++made)).append('\n');
        }
        return new ByteArrayInputStream(lines.toString().getBytes(UTF_8));
    }

    private String order(int number) {
        time = time.plusMillis(random.nextInt(2_000));
        StringJoiner items = new StringJoiner(",", "[", "]");
        long total = 0;
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            int quantity = 1 + random.nextInt(3);
            long cents = 99 + 50L * random.nextInt(400);
            total += quantity * cents;
            items.add("{\"sku\":\"SKU-" + (10_000 + random.nextInt(5_000)) + "\",\"quantity\":" + quantity
                    + ",\"price\":" + BigDecimal.valueOf(cents, 2) + "}");
        }
        String[] place = pick(CITIES).split(",", -1);
        return "{\"orderId\":" + (7_000_000_000L + number) + ",\"placedAt\":\"" + time + "\",\"status\":\""
                + pick(STATUSES) + "\",\"customer\":{\"id\":" + random.nextInt(1_000_000) + ",\"city\":\"" + place[0]
                + "\",\"country\":\"" + place[1] + "\",\"returning\":" + random.nextBoolean() + "},\"items\":" + items
                + ",\"total\":" + BigDecimal.valueOf(total, 2) + ",\"currency\":\"" + place[2] + "\",\"coupon\":"
                + (random.nextInt(5) == 0 ? "\"SPRING" + 5 * (1 + random.nextInt(4)) + "\"" : "null")
                + (random.nextInt(10) == 0 ? ",\"note\":\"" + pick(NOTES) + "\"" : "") + "}";
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
