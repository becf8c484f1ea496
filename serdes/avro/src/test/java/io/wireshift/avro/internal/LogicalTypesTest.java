package io.wireshift.avro.internal;

import static io.wireshift.avro.internal.Fixtures.apache;
import static io.wireshift.avro.internal.Fixtures.apacheWrite;
import static io.wireshift.avro.internal.Fixtures.binary;
import static io.wireshift.avro.internal.Fixtures.hex;
import static io.wireshift.avro.internal.Fixtures.holding;
import static io.wireshift.avro.internal.Fixtures.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Value;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.UUID;
import org.apache.avro.Conversion;
import org.apache.avro.Conversions;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.util.TimePeriod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LogicalTypesTest {
    private static String on(String base, String logical) {
        return "{'type':'" + base + "','logicalType':'" + logical + "'}";
    }

    private static String fixed(int size, String logical) {
        return "{'type':'fixed','name':'F','size':" + size + ",'logicalType':" + logical + "}";
    }

    private static byte[] apacheBytes(Schema schema, Conversion<?> conversion, Object value) {
        org.apache.avro.Schema type = apache(schema);
        return apacheWrite(type, Conversions.convertToRawType(value, type, type.getLogicalType(), conversion));
    }

    static List<Arguments> values() {
        String decimal = "{'type':'bytes','logicalType':'decimal','precision':30,'scale':2}";
        String fixedDecimal = fixed(13, "'decimal','precision':30,'scale':2");
        List<BigDecimal> amounts =
                List.of("0.00", "1.27", "1.28", "-1.28", "-1.29", "-9999999999999999999999999999.99").stream()
                        .map(BigDecimal::new)
                        .toList();
        List<UUID> ids = List.of(UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6"));
        return List.of(
                arguments(decimal, new Conversions.DecimalConversion(), amounts),
                arguments(fixedDecimal, new Conversions.DecimalConversion(), amounts),
                arguments(on("bytes", "big-decimal"), new Conversions.BigDecimalConversion(), amounts),
                arguments(
                        on("bytes", "big-decimal"),
                        new Conversions.BigDecimalConversion(),
                        List.of(new BigDecimal("1E+70"))),
                arguments(on("string", "uuid"), new Conversions.UUIDConversion(), ids),
                arguments(fixed(16, "'uuid'"), new Conversions.UUIDConversion(), ids),
                arguments(
                        on("int", "date"),
                        new TimeConversions.DateConversion(),
                        List.of(LocalDate.of(1969, 12, 31), LocalDate.of(2024, 2, 29))),
                arguments(
                        on("int", "time-millis"),
                        new TimeConversions.TimeMillisConversion(),
                        List.of(LocalTime.parse("23:59:59.999"))),
                arguments(
                        on("long", "time-micros"),
                        new TimeConversions.TimeMicrosConversion(),
                        List.of(LocalTime.parse("23:59:59.999999"))),
                arguments(
                        on("long", "timestamp-millis"),
                        new TimeConversions.TimestampMillisConversion(),
                        List.of(Instant.ofEpochMilli(-1), Instant.ofEpochMilli(1_700_000_000_123L))),
                arguments(
                        on("long", "timestamp-micros"),
                        new TimeConversions.TimestampMicrosConversion(),
                        List.of(Instant.ofEpochSecond(-5, 1000))),
                arguments(
                        on("long", "timestamp-nanos"),
                        new TimeConversions.TimestampNanosConversion(),
                        List.of(Instant.ofEpochSecond(1_700_000_000, 1))),
                arguments(
                        on("long", "local-timestamp-millis"),
                        new TimeConversions.LocalTimestampMillisConversion(),
                        List.of(LocalDateTime.parse("1960-01-02T03:04:05.006"))),
                arguments(
                        on("long", "local-timestamp-micros"),
                        new TimeConversions.LocalTimestampMicrosConversion(),
                        List.of(LocalDateTime.parse("1960-01-02T03:04:05.000006"))),
                arguments(
                        on("long", "local-timestamp-nanos"),
                        new TimeConversions.LocalTimestampNanosConversion(),
                        List.of(LocalDateTime.parse("2030-01-02T03:04:05.000000006"))));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aLogicalValueHasApacheAvrosBytes(String type, Conversion<?> conversion, List<?> values) {
        Schema schema = schema(type);
        for (Object value : values) {
            byte[] bytes = apacheBytes(schema, conversion, value);
            assertThat(binary(schema).write(Value.of(value))).isEqualTo(bytes);
            assertThat(binary(schema).read(bytes)).isEqualTo(Value.of(value));
        }
    }

    @Test
    void aDurationIsThreeUnsignedCounts() {
        Schema schema = schema(fixed(12, "'duration'"));
        byte[] bytes =
                apacheBytes(schema, new Conversions.DurationConversion(), TimePeriod.of(14, 4_000_000_000L, 1500));
        assertThat(binary(schema).read(bytes)).isEqualTo(Value.of("P14M4000000000DT1.5S"));
        assertThat(binary(schema).write(Value.of("P14M4000000000DT1.5S"))).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type':'bytes','logicalType':'decimal','precision':2,'scale':3}          | bytes
            {'type':'bytes','logicalType':'decimal'}                                  | bytes
            {'type':'fixed','name':'F','size':1,'logicalType':'decimal','precision':3} | bytes(1,F)
            {'type':'fixed','name':'F','size':15,'logicalType':'uuid'}                | bytes(15,F)
            {'type':'fixed','name':'F','size':11,'logicalType':'duration'}            | bytes(11,F)
            {'type':'fixed','name':'F','size':11,'logicalType':'big-decimal'}         | bytes(11,F)
            {'type':'long','logicalType':'date'}                                      | int64
            {'type':'int','logicalType':'timestamp-millis'}                           | int32
            {'type':'bytes','logicalType':'uuid'}                                     | bytes
            {'type':'string','logicalType':'colour'}                                  | string
            """)
    void anInvalidOrUnknownLogicalTypeIsItsBase(String type, String model) {
        assertThat(schema(type).type()).hasToString(model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type':'bytes','logicalType':'decimal','precision':2} | 0264
            {'type':'bytes','logicalType':'decimal','precision':2} | 00
            {'type':'bytes','logicalType':'big-decimal'}           | 040201
            {'type':'bytes','logicalType':'big-decimal'}           | 0802010000
            {'type':'bytes','logicalType':'big-decimal'}           | 0e0201feffffff0f
            {'type':'string','logicalType':'uuid'}                 | 0261
            {'type':'int','logicalType':'time-millis'}             | 01
            """)
    void bytesThatAreNoValueOfTheLogicalTypeAreRefused(String type, String bytes) {
        assertThatExceptionOfType(BadRecordException.class)
                .isThrownBy(() -> binary(holding(type)).read(hex(bytes)))
                .satisfies(e -> assertThat(e.path()).isEqualTo("R.v"));
    }
}
