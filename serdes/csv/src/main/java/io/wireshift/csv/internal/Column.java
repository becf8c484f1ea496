package io.wireshift.csv.internal;

import io.wireshift.SchemaException;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A field of a flat record.
 *
 * @param type that of a cell which is not empty
 */
record Column(Field field, int index, Type type) {
    /** Returns a record's columns, or throws {@link SchemaException} with each field that no cell can hold. */
    static List<Column> of(Type root) {
        List<String> problems = new ArrayList<>();
        String name = root instanceof RecordType record ? record.declaration().simpleName() : "the schema";
        List<Column> columns =
                of(root, (field, problem) -> problems.add(name + (field == null ? "" : "." + field) + ": " + problem));
        if (!problems.isEmpty()) {
            throw new SchemaException(problems);
        }
        return columns;
    }

    /** Tells whether a type is flat. If it is not, this blocks the plan. */
    static boolean fit(Type root, Place place) {
        Place inside = root instanceof RecordType record ? place.enter(record) : place;
        return !of(root, (field, problem) -> (field == null ? place : inside.field(field)).block(problem))
                .isEmpty();
    }

    /** Returns no column if there is any problem. One of the type as a whole has no field's name. */
    private static List<Column> of(Type root, BiConsumer<@Nullable String, String> problems) {
        List<Field> fields = root instanceof RecordType record ? record.fields() : List.of();
        List<Column> columns = new ArrayList<>();
        boolean flat = true;
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            Type type = field.type() instanceof NullableType nullable ? nullable.inner() : field.type();
            if (isFlat(type)) {
                columns.add(new Column(field, i, type));
            } else if (!field.isRest()) {
                flat = false;
                problems.accept(
                        field.name(),
                        "a CSV cell cannot hold this "
                                + type.kind().name().toLowerCase(Locale.ROOT)
                                + "; give a flat target schema without it (--to-schema, with --allow-loss), or use a format"
                                + " that nests, such as json or parquet");
            }
        }
        if (flat && columns.isEmpty()) {
            problems.accept(
                    null, "a CSV row needs a record that declares fields; give such a schema, or name one with --type");
        }
        return flat ? columns : List.of();
    }

    /** A union is flat if a cell shows its branch: it has at most one number, one boolean and one text. */
    private static boolean isFlat(Type type) {
        if (type instanceof UnionType union) {
            List<Type> types =
                    union.branches().stream().map(UnionType.Branch::type).toList();
            return types.stream().allMatch(each -> isFlat(each) && !holdsNull(each) && each.kind() != Type.Kind.UNION)
                    && types.stream().map(Sort::of).distinct().count() == types.size();
        }
        return type.kind().isScalar() || type.kind() == Type.Kind.ENUM;
    }

    private static boolean holdsNull(Type type) {
        return type.kind() == Type.Kind.ANY || type.kind() == Type.Kind.NULL;
    }

    String name() {
        return field.name();
    }

    /** Tells whether an empty cell is null or absent. */
    boolean mayBeEmpty() {
        return field.mayBeEmpty() || holdsNull(type);
    }

    /** Tells whether the field can be both absent and null, for which there is only the one empty cell. */
    boolean hasTwoEmpties() {
        return field.presence() == Field.Presence.OPTIONAL
                && (field.type() instanceof NullableType || type.kind() == Type.Kind.NULL);
    }

    /** What a cell looks like. */
    enum Sort {
        NUMBER,
        BOOLEAN,
        TEXT;

        static Sort of(Type type) {
            return switch (type.kind()) {
                case INTEGER, DECIMAL, FLOAT32, FLOAT64 -> NUMBER;
                case BOOLEAN -> BOOLEAN;
                default -> TEXT;
            };
        }
    }
}
