package io.wireshift.avro.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.Keywords;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Reads {@code "constraints"}, which may stand on a field or on any type, and {@code "constants"}, which stand on a record
 * and serve the whole schema. It reads the JSON, since Apache Avro keeps neither a number's digits nor its line.
 */
final class ConstraintReader {
    static final String CONSTRAINTS = "constraints";
    static final String CONSTANTS = "constants";

    private final String file;
    private final Map<String, Value> constants = new LinkedHashMap<>();
    private final Map<String, Value> usable = new HashMap<>();
    private final Map<String, Constraint> records = new HashMap<>();
    private final Map<List<String>, Constraint> fields = new HashMap<>();

    /** What is said of an enum or a fixed type holds wherever it is used. */
    private final Map<String, Constraint> shared = new HashMap<>();

    private final List<String> problems = new ArrayList<>();
    private final Constraint root;

    /** Reads a linked schema, and reports all its faults together. */
    ConstraintReader(String file, JsonNode linked) {
        this.file = file;
        JsonNode noted = linked.path(ModelBuilder.NOTES).path(ConstraintNotes.CONSTANTS);
        if (noted.isTextual()) {
            usable.putAll(ConstraintNotes.constants(Map.of(ConstraintNotes.CONSTANTS, noted.asText())));
        }
        eachType(linked, "", (name, type) -> {
            readConstants(type.path(CONSTANTS));
            refuseWideIntegers(type.path(CONSTANTS));
            refuseWideIntegers(type.path(CONSTRAINTS));
        });
        usable.putAll(constants);
        this.root = type(linked, "", "");
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
    }

    /** Visits each type that is an object in a linked schema, with its full name, which may be empty. */
    static void eachType(JsonNode type, String namespace, BiConsumer<String, JsonNode> visitor) {
        if (type.isArray()) {
            type.forEach(branch -> eachType(branch, namespace, visitor));
        } else if (type.isObject()) {
            String name = fullName(type, namespace);
            visitor.accept(name, type);
            switch (type.path("type").asText()) {
                case "array" -> eachType(type.path("items"), namespace, visitor);
                case "map" -> eachType(type.path("values"), namespace, visitor);
                case "record", "error" ->
                    type.path("fields").forEach(field -> eachType(field.path("type"), Names.namespace(name), visitor));
                default -> {}
            }
        }
    }

    private static String fullName(JsonNode type, String namespace) {
        return type.path("type").asText().matches("record|error|enum|fixed")
                ? Names.qualify(
                        type.path("name").asText(), type.path("namespace").asText(namespace))
                : "";
    }

    private void readConstants(JsonNode named) {
        named.forEachEntry((name, json) -> {
            String place = Placed.place(named, name, file);
            Value value = value(json, place);
            if (!constants.computeIfAbsent(name, unused -> value).equals(value)) {
                problems.add(
                        place + ": the constant " + Faults.quote(name) + " has another value elsewhere; rename one");
            }
        });
    }

    private void refuseWideIntegers(JsonNode onType) {
        onType.forEachEntry((name, json) -> {
            if (hasWideInteger(json)) {
                problems.add(Placed.place(onType, name, file)
                        + ": on a type, Apache Avro cannot read an integer of more than 64 bits; end it with .0");
            }
        });
    }

    private static boolean hasWideInteger(JsonNode json) {
        return json.isBigInteger() || json.valueStream().anyMatch(ConstraintReader::hasWideInteger);
    }

    private Value value(JsonNode json, String place) {
        try {
            return ValueJson.parse(json.toString());
        } catch (BadRecordException e) {
            throw new SchemaException(place + ": " + e.getMessage(), e);
        }
    }

    private Constraint type(JsonNode type, String namespace, String path) {
        if (type.isArray()) {
            return union(type, namespace, path);
        } else if (!type.isObject()) {
            return shared.getOrDefault(type.asText(), Constraint.anything());
        }
        String name = fullName(type, namespace);
        Constraint own = keywords(type, name.isEmpty() ? path : Names.simple(name));
        return switch (type.path("type").asText()) {
            case "array" -> own.and(each(Constraint.Aspect.ELEMENTS, type(type.path("items"), namespace, path)));
            case "map" -> own.and(each(Constraint.Aspect.VALUES, type(type.path("values"), namespace, path)));
            case "record", "error" -> {
                records.put(name, own);
                for (JsonNode field : type.path("fields")) {
                    String fieldName = field.path("name").asText();
                    String inner = Names.simple(name) + "." + fieldName;
                    fields.put(
                            List.of(name, fieldName),
                            keywords(field, inner).and(type(field.path("type"), Names.namespace(name), inner)));
                }
                yield Constraint.anything();
            }
            case "enum", "fixed" -> shared.computeIfAbsent(name, unused -> own);
            default -> own;
        };
    }

    private static Constraint each(Constraint.Aspect aspect, Constraint set) {
        return set.isAnything() ? set : new Constraint.Of(aspect, set);
    }

    private Constraint union(JsonNode branches, String namespace, String path) {
        List<Constraint> sets = new ArrayList<>();
        for (JsonNode branch : branches) {
            if (!(branch.isObject() ? branch.path("type") : branch).asText().equals("null")) {
                sets.add(type(branch, namespace, path));
            }
        }
        for (int i = 0; sets.size() > 1 && i < sets.size(); i++) {
            sets.set(i, sets.get(i).isAnything() ? sets.get(i) : new Constraint.Branch(i, sets.get(i)));
        }
        return Constraint.all(sets);
    }

    private Constraint keywords(JsonNode owner, String path) {
        JsonNode json = owner.get(CONSTRAINTS);
        if (json == null) {
            return Constraint.anything();
        }
        Constraint set = Keywords.read(
                value(json, Placed.place(json, "", file)),
                usable,
                (keyword, problem) -> problems.add(Placed.place(json, keyword, file) + ": "
                        + (path.isEmpty() ? "" : Faults.show(path) + ": ") + problem));
        return Constraint.all((set instanceof Constraint.All ? Constraints.parts(set) : List.of(set))
                .stream()
                        .<Constraint>map(part -> new Constraint.Labelled(
                                "",
                                "",
                                Placed.place(json, part instanceof Constraint.Labelled label ? label.rule() : "", file),
                                part))
                        .toList());
    }

    Constraint root() {
        return root;
    }

    Constraint ofRecord(String fullName) {
        return records.getOrDefault(fullName, Constraint.anything());
    }

    Constraint ofField(String record, String field) {
        return fields.getOrDefault(List.of(record, field), Constraint.anything());
    }

    Map<String, Value> constants() {
        return constants;
    }
}
