package io.wireshift.internal.engine;

import io.wireshift.Finding;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.ConstraintText;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.derive.Lifting;
import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.Format;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.List;

/** Lists the constraints that a target's schema keeps where other software does not see them. */
final class Unstated {
    private final SchemaLanguage language;
    private final List<Finding> findings = new ArrayList<>();

    private Unstated(SchemaLanguage language) {
        this.language = language;
    }

    static List<Finding> of(Side target) {
        Format format = target.format();
        ParsedSchema schema = target.schema().parsed();
        // Such a format works on the model, but a registry and its other clients see a schema in the format's language.
        boolean printed = format.takesAnySchema()
                && format.isRegistryDefault()
                && (!format.language().equals(schema.language().name())
                        || schema.notes().containsKey(Notes.SOURCE));
        Unstated list = new Unstated(printed ? Plugins.language(format.language()) : schema.language());
        if (printed) {
            list.addUnsayable(target);
        } else {
            list.addNoted(target.rootName(), schema);
        }
        return list.findings;
    }

    private void addNoted(String rootName, ParsedSchema schema) {
        Lifting lifting = new Lifting();
        add(rootName, ConstraintNotes.get(schema.notes(), ConstraintNotes.ROOT));
        for (RecordType record : Constraints.records(schema.declared())) {
            String name = record.declaration().simpleName();
            add(name, ConstraintNotes.get(record.declaration().notes(), ConstraintNotes.CONSTRAINTS));
            for (Field field : record.fields()) {
                add(name + "." + field.name(), ConstraintNotes.get(field.notes(), ConstraintNotes.CONSTRAINTS));
                add(name + "." + field.name(), lifting.notedBounds(field));
            }
        }
    }

    private void addUnsayable(Side target) {
        Type root = target.rowType();
        addUnsayable(target.rootName(), target.schema().constraint(), root, false);
        for (RecordType record : Constraints.records(root)) {
            String name = record.declaration().simpleName();
            addUnsayable(name, record.constraint(), record, false);
            for (Field field : record.fields()) {
                addUnsayable(name + "." + field.name(), field.constraint(), field.slotType(), true);
            }
        }
    }

    private void addUnsayable(String path, Constraint set, Type type, boolean ofField) {
        Constraints.conjuncts(set).stream()
                .filter(part -> !language.states(part, type, ofField))
                .forEach(part -> add(path, part));
    }

    private void add(String path, Constraint set) {
        for (Constraint part : Constraints.conjuncts(set)) {
            findings.add(new Finding(
                    Finding.Kind.NOTE,
                    path,
                    language.name() + " cannot state a constraint, so only Wireshift enforces it: "
                            + ConstraintText.expected(part)));
        }
    }
}
