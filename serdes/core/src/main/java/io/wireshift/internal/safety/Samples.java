package io.wireshift.internal.safety;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Projection;
import io.wireshift.internal.value.RecordFields;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes valid values of a schema's types out of boundary values. */
final class Samples {
    private static final int OF_EACH_PART = 40;
    private static final int DEEPEST = 4;
    private static final Constraint ANYTHING = Constraint.anything();

    private final Map<List<Object>, List<Value>> scalars = new HashMap<>();
    private final Map<List<Object>, Value> leastRecords = new HashMap<>();
    private final Set<RecordType> building = new HashSet<>();

    /** Returns the plainest value of a type in a set, or null if none was found. */
    @Nullable
    Value least(Type type, Constraint set) {
        if (type.logical() instanceof NullableType) {
            return Value.NULL;
        } else if (type.logical() instanceof UnionType union) {
            return IntStream.range(0, union.branches().size())
                    .mapToObj(i -> Optional.ofNullable(
                                    least(union.branches().get(i).type(), Parts.branch(i, set)))
                            .map(value -> inBranch(union, i, value)))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .orElse(null);
        }
        if (!(type.logical() instanceof RecordType record)) {
            return edges(type, set, ANYTHING, DEEPEST).findFirst().orElse(null);
        }
        Value least = leastRecords.get(List.of(record, set));
        if (least == null && building.add(record)) {
            least = leastRecord(record, set);
            building.remove(record);
            if (least != null) {
                leastRecords.put(List.of(record, set), least);
            }
        }
        return least;
    }

    private @Nullable Value leastRecord(RecordType record, Constraint set) {
        Map<Value, Value> members = new LinkedHashMap<>();
        Set<String> chosen = new HashSet<>();
        for (Field field : Pairing.declared(record)) {
            boolean needed = field.presence() != Field.Presence.OPTIONAL;
            if (needed || (field.choice() != null && !chosen.contains(field.choice()))) {
                Value value = least(field.type(), setOf(record, field, set));
                if (value != null) {
                    members.put(Value.of(field.name()), value);
                    chosen.add(Objects.toString(field.choice(), ""));
                } else if (needed) {
                    return null;
                }
            }
        }
        return mended(record, set, Value.of(RecordFields.of(record, members)), "");
    }

    /** Returns the set that a field must be in, given that of its record. */
    static Constraint setOf(RecordType record, Field field, Constraint outer) {
        return outer.isAnything() && record.constraint().isAnything()
                ? field.constraint()
                : field.constraint()
                        .and(Parts.member(field.name(), record.constraint().and(outer)));
    }

    /** Returns a plain record in which one member has a value, or with null is absent. */
    Value with(RecordType record, Constraint set, String name, @Nullable Value value) {
        Value least = least(record, set);
        Value changed = put(record, least == null ? Value.of(RecordFields.of(record, Map.of())) : least, name, value);
        return Objects.requireNonNullElse(mended(record, set, changed, name), changed);
    }

    /** Sets a member, and clears its rivals in a choice. */
    static Value put(RecordType record, Value base, String name, @Nullable Value value) {
        int index = Constraints.indexOf(record, name);
        String choice =
                index < 0 || value == null ? null : record.fields().get(index).choice();
        Value changed = base;
        for (Field rival : record.fields()) {
            changed = choice != null && choice.equals(rival.choice()) ? changed.without(rival.name()) : changed;
        }
        return value == null ? changed.without(name) : changed.with(name, value);
    }

    /** Brings a record into the sets about it as a whole, by changing one other member, or else by adding members in turn. */
    private @Nullable Value mended(RecordType record, Constraint outer, Value value, String kept) {
        Constraint set = record.constraint().and(outer);
        if (set.isAnything() || !Checker.among(record, set, List.of(value)).isEmpty()) {
            return value;
        }
        List<Value> tries = new ArrayList<>();
        Value fuller = value;
        for (Field field : Pairing.declared(record)) {
            if (!field.name().equals(kept) && (field.choice() == null || kept.isEmpty())) {
                List<Value> values = edges(field.type(), setOf(record, field, outer), about(field, set), DEEPEST)
                        .limit(8)
                        .toList();
                values.forEach(each -> tries.add(put(record, value, field.name(), each)));
                if (!values.isEmpty() && value.get(field.name()) == null) {
                    fuller = put(record, fuller, field.name(), values.get(Math.min(1, values.size() - 1)));
                    tries.add(fuller);
                }
            }
        }
        return Checker.among(record, set, tries).stream().findFirst().orElse(null);
    }

    private static Constraint about(Field field, Constraint hints) {
        return Parts.mentioned(
                hints,
                part -> part instanceof Constraint.Member member
                        && member.name().equals(field.name()));
    }

    /** Returns values of a type in a set, at its edges and at those of {@code hints}, the plainest first. */
    Stream<Value> edges(Type type, Constraint set, Constraint hints) {
        return edges(type, set, hints, 0);
    }

    private Stream<Value> edges(Type declared, Constraint set, Constraint hints, int depth) {
        Type type = declared.logical();
        if (type instanceof NullableType nullable) {
            return Stream.concat(edges(nullable.inner(), set, hints, depth), Stream.of(Value.NULL));
        } else if (type instanceof UnionType union) {
            return IntStream.range(0, union.branches().size())
                    .boxed()
                    .flatMap(i -> edges(
                                    union.branches().get(i).type(), Parts.branch(i, set), Parts.branch(i, hints), depth)
                            .map(value -> inBranch(union, i, value)));
        } else if (type instanceof RecordType record) {
            return records(record, set, hints, depth);
        } else if (type instanceof ListType || type instanceof MapType) {
            return containers(type, set, hints, depth);
        }
        List<Object> key = List.of(declared, set, hints);
        return scalars
                .computeIfAbsent(
                        key,
                        unused -> Checker.among(
                                declared,
                                set,
                                Boundaries.of(type, set.and(hints)).toList()))
                .stream();
    }

    static Value inBranch(UnionType union, int index, Value value) {
        return union.tagged() ? Value.of(Map.of(union.branches().get(index).name(), value)) : value;
    }

    private Stream<Value> records(RecordType record, Constraint set, Constraint hints, int depth) {
        Value least = least(record, set);
        if (least == null || depth >= DEEPEST) {
            return Stream.ofNullable(least);
        }
        Stream<Value> varied = Pairing.declared(record).stream().flatMap(field -> {
            Constraint own = about(field, hints);
            // Only what the hints speak of is worth a deep search.
            return edges(field.type(), setOf(record, field, set), own, own.isAnything() ? DEEPEST : depth + 1)
                    .limit(own.isAnything() ? 3 : OF_EACH_PART)
                    .map(value -> with(record, set, field.name(), value));
        });
        Stream<Value> emptied = Pairing.declared(record).stream()
                .filter(field -> field.choice() != null && least.get(field.name()) != null)
                .map(field -> least.without(field.name()));
        Random random = new Random(1);
        Stream<Value> mixed = IntStream.range(0, OF_EACH_PART)
                .mapToObj(unused -> Optional.ofNullable(random(record, set, random, DEEPEST - 2)))
                .flatMap(Optional::stream);
        return Stream.concat(Stream.concat(Stream.of(least), varied), Stream.concat(emptied, mixed));
    }

    private Stream<Value> containers(Type type, Constraint set, Constraint hints, int depth) {
        Constraint.Aspect each = type instanceof ListType ? Constraint.Aspect.ELEMENTS : Constraint.Aspect.VALUES;
        List<Integer> sizes = Boundaries.sizes(set.and(hints)).toList();
        Stream<Supplier<Stream<Value>>> parts =
                Stream.of(() -> Stream.of(type instanceof ListType ? Value.of(List.of()) : Value.of(Map.of())), () -> {
                    Constraint inner =
                            Parts.mentioned(hints, part -> part instanceof Constraint.Of of && of.aspect() == each);
                    List<Value> pool = edges(partOf(type), Parts.each(each, set), inner, depth + 1)
                            .limit(OF_EACH_PART)
                            .toList();
                    return pool.isEmpty()
                            ? Stream.of()
                            : Stream.of(
                                            sizes.stream().map(size -> filled(type, set, size, null, pool)),
                                            pool.stream().map(value -> holding(type, set, null, value)),
                                            sizes.stream()
                                                    .map(size -> filled(type, set, size, null, pool.subList(0, 1))))
                                    .flatMap(part -> part);
                });
        return parts.flatMap(part -> depth > DEEPEST + 2 ? Stream.<Value>of() : part.get())
                .filter(value -> set.isAnything()
                        || !Checker.among(type, set, List.of(value)).isEmpty());
    }

    private static Type partOf(Type container) {
        return container instanceof ListType list ? list.element() : ((MapType) container).value();
    }

    /** Returns the smallest list or map that starts with a value, and in a map perhaps with a key. */
    Value holding(Type type, Constraint set, @Nullable Value key, Value first) {
        boolean list = type instanceof ListType;
        int size =
                Projection.sizes(list ? Constraint.Aspect.ITEM_COUNT : Constraint.Aspect.ENTRY_COUNT, set)
                        .spans()
                        .stream()
                        .findFirst()
                        .map(span -> span.lower() == null
                                ? 1
                                : Math.max(
                                        1,
                                        span.lower()
                                                .min(BigDecimal.valueOf(100_000))
                                                .intValue()))
                        .orElse(1);
        Stream<Value> others = size == 1
                ? Stream.of()
                : edges(
                        partOf(type),
                        Parts.each(list ? Constraint.Aspect.ELEMENTS : Constraint.Aspect.VALUES, set),
                        ANYTHING,
                        DEEPEST);
        return filled(
                type,
                set,
                size,
                key,
                Stream.concat(Stream.of(first), others).distinct().limit(size).toList());
    }

    private Value filled(Type type, Constraint set, int size, @Nullable Value firstKey, List<Value> pool) {
        if (type instanceof ListType list) {
            boolean unique = list.set() || Parts.conjuncts(set).anyMatch(Constraint.Unique.class::isInstance);
            return Value.of(
                    unique
                            ? distinct(list.element(), Parts.each(Constraint.Aspect.ELEMENTS, set), pool.stream(), size)
                            : IntStream.range(0, size)
                                    .mapToObj(i -> pool.get(i % pool.size()))
                                    .toList());
        }
        Type keyType = ((MapType) type).key();
        Constraint keys = Parts.each(Constraint.Aspect.KEYS, set);
        Map<Value, Value> entries = new LinkedHashMap<>();
        Stream<Value> known = Stream.concat(Stream.ofNullable(firstKey), edges(keyType, keys, ANYTHING, DEEPEST));
        distinct(keyType, keys, known, size).forEach(key -> entries.put(key, pool.get(entries.size() % pool.size())));
        return Value.of(entries);
    }

    /** Returns different values: the given ones, and then numbers or names. */
    private static List<Value> distinct(Type type, Constraint set, Stream<Value> given, int size) {
        Set<Value> values = given.distinct().limit(size).collect(Collectors.toCollection(LinkedHashSet::new));
        if (values.size() < size) {
            List<Value> more = IntStream.range(0, size * 2)
                    .boxed()
                    .flatMap(i -> Stream.of(Value.of(i), Value.of("k" + i)))
                    .toList();
            values.addAll(Checker.among(type, set, more));
        }
        return values.stream().limit(size).toList();
    }

    /** Returns a value whose parts are boundary values picked at random. Sets about several parts may not hold. */
    @Nullable
    Value random(Type declared, Constraint set, Random random, int depth) {
        Type type = declared.logical();
        if (depth >= DEEPEST && !type.kind().isScalar() && type.kind() != Type.Kind.ENUM) {
            return least(declared, set);
        } else if (type instanceof NullableType nullable) {
            return random.nextInt(4) == 0 ? Value.NULL : random(nullable.inner(), set, random, depth);
        } else if (type instanceof UnionType union && !union.branches().isEmpty()) {
            int index = random.nextInt(union.branches().size());
            Value value = random(union.branches().get(index).type(), Parts.branch(index, set), random, depth);
            return value == null ? null : inBranch(union, index, value);
        } else if (type instanceof RecordType record) {
            return randomRecord(record, set, random, depth);
        } else if (type instanceof ListType || type instanceof MapType) {
            Constraint.Aspect each = type instanceof ListType ? Constraint.Aspect.ELEMENTS : Constraint.Aspect.VALUES;
            List<Value> pool = IntStream.range(0, 2)
                    .mapToObj(unused ->
                            Optional.ofNullable(random(partOf(type), Parts.each(each, set), random, depth + 1)))
                    .flatMap(Optional::stream)
                    .toList();
            List<Value> sized = Boundaries.sizes(set)
                    .filter(size -> !pool.isEmpty() && (size <= 3 || (depth <= 1 && size <= 1_000)))
                    .map(size -> filled(type, set, size, null, pool))
                    .toList();
            List<Value> valid = set.isAnything() ? sized : Checker.among(type, set, sized);
            return valid.isEmpty() ? least(type, set) : valid.get(random.nextInt(valid.size()));
        }
        List<Value> values = edges(declared, set, ANYTHING, depth).toList();
        return values.isEmpty() ? null : values.get(random.nextInt(values.size()));
    }

    private @Nullable Value randomRecord(RecordType record, Constraint set, Random random, int depth) {
        Value value = least(record, set);
        for (Field field : Pairing.declared(record)) {
            if (value != null && (field.presence() != Field.Presence.OPTIONAL || random.nextInt(3) > 0)) {
                Value member = random(field.type(), setOf(record, field, set), random, depth + 1);
                value = member == null ? value : put(record, value, field.name(), member);
            }
        }
        return value == null ? null : mended(record, set, value, "");
    }
}
