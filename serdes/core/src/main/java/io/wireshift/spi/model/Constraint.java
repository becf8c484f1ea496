package io.wireshift.spi.model;

import io.wireshift.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of values, built from simple sets by union, intersection and complement. It is about what a value means, never
 * about how a format carries it.
 *
 * <ul>
 *   <li>An absent field is not checked, and nor is the null of a nullable type: the type decides on those.
 *   <li>A simple set holds every value of a kind that it does not concern, so a range of numbers holds all strings. Only
 *       {@link OneOf} and {@link Is} concern every kind. Each branch of an untagged union is judged as its own type.
 *   <li>A value in a constraint may be shaped as plain JSON has it: text for a time, base64 for bytes.
 *   <li>Numbers compare exactly, and a float counts as the shortest decimal that gives it. NaN is in no range.
 *   <li>What concerns strings also concerns the text of a symbol, a UUID and a time.
 * </ul>
 */
public sealed interface Constraint {
    /** Returns the set of all values. */
    static Constraint anything() {
        return new All(List.of());
    }

    /** Returns the empty set. */
    static Constraint nothing() {
        return new Any(List.of());
    }

    /** Returns the intersection, flattened. */
    static Constraint all(List<Constraint> sets) {
        List<Constraint> flat = sets.stream()
                .flatMap(set -> set instanceof All all ? all.sets().stream() : Stream.of(set))
                .distinct()
                .toList();
        return flat.size() == 1 ? flat.get(0) : new All(flat);
    }

    /** Returns the union, flattened. */
    static Constraint any(List<Constraint> sets) {
        List<Constraint> flat = sets.stream()
                .flatMap(set -> set instanceof Any any ? any.sets().stream() : Stream.of(set))
                .distinct()
                .toList();
        return flat.size() == 1 ? flat.get(0) : new Any(flat);
    }

    /** Returns the intersection. */
    default Constraint and(Constraint other) {
        return all(List.of(this, other));
    }

    /** Returns the union. */
    default Constraint or(Constraint other) {
        return any(List.of(this, other));
    }

    /** Returns the complement. */
    default Constraint not() {
        return this instanceof Not not ? not.set() : new Not(this);
    }

    /** Tells whether this is {@link #anything()}. */
    default boolean isAnything() {
        return this instanceof All all && all.sets().isEmpty();
    }

    /** One end of a range, and the name of the schema's constant that gave it, if any. */
    record Bound(Value value, boolean included, @Nullable String constant) {
        /** Makes an end that no constant gave. */
        public Bound(Value value, boolean included) {
            this(value, included, null);
        }
    }

    /** The numbers, or the times of one kind, between two ends. A null end is unbounded; a float's may be infinite. */
    record Range(@Nullable Bound lower, @Nullable Bound upper) implements Constraint {
        /** Returns the range that includes both ends. A null end is unbounded. */
        public static Range closed(@Nullable Object lower, @Nullable Object upper) {
            return new Range(
                    lower == null ? null : new Bound(Value.of(lower), true),
                    upper == null ? null : new Bound(Value.of(upper), true));
        }
    }

    /** The listed values. A symbol is its name, or its number in an open enum. */
    record OneOf(List<Value> values) implements Constraint {}

    /** The whole multiples of a positive number. */
    record MultipleOf(BigDecimal step) implements Constraint {}

    /** The strings, or bytes of UTF-8, in which a pattern in RE2's syntax is found. */
    record Pattern(String regex) implements Constraint {}

    /** The strings or bytes that have another at a place. */
    record Part(Place place, Value part) implements Constraint {}

    /** The strings of a format, such as {@code email}. One that the engine lacks runs as the {@link Rule} "format". */
    record Format(String name) implements Constraint {}

    /** The lists in which no element stands twice. */
    record Unique() implements Constraint {}

    /** The values that plain JSON writes as one sort. */
    record Is(Sort sort) implements Constraint {}

    /** The values of which one aspect, such as the length or each element, is in a set. */
    record Of(Aspect aspect, Constraint set) implements Constraint {}

    /** The records and maps that have a member. A field counts if its slot is filled, and if implicit, is not zero. */
    record Present(String name) implements Constraint {}

    /** The records and maps that lack a member, or have it in a set. */
    record Member(String name, Constraint set) implements Constraint {}

    /** The values of a union that are of another branch, or in a set. Null does not count as a branch. */
    record Branch(int index, Constraint set) implements Constraint {}

    /** The values that pass a test outside the algebra, which a {@code RuleEngine} runs. The argument is plain JSON. */
    record Rule(String language, Value argument) implements Constraint {}

    /** The union. */
    record Any(List<Constraint> sets) implements Constraint {}

    /** The intersection. */
    record All(List<Constraint> sets) implements Constraint {}

    /** The values that are in one of the sets and no other. */
    record ExactlyOne(List<Constraint> sets) implements Constraint {}

    /** The complement. */
    record Not(Constraint set) implements Constraint {}

    /** A root that later versions may go beyond: every value is valid, but encodings favour the root. */
    record Extensible(Constraint root, Constraint additions) implements Constraint {}

    /**
     * A set, and how to speak of it. Each text may be empty.
     *
     * @param rule the id that its violations have, unless a label further in gives another
     * @param expected what a violation says was expected; with this the set is reported as a whole
     * @param where file, line and column. A set that has this is judged when its schema loads: it must concern its type,
     *     leave some value, and hold the field's default.
     */
    record Labelled(String rule, String expected, String where, Constraint set) implements Constraint {
        /** In an id, this is {@code _empty} where the value is an empty string or empty bytes, and otherwise nothing. */
        public static final String IF_EMPTY = "[_empty]";
    }

    /** Where a {@link Part} stands. */
    enum Place {
        START,
        END,
        ANYWHERE
    }

    /** The sorts of value in plain JSON. */
    enum Sort {
        NULL,
        BOOLEAN,
        NUMBER,
        STRING,
        ARRAY,
        OBJECT
    }

    /** What of a value a constraint looks at. */
    enum Aspect {
        /** The count of a string's code points, or of bytes or bits. */
        LENGTH,
        /** The count of a string's bytes in UTF-8, or of bytes. */
        BYTE_LENGTH,
        /** The count of a list's elements. */
        ITEM_COUNT,
        /** The count of a map's entries or a record's members. */
        ENTRY_COUNT,
        /** Each code point of a string, as a number. */
        CHARACTERS,
        /** Each element of a list. */
        ELEMENTS,
        /** Each key of a map, or name of a record's member. */
        KEYS,
        /** Each value of a map, or member of a record. */
        VALUES;

        /** Tells whether this is one number, and not each of several parts. */
        public boolean isSize() {
            return compareTo(ENTRY_COUNT) <= 0;
        }
    }
}
