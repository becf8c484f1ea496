package io.wireshift.conformance;

import io.wireshift.Schema;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.DecimalType;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.EnumType;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.TimeType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** Generates types that use all of the model, awkward names included, and values of them. */
final class RandomModel {
    private static final List<String> NAMES = List.of(
            "net-kg",
            "net.kg",
            "net_kg",
            "netKg",
            "",
            "1st",
            "a b",
            "größe",
            "a,b=c%",
            "value",
            "kind",
            "string",
            "say \"hi\"");
    private static final List<Type> SCALARS = List.of(
            SimpleType.BOOLEAN,
            SimpleType.STRING,
            SimpleType.FLOAT32,
            SimpleType.FLOAT64,
            SimpleType.UUID,
            SimpleType.DATE,
            SimpleType.BITS,
            SimpleType.PERIOD,
            SimpleType.ANY,
            SimpleType.NULL,
            IntegerType.INT32,
            IntegerType.INT64,
            IntegerType.UINT32,
            IntegerType.UINT64,
            IntegerType.UNBOUNDED,
            IntegerType.of(-3, 200),
            IntegerType.INT64.with(IntegerType.Hint.ZIGZAG),
            new IntegerType(BigInteger.TEN.pow(25).negate(), BigInteger.TEN.pow(22), IntegerType.Hint.NONE),
            DecimalType.EXACT,
            DecimalType.of(9, 2),
            DecimalType.of(30, 10),
            BytesType.BYTES,
            new BytesType(4, ""),
            new TimeType(Type.Kind.INSTANT, TimeType.Unit.SECONDS),
            new TimeType(Type.Kind.INSTANT, TimeType.Unit.NANOS),
            new TimeType(Type.Kind.TIME, TimeType.Unit.NANOS),
            new TimeType(Type.Kind.TIME, TimeType.Unit.MILLIS),
            new TimeType(Type.Kind.LOCAL_DATE_TIME, TimeType.Unit.MICROS),
            new TimeType(Type.Kind.DURATION, TimeType.Unit.MILLIS));

    private final Dice dice;
    private final List<RecordType> records = new ArrayList<>();
    private int count;

    RandomModel(Dice dice) {
        this.dice = dice;
    }

    Type root() {
        return dice.oneIn(8) ? type(1) : record(0);
    }

    /** Returns a record of scalars, which every format can hold. */
    RecordType flatRecord() {
        List<Type> plain = SCALARS.stream()
                .filter(type -> type != SimpleType.ANY && type != SimpleType.NULL)
                .toList();
        return new RecordType(declaration(), RecordType.Identity.NAME)
                .define(names(2 + dice.below(6)).stream()
                        .map(name -> new Field(
                                name,
                                dice.oneIn(3) ? NullableType.of(dice.pick(plain)) : dice.pick(plain),
                                Field.Presence.REQUIRED))
                        .toList());
    }

    /** Returns a schema of a type, in the one language that can say all of the model. */
    static Schema schemaOf(Type type) {
        SchemaLanguage language = Plugins.language("json");
        return Schema.of(language.parse(
                language.derive(new SchemaLanguage.Derivation(type, "Root", List.of(), Map.of())), null));
    }

    private Declaration declaration() {
        return new Declaration(
                dice.pick(List.of("", "shop", "my-shop.v1")),
                dice.pick(List.of("Item", "line item", "Outer.Inner")) + count++);
    }

    private List<String> names(int most) {
        return IntStream.range(0, most)
                .mapToObj(i -> dice.oneIn(2) ? dice.pick(NAMES) : "n" + i)
                .distinct()
                .toList();
    }

    private RecordType record(int depth) {
        RecordType record = new RecordType(declaration(), RecordType.Identity.NAME);
        records.add(record);
        List<Field> fields = new ArrayList<>();
        for (String name : names(dice.below(7))) {
            fields.add(
                    switch (dice.below(8)) {
                        case 0 -> new Field(name, dice.pick(records), Field.Presence.OPTIONAL);
                        case 1 -> new Field(name, type(depth + 1), Field.Presence.OPTIONAL).withChoice("one of");
                        case 2 ->
                            new Field(
                                    name,
                                    dice.pick(List.of(
                                            SimpleType.STRING, IntegerType.UINT64, new ListType(SimpleType.DATE))),
                                    Field.Presence.IMPLICIT);
                        case 3 -> {
                            Type type = dice.oneIn(3) ? enumeration() : dice.pick(SCALARS);
                            yield new Field(name, dice.oneIn(2) ? NullableType.of(type) : type, Field.Presence.REQUIRED)
                                    .withDefault(value(type, 9));
                        }
                        default ->
                            new Field(
                                    name,
                                    type(depth + 1),
                                    dice.oneIn(2) ? Field.Presence.OPTIONAL : Field.Presence.REQUIRED);
                    });
        }
        if (dice.oneIn(5)) {
            fields.add(new Field(
                            "additional_properties",
                            new MapType(SimpleType.STRING, SimpleType.ANY),
                            Field.Presence.IMPLICIT)
                    .withRest(true));
        }
        return record.define(fields);
    }

    private EnumType enumeration() {
        List<String> names = names(1 + dice.below(4));
        boolean numbered = dice.oneIn(2);
        int first = numbered ? dice.below(3) - 1 : 0;
        return new EnumType(
                declaration(),
                IntStream.range(0, names.size())
                        .mapToObj(i -> new EnumType.Symbol(names.get(i), first + i * (numbered ? 5 : 1)))
                        .toList(),
                numbered,
                false,
                null);
    }

    private Type type(int depth) {
        return switch (dice.below(depth > 3 ? 5 : 13)) {
            case 0, 1, 2, 3 -> dice.pick(SCALARS);
            case 4 -> enumeration();
            case 5 -> record(depth);
            case 6 -> new ListType(type(depth + 1));
            case 7 ->
                new MapType(
                        dice.oneIn(5)
                                ? enumeration()
                                : dice.pick(List.of(
                                        SimpleType.STRING,
                                        IntegerType.INT32,
                                        IntegerType.UINT64,
                                        SimpleType.BOOLEAN,
                                        SimpleType.UUID,
                                        SimpleType.DATE)),
                        type(depth + 1));
            case 8, 9, 10 -> NullableType.of(type(depth + 1));
            case 11 ->
                new UnionType(
                        names(1 + dice.below(3)).stream()
                                .map(name -> new UnionType.Branch(name, type(depth + 1)))
                                .toList(),
                        true);
            // Plain JSON tells these apart by their first byte.
            default ->
                UnionType.of(List.of(
                        dice.pick(List.of(SimpleType.STRING, SimpleType.UUID, BytesType.BYTES)),
                        dice.pick(List.of(IntegerType.UINT64, DecimalType.EXACT, SimpleType.BOOLEAN)),
                        dice.oneIn(2) ? new ListType(type(depth + 1)) : record(depth + 1)));
        };
    }

    Value value(Type type, int depth) {
        return Value.of(
                switch (type.kind()) {
                    case NULL -> null;
                    case BOOLEAN -> dice.oneIn(2);
                    case INTEGER ->
                        ((IntegerType) type).min() == null || ((IntegerType) type).max() == null
                                ? dice.digits(40)
                                : dice.between(((IntegerType) type).min(), ((IntegerType) type).max());
                    case DECIMAL ->
                        ((DecimalType) type).bounded()
                                ? new BigDecimal(
                                        dice.digits(((DecimalType) type).precision()), ((DecimalType) type).scale())
                                : new BigDecimal(dice.digits(30), dice.below(60) - 20);
                    case FLOAT32 -> Value.of(dice.anyFloat());
                    case FLOAT64 -> Value.of(dice.anyDouble());
                    case STRING -> dice.text();
                    case BYTES -> dice.bytes(((BytesType) type).size());
                    case BITS -> Long.toBinaryString(dice.anyLong());
                    case UUID -> new UUID(dice.anyLong(), dice.anyLong());
                    case DATE -> LocalDate.ofEpochDay(dice.between(-700_000, 2_000_000));
                    case TIME ->
                        LocalTime.ofSecondOfDay(dice.between(0, 86_399)).withNano(nanos(type));
                    case INSTANT -> Instant.ofEpochSecond(seconds(), nanos(type));
                    case LOCAL_DATE_TIME -> LocalDateTime.ofEpochSecond(seconds(), nanos(type), ZoneOffset.UTC);
                    case DURATION -> Duration.ofSeconds(seconds(), nanos(type));
                    case PERIOD -> "P" + dice.between(0, 0xffff_ffffL) + "M3DT0.25S";
                    case ANY ->
                        ValueJson.parse(dice.pick(
                                List.of("null", "1e400", "\"text\"", "[true,{\"a\":12345678901234567890.5}]", "{}")));
                    case ENUM -> dice.pick(((EnumType) type).symbols()).name();
                    case NULLABLE -> dice.oneIn(3) ? null : value(((NullableType) type).inner(), depth);
                    case UNION -> {
                        UnionType.Branch branch = dice.pick(((UnionType) type).branches());
                        yield ((UnionType) type).tagged()
                                ? Map.of(branch.name(), value(branch.type(), depth))
                                : value(branch.type(), depth);
                    }
                    case LIST ->
                        IntStream.range(0, dice.size(depth))
                                .mapToObj(i -> value(((ListType) type).element(), depth + 1))
                                .toList();
                    case MAP -> {
                        Map<Value, Value> map = new LinkedHashMap<>();
                        IntStream.range(0, dice.size(depth))
                                .forEach(i -> map.put(
                                        value(((MapType) type).key(), depth),
                                        value(((MapType) type).value(), depth + 1)));
                        yield map;
                    }
                    case RECORD -> members((RecordType) type, depth + 1);
                    case CARRIED -> value(type.logical(), depth);
                });
    }

    private Map<String, Value> members(RecordType type, int depth) {
        Map<String, Value> members = new LinkedHashMap<>();
        Set<String> chosen = new HashSet<>();
        for (Field field : type.fields()) {
            if (field.isRest()) {
                members.put("extra", value(SimpleType.ANY, depth));
            } else if (field.presence() != Field.Presence.OPTIONAL
                    || (depth < 4 && !dice.oneIn(3) && (field.choice() == null || chosen.add(field.choice())))) {
                members.put(field.name(), value(field.type(), depth));
            }
        }
        return members;
    }

    private long seconds() {
        return dice.between(-9_000_000_000L, 9_000_000_000L);
    }

    private int nanos(Type type) {
        int step = ((TimeType) type).unit().nanos();
        return (int) dice.between(0, 999_999_999) / step * step;
    }
}
