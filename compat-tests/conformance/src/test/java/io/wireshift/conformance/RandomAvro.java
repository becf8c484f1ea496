package io.wireshift.conformance;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;

/** Generates Avro schemas and their data with Apache Avro's own classes. */
final class RandomAvro {
    private static final long FIRST_SECOND = -62_135_596_800L;
    private static final long LAST_SECOND = 253_402_300_799L;
    private static final List<String> NAMES = List.of(
            "id",
            "ID",
            "user_name",
            "userName",
            "value",
            "_x",
            "message",
            "map",
            "TagsEntry",
            "tags",
            "a1",
            "a_1",
            "kind");
    private static final List<String> LOGICAL = List.of(
            "int date",
            "int time-millis",
            "long time-micros",
            "long timestamp-millis",
            "long timestamp-micros",
            "long timestamp-nanos",
            "long local-timestamp-millis",
            "long local-timestamp-nanos",
            "string uuid");

    private final Dice dice;
    private final List<Schema> records = new ArrayList<>();
    private int names;

    RandomAvro(Dice dice) {
        this.dice = dice;
    }

    Schema root() {
        return dice.oneIn(10) ? type(1) : record(0);
    }

    private Schema record(int depth) {
        Schema record = Schema.createRecord(
                "R" + names++, null, dice.pick(List.of("shop", "shop.v2", "io.confluent.x")), false);
        records.add(record);
        Set<String> chosen = new LinkedHashSet<>();
        for (int i = depth == 0 && dice.oneIn(10) ? 70 : dice.below(8); i > 0; i--) {
            chosen.add(dice.oneIn(2) ? dice.pick(NAMES) : "f" + i);
        }
        record.setFields(chosen.stream()
                .map(name -> new Schema.Field(name, type(depth + 1)))
                .toList());
        return record;
    }

    private Schema type(int depth) {
        return switch (dice.below(depth > 3 ? 6 : 13)) {
            case 0, 1, 2 ->
                Schema.create(Schema.Type.valueOf(
                        dice.pick(List.of("NULL", "BOOLEAN", "INT", "LONG", "FLOAT", "DOUBLE", "STRING", "BYTES"))));
            case 3 -> {
                String[] parts = dice.pick(LOGICAL).split(" ", -1);
                yield new Schema.Parser().parse(Schemas.quotes(Schemas.logical(parts[0], parts[1])));
            }
            case 4 -> {
                Schema fixed = Schema.createFixed("F" + names++, null, "shop", 12);
                yield dice.oneIn(3)
                        ? fixed
                        : LogicalTypes.decimal(dice.pick(List.of(4, 18, 25)), dice.below(5))
                                .addToSchema(dice.oneIn(2) ? fixed : Schema.create(Schema.Type.BYTES));
            }
            case 5 ->
                Schema.createEnum(
                        "E" + names++,
                        null,
                        "shop",
                        List.of("A", "b", "B", "UNSPECIFIED", "A_1").subList(0, 1 + dice.below(5)));
            case 6 -> record(depth);
            case 7 -> Schema.createArray(type(depth + 1));
            case 8 -> Schema.createMap(type(depth + 1));
            case 9 ->
                records.isEmpty()
                        ? type(depth)
                        : Schema.createUnion(Schema.create(Schema.Type.NULL), dice.pick(records));
            default -> union(depth);
        };
    }

    private Schema union(int depth) {
        Map<String, Schema> branches = new LinkedHashMap<>();
        for (int i = dice.oneIn(2) ? 1 : 4; i > 0; i--) {
            Schema branch = type(depth + 1);
            if (!branch.isUnion()) {
                branches.putIfAbsent(branch.getFullName(), branch);
            }
            if (dice.oneIn(2) || branches.isEmpty()) {
                branches.putIfAbsent("null", Schema.create(Schema.Type.NULL));
            }
        }
        return Schema.createUnion(List.copyOf(branches.values()));
    }

    Object datum(Schema schema, int depth) {
        if (schema.getLogicalType() != null) {
            return logical(schema);
        }
        return switch (schema.getType()) {
            case NULL -> null;
            case BOOLEAN -> dice.oneIn(2);
            case INT -> dice.anyInt();
            case LONG -> dice.anyLong();
            case FLOAT -> dice.anyFloat();
            case DOUBLE -> dice.anyDouble();
            case STRING -> dice.text();
            case BYTES -> ByteBuffer.wrap(dice.bytes(-1));
            case FIXED -> new GenericData.Fixed(schema, dice.bytes(schema.getFixedSize()));
            case ENUM -> new GenericData.EnumSymbol(schema, dice.pick(schema.getEnumSymbols()));
            case UNION -> depth > 4 && schema.isNullable() ? null : datum(dice.pick(schema.getTypes()), depth);
            case ARRAY ->
                IntStream.range(0, dice.size(depth))
                        .mapToObj(i -> datum(schema.getElementType(), depth + 1))
                        .toList();
            case MAP -> {
                Map<String, Object> map = new LinkedHashMap<>();
                IntStream.range(0, dice.size(depth))
                        .forEach(i -> map.put(dice.text(), datum(schema.getValueType(), depth + 1)));
                yield map;
            }
            case RECORD -> {
                GenericData.Record record = new GenericData.Record(schema);
                schema.getFields()
                        .forEach(field -> record.put(
                                field.pos(),
                                datum(
                                        field.schema(),
                                        depth + (schema.getFields().size() > 20 ? 3 : 1))));
                yield record;
            }
        };
    }

    private Object logical(Schema schema) {
        return switch (schema.getLogicalType().getName()) {
            case "date" -> (int) dice.between(FIRST_SECOND / 86_400, LAST_SECOND / 86_400);
            case "time-millis" -> (int) dice.between(0, 86_399_999);
            case "time-micros" -> dice.between(0, 86_399_999_999L);
            case "timestamp-millis", "local-timestamp-millis" -> dice.between(FIRST_SECOND * 1000, LAST_SECOND * 1000);
            case "timestamp-micros" -> dice.between(FIRST_SECOND * 1_000_000, LAST_SECOND * 1_000_000);
            case "uuid" -> new UUID(dice.anyLong(), dice.anyLong()).toString();
            case "decimal" -> {
                LogicalTypes.Decimal type = (LogicalTypes.Decimal) schema.getLogicalType();
                BigDecimal value = new BigDecimal(dice.digits(type.getPrecision()), type.getScale());
                org.apache.avro.Conversions.DecimalConversion conversion =
                        new org.apache.avro.Conversions.DecimalConversion();
                yield schema.getType() == Schema.Type.FIXED
                        ? conversion.toFixed(value, schema, type)
                        : conversion.toBytes(value, schema, type);
            }
            default -> dice.anyLong();
        };
    }
}
