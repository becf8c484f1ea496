package io.wireshift.json.internal;

import io.wireshift.internal.text.JsonIn;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The six kinds of JSON value, which a value's first byte tells apart. */
enum JsonKind {
    NULL,
    BOOLEAN,
    NUMBER,
    STRING,
    ARRAY,
    OBJECT;

    /** Returns the kind of value that starts with a byte, if any does. */
    static @Nullable JsonKind startingWith(int b) {
        return switch (b) {
            case 'n' -> NULL;
            case 't', 'f' -> BOOLEAN;
            case '"' -> STRING;
            case '[' -> ARRAY;
            case '{' -> OBJECT;
            default -> JsonIn.startsNumber(b) ? NUMBER : null;
        };
    }

    /** Returns the kinds that a type's values are written as. */
    static Set<JsonKind> of(Type type) {
        Set<JsonKind> kinds = EnumSet.noneOf(JsonKind.class);
        switch (type.kind()) {
            case NULL -> kinds.add(NULL);
            case BOOLEAN -> kinds.add(BOOLEAN);
            case INTEGER, DECIMAL -> kinds.add(NUMBER);
            case FLOAT32, FLOAT64 -> kinds.addAll(Set.of(NUMBER, STRING));
            case ENUM -> kinds.addAll(((EnumType) type).open() ? Set.of(NUMBER, STRING) : Set.of(STRING));
            case ANY -> kinds.addAll(EnumSet.allOf(JsonKind.class));
            case RECORD -> kinds.add(OBJECT);
            case LIST -> kinds.add(ARRAY);
            case MAP -> kinds.add(isObject((MapType) type) ? OBJECT : ARRAY);
            case NULLABLE -> {
                kinds.add(NULL);
                kinds.addAll(of(((NullableType) type).inner()));
            }
            case UNION -> {
                UnionType union = (UnionType) type;
                union.branches().forEach(b -> kinds.addAll(union.tagged() ? Set.of(OBJECT) : of(b.type())));
            }
            default -> kinds.add(STRING);
        }
        return kinds;
    }

    /** Returns the kind that a type's values are written as, a float's NaN and an open enum's numbers aside. */
    static JsonKind main(Type type) {
        return type instanceof EnumType ? STRING : of(type).stream().findFirst().orElse(NULL);
    }

    /** Tells whether a map's keys have a text, so that it is an object and not an array of entries. */
    static boolean isObject(MapType map) {
        Type.Kind key = map.key().kind();
        return key == Type.Kind.ENUM || (key.isScalar() && key != Type.Kind.ANY && key != Type.Kind.NULL);
    }

    /** Returns JSON Schema's name for the kind. */
    String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
