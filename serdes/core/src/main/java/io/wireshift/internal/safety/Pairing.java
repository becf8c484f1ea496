package io.wireshift.internal.safety;

import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.plan.FieldMatcher;
import io.wireshift.spi.Evolution;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Says which of a reader's fields is meant to be which of a writer's, whether or not the bytes agree. */
final class Pairing {
    final Party writer;
    final Party reader;
    private final Map<List<RecordType>, Map<Field, Field>> paired = new HashMap<>();

    Pairing(Party writer, Party reader) {
        this.writer = writer;
        this.reader = reader;
    }

    /** Tells whether the reader is the one that the format's users run, and not a plan. */
    boolean sharesFormat() {
        return writer.format().name().equals(reader.format().name()) && !reader.resolves();
    }

    /** Tells whether the reader goes by its own schema alone. */
    boolean readsAlone() {
        return sharesFormat() && !reader.format().evolution().resolvesByName();
    }

    /** Tells whether the reader has the writer's schema too, and goes by the names of types. */
    boolean resolvesByName() {
        return sharesFormat() && !readsAlone();
    }

    /** Returns the reader's field for each of the writer's that has one: by name, alias, loose name, number or tag, and then place. */
    Map<Field, Field> fields(RecordType from, RecordType to) {
        return paired.computeIfAbsent(List.of(from, to), unused -> {
            Map<Field, Field> pairs = new LinkedHashMap<>();
            List<Field> left = new ArrayList<>(declared(to));
            List<BiPredicate<Field, Field>> tests = List.of(
                    (a, b) -> a.name().equals(b.name()),
                    (a, b) -> b.aliases().contains(a.name()) || a.aliases().contains(b.name()),
                    (a, b) -> !(sharesFormat() && reader.schema().parsed().describesMembers()) && isAlike(a, b),
                    (a, b) -> writer.schema().language().equals(reader.schema().language())
                            && !tag(writer, from, a).isEmpty()
                            && tag(writer, from, a).equals(tag(reader, to, b)),
                    (a, b) -> resolvesByName() && standsIn(from, a, to, b));
            for (BiPredicate<Field, Field> test : tests) {
                for (Field field : left.isEmpty() ? List.<Field>of() : declared(from)) {
                    if (!pairs.containsKey(field)) {
                        left.stream()
                                .filter(other -> test.test(field, other))
                                .findFirst()
                                .ifPresent(other -> {
                                    pairs.put(field, other);
                                    left.remove(other);
                                });
                    }
                }
            }
            return pairs;
        });
    }

    /** Tells whether a field has another's place and type, and a default that would hide the loss of its values. */
    private static boolean standsIn(RecordType from, Field gone, RecordType to, Field added) {
        return added.hasDefault()
                && Constraints.indexOf(from, gone.name()) == Constraints.indexOf(to, added.name())
                && gone.type().toString().equals(added.type().toString());
    }

    private static boolean isAlike(Field a, Field b) {
        return FieldMatcher.loose(a.name()).equals(FieldMatcher.loose(b.name()));
    }

    /** Returns what stands for a field on the wire; empty if that is its name. */
    static String tag(Party party, RecordType record, Field field) {
        return party.traits(record, field)
                .getOrDefault(
                        Evolution.Trait.TAG,
                        record.identity() == RecordType.Identity.NUMBER ? Objects.toString(field.number(), "") : "");
    }

    static List<Field> declared(RecordType record) {
        return record.fields().stream().filter(field -> !field.isRest()).toList();
    }

    /** Returns the type of an open object's undeclared members; null if it is closed. */
    static @Nullable Type restOf(RecordType record) {
        return record.fields().stream()
                .filter(Field::isRest)
                .map(field -> ((MapType) field.type().logical()).value())
                .findFirst()
                .orElse(null);
    }

    /** Tells whether a writer's field is an alternative that the reader lacks in a choice which it has, and cannot be told of. */
    boolean isLostAlternative(RecordType from, Field field, RecordType to) {
        Map<Field, Field> pairs = fields(from, to);
        return field.choice() != null
                && !pairs.containsKey(field)
                && !(sharesFormat() && reader.traits(to, null).containsKey(Evolution.Trait.EXTENSION))
                && pairs.entrySet().stream()
                        .anyMatch(pair -> field.choice().equals(pair.getKey().choice())
                                && pair.getValue().choice() != null);
    }
}
