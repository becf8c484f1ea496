package io.wireshift.capnp.internal;

import static java.util.Objects.requireNonNull;

import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.Map;
import java.util.Set;

/** The language's own types, and the room that a type takes. */
final class Builtins {
    /** Whatever a pointer leads to, as the bytes of a canonical message with that as its root. */
    static final Type ANY_POINTER = new BytesType(-1, "AnyPointer");

    static final Map<String, Type> TYPES = Map.ofEntries(
            Map.entry("Void", SimpleType.NULL),
            Map.entry("Bool", SimpleType.BOOLEAN),
            Map.entry("Int8", IntegerType.of(Byte.MIN_VALUE, Byte.MAX_VALUE)),
            Map.entry("Int16", IntegerType.of(Short.MIN_VALUE, Short.MAX_VALUE)),
            Map.entry("Int32", IntegerType.INT32),
            Map.entry("Int64", IntegerType.INT64),
            Map.entry("UInt8", IntegerType.of(0, 0xff)),
            Map.entry("UInt16", IntegerType.of(0, 0xffff)),
            Map.entry("UInt32", IntegerType.UINT32),
            Map.entry("UInt64", IntegerType.UINT64),
            Map.entry("Float32", SimpleType.FLOAT32),
            Map.entry("Float64", SimpleType.FLOAT64),
            Map.entry("Text", SimpleType.STRING),
            Map.entry("Data", BytesType.BYTES),
            Map.entry("AnyPointer", ANY_POINTER));

    static final String LIST = "List";

    /** Other names for a pointer of no known type. */
    static final Set<String> UNTYPED = Set.of("AnyStruct", "AnyList", "Capability");

    private Builtins() {}

    static String nameOf(Type scalar) {
        return TYPES.entrySet().stream()
                .filter(entry -> entry.getValue().equals(scalar))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    /** Tells whether a type lies behind a pointer. A group, though a record, does not: it is no type of the language. */
    static boolean isPointer(Type type) {
        return switch (type.kind()) {
            case STRING, BYTES, LIST, RECORD -> true;
            default -> false;
        };
    }

    /** Returns the bits that a type takes in a data section. */
    static int bits(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> 1;
            case ENUM -> 16;
            case FLOAT32 -> 32;
            case FLOAT64 -> 64;
            case INTEGER ->
                requireNonNull(((IntegerType) type).max())
                        .subtract(requireNonNull(((IntegerType) type).min()))
                        .bitLength();
            default -> 0;
        };
    }
}
