package io.wireshift.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.connect.data.ConnectSchema;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.data.Time;
import org.apache.kafka.connect.data.Timestamp;
import org.apache.kafka.connect.source.SourceRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("JavaUtilDate")
class RoundTripTest {
    private static final int SCHEMAS =
            Integer.getInteger("wireshift.schemas", "true".equals(System.getenv("CI")) ? 40 : 5);
    private static final String[] NAMES = {
        "id", "ship-to", "2nd", "größe", "value", "key", "a_b", "aB", "message", "null"
    };

    static Stream<String> formats() {
        return Plugins.formats().stream().filter(Format::isWritable).map(Format::name);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void generatedSchemasAndValuesComeBackEqual(String format) {
        for (int seed = 0; seed < SCHEMAS; seed++) {
            Random random = new Random(seed);
            // A root with no version would get that of its subject.
            SchemaBuilder root = seed % 5 == 4 ? builder(random, 2) : struct(random, 3);
            Schema schema = (root.version() == null ? root.version(7) : root).build();
            Fixture fixture = new Fixture();
            WireshiftConverter source = fixture.converter("wireshift.format=" + format);
            WireshiftConverter sink = fixture.converter();
            for (int i = 0; i < 8; i++) {
                Object value = present(random, schema);
                String which = format + ", seed " + seed;
                SchemaAndValue[] back = {null};
                assertThatCode(() -> back[0] = sink.toConnectData("t", source.fromConnectData("t", schema, value)))
                        .as(which)
                        .doesNotThrowAnyException();
                assertThat(back[0].schema()).as(which).isEqualTo(schema);
                assertThat(Fixture.content(back[0].value())).as(which).isEqualTo(Fixture.content(value));
                ConnectSchema.validateValue(schema, back[0].value());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"avro,protobuf", "protobuf,avro", "avro,json", "json,thrift-compact", "avro,cbor"})
    void aSinkGetsTheSameFromAReencodedCopy(String from, String to) {
        for (int seed = 0; seed < SCHEMAS / 2; seed++) {
            Random random = new Random(seed);
            Schema schema = SchemaBuilder.struct()
                    .name("Row")
                    .version(7)
                    .field("after", struct(random, 3).build())
                    .build();
            Object value = present(random, schema);
            Fixture fixture = new Fixture();
            byte[] original = fixture.converter("wireshift.format=" + from).fromConnectData("t", schema, value);
            Reencode<SourceRecord> reencode = new Reencode.Value<>();
            reencode.configure(Map.of("schema.registry.url", fixture.url, "wireshift.format", to));
            Object copy = reencode.apply(new SourceRecord(Map.of(), Map.of(), "copy", null, original))
                    .value();
            SchemaAndValue back = fixture.converter().toConnectData("copy", (byte[]) copy);
            assertThat(back.schema()).as("seed " + seed).isEqualTo(schema);
            assertThat(Fixture.content(back.value())).as("seed " + seed).isEqualTo(Fixture.content(value));
        }
    }

    private static SchemaBuilder struct(Random random, int depth) {
        SchemaBuilder struct =
                SchemaBuilder.struct().name(pick(random, null, "shop.Order", "Item", "my-db.public.Value"));
        for (int i = random.nextInt(7); i >= 0; i--) {
            String name = pick(random, NAMES);
            if (struct.field(name) == null) {
                struct.field(name, schema(random, depth - 1));
            }
        }
        return struct;
    }

    private static Schema schema(Random random, int depth) {
        SchemaBuilder builder = builder(random, depth);
        if (builder.type().isPrimitive() && random.nextInt(4) == 0) {
            builder.defaultValue(present(random, builder));
        }
        if (random.nextInt(5) == 0) {
            builder.doc("a \"doc\" */\n").parameter("origin", "x=y,%\\");
        }
        return (random.nextBoolean() ? builder.optional() : builder).build();
    }

    private static SchemaBuilder builder(Random random, int depth) {
        return switch (random.nextInt(depth > 0 ? 21 : 14)) {
            case 0 -> SchemaBuilder.int8();
            case 1 -> SchemaBuilder.int16();
            case 2 -> SchemaBuilder.int32();
            case 3 -> SchemaBuilder.int64();
            case 4 -> SchemaBuilder.float32();
            case 5 -> SchemaBuilder.float64();
            case 6 -> SchemaBuilder.bool();
            case 7 -> SchemaBuilder.string();
            case 8 -> SchemaBuilder.bytes();
            case 9 -> Decimal.builder(pick(random, 0, 2, 9, -2));
            case 10 -> org.apache.kafka.connect.data.Date.builder();
            case 11 -> Time.builder();
            case 12 -> Timestamp.builder();
            case 13 ->
                SchemaBuilder.int64().name("io.debezium.time.MicroTimestamp").version(1);
            case 14, 15 -> SchemaBuilder.array(schema(random, depth - 1));
            case 16, 17 ->
                SchemaBuilder.map(
                        pick(
                                random,
                                Schema.STRING_SCHEMA,
                                Schema.INT32_SCHEMA,
                                Schema.OPTIONAL_STRING_SCHEMA,
                                Schema.BOOLEAN_SCHEMA),
                        schema(random, depth - 1));
            default -> struct(random, depth);
        };
    }

    private static Object value(Random random, Schema schema) {
        return schema.isOptional() && random.nextInt(3) == 0 ? null : present(random, schema);
    }

    private static Object present(Random random, Schema schema) {
        long number = pick(random, 0L, -1L, Long.MAX_VALUE, Long.MIN_VALUE, random.nextLong(), random.nextLong());
        return switch (Objects.toString(schema.name())) {
            case Decimal.LOGICAL_NAME ->
                BigDecimal.valueOf(number, Integer.parseInt(schema.parameters().get("scale")));
            case org.apache.kafka.connect.data.Date.LOGICAL_NAME -> new Date(number % 100_000 * 86_400_000);
            case Time.LOGICAL_NAME -> new Date(Math.floorMod(number, 86_400_000L));
            case Timestamp.LOGICAL_NAME -> new Date(number % 30_000_000_000_000L);
            default -> plain(random, schema, number);
        };
    }

    private static Object plain(Random random, Schema schema, long number) {
        return switch (schema.type()) {
            case INT8 -> (byte) number;
            case INT16 -> (short) number;
            case INT32 -> (int) number;
            case INT64 -> number;
            case FLOAT32 -> pick(random, 0f, -0f, 0.1f, Float.MAX_VALUE, Float.NaN, random.nextFloat());
            case FLOAT64 -> pick(random, 0d, -0d, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, random.nextDouble());
            case BOOLEAN -> random.nextBoolean();
            case STRING -> pick(random, "", "null", "å😀\"<\n", "x" + number);
            case BYTES -> pick(random, new byte[0], BigInteger.valueOf(number).toByteArray());
            case ARRAY ->
                Stream.generate(() -> value(random, schema.valueSchema()))
                        .limit(random.nextInt(3))
                        .toList();
            case MAP -> {
                Map<Object, Object> map = new HashMap<>();
                for (int i = random.nextInt(3); i > 0; i--) {
                    map.put(value(random, schema.keySchema()), value(random, schema.valueSchema()));
                }
                yield map;
            }
            case STRUCT -> {
                Struct struct = new Struct(schema);
                schema.fields().forEach(field -> struct.put(field, value(random, field.schema())));
                yield struct;
            }
        };
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf", "json", "thrift-compact", "cbor"})
    void dataWithNoSchemaComesBackWithNone(String format) {
        Object value = Map.of(
                "n", 1, "big", 1L << 40, "list", Arrays.asList("a", null, 1.5, true), "inner", Map.of("x", List.of()));

        assertThat(new Fixture().through(format, new SchemaAndValue(null, value)))
                .isEqualTo(new SchemaAndValue(null, value));
    }
}
