package io.wireshift.parquet.internal;

import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Faults;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapKeyValueTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type.Repetition;

/** Finds what the columns of another writer's file mean, by the format's rules for old and new lists and maps. */
final class ForeignColumns {
    /** A type, and what reads it. */
    record Meaning(Type type, Assembly assembly) {}

    private final Set<String> names = new HashSet<>();

    private ForeignColumns() {}

    static Meaning of(MessageType message, String name) {
        return new ForeignColumns().record(message, name);
    }

    /** Returns the meaning of a part of a group, with its repetition. */
    private Meaning part(org.apache.parquet.schema.Type column) {
        Meaning one = value(column);
        return switch (column.getRepetition()) {
            case REQUIRED -> one;
            case OPTIONAL -> new Meaning(NullableType.of(one.type()), one.assembly());
            case REPEATED -> new Meaning(new ListType(one.type()), new Assembly.Repeated(one.assembly()));
        };
    }

    private Meaning value(org.apache.parquet.schema.Type column) {
        if (column.isPrimitive()) {
            Type type = scalar(column.asPrimitiveType());
            return new Meaning(type, LeafAssembly.of(type, column.asPrimitiveType()));
        }
        GroupType group = column.asGroupType();
        LogicalTypeAnnotation logical = group.getLogicalTypeAnnotation();
        boolean repeats = group.getFieldCount() == 1 && group.getType(0).isRepetition(Repetition.REPEATED);
        if (repeats && logical instanceof ListLogicalTypeAnnotation) {
            return list(element(group.getType(0), group.getName()));
        } else if (repeats
                && (logical instanceof MapLogicalTypeAnnotation || logical instanceof MapKeyValueTypeAnnotation)) {
            return map(group.getType(0));
        }
        return record(group, title(group.getName()));
    }

    private static Meaning list(Meaning element) {
        return new Meaning(new ListType(element.type()), Assembly.list(element.assembly()));
    }

    /** In old files the repeated part is itself the element. */
    private Meaning element(org.apache.parquet.schema.Type repeated, String listName) {
        if (repeated.isPrimitive()
                || repeated.asGroupType().getFieldCount() != 1
                || repeated.asGroupType().getType(0).isRepetition(Repetition.REPEATED)
                || repeated.getName().equals("array")
                || repeated.getName().equals(listName + "_tuple")) {
            return value(repeated);
        }
        Meaning inner = part(repeated.asGroupType().getType(0));
        return new Meaning(inner.type(), Assembly.wrapper(inner.type(), inner.assembly()));
    }

    /** What is not a key that is always there, and a value, is a list of entries. */
    private Meaning map(org.apache.parquet.schema.Type entry) {
        if (entry.isPrimitive()
                || entry.asGroupType().getFieldCount() != 2
                || !entry.asGroupType().getType(0).isRepetition(Repetition.REQUIRED)) {
            return list(value(entry));
        }
        Meaning key = part(entry.asGroupType().getType(0));
        Meaning value = part(entry.asGroupType().getType(1));
        return new Meaning(
                new MapType(key.type(), value.type()),
                Assembly.map(key.type(), key.assembly(), value.type(), value.assembly()));
    }

    private static String title(String name) {
        String letters = name.replaceAll("[^A-Za-z0-9]|^[^A-Za-z]+", "");
        return letters.isEmpty() || !Character.isLetter(letters.charAt(0))
                ? "Group"
                : Character.toUpperCase(letters.charAt(0)) + letters.substring(1);
    }

    private Meaning record(GroupType group, String wanted) {
        String name = wanted;
        for (int n = 2; !names.add(name); n++) {
            name = wanted + n;
        }
        Set<String> fieldNames = new HashSet<>();
        List<Field> fields = new ArrayList<>();
        List<Assembly> parts = new ArrayList<>();
        for (org.apache.parquet.schema.Type column : group.getFields()) {
            if (!fieldNames.add(column.getName())) {
                throw Faults.malformed("two columns are named " + Faults.quote(column.getName()));
            }
            Meaning part = part(column);
            fields.add(new Field(column.getName(), part.type(), Field.Presence.REQUIRED));
            parts.add(part.assembly());
        }
        int dot = name.lastIndexOf('.');
        RecordType record = new RecordType(
                        new Declaration(name.substring(0, Math.max(0, dot)), name.substring(dot + 1)),
                        RecordType.Identity.NAME)
                .define(fields);
        return new Meaning(record, Assembly.record(record, parts));
    }

    private static Type scalar(PrimitiveType column) {
        LogicalTypeAnnotation logical = column.getLogicalTypeAnnotation();
        if (logical instanceof StringLogicalTypeAnnotation
                || logical instanceof EnumLogicalTypeAnnotation
                || logical instanceof JsonLogicalTypeAnnotation) {
            return SimpleType.STRING;
        } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
            return DecimalType.of(decimal.getPrecision(), decimal.getScale());
        } else if (logical instanceof IntLogicalTypeAnnotation bits
                && !bits.isSigned()
                && bits.getBitWidth() >= Integer.SIZE) {
            return bits.getBitWidth() == Integer.SIZE ? IntegerType.UINT32 : IntegerType.UINT64;
        } else if (logical instanceof TimeLogicalTypeAnnotation time) {
            return new TimeType(
                    Type.Kind.TIME, TimeType.Unit.valueOf(time.getUnit().name()));
        } else if (logical instanceof TimestampLogicalTypeAnnotation time) {
            return new TimeType(
                    time.isAdjustedToUTC() ? Type.Kind.INSTANT : Type.Kind.LOCAL_DATE_TIME,
                    TimeType.Unit.valueOf(time.getUnit().name()));
        } else if (logical instanceof DateLogicalTypeAnnotation) {
            return SimpleType.DATE;
        } else if (logical instanceof UUIDLogicalTypeAnnotation) {
            return SimpleType.UUID;
        } else if (logical instanceof IntervalLogicalTypeAnnotation) {
            return SimpleType.PERIOD;
        } else if (logical instanceof Float16LogicalTypeAnnotation) {
            return SimpleType.FLOAT32;
        }
        return switch (column.getPrimitiveTypeName()) {
            case BOOLEAN -> SimpleType.BOOLEAN;
            case INT32 -> IntegerType.INT32;
            case INT64 -> IntegerType.INT64;
            case INT96 -> new TimeType(Type.Kind.INSTANT, TimeType.Unit.NANOS);
            case FLOAT -> SimpleType.FLOAT32;
            case DOUBLE -> SimpleType.FLOAT64;
            case BINARY, FIXED_LEN_BYTE_ARRAY -> BytesType.BYTES;
        };
    }
}
