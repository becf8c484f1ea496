package io.wireshift.thrift.internal.wire;

import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.thrift.internal.BaseTypes;
import java.util.Locale;
import java.util.UUID;

/** The types on the wire, each with its code in the two protocols. */
public enum Wire {
    BOOL(2, 1),
    I8(3, 3),
    I16(6, 4),
    I32(8, 5),
    I64(10, 6),
    DOUBLE(4, 7),
    STRING(11, 8),
    LIST(15, 9),
    SET(14, 10),
    MAP(13, 11),
    STRUCT(12, 12),
    UUID(16, 13);

    final int binary;
    final int compact;

    Wire(int binary, int compact) {
        this.binary = binary;
        this.compact = compact;
    }

    static Wire of(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> BOOL;
            case INTEGER ->
                type.equals(BaseTypes.I8)
                        ? I8
                        : type.equals(BaseTypes.I16) ? I16 : type.equals(IntegerType.INT32) ? I32 : I64;
            case ENUM -> I32;
            case FLOAT64 -> DOUBLE;
            case STRING, BYTES -> STRING;
            case LIST -> ((ListType) type).set() ? SET : LIST;
            case MAP -> MAP;
            case RECORD -> STRUCT;
            case UUID -> UUID;
            default -> throw new IllegalArgumentException(type + " is no type of Thrift's");
        };
    }

    /** Tells whether a record of a Thrift schema is a union, all of whose fields are in one group. */
    public static boolean isUnion(RecordType record) {
        return !record.fields().isEmpty() && record.fields().get(0).choice() != null;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
