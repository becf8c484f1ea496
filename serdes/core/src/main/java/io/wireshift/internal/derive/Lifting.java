package io.wireshift.internal.derive;

import static java.util.Objects.requireNonNull;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.plan.Affinity;
import io.wireshift.internal.plan.Choices;
import io.wireshift.internal.plan.RecordStep;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.Types;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies the notes that {@link Lowering} left in a schema. The result has the original's names, presence and types, and
 * the same form in the row as the schema declares.
 */
public final class Lifting {
    private final IdentityHashMap<NamedType, Type> lifted = new IdentityHashMap<>();

    /** Set if integers keep their declared types. It gives the narrower ones, whose ranges become constraints. */
    private final @Nullable Lifting exact;

    private boolean widened;

    /** Starts on one schema. */
    public Lifting() {
        this(null);
    }

    private Lifting(@Nullable Lifting exact) {
        this.exact = exact;
    }

    /**
     * Returns what a declared type means, but with each integer as wide as it is declared, and its range as a constraint.
     * A value outside is then a violation like any other. Returns null if that changes nothing.
     */
    public static @Nullable Type widely(Type declared) {
        Lifting lifting = new Lifting(new Lifting());
        Type type = isNoted(declared) ? lifting.type(declared, Map.of(), Notes.TYPE) : declared;
        // Only a record has a place for the constraint.
        return lifting.widened && type.logical() instanceof RecordType ? type : null;
    }

    /** Returns the bounds of a field's integers that only its notes have. */
    public Constraint notedBounds(Field declared) {
        Type meaning = type(declared.slotType(), declared.notes(), Notes.TYPE);
        return Ranges.beyond(
                declared.constraint().and(ConstraintNotes.get(declared.notes(), ConstraintNotes.CONSTRAINTS)),
                meaning,
                declared.slotType());
    }

    /** Returns what a declared type means. */
    public static Type lift(Type declared) {
        return isNoted(declared) ? new Lifting().type(declared, Map.of(), Notes.TYPE) : declared;
    }

    static boolean isNoted(Type declared) {
        return Types.named(declared).stream()
                .anyMatch(type -> !type.declaration().notes().isEmpty()
                        || (type instanceof RecordType record
                                && record.fields().stream()
                                        .anyMatch(field -> !field.notes().isEmpty())));
    }

    /** Lifts a type that a field's notes describe under {@code key}. */
    Type type(Type declared, Map<String, String> notes, String key) {
        return switch (declared.kind()) {
            case RECORD -> record((RecordType) declared);
            case ENUM -> lifted.computeIfAbsent((EnumType) declared, type -> EnumLifting.lift((EnumType) type));
            case NULLABLE -> new NullableType(type(((NullableType) declared).inner(), notes, key));
            case UNION -> {
                List<UnionType.Branch> branches = ((UnionType) declared).branches();
                if (((UnionType) declared).tagged()) {
                    yield ((UnionType) declared).map(branch -> type(branch, Map.of(), key));
                }
                yield UnionType.of(IntStream.range(0, branches.size())
                        .mapToObj(i -> type(branches.get(i).type(), notes, key + "." + i))
                        .toList());
            }
            case MAP ->
                new MapType(
                        type(((MapType) declared).key(), notes, key + ".key"),
                        type(((MapType) declared).value(), notes, key + ".value"));
            case LIST -> list((ListType) declared, notes, key);
            default -> scalar(declared, notes.get(key));
        };
    }

    private Type list(ListType declared, Map<String, String> notes, String key) {
        ListType list = new ListType(
                type(declared.element(), notes, key + ".item"), declared.set() || "set".equals(notes.get(key)));
        boolean entries = declared.element() instanceof RecordType record
                && Notes.AN_ENTRY.equals(record.declaration().notes().get(Notes.WRAPS));
        return entries && Carriers.isEntry(list.element()) ? Carriers.entries(list) : list;
    }

    private Type scalar(Type declared, @Nullable String note) {
        if (note == null) {
            return declared;
        } else if (exact != null && Ranges.narrows(TypeNotation.parse(note), declared)) {
            widened = true;
            return declared;
        }
        Type restored = Carriers.scalar(TypeNotation.parse(note), declared);
        if (restored == null) {
            throw new SchemaException("a wireshift note says that a field of " + declared + " holds " + note
                    + ", which it cannot; remove the note");
        }
        boolean same = restored instanceof Carried carried
                && carried.lift().isIdentity()
                && carried.lower().isIdentity()
                && carried.name().isEmpty();
        return same ? restored.logical() : restored;
    }

    private Type record(RecordType declared) {
        Type known = lifted.get(declared);
        if (known != null) {
            return known;
        }
        Map<String, String> notes = declared.declaration().notes();
        Map<String, Integer> numbers = Notes.numbers(declared.declaration());
        Map<String, String> choices = Notes.pairs(notes, Notes.CHOICES);
        Map<String, String> presences = new HashMap<>();
        Stream.of(Notes.REQUIRED, Notes.NULLABLE, Notes.OPTIONAL, Notes.IMPLICIT)
                .forEach(key -> Notes.list(notes, key).forEach(name -> presences.put(name, key)));
        Set<String> nullByDefault = Set.copyOf(Notes.list(notes, Notes.DEFAULT_NULL));
        RecordType record = new RecordType(
                Notes.original(declared.declaration()),
                numbers.isEmpty() ? declared.identity() : RecordType.Identity.NUMBER);
        Conversion check = check(declared, presences, choices);
        Type checked = check.isIdentity() ? record : new Carried(record, declared, check, Conversion.IDENTITY);
        // A wrapper is known only once its fields are. It can meet itself only through a record of the original.
        String wraps = notes.get(Notes.WRAPS);
        if (wraps == null) {
            lifted.put(declared, checked);
        }
        record.define(declared.fields().stream()
                .map(field -> field(field, presences.get(field.name()), nullByDefault.contains(field.name()))
                        .withNumber(numbers.getOrDefault(field.name(), field.number()))
                        .withChoice(
                                field.mayBeEmpty() && choices.containsKey(field.name())
                                        ? choices.get(field.name())
                                        : field.choice())
                        .withRest(field.isRest() || (field.name().equals(notes.get(Notes.REST)) && isMap(field))))
                .toList());
        record.constrain(Restating.join(declared.declaration().name(), declared.constraint(), declared, record, notes));
        Type result = wraps == null ? checked : unwrap(checked, wraps);
        lifted.put(declared, result);
        return result;
    }

    private boolean isMap(Field declared) {
        return type(declared.type(), declared.notes(), Notes.TYPE).logical() instanceof MapType;
    }

    private static Type unwrap(Type checked, String wraps) {
        RecordType record = (RecordType) checked.logical();
        if (wraps.equals(Notes.AN_ENTRY)) {
            return checked;
        } else if (wraps.equals(Notes.A_VALUE) && record.fields().size() == 1) {
            return Carriers.field(checked);
        } else if ((wraps.equals(Notes.A_UNION) || wraps.equals(Notes.A_TAGGED_UNION))
                && record.fields().stream().allMatch(field -> field.choice() != null)) {
            return Carriers.choice(checked, wraps.equals(Notes.A_TAGGED_UNION));
        }
        throw new SchemaException(record
                + " is not the wrapper that its wireshift note says; remove the note, or derive the schema again");
    }

    /** Returns the check of what the original demands and the schema's own readers do not. */
    private static Conversion check(RecordType declared, Map<String, String> presences, Map<String, String> choices) {
        List<Field> fields = declared.fields();
        Conversion check = Conversion.IDENTITY;
        for (int i = 0; i < fields.size(); i++) {
            String presence = presences.get(fields.get(i).name());
            if (fields.get(i).mayBeEmpty() && (Notes.REQUIRED.equals(presence) || Notes.IMPLICIT.equals(presence))) {
                check = check.then(new Required(i, Notes.originalName(fields.get(i))));
            }
        }
        for (String group : new TreeSet<>(choices.values())) {
            int[] members = IntStream.range(0, fields.size())
                    .filter(i -> fields.get(i).mayBeEmpty()
                            && group.equals(choices.get(fields.get(i).name())))
                    .toArray();
            RecordStep step = Choices.check(declared, group, members);
            check = check.then((row, record) -> {
                step.apply(row, (int) record, (int) record);
                return record;
            });
        }
        return check;
    }

    private record Required(int index, String name) implements Conversion {
        @Override
        public long apply(Row row, long record) {
            if (!row.has((int) record, index)) {
                throw Faults.malformed("the field is required, but missing").inField(name);
            }
            return record;
        }
    }

    private Constraint constraint(Field declared, Type slot) {
        Map<String, String> notes = declared.notes();
        Constraint stated = exact == null && notes.containsKey(Ranges.NOTE)
                ? Ranges.without(declared.constraint(), slot, declared.slotType())
                : declared.constraint();
        Constraint set = Restating.join(declared.name(), stated, declared.slotType(), slot, notes);
        return exact == null
                ? set
                : set.and(Ranges.beyond(set, exact.type(declared.slotType(), notes, Notes.TYPE), slot));
    }

    private Field field(Field declared, @Nullable String presence, boolean nullByDefault) {
        Map<String, String> notes = declared.notes();
        Type slot = type(declared.slotType(), notes, Notes.TYPE);
        boolean nullable = declared.presence() != Field.Presence.OPTIONAL && declared.mayBeEmpty();
        Field field = declared.withName(Notes.originalName(declared))
                .withNotes(Map.of())
                .withConstraint(constraint(declared, slot))
                .withType(nullable ? new NullableType(slot) : slot);
        if (notes.containsKey(Notes.ALIASES)) {
            field = field.withAliases(Notes.list(notes, Notes.ALIASES));
        }
        if (Notes.REQUIRED.equals(presence) || Notes.IMPLICIT.equals(presence)) {
            field = field.withType(slot)
                    .withPresence(Notes.REQUIRED.equals(presence) ? Field.Presence.REQUIRED : Field.Presence.IMPLICIT);
        } else if (presence != null && declared.mayBeEmpty()) {
            field = Notes.OPTIONAL.equals(presence)
                    ? field.withType(slot).withPresence(Field.Presence.OPTIONAL)
                    : field.withType(new NullableType(slot)).withPresence(Field.Presence.REQUIRED);
        }
        String noted = nullByDefault && Affinity.holdsNull(field.type()) ? "null" : notes.get(Notes.DEFAULT);
        if (noted != null) {
            Type type = field.type();
            return field.withLateDefault(() -> Values.reinterpret(type, type, ValueJson.parse(noted)));
        } else if (!declared.hasDefault() || field.presence() != declared.presence()) {
            return field.withDefault(null);
        }
        return field.withLateDefault(() -> {
            Value value = requireNonNull(declared.defaultValue());
            return value.kind() == Value.Kind.NULL && nullable
                    ? value
                    : Values.reinterpret(declared.slotType(), slot, value);
        });
    }
}
