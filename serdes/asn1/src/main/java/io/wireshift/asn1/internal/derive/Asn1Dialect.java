package io.wireshift.asn1.internal.derive;

import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.Dialect;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import java.util.List;

/** What a derived module can say. */
record Asn1Dialect() implements Dialect {
    private static final long NANOS_PER_DAY = 86_400_000_000_000L;

    @Override
    public Type scalar(Type type) {
        return switch (type.kind()) {
            case DECIMAL -> ((DecimalType) type).bounded() ? type : SimpleType.STRING;
            case DATE -> IntegerType.INT32;
            case TIME ->
                IntegerType.of(0, NANOS_PER_DAY / ((TimeType) type).unit().nanos() - 1);
            case INSTANT, LOCAL_DATE_TIME, DURATION -> IntegerType.INT64;
            case PERIOD, ANY -> SimpleType.STRING;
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
    public boolean nestsNull() {
        return false;
    }

    @Override
    public boolean hasImplicitPresence(Type type) {
        return false;
    }

    @Override
    public boolean isMapKey(Type type) {
        return false;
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
    public String nameKey(String name) {
        return name;
    }

    @Override
    public boolean states(Constraint set, Type type, boolean ofField) {
        return ofField && Subtype.states(Constraints.bare(set), type);
    }

    @Override
    public boolean isFieldNumber(int number) {
        return true;
    }
}
