package io.wireshift.internal.derive;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Soundness;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.Dialect;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits one record into a dialect: its fields' names, presence, numbers and defaults. */
final class RecordLowering {
    private final Lowering lowering;
    private final Dialect dialect;
    private final TypeScope scope;
    private final RecordType source;
    private final List<RecordType> earlier;
    private final Names names;

    /** The notes that list fields, by key. */
    private final Map<String, List<String>> lists = new TreeMap<>();

    RecordLowering(Lowering lowering, Dialect dialect, TypeScope scope, RecordType source) {
        this.lowering = lowering;
        this.dialect = dialect;
        this.scope = scope;
        this.source = source;
        this.earlier = scope.earlier(source, RecordType.class);
        this.names = new Names(dialect::nameKey);
        earlier.forEach(
                version -> version.fields().forEach(field -> names.remember(Notes.originalName(field), field.name())));
    }

    RecordType lower() {
        RecordType result = new RecordType(
                scope.declare(source, Map.of(), List.of()),
                dialect.numbered() ? RecordType.Identity.NUMBER : RecordType.Identity.NAME);
        lowering.add(source, result);
        List<String> given =
                names.claimAll(source.fields().stream().map(Field::name).toList(), this::wantedName);
        List<Field> fields = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            fields.add(field(source.fields().get(i), given.get(i)));
        }
        Map<String, String> notes = new HashMap<>();
        Optional.ofNullable(source.declaration().notes().get(Notes.WRAPS))
                .ifPresent(wraps -> notes.put(Notes.WRAPS, wraps));
        lists.forEach((key, members) -> Notes.putList(notes, key, members));
        IntStream.range(0, given.size())
                .filter(i -> source.fields().get(i).isRest())
                .forEach(i -> notes.put(Notes.REST, given.get(i)));
        List<Declaration.Range> reserved = List.of();
        if (dialect.numbered()) {
            if (dialect.hasOneofs() || isUnion()) {
                nameChoices(fields);
            } else {
                Notes.putPairs(notes, Notes.CHOICES, byField(given, Field::choice));
                fields.replaceAll(field -> field.withChoice(null));
            }
            reserved = number(fields);
        } else {
            Notes.putPairs(notes, Notes.NUMBERS, byField(given, Field::number));
            Notes.putPairs(notes, Notes.CHOICES, byField(given, Field::choice));
        }
        if (!source.constraint().isAnything()) {
            RecordType draft = new RecordType(result.declaration(), result.identity()).define(fields);
            result.constrain(stated(source.constraint(), source, draft, null, notes));
        }
        return result.define(scope.declare(source, notes, reserved), fields);
    }

    private boolean isUnion() {
        String wraps = source.declaration().notes().get(Notes.WRAPS);
        return Notes.A_UNION.equals(wraps) || Notes.A_TAGGED_UNION.equals(wraps);
    }

    private String wantedName(String original) {
        String legal = Names.legal(original);
        String own = dialect.fieldName(legal);
        return own.equals(legal) ? original : own;
    }

    private Map<String, String> byField(List<String> given, Function<Field, @Nullable Object> fact) {
        Map<String, String> facts = new LinkedHashMap<>();
        for (int i = 0; i < given.size(); i++) {
            Object value = fact.apply(source.fields().get(i));
            if (value != null) {
                facts.put(given.get(i), value.toString());
            }
        }
        return facts;
    }

    private Field field(Field original, String name) {
        Map<String, String> notes = new HashMap<>();
        if (!name.equals(original.name())) {
            notes.put(Notes.NAME, original.name());
        }
        boolean wrapsValue = Notes.A_VALUE.equals(source.declaration().notes().get(Notes.WRAPS));
        Lowering.Position at = new Lowering.Position(
                source.declaration().namespace(),
                scope.name(source) + (wrapsValue ? "" : Names.pascal(name)),
                notes,
                Notes.TYPE);
        Type type =
                original.mayBeEmpty() ? lowering.notNull(original.slotType(), at) : lowering.type(original.type(), at);
        Field field;
        if (dialect.numbered()) {
            boolean implicit = !original.mayBeEmpty() && dialect.hasImplicitPresence(type);
            field = new Field(name, type, implicit ? Field.Presence.IMPLICIT : Field.Presence.OPTIONAL)
                    .withChoice(original.choice());
        } else {
            field = new Field(name, original.mayBeEmpty() ? new NullableType(type) : type, Field.Presence.REQUIRED)
                    .withAliases(aliases(original, name));
        }
        if (!presence(field).equals(presence(original))) {
            lists.computeIfAbsent(presence(original), unused -> new ArrayList<>())
                    .add(name);
        }
        if (!field.aliases().containsAll(original.aliases())) {
            Notes.putList(notes, Notes.ALIASES, original.aliases());
        }
        Value value = original.defaultValue();
        if (value != null && (dialect.numbered() || original.presence() != Field.Presence.REQUIRED)) {
            if (value.kind() == Value.Kind.NULL) {
                lists.computeIfAbsent(Notes.DEFAULT_NULL, unused -> new ArrayList<>())
                        .add(name);
            } else {
                notes.put(Notes.DEFAULT, value.toString());
            }
        }
        Constraint stated = stated(original.constraint(), original.slotType(), field.slotType(), original, notes);
        List<Constraint> bounds =
                Constraints.conjuncts(Ranges.beyond(stated, original.slotType(), field.slotType())).stream()
                        .filter(part -> dialect.states(part, field.slotType(), true))
                        .toList();
        if (!bounds.isEmpty()) {
            notes.put(Ranges.NOTE, Notes.TYPE);
            stated = stated.and(Constraint.all(bounds));
        }
        return withDefault(field.withDoc(original.doc()).withNotes(notes).withConstraint(stated), original);
    }

    /** A set that the target's parser would refuse as a mistake goes into the notes whole, since the source allowed it. */
    private Constraint stated(
            Constraint set, Type meaning, Type own, @Nullable Field field, Map<String, String> notes) {
        boolean sound = Soundness.isSatisfiable(meaning, set, field == null ? null : field.defaultValue());
        return Restating.split(set, meaning, own, part -> sound && dialect.states(part, own, field != null), notes);
    }

    /** A field that may be left out gets a default, so that a version that adds it reads the records of those before. */
    private Field withDefault(Field field, Field original) {
        Value value = switch (original.presence()) {
            case OPTIONAL -> Value.NULL;
            case IMPLICIT -> Values.zero(original.type());
            case REQUIRED -> original.defaultValue();
        };
        if (dialect.numbered() || value == null) {
            return field;
        }
        return value.kind() == Value.Kind.NULL && field.mayBeEmpty()
                ? field.withDefault(value)
                : field.withLateDefault(() -> lowering.lowerDefault(field, value));
    }

    private static String presence(Field field) {
        return switch (field.presence()) {
            case OPTIONAL -> Notes.OPTIONAL;
            case IMPLICIT -> Notes.IMPLICIT;
            case REQUIRED -> field.mayBeEmpty() ? Notes.NULLABLE : Notes.REQUIRED;
        };
    }

    /** Returns the legal aliases, and the names that earlier versions had for the field's number. */
    private List<String> aliases(Field original, String name) {
        Set<String> aliases = new LinkedHashSet<>(original.aliases());
        for (RecordType version : earlier) {
            Map<String, Integer> numbers = Notes.numbers(version.declaration());
            version.fields().stream()
                    .map(Field::name)
                    .filter(old ->
                            original.number() != null && original.number().equals(numbers.get(old)))
                    .forEach(aliases::add);
        }
        aliases.removeIf(alias -> alias.equals(name)
                || !alias.equals(Names.legal(alias))
                || source.fields().stream().anyMatch(other -> other.name().equals(alias)));
        return List.copyOf(aliases);
    }

    /** A group's name shares the scope of the fields. */
    private void nameChoices(List<Field> fields) {
        Map<String, String> groups = new HashMap<>();
        fields.replaceAll(field -> field.choice() == null
                ? field
                : field.withChoice(groups.computeIfAbsent(field.choice(), group -> names.claim(Names.legal(group)))));
    }

    private List<Declaration.Range> number(List<Field> fields) {
        Numbering numbering = new Numbering(source.declaration().name(), dialect::isFieldNumber);
        earlier.forEach(version -> numbering.remember(
                version.fields().stream()
                        .map(field -> member(field, List.of(), field.number()))
                        .toList(),
                version.declaration().reserved()));
        List<Numbering.Member> members = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            members.add(member(
                    fields.get(i),
                    source.fields().get(i).aliases(),
                    source.fields().get(i).number()));
        }
        keepRetiredBranches(fields, members);
        int[] numbers = numbering.assign(members);
        for (int i = 0; i < numbers.length; i++) {
            fields.set(i, fields.get(i).withNumber(numbers[i]));
        }
        return numbering.reserved();
    }

    /** A registry refuses the removal of a oneof's member, so a union keeps the branches that it once had. */
    private void keepRetiredBranches(List<Field> fields, List<Numbering.Member> members) {
        if (earlier.isEmpty() || fields.isEmpty() || !isUnion() || !dialect.hasOneofs()) {
            return;
        }
        for (Field old : earlier.get(earlier.size() - 1).fields()) {
            Numbering.Member member = member(old, List.of(), null);
            if (old.choice() != null && !members.contains(member)) {
                String name = names.reclaim(Notes.originalName(old));
                Map<String, String> notes = new HashMap<>(old.notes());
                if (name == null) {
                    // The branch was retyped, and its successor has the name.
                    name = names.claim(old.name());
                    notes.remove(Notes.NAME);
                }
                fields.add(old.withName(name)
                        .withNotes(notes)
                        .withChoice(fields.get(0).choice()));
                members.add(member);
            }
        }
    }

    private static Numbering.Member member(Field field, List<String> aliases, @Nullable Integer number) {
        // Several types travel as text or as a count, and only the note tells them apart.
        String note = field.notes().getOrDefault(Notes.TYPE, "");
        boolean counts = field.type() instanceof IntegerType
                && !note.isEmpty()
                && TypeNotation.parse(note).kind() != Type.Kind.INTEGER;
        String shape = field.type() + (counts || field.type().logical() == SimpleType.STRING ? note : "");
        return new Numbering.Member(
                Stream.concat(Stream.of(Notes.originalName(field)), aliases.stream())
                        .toList(),
                shape,
                number);
    }
}
