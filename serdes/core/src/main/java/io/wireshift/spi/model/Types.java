package io.wireshift.spi.model;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Walks over the model. */
public final class Types {
    private Types() {}

    /** Returns the types directly inside a type. A carried type has those of its logical form. */
    public static List<Type> parts(Type type) {
        return switch (type.kind()) {
            case RECORD ->
                ((RecordType) type).fields().stream().map(Field::type).toList();
            case UNION ->
                ((UnionType) type)
                        .branches().stream().map(UnionType.Branch::type).toList();
            case NULLABLE -> List.of(((NullableType) type).inner());
            case LIST -> List.of(((ListType) type).element());
            case MAP -> List.of(((MapType) type).key(), ((MapType) type).value());
            case CARRIED -> List.of(type.logical());
            default -> List.of();
        };
    }

    /** Returns the records and enums that a type is made of, each once, in the order met. */
    public static List<NamedType> named(Type root) {
        Set<NamedType> found = new LinkedHashSet<>();
        collect(root, found);
        return List.copyOf(found);
    }

    private static void collect(Type type, Set<NamedType> found) {
        if (!(type instanceof NamedType named) || found.add(named)) {
            parts(type).forEach(part -> collect(part, found));
        }
    }

    /** Returns the type with every carried type replaced by what it means. */
    public static Type plain(Type root) {
        return rewrite(root, Type::logical, RecordType::fields, new IdentityHashMap<>());
    }

    /** Returns the type with every carried type replaced by what is in the row. */
    public static Type physical(Type root) {
        return rewrite(root, Type::wire, RecordType::fields, new IdentityHashMap<>());
    }

    /** Returns a copy of the type in which each record has other fields. */
    public static Type withFields(Type root, Function<RecordType, List<Field>> fields) {
        return rewrite(root, UnaryOperator.identity(), fields, new IdentityHashMap<>());
    }

    private static Type rewrite(
            Type original,
            UnaryOperator<Type> view,
            Function<RecordType, List<Field>> fields,
            IdentityHashMap<RecordType, RecordType> done) {
        Type type = view.apply(original);
        UnaryOperator<Type> again = part -> rewrite(part, view, fields, done);
        return switch (type.kind()) {
            case RECORD -> {
                RecordType record = (RecordType) type;
                RecordType copy = done.get(record);
                if (copy == null) {
                    copy = new RecordType(record.declaration(), record.identity()).constrain(record.constraint());
                    done.put(record, copy);
                    copy.define(fields.apply(record).stream()
                            .map(f -> f.withType(again.apply(f.type())))
                            .toList());
                }
                yield copy;
            }
            case UNION -> ((UnionType) type).map(again);
            case NULLABLE -> NullableType.of(again.apply(((NullableType) type).inner()));
            case LIST -> new ListType(again.apply(((ListType) type).element()), ((ListType) type).set());
            case MAP -> new MapType(again.apply(((MapType) type).key()), again.apply(((MapType) type).value()));
            default -> type;
        };
    }
}
