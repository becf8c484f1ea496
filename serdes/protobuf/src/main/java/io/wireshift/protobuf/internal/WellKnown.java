package io.wireshift.protobuf.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.wireshift.internal.derive.Carriers;
import io.wireshift.spi.model.Carried;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Gives the well-known types their meaning. To a reader or a writer each stays a plain message. */
final class WellKnown {
    static final String TIMESTAMP = "google.protobuf.Timestamp";
    static final String DURATION = "google.protobuf.Duration";
    static final String NULL_VALUE = "google.protobuf.NullValue";
    static final String VALUE = "google.protobuf.Value";
    static final String DATE = "google.type.Date";
    static final String TIME_OF_DAY = "google.type.TimeOfDay";
    static final String DECIMAL = "confluent.type.Decimal";

    /** A schema may declare a namesake with other fields, and that is an ordinary message. */
    private static final Map<String, String> SHAPES = Map.ofEntries(
            Map.entry(TIMESTAMP, "int64 int32"),
            Map.entry(DURATION, "int64 int32"),
            Map.entry(DATE, "int32 int32 int32"),
            Map.entry(TIME_OF_DAY, "int32 int32 int32 int32"),
            Map.entry(DECIMAL, "bytes uint32 int32"),
            Map.entry(VALUE, "NullValue? double? string? bool? Struct? ListValue?"),
            Map.entry("google.protobuf.Struct", "map<string,Value>"),
            Map.entry("google.protobuf.ListValue", "Value*"),
            Map.entry("google.protobuf.DoubleValue", "double"),
            Map.entry("google.protobuf.FloatValue", "float"),
            Map.entry("google.protobuf.Int64Value", "int64"),
            Map.entry("google.protobuf.UInt64Value", "uint64"),
            Map.entry("google.protobuf.Int32Value", "int32"),
            Map.entry("google.protobuf.UInt32Value", "uint32"),
            Map.entry("google.protobuf.BoolValue", "bool"),
            Map.entry("google.protobuf.StringValue", "string"),
            Map.entry("google.protobuf.BytesValue", "bytes"));

    private WellKnown() {}

    /**
     * Returns what a message's record carries, or the record itself.
     *
     * @param params those of the field that holds the message
     * @param firstField gives the type of the message's first field, since the record may not be defined yet
     */
    static Type carry(Descriptor message, RecordType record, Map<String, String> params, Supplier<Type> firstField) {
        String name = message.getFullName();
        if (!hasItsShape(message) || (name.equals(VALUE) && !holdsWellKnownContainers(message))) {
            return record;
        }
        return switch (name) {
            case TIMESTAMP ->
                new Carried(
                        nanos(Type.Kind.INSTANT),
                        record,
                        new Times.FromTimestamp(),
                        new Times.ToTimestamp(),
                        name,
                        "instants before the year 1 or after 9999");
            case DURATION ->
                new Carried(
                        nanos(Type.Kind.DURATION),
                        record,
                        new Times.FromDuration(),
                        new Times.ToDuration(),
                        name,
                        "durations of more than 10,000 years");
            case DATE ->
                new Carried(
                        SimpleType.DATE,
                        record,
                        new Times.FromDate(),
                        new Times.ToDate(),
                        name,
                        "dates before the year 1 or after 9999");
            case TIME_OF_DAY ->
                new Carried(
                        nanos(Type.Kind.TIME), record, new Times.FromTimeOfDay(), new Times.ToTimeOfDay(), name, "");
            case DECIMAL -> {
                DecimalType decimal = Decimals.typeOf(params);
                yield new Carried(decimal, record, new Decimals.Lift(decimal), new Decimals.Lower(), name, "");
            }
            case VALUE ->
                new Carried(
                        SimpleType.ANY,
                        record,
                        new Structs.Lift(),
                        new Structs.Lower(),
                        name,
                        "values that JSON lacks, and numbers that no double holds");
            default -> Carriers.wrapper(record, firstField.get());
        };
    }

    /** Returns null for the enum that stands for it, and any other enum as it is. */
    static Type carry(EnumType type) {
        return type.declaration().fullName().equals(NULL_VALUE)
                        && type.symbols().size() == 1
                        && type.symbol(0) != null
                ? new Carried(SimpleType.NULL, type, new FromNullValue(), Conversion.IDENTITY, NULL_VALUE, "")
                : type;
    }

    private static TimeType nanos(Type.Kind kind) {
        return new TimeType(kind, TimeType.Unit.NANOS);
    }

    private static boolean holdsWellKnownContainers(Descriptor value) {
        return hasItsShape(value.getFields().get(4).getMessageType())
                && hasItsShape(value.getFields().get(5).getMessageType());
    }

    private static boolean hasItsShape(Descriptor message) {
        String shape = SHAPES.get(message.getFullName());
        return shape != null
                && !message.isExtendable()
                && message.getFields().stream().allMatch(field -> field.getNumber() == field.getIndex() + 1)
                && shape.equals(
                        message.getFields().stream().map(WellKnown::shape).collect(Collectors.joining(" ")));
    }

    private static String shape(FieldDescriptor field) {
        if (field.isMapField()) {
            return "map<" + typeName(Catalog.keyOf(field)) + "," + typeName(Catalog.valueOf(field)) + ">";
        }
        return typeName(field) + (field.isRepeated() ? "*" : field.hasPresence() ? "?" : "");
    }

    private static String typeName(FieldDescriptor field) {
        String name = switch (field.getType()) {
            case MESSAGE -> field.getMessageType().getFullName();
            case ENUM -> field.getEnumType().getFullName();
            default -> field.getType().name().toLowerCase(Locale.ROOT);
        };
        return field.getJavaType() == FieldDescriptor.JavaType.MESSAGE || field.getType() == FieldDescriptor.Type.ENUM
                ? name.startsWith("google.protobuf.") ? name.substring("google.protobuf.".length()) : "." + name
                : name;
    }

    record FromNullValue() implements Conversion {
        @Override
        public long apply(Row row, long value) {
            if (value != 0) {
                throw Faults.malformed("expected 0 as a " + NULL_VALUE + " but found " + value);
            }
            return 0;
        }
    }
}
