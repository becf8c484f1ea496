package io.wireshift.thrift.internal;

import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds annotations to a schema's text, and leaves all else as it was. */
final class Amender {
    /** One list of annotations, and what it gains. */
    private record Edit(Annotations old, List<String> validators, Map<String, String> notes) {
        String text() {
            return Stream.concat(old.withNotes(notes).stream(), validators.stream())
                    .collect(Collectors.joining(", ", old.start() == old.end() ? " (" : "(", ")"));
        }
    }

    /** By file, and then from the last place to the first, so that no edit moves another. */
    private final Map<List<String>, TreeMap<Integer, Edit>> edits = new HashMap<>();

    private final IdentityHashMap<SchemaText, SchemaText> amended = new IdentityHashMap<>();

    private Amender() {}

    static SchemaText amend(ThriftSchema schema, List<Amendment> amendments) {
        Amender amender = new Amender();
        amendments.stream()
                .filter(each -> !each.stated().isAnything() || !each.notes().isEmpty())
                .forEach(each -> amender.add(schema, each));
        return amender.apply(schema.text());
    }

    private void add(ThriftSchema schema, Amendment amendment) {
        RecordType record = amendment.record() == null ? schema.declared() : amendment.record();
        Field field = amendment.field();
        Syntax.Struct struct = schema.syntax(record);
        Annotations old = field == null
                ? struct.annotations()
                : struct.members()
                        .get(Constraints.indexOf(record, field.name()))
                        .annotations();
        Edit edit = edits.computeIfAbsent(
                        Scope.key(schema.fileOf(record)), unused -> new TreeMap<>(Comparator.<Integer>reverseOrder()))
                .computeIfAbsent(old.start(), unused -> new Edit(old, new ArrayList<>(), new HashMap<>()));
        edit.notes.putAll(amendment.notes());
        if (field != null) {
            edit.validators.addAll(ValidatorPrinter.print(amendment.stated(), field.type()));
        }
    }

    private SchemaText apply(SchemaText file) {
        SchemaText result = amended.get(file);
        if (result == null) {
            StringBuilder text = new StringBuilder(file.text());
            edits.getOrDefault(Scope.key(file), new TreeMap<>())
                    .values()
                    .forEach(edit -> text.replace(edit.old.start(), edit.old.end(), edit.text()));
            result = new SchemaText(
                    file.name(),
                    text.toString(),
                    file.references().stream().map(this::apply).toList());
            amended.put(file, result);
        }
        return result;
    }
}
