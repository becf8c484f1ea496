package io.wireshift.contracts;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A generated record type that every language can say. Members keep their ids through changes, so a test knows what was meant. */
final class Shape {
    enum Kind {
        BOOL,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        STRING,
        BYTES,
        ENUM,
        RECORD
    }

    enum Label {
        REQUIRED,
        OPTIONAL,
        LIST
    }

    /** An enum's value. */
    record Symbol(String name, int number) {}

    static final class Member {
        int id;
        String name = "";
        String alias = "";
        int number;
        Kind kind = Kind.INT;
        Label label = Label.OPTIONAL;
        /** An INT's default; zero for none. */
        int fallback;
        /** In JSON Schema, the greatest number or length; zero for none. */
        int most;

        List<Symbol> symbols = new ArrayList<>();
        Shape inner = new Shape();

        boolean hasDefault() {
            return fallback != 0 && kind == Kind.INT && label != Label.LIST;
        }
    }

    final List<Member> members = new ArrayList<>();
    boolean closed;

    /** The same seed gives an equal shape, which is how one is copied. */
    static Shape generate(long seed) {
        return generate(new Random(seed), new AtomicInteger(), 0);
    }

    private static Shape generate(Random random, AtomicInteger ids, int depth) {
        Shape shape = new Shape();
        shape.closed = random.nextBoolean();
        for (int count = 2 + random.nextInt(3); count > 0; count--) {
            shape.members.add(member(random, ids, depth));
        }
        return shape;
    }

    private static Member member(Random random, AtomicInteger ids, int depth) {
        Member member = new Member();
        member.id = ids.incrementAndGet();
        member.number = member.id;
        member.name = "f" + member.id;
        member.kind = random.nextInt(4) == 0 ? Kind.INT : Kind.values()[random.nextInt(depth < 2 ? 9 : 8)];
        member.label = Label.values()[random.nextInt(3)];
        member.fallback = random.nextInt(2) * 7;
        member.most = random.nextInt(2) * (2 + random.nextInt(9));
        for (int i = 0; i < 3; i++) {
            member.symbols.add(new Symbol("S" + member.id + "_" + i, i));
        }
        member.inner = member.kind == Kind.RECORD ? generate(random, ids, depth + 1) : new Shape();
        return member;
    }

    Stream<Shape> all() {
        return Stream.concat(
                Stream.of(this),
                members.stream().filter(each -> each.kind == Kind.RECORD).flatMap(each -> each.inner.all()));
    }

    /** Makes one or two changes, each to another member. Where names identify, a renamed member keeps an alias or is a new one. */
    void mutate(Random random, boolean renameKeepsIdentity) {
        AtomicInteger ids = new AtomicInteger(500);
        Set<Member> changed = new HashSet<>();
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            List<Shape> shapes = all().toList();
            Shape shape = shapes.get(random.nextInt(shapes.size()));
            Member member = shape.members.get(random.nextInt(shape.members.size()));
            Member first = shape.members.get(0);
            if (member.id > 500 || !changed.add(member)) {
                continue;
            }
            switch (random.nextInt(14)) {
                case 0, 1 -> shape.members.add(member(random, ids, 1));
                case 2 -> shape.members.remove(shape.members.size() > 1 ? member : null);
                case 3, 4 -> member.kind = Kind.values()[random.nextInt(8)];
                case 5 -> member.label = Label.values()[random.nextInt(3)];
                case 6 -> {
                    member.alias = member.name;
                    member.name = "renamed" + member.id;
                    member.id = renameKeepsIdentity ? member.id : ids.incrementAndGet();
                }
                case 7 -> member.number = ids.incrementAndGet();
                case 8 -> {
                    if (changed.add(first)) {
                        int number = first.number;
                        first.number = member.number;
                        member.number = number;
                    }
                }
                case 9 ->
                    shape.members.forEach(each -> each.symbols.add(
                            new Symbol("S" + each.number + "_new" + ids.incrementAndGet(), ids.get())));
                case 10 -> shape.members.forEach(each -> each.symbols.remove(each.symbols.size() - 1));
                case 11 -> Collections.reverse(shape.members);
                case 12 -> shape.closed = !shape.closed;
                default -> {
                    member.fallback = random.nextInt(3) * 7;
                    member.most = random.nextInt(12);
                }
            }
        }
    }

    /** Returns a record, by its members' ids. */
    Map<Integer, Object> value(Random random) {
        Map<Integer, Object> record = new HashMap<>();
        for (Member member : members) {
            if (member.label == Label.LIST) {
                record.put(
                        member.id,
                        Stream.generate(() -> one(member, random))
                                .limit(random.nextInt(3))
                                .toList());
            } else if (member.label == Label.REQUIRED || random.nextInt(3) > 0) {
                record.put(member.id, one(member, random));
            }
        }
        return record;
    }

    private static Object one(Member member, Random random) {
        boolean small = random.nextBoolean();
        return switch (member.kind) {
            case BOOL -> random.nextBoolean();
            case INT -> small ? random.nextInt(13) : random.nextInt();
            case LONG -> small ? random.nextInt(13) : random.nextLong();
            case FLOAT -> small ? random.nextInt(13) : random.nextFloat();
            case DOUBLE -> small ? random.nextInt(13) : random.nextDouble();
            case STRING -> (small ? "x" : "\u00df").repeat(random.nextInt(13));
            case BYTES -> ByteBuffer.wrap(new byte[] {(byte) random.nextInt(), (byte) random.nextInt()});
            case ENUM -> member.symbols.get(random.nextInt(member.symbols.size()));
            case RECORD -> member.inner.value(random);
        };
    }

    /** Tells whether a reader's record means what the writer's did, in the members that both have. */
    static boolean intact(Shape writer, Map<?, ?> meant, Shape reader, Map<?, ?> seen) {
        for (Member member : writer.members) {
            for (Member other : reader.members) {
                Object written = meant.get(member.id);
                Object read = seen.get(other.id);
                boolean unset =
                        read == null || read.equals(List.of()) || (other.hasDefault() && read.equals(other.fallback));
                if (member.id == other.id
                        && !(written == null ? unset : read != null && same(member, written, other, read))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean same(Member member, Object meant, Member other, Object seen) {
        if (meant instanceof List || seen instanceof List) {
            List<?> a = meant instanceof List<?> list ? list : List.of(meant);
            List<?> b = seen instanceof List<?> list ? list : List.of(seen);
            return a.size() == b.size()
                    && IntStream.range(0, a.size()).allMatch(i -> same(member, a.get(i), other, b.get(i)));
        } else if (meant instanceof Map<?, ?> a && seen instanceof Map<?, ?> b) {
            return intact(member.inner, a, other.inner, b);
        }
        return (meant instanceof Symbol a && seen instanceof Symbol b)
                ? a.name.equals(b.name)
                : plain(meant).equals(plain(seen));
    }

    private static Object plain(Object value) {
        if (value instanceof Double || value instanceof Float) {
            double number = ((Number) value).doubleValue();
            return Double.isFinite(number) ? new BigDecimal(number).stripTrailingZeros() : number;
        } else if (value instanceof Number number) {
            return BigDecimal.valueOf(number.longValue()).stripTrailingZeros();
        } else if (value instanceof Boolean flag) {
            return plain(flag ? 1 : 0);
        } else if (value instanceof Symbol symbol) {
            return plain(symbol.number);
        }
        return value instanceof String text ? ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)) : value;
    }
}
