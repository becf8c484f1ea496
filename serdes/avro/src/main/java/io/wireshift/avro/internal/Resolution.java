package io.wireshift.avro.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.io.Decoder;
import org.jspecify.annotations.Nullable;

/**
 * Avro's schema resolution, worked out along one datum. Apache Avro resolves whole schemas before it reads, which takes
 * tens of seconds when hundreds of records meet in unions.
 */
public final class Resolution {
    private static final List<Schema.Type> WIDENING =
            List.of(Schema.Type.INT, Schema.Type.LONG, Schema.Type.FLOAT, Schema.Type.DOUBLE);
    private static final Set<Schema.Type> OCTETS = Set.of(Schema.Type.STRING, Schema.Type.BYTES);

    private final Decoder in;

    Resolution(Decoder in) {
        this.in = in;
    }

    /** Reads a datum of the writer's schema as a generic one of the reader's, or throws {@code BadRecordException}. */
    @Nullable
    Object read(Schema writer, Schema reader) throws IOException {
        if (writer.isUnion()) {
            return read(writer.getTypes().get(in.readIndex()), reader);
        } else if (reader.isUnion()) {
            return read(writer, branch(writer, reader));
        } else if (writer.getType() != reader.getType() && !promotes(writer, reader)) {
            throw mismatch(writer, reader);
        }
        return switch (writer.getType()) {
            case BOOLEAN -> in.readBoolean();
            case INT -> widen(in.readInt(), reader);
            case LONG -> widen(in.readLong(), reader);
            case FLOAT -> widen(in.readFloat(), reader);
            case DOUBLE -> in.readDouble();
            case STRING -> reader.getType() == Schema.Type.STRING ? in.readString() : UTF_8.encode(in.readString());
            case BYTES ->
                reader.getType() == Schema.Type.BYTES
                        ? in.readBytes(null)
                        : UTF_8.decode(in.readBytes(null)).toString();
            case FIXED -> fixed(writer, reader);
            case ENUM -> symbol(writer, reader);
            case ARRAY -> array(writer, reader);
            case MAP -> map(writer, reader);
            case RECORD -> record(writer, reader);
            default -> {
                in.readNull();
                yield null;
            }
        };
    }

    /** Tells whether a reader takes a writer's values of another type. */
    public static boolean promotes(Schema writer, Schema reader) {
        int from = WIDENING.indexOf(writer.getType());
        return (from >= 0 && from < WIDENING.indexOf(reader.getType()))
                || (OCTETS.contains(writer.getType()) && OCTETS.contains(reader.getType()));
    }

    private static Object widen(Number number, Schema reader) {
        return switch (reader.getType()) {
            case LONG -> number.longValue();
            case FLOAT -> number.floatValue();
            case DOUBLE -> number.doubleValue();
            default -> number;
        };
    }

    /** Java's library falls back on a record of any name that has a source or a default for each field. */
    private static Schema branch(Schema writer, Schema union) {
        List<Predicate<Schema>> tests = List.of(
                branch -> branch.getType() == writer.getType()
                        && branch.getFullName().equals(writer.getFullName()),
                branch -> branch.getType() == writer.getType() && isNamesake(writer, branch),
                branch -> branch.getType() == Schema.Type.RECORD
                        && writer.getType() == Schema.Type.RECORD
                        && branch.getFields().stream()
                                .allMatch(field -> field.hasDefaultValue() || writer.getField(field.name()) != null),
                branch -> promotes(writer, branch));
        return tests.stream()
                .flatMap(test -> union.getTypes().stream().filter(test))
                .findFirst()
                .orElseThrow(() -> mismatch(writer, union));
    }

    private static boolean isNamesake(Schema writer, Schema reader) {
        return writer.getName().equals(reader.getName()) || reader.getAliases().contains(writer.getFullName());
    }

    private static BadRecordException mismatch(Schema writer, Schema reader) {
        return Faults.malformed("expected " + describe(reader) + " but found " + describe(writer));
    }

    private static String describe(Schema type) {
        return type.isUnion()
                ? type.getTypes().stream().map(Resolution::describe).toList().toString()
                : type.getFullName()
                        + (type.getType() == Schema.Type.FIXED ? " of " + type.getFixedSize() + " bytes" : "");
    }

    private Object fixed(Schema writer, Schema reader) throws IOException {
        if (writer.getFixedSize() != reader.getFixedSize() || !isNamesake(writer, reader)) {
            throw mismatch(writer, reader);
        }
        byte[] bytes = new byte[writer.getFixedSize()];
        in.readFixed(bytes);
        return new GenericData.Fixed(reader, bytes);
    }

    private Object symbol(Schema writer, Schema reader) throws IOException {
        String name = writer.getEnumSymbols().get(in.readEnum());
        if (!isNamesake(writer, reader)) {
            throw mismatch(writer, reader);
        } else if (!reader.hasEnumSymbol(name) && reader.getEnumDefault() == null) {
            throw Faults.malformed(reader.getFullName() + " has no symbol " + name + ", and no default");
        }
        return new GenericData.EnumSymbol(reader, reader.hasEnumSymbol(name) ? name : reader.getEnumDefault());
    }

    private Object array(Schema writer, Schema reader) throws IOException {
        List<@Nullable Object> elements = new ArrayList<>();
        for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
            for (long i = 0; i < count; i++) {
                try {
                    elements.add(read(writer.getElementType(), reader.getElementType()));
                } catch (BadRecordException e) {
                    throw e.inElement(elements.size());
                }
            }
        }
        return elements;
    }

    private Object map(Schema writer, Schema reader) throws IOException {
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
            for (long i = 0; i < count; i++) {
                String key = in.readString();
                try {
                    entries.put(key, read(writer.getValueType(), reader.getValueType()));
                } catch (BadRecordException e) {
                    throw e.inElement(Faults.quote(key));
                }
            }
        }
        return entries;
    }

    private Object record(Schema writer, Schema reader) throws IOException {
        GenericData.Record record = new GenericData.Record(reader);
        BitSet filled = new BitSet();
        for (Schema.Field field : writer.getFields()) {
            Schema.Field target = reader.getFields().stream()
                    .filter(each -> each.aliases().contains(field.name()))
                    .findFirst()
                    .orElse(reader.getField(field.name()));
            try {
                Object value = read(field.schema(), target == null ? field.schema() : target.schema());
                if (target != null) {
                    record.put(target.pos(), value);
                    filled.set(target.pos());
                }
            } catch (BadRecordException e) {
                throw e.inField(field.name());
            }
        }
        for (Schema.Field field : reader.getFields()) {
            if (!filled.get(field.pos())) {
                record.put(field.pos(), defaultOf(field));
            }
        }
        return record;
    }

    private static @Nullable Object defaultOf(Schema.Field field) {
        if (!field.hasDefaultValue()) {
            throw Faults.malformed("the writer has no such field, and it has no default")
                    .inField(field.name());
        }
        // The library resolves a default's whole type, so the usual ones are spared that.
        Object plain = field.defaultVal();
        return JsonProperties.NULL_VALUE.equals(plain)
                ? null
                : List.of().equals(plain) ? plain : GenericData.get().getDefaultValue(field);
    }
}
