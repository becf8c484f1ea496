package io.wireshift.xml.internal;

import io.wireshift.spi.Dialect;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.List;

/** What XML Schema can say, with the help of {@link Marks}. */
record XsdDialect() implements Dialect {
    @Override
    public Type scalar(Type type) {
        return switch (type.kind()) {
            case INTEGER -> ((IntegerType) type).with(IntegerType.Hint.NONE);
            case BYTES -> new BytesType(((BytesType) type).size(), "");
            case NULL, BITS, PERIOD, ANY -> SimpleType.STRING;
            default -> type;
        };
    }

    @Override
    public boolean numbered() {
        return false;
    }

    @Override
    public boolean nests() {
        return true;
    }

    @Override
    public boolean hasImplicitPresence(Type type) {
        return false;
    }

    @Override
    public boolean isMapKey(Type type) {
        return type == SimpleType.STRING;
    }

    @Override
    public boolean isUnion(List<Type> branches) {
        return false;
    }

    @Override
    public boolean isReservedTypeName(String name) {
        return false;
    }

    @Override
    public boolean isReservedNamespace(String namespace) {
        return false;
    }

    @Override
    public boolean takesAsSymbol(String text) {
        return Marks.isWritable(text);
    }

    @Override
    public String nameKey(String name) {
        return name;
    }

    @Override
    public boolean states(Constraint set, Type type, boolean ofField) {
        return ofField && new Restriction(type).add(set);
    }

    @Override
    public boolean isFieldNumber(int number) {
        return false;
    }
}
