package io.wireshift.internal.derive;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes constraints and constants into a schema's text: in its own notation where that can say them, and else in notes. */
public final class Amending {
    private final ParsedSchema schema;
    private final Type type;

    /** The declared record of each that the schema means. */
    private final Map<RecordType, RecordType> declared = new HashMap<>();

    /**
     * Where a set is added, in terms of {@link #type()}.
     *
     * @param record null for a whole record of the schema
     * @param field the field's index, or -1 for the record as a whole
     */
    public record Target(@Nullable RecordType record, int field) {}

    /** Starts on a schema. */
    public Amending(ParsedSchema schema) {
        Lifting lifting = new Lifting();
        boolean noted = Lifting.isNoted(schema.declared());
        this.schema = schema;
        this.type = noted ? lifting.type(schema.declared(), Map.of(), Notes.TYPE) : schema.declared();
        for (RecordType record : Constraints.records(schema.declared())) {
            if (!Notes.isWrapper(record)) {
                declared.put(
                        noted
                                ? (RecordType) lifting.type(record, Map.of(), Notes.TYPE)
                                        .logical()
                                : record,
                        record);
            }
        }
    }

    /** Returns what the schema means. */
    public Type type() {
        return type;
    }

    /** Returns the schema with sets and constants added. What it has already is not added again. */
    public ParsedSchema apply(Map<Target, Constraint> additions, Map<String, Value> constants) {
        if (schema instanceof ModelSchema model) {
            return model.with(additions, constants);
        }
        List<Amendment> amendments = new ArrayList<>();
        Map<String, String> rootNotes = new TreeMap<>();
        Map<String, Value> noted = new LinkedHashMap<>(ConstraintNotes.constants(schema.notes()));
        int known = noted.size();
        constants.forEach((name, value) -> {
            if (!schema.constants().containsKey(name)) {
                noted.put(name, value);
            }
        });
        if (noted.size() > known) {
            ConstraintNotes.putConstants(rootNotes, noted);
        }
        additions.forEach((target, set) -> {
            if (target.record() != null) {
                add(target.record(), target.field(), set, amendments);
            } else if (!beyond(Restating.root(schema, type), set).isAnything()) {
                ConstraintNotes.put(
                        rootNotes,
                        ConstraintNotes.ROOT,
                        ConstraintNotes.get(schema.notes(), ConstraintNotes.ROOT)
                                .and(set));
            }
        });
        if (!rootNotes.isEmpty()) {
            amendments.add(new Amendment(null, null, Constraint.anything(), rootNotes));
        }
        return amendments.isEmpty() ? schema : parse(schema.language().amend(schema, amendments));
    }

    private void add(RecordType meaning, int index, Constraint set, List<Amendment> amendments) {
        RecordType record = declared.getOrDefault(meaning, meaning);
        Field field = index < 0 ? null : record.fields().get(index);
        Constraint added = beyond(
                index < 0 ? meaning.constraint() : meaning.fields().get(index).constraint(), set);
        if (added.isAnything()) {
            return;
        }
        Type own = field == null ? record : field.slotType();
        Map<String, String> before = field == null ? record.declaration().notes() : field.notes();
        Map<String, String> notes = new TreeMap<>(before);
        Constraint stated = Restating.split(
                added,
                index < 0 ? meaning : meaning.fields().get(index).slotType(),
                own,
                part -> schema.language().states(part, own, index >= 0),
                notes);
        notes.entrySet().removeAll(before.entrySet());
        amendments.add(new Amendment(record, field, stated, notes));
    }

    private static Constraint beyond(Constraint known, Constraint set) {
        String before = Constraints.canonical(known);
        return Constraint.all(Constraints.conjuncts(set).stream()
                .filter(part -> !Constraints.canonical(known.and(part)).equals(before))
                .toList());
    }

    private ParsedSchema parse(SchemaText text) {
        SchemaLanguage language = schema.language();
        return isMainType() ? language.parse(text, null) : language.parse(text, schema.name());
    }

    private boolean isMainType() {
        try {
            return schema.language().parse(schema.text(), null).name().equals(schema.name());
        } catch (SchemaException hasNoMainType) {
            return false;
        }
    }
}
