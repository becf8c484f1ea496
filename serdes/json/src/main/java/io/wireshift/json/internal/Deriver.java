package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.ConstraintNotes;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.internal.constraints.KeywordWriter;
import io.wireshift.internal.engine.Interpreter;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.internal.value.Values;
import io.wireshift.spi.ParsedSchema;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import io.wireshift.spi.row.Output;
import io.wireshift.spi.row.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes the draft-07 schema of what the {@code json} format writes for a type. Each method takes the schemas that
 * stood at the same place in the previous version, and keeps their values valid, as a registry demands.
 */
final class Deriver {
    private final JsonWriters writers = new JsonWriters(new Interpreter());
    private final Definitions definitions;

    private Deriver(Definitions definitions) {
        this.definitions = definitions;
    }

    static SchemaText derive(SchemaLanguage.Derivation derivation) {
        // Each version keeps what the one before it had, so the newest stands for them all.
        List<ParsedSchema> previous = derivation.previous();
        List<Node> earlier = !previous.isEmpty() && previous.get(previous.size() - 1) instanceof JsonSchema newest
                ? List.of(newest.root())
                : List.of();
        Type type = derivation.type();
        List<Alternative> alternatives = Alternative.of(type);
        Set<String> earlierKeys = new HashSet<>();
        boolean alone = alternatives.size() == 1;
        for (Node old : earlier) {
            earlierKeys.addAll(old.members("definitions").keySet());
            alone &= Alternative.match(alternatives, old).isEmpty();
        }
        NamedType inRoot = alone && type instanceof NamedType named ? named : null;
        Deriver deriver = new Deriver(new Definitions(inRoot, earlierKeys));

        String title = type instanceof NamedType named ? named.declaration().fullName() : derivation.name();
        Map<String, Object> root = keyword("$schema", SchemaPrinter.DRAFT_7);
        root.put("title", title);
        Map<String, String> notes = new TreeMap<>(derivation.notes());
        Constraint whole = ConstraintNotes.get(notes, ConstraintNotes.ROOT);
        notes.remove(ConstraintNotes.ROOT);
        ConstraintNotes.put(notes, ConstraintNotes.ROOT, part(whole, type, false));
        root.putAll(deriver.schema(type, earlier, inRoot == null ? part(whole, type, true) : Constraint.anything()));
        root.remove("$ref");
        deriver.definitions.writeInto(root, deriver::definition);
        Stating.add(root, inRoot == null ? Constraint.anything() : part(whole, type, true), type, false);
        Marks.putNotes(root, notes);
        return new SchemaText(title + ".json", SchemaPrinter.print(root));
    }

    private static Map<String, Object> keyword(String name, Object value) {
        return new LinkedHashMap<>(Map.of(name, value));
    }

    private static List<Node> inside(List<Node> schemas, String keyword) {
        return schemas.stream()
                .map(schema -> schema.get(keyword))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns the part of a set that keywords can say, or the rest. */
    private static Constraint part(Constraint set, Type type, boolean stated) {
        return Constraint.all(Constraints.conjuncts(set).stream()
                .filter(part -> Stating.states(part, type) == stated)
                .toList());
    }

    private Map<String, Object> schema(Type type, List<Node> earlier) {
        return schema(type, earlier, Constraint.anything());
    }

    /** Each branch gets the keywords of the set, since a registry compares branch by branch. */
    private Map<String, Object> schema(Type type, List<Node> earlier, Constraint set) {
        List<Alternative> alternatives = Alternative.of(type);
        List<Node> dropped = new ArrayList<>();
        earlier.forEach(old -> dropped.addAll(Alternative.match(alternatives, old)));
        List<Map<String, Object>> branches = new ArrayList<>();
        for (int i = 0; i < alternatives.size(); i++) {
            Alternative alternative = alternatives.get(i);
            boolean isNull = i == 0 && type instanceof NullableType;
            Map<String, Object> branch = branch(alternative, isNull ? Constraint.anything() : set);
            if (alternative.extra && alternative.type == SimpleType.STRING) {
                refuseNotFinite(branch, alternatives.get(i - 1).type, set);
            }
            branches.add(branch);
        }
        dropped.stream().map(definitions::retire).distinct().forEach(branches::add);

        Type inner = type instanceof NullableType nullable ? nullable.inner() : type;
        if (!(inner instanceof UnionType union)) {
            return branches.size() == 1 ? branches.get(0) : keyword("anyOf", branches);
        }
        Map<String, Object> schema = branches.isEmpty() ? keyword("not", Map.of()) : keyword("anyOf", branches);
        Marks.putAlways(
                schema,
                Marks.UNION,
                Value.of(union.branches().stream().map(UnionType.Branch::name).toList()));
        Marks.put(schema, Marks.TAGGED, union.tagged());
        return schema;
    }

    private static void refuseNotFinite(Map<String, Object> branch, Type type, Constraint set) {
        List<String> refused = Stating.notFinite(type, set, false);
        if (!refused.isEmpty()) {
            branch.put("not", keyword("enum", refused));
        }
    }

    private Map<String, Object> branch(Alternative alternative, Constraint set) {
        Type type = alternative.type;
        List<Node> earlier = alternative.earlier;
        if (alternative.tag != null) {
            return closedObject(Map.of(alternative.tag, type), earlier);
        } else if (alternative.extra) {
            Map<String, Object> schema =
                    type == SimpleType.STRING ? keyword("enum", Alternative.NOT_FINITE) : scalar(type);
            Marks.put(schema, Marks.EXTRA, true);
            return schema;
        }
        Map<String, Object> schema = switch (type.kind()) {
            case RECORD, ENUM -> keyword("$ref", definitions.refer((NamedType) type, earlier));
            case UNION, NULLABLE -> schema(type, earlier);
            case LIST -> list((ListType) type, earlier, Stating.about(Constraint.Aspect.ELEMENTS, set, true));
            case MAP -> map((MapType) type, earlier, Stating.about(Constraint.Aspect.VALUES, set, true));
            case ANY -> new LinkedHashMap<>();
            default -> scalar(type);
        };
        if (type instanceof IntegerType && !set.isAnything()) {
            narrow(schema, type, set);
        } else if (type instanceof ListType || type instanceof MapType) {
            Constraint.Aspect inner = type instanceof ListType ? Constraint.Aspect.ELEMENTS : Constraint.Aspect.VALUES;
            Stating.add(schema, Stating.about(inner, set, false), type, true);
        } else {
            Stating.add(schema, set, type, true);
        }
        return schema;
    }

    /** Puts a set's bounds in place of an integer type's own, where they are tighter. */
    private static void narrow(Map<String, Object> schema, Type type, Constraint set) {
        Value keywords = KeywordWriter.write(set);
        Map<String, Object> own = new LinkedHashMap<>(schema);
        for (String keyword : List.of("minimum", "maximum")) {
            Value bound = keywords.get(keyword);
            if (bound != null
                    && own.get(keyword) instanceof BigInteger end
                    && new BigDecimal(bound.toString()).compareTo(new BigDecimal(end))
                                    * (keyword.equals("minimum") ? 1 : -1)
                            >= 0) {
                schema.remove(keyword);
            }
        }
        Stating.add(schema, set, type, true);
        Marks.put(schema, Marks.TYPE, type.toString());
    }

    private static Map<String, Object> scalar(Type type) {
        Map<String, Object> schema =
                keyword("type", JsonKind.of(type).iterator().next().keyword());
        boolean evident = Set.of(SimpleType.NULL, SimpleType.BOOLEAN, SimpleType.STRING, DecimalType.NUMBER)
                .contains(type);
        if (type instanceof IntegerType range) {
            schema.put("type", "integer");
            schema.put("minimum", range.min());
            schema.put("maximum", range.max());
            schema.values().removeIf(Objects::isNull);
            evident = NumberTypes.hinted(range).equals(range);
        } else if (type.kind() == Type.Kind.BYTES) {
            schema.put("contentEncoding", "base64");
        } else if (type == SimpleType.UUID) {
            schema.put("format", "uuid");
        }
        Marks.put(schema, Marks.TYPE, evident ? null : type.toString());
        return schema;
    }

    private Map<String, Object> list(ListType list, List<Node> earlier, Constraint elements) {
        Map<String, Object> schema = keyword("type", "array");
        schema.put("items", schema(list.element(), inside(earlier, "items"), elements));
        Marks.put(schema, Marks.SET, list.set());
        return schema;
    }

    private Map<String, Object> map(MapType map, List<Node> earlier, Constraint values) {
        if (JsonKind.isObject(map)) {
            Map<String, Object> schema = keyword("type", "object");
            schema.put("additionalProperties", schema(map.value(), inside(earlier, "additionalProperties"), values));
            Marks.put(schema, Marks.KEY, map.key() == SimpleType.STRING ? null : schema(map.key(), List.of()));
            return schema;
        }
        Map<String, Type> entry = new LinkedHashMap<>(Map.of("key", map.key()));
        entry.put("value", map.value());
        Map<String, Object> schema = keyword("type", "array");
        schema.put("items", closedObject(entry, inside(earlier, "items")));
        Marks.put(schema, Marks.ENTRIES, true);
        return schema;
    }

    private Map<String, Object> closedObject(Map<String, Type> members, List<Node> earlier) {
        Map<String, Object> properties = new LinkedHashMap<>();
        members.forEach((name, type) ->
                properties.put(name, schema(type, inside(inside(earlier, "properties"), name))));
        return object(properties, List.copyOf(members.keySet()), false);
    }

    private static Map<String, Object> object(Map<String, Object> properties, List<String> required, Object others) {
        Map<String, Object> schema = keyword("type", "object");
        schema.put("properties", properties);
        schema.put("required", required);
        schema.put("additionalProperties", others);
        schema.remove("required", List.of());
        return schema;
    }

    private Map<String, Object> definition(NamedType type, List<Node> earlier) {
        Map<String, Object> schema = keyword("title", type.declaration().fullName());
        if (!type.declaration().doc().isEmpty()) {
            schema.put("description", type.declaration().doc());
        }
        schema.putAll(type instanceof RecordType record ? record(record, earlier) : symbols((EnumType) type, earlier));
        Marks.putDeclaration(schema, type.declaration());
        return schema;
    }

    /** There is no {@code type} beside {@code enum}: a registry would see an allOf, and refuse to let null join it. */
    private static Map<String, Object> symbols(EnumType type, List<Node> earlier) {
        Set<Value> all = new LinkedHashSet<>();
        type.symbols().forEach(symbol -> all.add(Value.of(symbol.name())));
        List<Value> retired = new ArrayList<>();
        for (Node old : earlier) {
            old.elements("enum").stream()
                    .map(Node::value)
                    .filter(value -> value.kind() == Value.Kind.STRING && all.add(value))
                    .forEach(retired::add);
        }
        Map<String, Object> schema = keyword("enum", all);
        Marks.putSymbols(schema, type, retired);
        return schema;
    }

    private Map<String, Object> record(RecordType record, List<Node> earlier) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<String> required = new ArrayList<>();
        List<Node> earlierProperties = inside(earlier, "properties");
        Map<String, Object> rest = new LinkedHashMap<>();
        Map<String, Object> restMarks = new LinkedHashMap<>();
        Object others = false;
        for (Field field : record.fields()) {
            if (field.isRest()) {
                Constraint values =
                        Stating.about(Constraint.Aspect.VALUES, part(field.constraint(), field.type(), true), true);
                others = schema(((MapType) field.slotType()).value(), List.of(), values);
                Marks.putConstraint(
                        restMarks,
                        Marks.FIELD_SET,
                        part(field.constraint(), field.type(), false)
                                .and(Stating.about(
                                        Constraint.Aspect.VALUES,
                                        part(field.constraint(), field.type(), true),
                                        false)));
                rest.putAll(restMarks);
                rest.put(Marks.NAME, field.name());
                rest.put(Marks.NUMBER, field.number());
                rest.values().removeIf(Objects::isNull);
                continue;
            }
            boolean listed = field.presence() == Field.Presence.REQUIRED
                    && (field.hasDefault() || earlier.stream().noneMatch(old -> mayLack(old, field)));
            if (listed) {
                required.add(field.name());
            }
            properties.put(field.name(), property(field, listed, inside(earlierProperties, field.name())));
        }
        if (rest.isEmpty()) {
            earlierProperties.forEach(old -> old.parts()
                    .forEach(
                            (name, property) -> properties.computeIfAbsent(name, key -> definitions.retire(property))));
        }
        Map<String, Object> schema = object(properties, required, others);
        Marks.put(schema, Marks.NUMBERED, record.identity() == RecordType.Identity.NUMBER);
        Marks.put(schema, Marks.REST, rest);
        Stating.add(schema, part(record.constraint(), record, true), record, false);
        Marks.putConstraint(schema, Marks.RECORD_SET, part(record.constraint(), record, false));
        return schema;
    }

    /** Tells whether earlier data may have the field under another name, or did not have to have it. */
    private static boolean mayLack(Node old, Field field) {
        Node properties = old.require("properties");
        return properties.has(field.name())
                ? !old.isArray("required") || !old.texts("required").contains(field.name())
                : field.aliases().stream().anyMatch(properties::has);
    }

    private Map<String, Object> property(Field field, boolean listed, List<Node> earlier) {
        Map<String, Object> schema = schema(field.type(), earlier, part(field.constraint(), field.type(), true));
        Value fill = field.defaultValue();
        if (fill == null && field.presence() == Field.Presence.IMPLICIT) {
            fill = Values.zero(field.type());
        }
        if (fill != null) {
            // Draft 7 ignores whatever stands beside a reference, and the registry must see the default.
            schema = schema.containsKey("$ref") ? keyword("anyOf", List.of(schema)) : schema;
            schema.put("default", asJson(field.type(), fill));
        }
        if (!field.doc().isEmpty()) {
            schema.put("description", field.doc());
        }
        Marks.putField(schema, field, listed);
        Marks.putConstraint(schema, Marks.FIELD_SET, part(field.constraint(), field.type(), false));
        return schema;
    }

    private Value asJson(Type type, Value value) {
        Row row = new Row();
        Output out = new Output();
        writers.writer(type).write(row, Values.write(row, type, value), out);
        return ValueJson.parse(new String(out.toByteArray(), StandardCharsets.UTF_8));
    }
}
