package io.wireshift.avro.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wireshift.SchemaException;
import io.wireshift.internal.constraints.Checker;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.KeywordWriter;
import io.wireshift.spi.Amendment;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes constraints, constants and notes into a schema's JSON. */
final class ConstraintPrinter {
    private ConstraintPrinter() {}

    static boolean states(Constraint set) {
        return KeywordWriter.states(set)
                && Checker.isBuiltIn(set)
                && isPortable(SchemaJson.exact(KeywordWriter.write(set).toString()));
    }

    /** A registry prints a schema again through Apache Avro, which keeps only the numbers that a long or a double holds. */
    private static boolean isPortable(JsonNode json) {
        if (json.isIntegralNumber()) {
            return json.canConvertToLong();
        } else if (json.isNumber()) {
            return Double.isFinite(json.doubleValue())
                    && new BigDecimal(Double.toString(json.doubleValue())).compareTo(json.decimalValue()) == 0;
        }
        return json.valueStream().allMatch(ConstraintPrinter::isPortable);
    }

    /** Returns a schema with additions, in one file whatever it referred to. */
    static SchemaText amend(AvroSchema schema, List<Amendment> amendments) {
        JsonNode root = schema.json().deepCopy();
        Map<String, JsonNode> types = new HashMap<>();
        ConstraintReader.eachType(root, "", types::put);
        if (root.isTextual()) {
            root = SchemaPrinter.ofType(root.asText());
        }
        for (Amendment amendment : amendments) {
            JsonNode owner = amendment.record() == null
                    ? root
                    : Objects.requireNonNull(
                            types.get(amendment.record().declaration().fullName()));
            if (amendment.record() != null && amendment.field() != null) {
                owner = owner.path("fields").path(amendment.record().fields().indexOf(amendment.field()));
            }
            if (!(owner instanceof ObjectNode object)) {
                throw new SchemaException(schema.text().name()
                        + ": a union has no place for constants or constraints; put them on its records");
            }
            add(object, amendment.stated(), amendment.notes());
        }
        return new SchemaText(schema.text().name(), SchemaJson.print(root));
    }

    /** Adds a set and notes to what a type or a field has. */
    static void add(ObjectNode owner, Constraint set, Map<String, String> notes) {
        if (!set.isAnything()) {
            ObjectNode added = SchemaJson.exact(KeywordWriter.write(set).toString());
            ObjectNode keywords = owner.withObjectProperty(ConstraintReader.CONSTRAINTS);
            boolean clashes = added.propertyStream().anyMatch(entry -> keywords.has(entry.getKey()))
                    || keywords.has("properties")
                    || keywords.has("additionalProperties");
            if (clashes) {
                keywords.withArrayProperty("allOf").add(added);
            } else {
                keywords.setAll(added);
            }
        }
        notes.forEach((key, note) -> {
            if (key.equals(ConstraintNotes.CONSTANTS) && isPortable(SchemaJson.exact(note))) {
                owner.withObjectProperty(ConstraintReader.CONSTANTS).setAll(SchemaJson.exact(note));
            } else {
                owner.withObjectProperty(ModelBuilder.NOTES).put(key, note);
            }
        });
    }
}
