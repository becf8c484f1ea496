package io.wireshift.spi.model;

import io.wireshift.Value;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A field of a record. It is immutable: each {@code with} method returns a copy. */
public final class Field {
    /** Whether a field may be left out. Whether it may be null is a matter of its type. */
    public enum Presence {
        /** Always there. */
        REQUIRED,
        /** May be absent, which differs from every value. */
        OPTIONAL,
        /** Left out exactly when it is zero, false or empty. */
        IMPLICIT
    }

    private String name;
    private Type type;
    private Presence presence;
    private @Nullable Integer number;
    private @Nullable String choice;
    private boolean rest;
    private List<String> aliases = List.of();
    private String doc = "";
    private Map<String, String> notes = Map.of();
    private @Nullable Supplier<Value> defaultValue;
    private @Nullable Value writeDefault;
    private Constraint constraint = Constraint.anything();

    /** Makes a field. */
    public Field(String name, Type type, Presence presence) {
        this.name = name;
        this.type = type;
        this.presence = presence;
    }

    private Field with(Consumer<Field> change) {
        Field copy = new Field(name, type, presence);
        copy.number = number;
        copy.choice = choice;
        copy.rest = rest;
        copy.aliases = aliases;
        copy.doc = doc;
        copy.notes = notes;
        copy.defaultValue = defaultValue;
        copy.writeDefault = writeDefault;
        copy.constraint = constraint;
        change.accept(copy);
        return copy;
    }

    public String name() {
        return name;
    }

    public Type type() {
        return type;
    }

    public Presence presence() {
        return presence;
    }

    /** Returns the number or tag, if the field has one. */
    public @Nullable Integer number() {
        return number;
    }

    /** Returns the name of the group of fields, such as a oneof, of which at most one is set. */
    public @Nullable String choice() {
        return choice;
    }

    /** Tells whether this is the implicit map, by name, of the members that an open object does not declare. */
    public boolean isRest() {
        return rest;
    }

    /** Returns earlier or other names. */
    public List<String> aliases() {
        return aliases;
    }

    public String doc() {
        return doc;
    }

    /** Returns what derivation left on the field. A language stores and returns notes without reading them. */
    public Map<String, String> notes() {
        return notes;
    }

    /** Returns what the field reads as in data that lacks it: a value of the type's logical form. */
    public @Nullable Value defaultValue() {
        return defaultValue == null ? null : defaultValue.get();
    }

    /** Returns what a new record gets when its writer gives no value. */
    public @Nullable Value writeDefault() {
        return writeDefault;
    }

    /** Returns the set that values must be in, beyond what the type says. */
    public Constraint constraint() {
        return constraint;
    }

    /** Tells whether the field's slot may hold nothing. That means absent for an optional field, and otherwise null. */
    public boolean mayBeEmpty() {
        return presence == Presence.OPTIONAL || type instanceof NullableType;
    }

    /**
     * Returns the type of what the slot holds. An empty slot stands for null in a field that cannot be absent, so an
     * optional field of one format and a nullable field of another are the same in the row.
     */
    public Type slotType() {
        return presence != Presence.OPTIONAL && type instanceof NullableType nullable ? nullable.inner() : type;
    }

    public Field withName(String value) {
        return with(copy -> copy.name = value);
    }

    public Field withType(Type value) {
        return with(copy -> copy.type = value);
    }

    public Field withPresence(Presence value) {
        return with(copy -> copy.presence = value);
    }

    public Field withNumber(@Nullable Integer value) {
        return with(copy -> copy.number = value);
    }

    public Field withChoice(@Nullable String value) {
        return with(copy -> copy.choice = value);
    }

    public Field withRest(boolean value) {
        return with(copy -> copy.rest = value);
    }

    public Field withAliases(List<String> value) {
        return with(copy -> copy.aliases = List.copyOf(value));
    }

    public Field withDoc(String value) {
        return with(copy -> copy.doc = value);
    }

    /** Sets the notes, which are kept sorted by key. */
    public Field withNotes(Map<String, String> value) {
        return with(copy -> copy.notes = Collections.unmodifiableMap(new TreeMap<>(value)));
    }

    public Field withDefault(@Nullable Value value) {
        return with(copy -> copy.defaultValue = value == null ? null : () -> value);
    }

    /** Sets a default that can be worked out only when the records of a recursive schema are all defined. */
    public Field withLateDefault(Supplier<Value> value) {
        return with(copy -> copy.defaultValue = value);
    }

    /** Tells whether there is a default, without working it out. */
    public boolean hasDefault() {
        return defaultValue != null;
    }

    public Field withWriteDefault(@Nullable Value value) {
        return with(copy -> copy.writeDefault = value);
    }

    public Field withConstraint(Constraint value) {
        return with(copy -> copy.constraint = value);
    }

    @Override
    public String toString() {
        return name + ": " + type;
    }
}
