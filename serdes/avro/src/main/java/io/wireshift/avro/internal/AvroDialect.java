package io.wireshift.avro.internal;

import io.wireshift.spi.Dialect;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.NamedType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What Avro can say. */
record AvroDialect(FixedNames names) implements Dialect {
    @Override
    public Type scalar(Type type) {
        return switch (type.kind()) {
            case INTEGER -> integer((IntegerType) type);
            case DECIMAL -> decimal((DecimalType) type);
            case BYTES -> names.named((BytesType) type);
            case TIME, INSTANT, LOCAL_DATE_TIME -> time((TimeType) type);
            case DURATION, BITS, ANY -> SimpleType.STRING;
            default -> type;
        };
    }

    private static Type integer(IntegerType type) {
        if (IntegerType.INT32.contains(type)) {
            return IntegerType.INT32;
        } else if (IntegerType.INT64.contains(type) || type.hint() == IntegerType.Hint.USUALLY_64_BITS) {
            return IntegerType.INT64;
        }
        return type.digits() > 0 ? DecimalType.of(type.digits(), 0) : DecimalType.EXACT;
    }

    private static Type decimal(DecimalType type) {
        if (type.usuallyDouble()) {
            return SimpleType.FLOAT64;
        }
        return type.bounded() && type.scale() >= 0 && type.scale() <= type.precision() ? type : DecimalType.EXACT;
    }

    private static Type time(TimeType type) {
        if (type.kind() == Type.Kind.TIME && type.unit() == TimeType.Unit.NANOS) {
            return IntegerType.INT64;
        }
        return type.unit() == TimeType.Unit.SECONDS ? type.in(TimeType.Unit.MILLIS) : type;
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
        return type.kind() == Type.Kind.STRING;
    }

    /** A union holds no union, and no two branches of one name; a logical type has the name of its base. */
    @Override
    public boolean isUnion(List<Type> branches) {
        Set<Object> seen = new HashSet<>();
        return branches.stream()
                .allMatch(branch -> branch.kind() != Type.Kind.UNION
                        && branch.kind() != Type.Kind.NULLABLE
                        && seen.add(identity(branch)));
    }

    private Object identity(Type branch) {
        if (branch.kind().isScalar()) {
            return Scalars.schema(scalar(branch), names).getFullName();
        }
        return branch instanceof NamedType ? branch : branch.kind();
    }

    @Override
    public boolean isReservedTypeName(String name) {
        return Names.PRIMITIVES.contains(name) || Names.COMPLEX.contains(name) || names.isReserved(name);
    }

    /** A name without a dot is taken to be in the namespace around it. */
    @Override
    public boolean seesEmptyNamespace() {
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
        return ConstraintPrinter.states(set);
    }

    @Override
    public boolean isFieldNumber(int number) {
        return true;
    }
}
