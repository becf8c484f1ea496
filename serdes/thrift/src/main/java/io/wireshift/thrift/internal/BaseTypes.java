package io.wireshift.thrift.internal;

import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Thrift's scalar types, as the model has them. */
public final class BaseTypes {
    public static final IntegerType I8 = IntegerType.of(Byte.MIN_VALUE, Byte.MAX_VALUE);
    public static final IntegerType I16 = IntegerType.of(Short.MIN_VALUE, Short.MAX_VALUE);

    private static final Map<String, Type> BY_NAME = Map.of(
            "bool", SimpleType.BOOLEAN,
            "i8", I8,
            "i16", I16,
            "i32", IntegerType.INT32,
            "i64", IntegerType.INT64,
            "double", SimpleType.FLOAT64,
            "string", SimpleType.STRING,
            "binary", BytesType.BYTES,
            "uuid", SimpleType.UUID);

    private BaseTypes() {}

    static @Nullable Type named(String name) {
        return name.equals("byte") ? I8 : BY_NAME.get(name);
    }

    static Set<String> names() {
        return BY_NAME.keySet();
    }

    /** Returns a type as the IDL writes it. */
    static String print(Type type) {
        if (type instanceof NamedType named) {
            return named.declaration().name();
        } else if (type instanceof ListType list) {
            return (list.set() ? "set<" : "list<") + print(list.element()) + ">";
        } else if (type instanceof MapType map) {
            return "map<" + print(map.key()) + ", " + print(map.value()) + ">";
        }
        return BY_NAME.keySet().stream()
                .filter(name -> type.equals(BY_NAME.get(name)))
                .findFirst()
                .orElseGet(type::toString);
    }
}
