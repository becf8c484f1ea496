package io.wireshift.json.internal;

import io.wireshift.Value;
import io.wireshift.internal.constraints.Projection;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates the keywords that hold no schema. */
final class ScalarKeywords {
    private ScalarKeywords() {}

    /** Returns each keyword's set for a type that is written as one kind, or is untyped. */
    static List<Constraint> sets(Clause clause, Type type, @Nullable JsonKind kind, Translator translator) {
        List<Constraint> sets = new ArrayList<>();
        clause.simple.forEach((keyword, set) -> {
            Value value = clause.values.getOrDefault(keyword, Value.NULL);
            if (keyword.equals("required")) {
                return;
            } else if (kind == null) {
                sets.add(set);
            } else if (keyword.equals("type")) {
                sets.add(Sets.label(keyword, type(clause.node, value, type, kind)));
            } else if (keyword.equals("enum") || keyword.equals("const")) {
                sets.add(Sets.label(keyword, listed(keyword.equals("enum") ? value.elements() : List.of(value), type)));
            } else if (concerned(keyword) == kind && !isEvident(clause.node, keyword, set, type)) {
                sets.add(isAsWritten(type, kind) ? set : translator.rule(clause, keyword::equals));
            }
        });
        return sets;
    }

    private static JsonKind concerned(String keyword) {
        if (keyword.endsWith("Items")) {
            return JsonKind.ARRAY;
        } else if (keyword.endsWith("Properties")) {
            return JsonKind.OBJECT;
        }
        return keyword.endsWith("imum") || keyword.equals("multipleOf") ? JsonKind.NUMBER : JsonKind.STRING;
    }

    /** Tells whether the algebra sees a value as JSON has it. It counts bytes, for one, and not their base64. */
    private static boolean isAsWritten(Type type, JsonKind kind) {
        return kind == JsonKind.STRING
                ? type == SimpleType.STRING || type instanceof EnumType
                : kind != JsonKind.ARRAY || type instanceof ListType;
    }

    /** A user's bounds stay constraints though the type has them too, so that derivation states them as such. */
    private static boolean isEvident(Node schema, String keyword, Constraint set, Type type) {
        boolean marked = Marks.has(schema, Marks.TYPE);
        if (keyword.equals("format")) {
            return marked && type != SimpleType.STRING;
        }
        return (marked || Marks.isDerived(schema.document()))
                && type instanceof IntegerType
                && keyword.endsWith("imum")
                && Projection.values(type, set.not()).spans().isEmpty();
    }

    private static Constraint type(Node schema, Value names, Type type, JsonKind kind) {
        List<Value> listed = names.kind() == Value.Kind.LIST ? names.elements() : List.of(names);
        if (listed.contains(Value.of(kind.keyword()))
                || (type.kind() == Type.Kind.BYTES && schema.has(NumberTypes.CONNECT_TYPE))) {
            return Constraint.anything();
        } else if (kind != JsonKind.NUMBER || !listed.contains(Value.of("integer"))) {
            return Constraint.nothing();
        }
        return type instanceof IntegerType ? Constraint.anything() : new Constraint.MultipleOf(BigDecimal.ONE);
    }

    private static Constraint listed(List<Value> values, Type type) {
        List<Value> possible = values.stream()
                .filter(value -> JsonKind.of(type)
                        .contains(JsonKind.startingWith(value.toString().charAt(0))))
                .filter(value -> !(type instanceof EnumType symbols)
                        || (value.kind() == Value.Kind.STRING && symbols.symbol(value.as(String.class)) != null))
                .distinct()
                .toList();
        if (type == SimpleType.NULL
                || (type instanceof EnumType symbols
                        && possible.size() == symbols.symbols().size())) {
            return Sets.of(type != SimpleType.NULL || !possible.isEmpty());
        }
        return possible.isEmpty() ? Constraint.nothing() : new Constraint.OneOf(possible);
    }
}
