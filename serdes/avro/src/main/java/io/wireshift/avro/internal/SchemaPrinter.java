package io.wireshift.avro.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.internal.derive.Lowered;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Declaration;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.Schema;

/** Prints a derived schema, with each type defined where it is first used. */
final class SchemaPrinter {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private final RecordType root;
    private final Map<String, String> rootNotes;
    private final FixedNames names;
    private final Set<String> defined = new HashSet<>();

    private SchemaPrinter(RecordType root, Map<String, String> notes, FixedNames names) {
        this.root = root;
        this.rootNotes = new TreeMap<>(root.declaration().notes());
        this.rootNotes.putAll(notes);
        this.names = names;
    }

    static SchemaText print(Lowered lowered, Map<String, String> notes, FixedNames names) {
        JsonNode json = new SchemaPrinter(lowered.root(), notes, names).type(lowered.root(), "");
        return new SchemaText(lowered.root().declaration().simpleName() + ".avsc", SchemaJson.print(json));
    }

    private JsonNode type(Type type, String namespace) {
        return switch (type.kind()) {
            case RECORD, ENUM -> named((NamedType) type, namespace);
            case LIST -> ofType("array").set("items", type(((ListType) type).element(), namespace));
            case MAP -> ofType("map").set("values", type(((MapType) type).value(), namespace));
            case NULLABLE -> branches(((NullableType) type).inner(), namespace).insert(0, "null");
            case UNION -> branches(type, namespace);
            default -> scalar(Scalars.schema(type, names), namespace);
        };
    }

    private ArrayNode branches(Type type, String namespace) {
        List<Type> types = type instanceof UnionType ? Types.parts(type) : List.of(type);
        return JSON.arrayNode()
                .addAll(types.stream().map(branch -> type(branch, namespace)).toList());
    }

    private JsonNode scalar(Schema schema, String namespace) {
        boolean fixed = schema.getType() == Schema.Type.FIXED;
        if (fixed ? !defined.add(schema.getFullName()) : !schema.hasProps()) {
            return TextNode.valueOf(schema.getFullName());
        }
        ObjectNode json = ofType(schema.getType().getName());
        if (fixed) {
            Names.define(json, schema.getFullName(), namespace).put("size", schema.getFixedSize());
        }
        schema.getObjectProps()
                .forEach((key, value) -> json.set(
                        key,
                        value instanceof Integer number ? JSON.numberNode(number) : JSON.textNode(value.toString())));
        return json;
    }

    private JsonNode named(NamedType type, String enclosing) {
        Declaration declaration = type.declaration();
        String name = declaration.fullName();
        if (!defined.add(name)) {
            return TextNode.valueOf(name);
        }
        String namespace = Names.namespace(name);
        ObjectNode json = Names.define(ofType(type instanceof EnumType ? "enum" : "record"), name, enclosing);
        // Without its dot, an alias in no namespace would be taken to be in the type's.
        List<String> aliases = declaration.aliases().stream()
                .map(alias -> alias.contains(".") || namespace.isEmpty() ? alias : "." + alias)
                .toList();
        describe(json, declaration.doc(), aliases);
        ConstraintPrinter.add(
                json,
                type instanceof RecordType record ? record.constraint() : Constraint.anything(),
                type.equals(root) ? rootNotes : declaration.notes());
        if (type instanceof EnumType enumeration) {
            ArrayNode symbols = json.putArray("symbols");
            enumeration.symbols().forEach(symbol -> symbols.add(symbol.name()));
            return enumeration.fallback() == null ? json : json.put("default", enumeration.fallback());
        }
        ArrayNode fields = json.putArray("fields");
        ((RecordType) type).fields().forEach(field -> fields.add(field(name, field, namespace)));
        return json;
    }

    private JsonNode field(String record, Field field, String namespace) {
        ObjectNode json = JSON.objectNode().put("name", field.name());
        Value value = field.defaultValue();
        // Readers before Avro 1.12 take a default to be of the first branch.
        json.set(
                "type",
                field.type() instanceof NullableType nullable && value != null && value.kind() != Value.Kind.NULL
                        ? branches(nullable.inner(), namespace).add("null")
                        : type(field.type(), namespace));
        if (value != null) {
            JsonNode printed = new DefaultPrinter(names).json(field.type(), value);
            if (printed == null) {
                throw new SchemaException(record + "." + field.name() + ": Avro cannot hold the default " + value
                        + "; change the default, or give a target schema");
            }
            json.set("default", printed);
        }
        describe(json, field.doc(), field.aliases());
        ConstraintPrinter.add(json, field.constraint(), field.notes());
        return json;
    }

    private static void describe(ObjectNode json, String doc, List<String> aliases) {
        if (!doc.isEmpty()) {
            json.put("doc", doc);
        }
        if (!aliases.isEmpty()) {
            aliases.forEach(json.putArray("aliases")::add);
        }
    }

    static ObjectNode ofType(String type) {
        return JSON.objectNode().put("type", type);
    }
}
