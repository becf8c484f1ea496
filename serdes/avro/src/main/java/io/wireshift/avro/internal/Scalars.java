package io.wireshift.avro.internal;

import io.wireshift.internal.derive.Carriers;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import java.util.Map;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/** Between Avro's primitive, fixed and logical types and the model's scalars. */
final class Scalars {
    private static final Map<String, TimeType> TIMES = Map.of(
            "time-millis", new TimeType(Type.Kind.TIME, TimeType.Unit.MILLIS),
            "time-micros", new TimeType(Type.Kind.TIME, TimeType.Unit.MICROS),
            "timestamp-millis", new TimeType(Type.Kind.INSTANT, TimeType.Unit.MILLIS),
            "timestamp-micros", new TimeType(Type.Kind.INSTANT, TimeType.Unit.MICROS),
            "timestamp-nanos", new TimeType(Type.Kind.INSTANT, TimeType.Unit.NANOS),
            "local-timestamp-millis", new TimeType(Type.Kind.LOCAL_DATE_TIME, TimeType.Unit.MILLIS),
            "local-timestamp-micros", new TimeType(Type.Kind.LOCAL_DATE_TIME, TimeType.Unit.MICROS),
            "local-timestamp-nanos", new TimeType(Type.Kind.LOCAL_DATE_TIME, TimeType.Unit.NANOS));

    private Scalars() {}

    /** Returns the model's type. Apache Avro has already dropped a logical type that is invalid. */
    static Type type(Schema schema) {
        Type wire = wire(schema);
        LogicalType logical = schema.getLogicalType();
        String name = logical == null ? "" : logical.getName();
        if (wire instanceof IntegerType integer) {
            TimeType time = TIMES.get(name);
            return time != null ? Carriers.count(time, integer) : name.equals("date") ? Carriers.days(integer) : wire;
        } else if (!(wire instanceof BytesType bytes)) {
            return name.equals("uuid") ? Carriers.text(SimpleType.UUID) : wire;
        } else if (logical instanceof LogicalTypes.Decimal decimal) {
            return Carriers.unscaled(DecimalType.of(decimal.getPrecision(), decimal.getScale()), bytes);
        } else {
            return switch (name) {
                case "big-decimal" -> ByteCarriers.BIG_DECIMAL;
                case "uuid" -> ByteCarriers.uuid(bytes);
                case "duration" -> ByteCarriers.duration(bytes);
                default -> wire;
            };
        }
    }

    private static Type wire(Schema schema) {
        return switch (schema.getType()) {
            case NULL -> SimpleType.NULL;
            case BOOLEAN -> SimpleType.BOOLEAN;
            case INT -> IntegerType.INT32;
            case LONG -> IntegerType.INT64;
            case FLOAT -> SimpleType.FLOAT32;
            case DOUBLE -> SimpleType.FLOAT64;
            case STRING -> SimpleType.STRING;
            case BYTES -> BytesType.BYTES;
            case FIXED -> new BytesType(schema.getFixedSize(), schema.getFullName());
            default -> throw new IllegalArgumentException(schema.getType() + " is no scalar");
        };
    }

    /** Returns the Avro type that means a scalar of {@link AvroDialect}. */
    static Schema schema(Type type, FixedNames names) {
        return switch (type.kind()) {
            case NULL -> Schema.create(Schema.Type.NULL);
            case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
            case INTEGER ->
                Schema.create(IntegerType.INT32.contains((IntegerType) type) ? Schema.Type.INT : Schema.Type.LONG);
            case FLOAT32 -> Schema.create(Schema.Type.FLOAT);
            case FLOAT64 -> Schema.create(Schema.Type.DOUBLE);
            case STRING -> Schema.create(Schema.Type.STRING);
            case BYTES -> bytes((BytesType) type);
            case DECIMAL -> decimal((DecimalType) type).addToSchema(Schema.create(Schema.Type.BYTES));
            case UUID -> LogicalTypes.uuid().addToSchema(Schema.create(Schema.Type.STRING));
            case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
            case PERIOD -> LogicalTypes.duration().addToSchema(bytes(names.duration()));
            case TIME, INSTANT, LOCAL_DATE_TIME -> time(type);
            default -> throw new IllegalArgumentException(type + " is no scalar of Avro");
        };
    }

    private static Schema bytes(BytesType type) {
        return type.size() < 0
                ? Schema.create(Schema.Type.BYTES)
                : Schema.createFixed(type.name(), null, null, type.size());
    }

    private static LogicalType decimal(DecimalType type) {
        return type.bounded() ? LogicalTypes.decimal(type.precision(), type.scale()) : LogicalTypes.bigDecimal();
    }

    private static Schema time(Type type) {
        String name = TIMES.entrySet().stream()
                .filter(entry -> entry.getValue().equals(type))
                .findFirst()
                .orElseThrow()
                .getKey();
        return new LogicalType(name)
                .addToSchema(Schema.create(name.equals("time-millis") ? Schema.Type.INT : Schema.Type.LONG));
    }
}
