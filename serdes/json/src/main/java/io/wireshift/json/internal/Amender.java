package io.wireshift.json.internal;

import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Writes constraints and notes into the files of a schema. A file that changes is printed anew. */
final class Amender {
    private final JsonSchema schema;
    private final Map<Node, Consumer<Map<String, Object>>> edits = new HashMap<>();
    private final Map<String, Document> changed = new HashMap<>();
    private final IdentityHashMap<SchemaText, SchemaText> done = new IdentityHashMap<>();

    private Amender(JsonSchema schema) {
        this.schema = schema;
    }

    static SchemaText amend(JsonSchema schema, List<Amendment> amendments) {
        Amender amender = new Amender(schema);
        amendments.forEach(amender::add);
        return amender.text(schema.text());
    }

    private void add(Amendment amendment) {
        RecordType record = amendment.record();
        Field field = amendment.field();
        if (record == null) {
            Map<String, String> notes = new TreeMap<>(schema.notes());
            notes.putAll(amendment.notes());
            edit(schema.top(), root -> Marks.put(root, Marks.NOTES, notes));
            return;
        }
        Conjunction source = schema.drafts().schema(record);
        Constraint noted = ConstraintNotes.get(amendment.notes(), ConstraintNotes.CONSTRAINTS);
        Node lead = source.lead() == null ? schema.root() : source.lead();
        if (field == null) {
            state(lead, amendment.stated(), record, noted, Marks.RECORD_SET);
        } else if (field.isRest()) {
            throw new SchemaException(record.declaration().simpleName() + "." + field.name()
                    + ": stands for the undeclared members; constrain them in the schema's additionalProperties");
        } else {
            Node property = ObjectModeler.declaration(source, field.name());
            state(property, amendment.stated(), field.type(), noted, Marks.FIELD_SET);
        }
    }

    private void state(Node node, Constraint stated, Type type, Constraint noted, String mark) {
        edit(node, keywords -> {
            Stating.add(keywords, stated, type, false);
            if (Constraints.within(stated).anyMatch(Constraint.Format.class::isInstance) && !node.assertsFormats()) {
                Marks.put(keywords, Marks.FORMATS, true);
            }
            Marks.putConstraint(keywords, mark, Marks.constraint(node, mark).and(noted));
        });
    }

    private void edit(Node node, Consumer<Map<String, Object>> edit) {
        edits.merge(node, edit, Consumer::andThen);
        changed.put(node.document().text(), node.document());
    }

    private SchemaText text(SchemaText text) {
        SchemaText amended = done.get(text);
        if (amended == null) {
            Document document = changed.get(text.text());
            amended = new SchemaText(
                    text.name(),
                    document == null ? text.text() : SchemaPrinter.print(object(document.root())),
                    text.references().stream().map(this::text).toList());
            done.put(text, amended);
        }
        return amended;
    }

    private Object copy(Node node) {
        if (node.value().kind() == Value.Kind.MAP || edits.containsKey(node)) {
            return object(node);
        } else if (node.value().kind() != Value.Kind.LIST) {
            return node.value();
        }
        List<Object> elements = new ArrayList<>();
        node.parts().values().forEach(part -> elements.add(copy(part)));
        return elements;
    }

    private Map<String, Object> object(Node node) {
        Map<String, Object> members = new LinkedHashMap<>();
        node.parts().forEach((name, part) -> members.put(name, copy(part)));
        if (node.value().equals(Value.of(false))) {
            members.put("not", Map.of());
        }
        edits.getOrDefault(node, unchanged -> {}).accept(members);
        return members;
    }
}
