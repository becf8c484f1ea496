package io.wireshift.connect.internal;

import io.wireshift.SchemaException;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.row.Faults;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.connect.data.Date;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.Time;
import org.apache.kafka.connect.data.Timestamp;
import org.jspecify.annotations.Nullable;

/** The names and parameters by which a Connect schema says what its twelve types cannot. Sinks rely on them. */
final class Marks {
    static final String AVRO = "io.confluent.connect.avro";
    static final String AVRO_ENUM = AVRO + ".Enum";
    static final String AVRO_UNION = AVRO + ".Union";
    static final String RECORD_DOC = AVRO + ".record.doc";
    static final String FIELD_DOC = AVRO + ".field.doc.";
    static final String ENUM_DEFAULT = AVRO + ".enum.default.";
    static final String MAP_ENTRY = "MapEntry";
    static final String UNNAMED = "ConnectDefault";
    static final String FIXED_SIZE = "connect.fixed.size";
    static final String PRECISION = "connect.decimal.precision";
    static final int USUAL_PRECISION = 64;

    static final String PROTOBUF_ENUM = "io.confluent.connect.protobuf.Enum";
    static final String ONEOF = "io.confluent.connect.protobuf.Union.";
    static final String TAG = "io.confluent.connect.protobuf.Tag";
    static final String INTEGER_KIND = "io.confluent.connect.protobuf.Type";

    static final String JSON_ENUM = "io.confluent.connect.json.Enum";
    static final String JSON_UNION = "io.confluent.connect.json.OneOf";

    /** What an INT64 counts, or what a STRING spells, such as {@code instant(micros)}. */
    static final String TYPE = "io.wireshift.connect.type";

    /** On a Protobuf scalar that can be absent: {@link #EXPLICIT} or {@link #WRAPPER}. */
    static final String PRESENCE = "io.wireshift.connect.presence";

    static final String EXPLICIT = "explicit";
    static final String WRAPPER = "wrapper";

    /** Names a struct of which just one field is set. */
    static final String CHOICE = "io.wireshift.connect.Choice";

    /** Names the struct that stands for a type whose only value is null. */
    static final String NULL = "io.wireshift.connect.Null";

    private static final Set<String> TIMES = Set.of(Date.LOGICAL_NAME, Time.LOGICAL_NAME, Timestamp.LOGICAL_NAME);

    private Marks() {}

    static String name(Schema schema) {
        return Objects.requireNonNullElse(schema.name(), "");
    }

    static Map<String, String> parameters(Schema schema) {
        return Objects.requireNonNullElse(schema.parameters(), Map.of());
    }

    static @Nullable String get(Schema schema, String parameter) {
        return parameters(schema).get(parameter);
    }

    static int number(Schema schema, String parameter, int fallback) {
        String text = get(schema, parameter);
        try {
            return text == null ? fallback : Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new SchemaException(
                    "the Connect schema's parameter " + parameter + " must be a whole number, but is "
                            + Faults.quote(text),
                    e);
        }
    }

    static boolean isTime(@Nullable String name) {
        return name != null && TIMES.contains(name);
    }

    static boolean isDecimal(Schema schema) {
        return schema.type() == Schema.Type.BYTES && Decimal.LOGICAL_NAME.equals(schema.name());
    }

    /** Where no precision is stated and the usual one is less than the scale, it counts the digits before the point. */
    static DecimalType decimal(Schema schema) {
        int scale = number(schema, Decimal.SCALE_FIELD, 0);
        int stated = number(schema, PRECISION, 0);
        return DecimalType.of(stated > 0 ? stated : USUAL_PRECISION + (scale > USUAL_PRECISION ? scale : 0), scale);
    }

    /** Tells whether a decimal's scale is one that Avro's {@code decimal} does not allow at its stated or usual precision. */
    static boolean hasOddScale(Schema schema) {
        int scale = number(schema, Decimal.SCALE_FIELD, 0);
        int stated = number(schema, PRECISION, 0);
        return scale < 0 || scale > (stated > 0 ? stated : USUAL_PRECISION);
    }

    /** Tells whether a struct stands for a union whose branches have no names of their own. */
    static boolean isUnion(Schema schema) {
        return schema.type() == Schema.Type.STRUCT
                && (AVRO_UNION.equals(schema.name()) || JSON_UNION.equals(schema.name()));
    }

    /** Returns the parameter under which an enum's symbols are listed, or null if the schema is no enum. */
    static @Nullable String enumKey(Schema schema) {
        return Stream.of(AVRO_ENUM, PROTOBUF_ENUM, JSON_ENUM)
                .filter(parameters(schema)::containsKey)
                .findFirst()
                .orElse(null);
    }

    static List<String> symbols(Schema schema, String enumKey) {
        return parameters(schema).keySet().stream()
                .filter(key -> key.startsWith(enumKey + "."))
                .map(key -> key.substring(enumKey.length() + 1))
                .toList();
    }

    /** Tells whether Protobuf has the type as a scalar, which is zero where it is left out. */
    static boolean isProtobufScalar(Schema schema) {
        return schema.type().isPrimitive()
                && !isTime(schema.name())
                && get(schema, TYPE) == null
                && (!isDecimal(schema) || get(schema, INTEGER_KIND) != null);
    }

    static SchemaException recursive(String path) {
        return new SchemaException(path + " makes the schema recursive, which a Connect schema cannot be. Use"
                + " ByteArrayConverter and Reencode, or name a wireshift.reader.schema that lacks the field.");
    }
}
