package io.wireshift.protobuf.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DynamicMessage;
import com.google.protobuf.TextFormat;
import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.model.RecordType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WellKnownTest {
    private static final String TEXT = """
            syntax = "proto3";
            import "confluent/meta.proto";
            import "confluent/type/decimal.proto";
            import "google/protobuf/any.proto";
            import "google/protobuf/duration.proto";
            import "google/protobuf/struct.proto";
            import "google/protobuf/timestamp.proto";
            import "google/protobuf/wrappers.proto";
            import "google/type/date.proto";
            import "google/type/timeofday.proto";
            message M {
              google.protobuf.Timestamp at = 1;
              google.protobuf.Duration span = 2;
              google.type.Date day = 3;
              google.type.TimeOfDay time = 4;
              confluent.type.Decimal exact = 5;
              confluent.type.Decimal price = 6 [(confluent.field_meta) = {
                params: [{key: "precision", value: "5"}, {key: "scale", value: "2"}]
              }];
              google.protobuf.Value any = 7;
              google.protobuf.Struct object = 8;
              google.protobuf.ListValue array = 9;
              optional google.protobuf.NullValue nothing = 10;
              google.protobuf.UInt64Value count = 11;
              google.protobuf.StringValue name = 12;
              google.protobuf.Any packed = 13;
            }
            """;
    private static final Schema SCHEMA = Codec.schema(TEXT);
    private static final Codec CODEC = Codec.of(SCHEMA);

    private static byte[] message(String text) throws TextFormat.ParseException {
        DynamicMessage.Builder builder = DynamicMessage.newBuilder(((ProtoSchema) SCHEMA.parsed()).descriptor());
        TextFormat.merge(text, builder);
        return builder.build().toByteArray();
    }

    @Test
    void wellKnownTypesHaveTheirMeaning() {
        assertThat(((RecordType) SCHEMA.type()).fields())
                .map(field -> field.type().toString())
                .containsExactly(
                        "instant(nanos)",
                        "duration(nanos)",
                        "date",
                        "time(nanos)",
                        "decimal",
                        "decimal(5,2)",
                        "any",
                        "map<string, any>",
                        "list<any>",
                        "null",
                        "uint64",
                        "string",
                        "record Any");
    }

    static Stream<Arguments> values() {
        return Stream.of(
                Arguments.of("at", "{seconds: -62135596800}", Instant.parse("0001-01-01T00:00:00Z")),
                Arguments.of("at", "{seconds: -1 nanos: 5}", Instant.ofEpochSecond(-1, 5)),
                Arguments.of(
                        "at",
                        "{seconds: 253402300799 nanos: 999999999}",
                        Instant.parse("9999-12-31T23:59:59.999999999Z")),
                Arguments.of("span", "{seconds: -1 nanos: -500000000}", Duration.ofMillis(-1500)),
                Arguments.of("span", "{nanos: -1}", Duration.ofNanos(-1)),
                Arguments.of("span", "{seconds: -315576000000 nanos: -1}", Duration.ofSeconds(-315_576_000_000L, -1)),
                Arguments.of("day", "{year: 1 month: 1 day: 1}", LocalDate.of(1, 1, 1)),
                Arguments.of("day", "{year: 9999 month: 12 day: 31}", LocalDate.of(9999, 12, 31)),
                Arguments.of("time", "{hours: 23 minutes: 59 seconds: 58 nanos: 7}", LocalTime.of(23, 59, 58, 7)),
                Arguments.of("time", "{}", LocalTime.MIDNIGHT),
                Arguments.of("price", "{value: '\\xfb\\x2e' precision: 4 scale: 2}", new BigDecimal("-12.34")),
                Arguments.of("exact", "{value: '\\x07' precision: 1 scale: -3}", new BigDecimal("7E+3")),
                Arguments.of(
                        "exact",
                        "{value: '\\x80\\0\\0\\0\\0\\0\\0\\0' precision: 19}",
                        BigDecimal.valueOf(Long.MIN_VALUE)),
                Arguments.of(
                        "exact",
                        "{value: '\\x01\\0\\0\\0\\0\\0\\0\\0\\0' precision: 20 scale: 1}",
                        new BigDecimal("1844674407370955161.6")),
                Arguments.of("any", "{null_value: NULL_VALUE}", Value.NULL),
                Arguments.of("any", "{number_value: 0.1}", new BigDecimal("0.1")),
                Arguments.of("any", "{number_value: 2e23}", new BigDecimal("2e23")),
                Arguments.of("any", "{number_value: -0.0}", -0.0),
                Arguments.of(
                        "any",
                        "{struct_value {fields {key: 'a' value {list_value {values {bool_value: false}}}}}}",
                        ValueJson.parse("{\"a\":[false]}")),
                Arguments.of("object", "{fields {key: 'n' value {number_value: 3}}}", Map.of("n", 3)),
                Arguments.of("array", "{values {string_value: 'x'} values {struct_value {}}}", List.of("x", Map.of())),
                Arguments.of("nothing", ": NULL_VALUE", Value.NULL),
                Arguments.of("count", "{value: 18446744073709551615}", new BigDecimal("18446744073709551615")),
                Arguments.of("name", "{}", ""));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aValueCrossesExactlyInBothDirections(String field, String text, Object value) throws Exception {
        byte[] bytes = message(field + " " + text);

        assertThat(CODEC.read(bytes)).isEqualTo(Value.of(Map.of(field, value)));
        assertThat(CODEC.write(Map.of(field, value))).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            at {seconds: 253402300800}                     | M.at: expected -62135596800..253402300799 as the seconds
            at {nanos: -1}                                 | M.at: expected 0..999999999 as the nanos of a Timestamp
            span {seconds: 1 nanos: -1}                    | M.span: expected 0..999999999 as the nanos of a Duration
            span {seconds: -1 nanos: 1}                    | M.span: expected -999999999..0 as the nanos
            day {month: 2 day: 29}                         | M.day: found a partial google.type.Date with no year
            day {year: 2023 month: 2}                      | partial google.type.Date with no day
            day {year: 2023 month: 2 day: 29}              | M.day: there is no day 29 in month 2 of 2023
            time {hours: 24}                               | M.time: expected 0..23 as the hours
            price {value: 'a' scale: 3}                    | M.price: expected a decimal(5,2) but found 0.097
            price {value: 'abc' scale: 2}                  | expected a decimal(5,2) but found 63821.79
            exact {value: 'a' scale: 2000000000}           | M.exact: a number has more than 10000 digits
            any {}                                         | M.any: a google.protobuf.Value has no kind set
            any {list_value {values {number_value: nan}}}  | M.any[0]: a google.protobuf.Value cannot carry NaN
            any {null_value: 1}                            | expected 0 as a google.protobuf.NullValue but found 1
            nothing: 2                                     | M.nothing: expected 0 as a google.protobuf.NullValue
            """)
    void aMessageThatIsNoValueIsRefusedButStillCrossesToProtobuf(String text, String fault) throws Exception {
        byte[] bytes = message(text);
        Schema later = Codec.schema(TEXT.replace("message M {", "message M { bool added = 20;"));

        assertThat(CODEC.refusal(Codec.HEX.formatHex(bytes))).hasMessageContaining(fault);
        assertThat(Codec.of(Transcoder.builder().from("protobuf", SCHEMA).to("protobuf", later))
                        .transcode(bytes))
                .isEqualTo(bytes);
    }

    static Stream<Arguments> misfits() {
        return Stream.of(
                Arguments.of("at", Instant.parse("+10000-01-01T00:00:00Z"), "holds the years 1 to 9999"),
                Arguments.of("day", LocalDate.of(0, 12, 31), "holds the years 1 to 9999"),
                Arguments.of("span", Duration.ofSeconds(315_576_000_001L), "holds up to 10,000 years"),
                Arguments.of("any", 9_007_199_254_740_993L, "9007199254740993, which no double is"),
                Arguments.of("any", List.of(Double.POSITIVE_INFINITY), "Infinity, which is not a JSON number"),
                Arguments.of("any", new byte[1], "a value of kind bytes"),
                Arguments.of("any", "\ud800", "half of a surrogate pair"),
                Arguments.of("any", Map.of(1, 2), "the key 1, which is not a string"));
    }

    @ParameterizedTest
    @MethodSource("misfits")
    void aValueThatTheMessageCannotHoldIsRefused(String field, Object value, String fault) {
        assertThatThrownBy(() -> CODEC.write(Map.of(field, value)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("M." + field)
                .hasMessageContaining(fault);
    }

    @Test
    void aDecimalAtAnotherScaleIsReadIfItFits() throws Exception {
        assertThat(CODEC.read(message("price {value: 'a'}")).get("price").as(BigDecimal.class))
                .isEqualTo("97.00");
    }

    @Test
    void aWellKnownTypeMergesLikeAnyMessage() {
        assertThat(CODEC.read("0a020801 0a021002").get("at")).isEqualTo(Value.of(Instant.ofEpochSecond(1, 2)));
    }

    @ParameterizedTest
    @CsvSource({
        "0a02 7801, M.at",
        "2a02 7801, M.exact",
        "6202 7801, M.name",
        "4202 7801, M.object",
        "3a04 2001 7801, M.any",
        "3a04 2a02 7801, M.any",
        "3a08 3206 0a04 2001 7801, M.any[0]",
        "4a06 0a04 2001 7801, M.array[0]"
    })
    void anUnknownFieldInsideAValueIsNotDroppedSilently(String hex, String path) {
        BadRecordException fault = CODEC.refusal(hex);

        assertThat(fault.kind()).isEqualTo(BadRecordException.Kind.LOSS);
        assertThat(fault.path()).startsWith(path);
        CODEC.keeps(hex);
    }

    @Test
    void aNamesakeWithOtherFieldsIsAnOrdinaryMessage() {
        Codec own = Codec.of("syntax = 'proto3'; package google.type; message Date { string iso = 1; }");

        assertThat(own.read("0a0178")).isEqualTo(Value.of(Map.of("iso", "x")));
    }
}
