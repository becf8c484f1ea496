package io.wireshift.avro.internal;

import static java.util.Objects.requireNonNullElse;

import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;

/** Turns Apache Avro's types into the model's. */
final class ModelBuilder {
    /** The property that holds notes. */
    static final String NOTES = "wireshift";

    private final Map<String, NamedType> named = new HashMap<>();
    private final DefaultReader defaults = DefaultReader.ofMeanings(this::type);

    private final ConstraintReader constraints;

    ModelBuilder(ConstraintReader constraints) {
        this.constraints = constraints;
    }

    Type type(Schema schema) {
        return switch (schema.getType()) {
            case RECORD, ENUM -> {
                NamedType known = named.get(schema.getFullName());
                yield known != null
                        ? known
                        : schema.getType() == Schema.Type.ENUM ? enumeration(schema) : record(schema);
            }
            case ARRAY -> new ListType(type(schema.getElementType()));
            case MAP -> new MapType(SimpleType.STRING, type(schema.getValueType()));
            case UNION -> union(UnionForm.of(schema));
            default -> Scalars.type(schema);
        };
    }

    private Type union(UnionForm form) {
        if (form.isOnlyNull()) {
            return SimpleType.NULL;
        }
        List<Type> branches = form.others().stream().map(this::type).toList();
        Type present = branches.size() == 1 ? branches.get(0) : UnionType.of(branches);
        return form.isNullable() ? new NullableType(present) : present;
    }

    private RecordType record(Schema schema) {
        RecordType record = new RecordType(declaration(schema), RecordType.Identity.NAME);
        named.put(schema.getFullName(), record);
        return record.constrain(constraints.ofRecord(schema.getFullName()))
                .define(schema.getFields().stream()
                        .map(field ->
                                field(field).withConstraint(constraints.ofField(schema.getFullName(), field.name())))
                        .toList());
    }

    private Field field(Schema.Field field) {
        return new Field(field.name(), type(field.schema()), Field.Presence.REQUIRED)
                .withAliases(List.copyOf(field.aliases()))
                .withDoc(requireNonNullElse(field.doc(), ""))
                .withNotes(notes(field))
                .withDefault(defaults.of(field));
    }

    private EnumType enumeration(Schema schema) {
        List<String> names = schema.getEnumSymbols();
        List<EnumType.Symbol> symbols = IntStream.range(0, names.size())
                .mapToObj(i -> new EnumType.Symbol(names.get(i), i))
                .toList();
        EnumType type = new EnumType(declaration(schema), symbols, false, false, schema.getEnumDefault());
        named.put(schema.getFullName(), type);
        return type;
    }

    private static Declaration declaration(Schema schema) {
        return new Declaration(
                requireNonNullElse(schema.getNamespace(), ""),
                schema.getName(),
                List.copyOf(schema.getAliases()),
                requireNonNullElse(schema.getDoc(), ""),
                notes(schema),
                List.of());
    }

    static Map<String, String> notes(JsonProperties owner) {
        Map<String, String> notes = new HashMap<>();
        if (owner.getObjectProp(NOTES) instanceof Map<?, ?> members) {
            members.forEach((key, value) -> {
                if (value instanceof String text) {
                    notes.put(key.toString(), text);
                }
            });
        }
        return notes;
    }
}
