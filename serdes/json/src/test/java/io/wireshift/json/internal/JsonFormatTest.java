package io.wireshift.json.internal;

import static io.wireshift.json.internal.Fixtures.echo;
import static io.wireshift.json.internal.Fixtures.echoing;
import static io.wireshift.json.internal.Fixtures.implicit;
import static io.wireshift.json.internal.Fixtures.json;
import static io.wireshift.json.internal.Fixtures.model;
import static io.wireshift.json.internal.Fixtures.optional;
import static io.wireshift.json.internal.Fixtures.record;
import static io.wireshift.json.internal.Fixtures.refusal;
import static io.wireshift.json.internal.Fixtures.required;
import static io.wireshift.json.internal.Fixtures.run;
import static io.wireshift.json.internal.Fixtures.schema;
import static io.wireshift.json.internal.Fixtures.symbols;
import static io.wireshift.spi.model.IntegerType.INT32;
import static io.wireshift.spi.model.IntegerType.INT64;
import static io.wireshift.spi.model.SimpleType.STRING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.derive.TypeNotation;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.MapType;
import io.wireshift.spi.model.NullableType;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFormatTest {
    private static final Schema PAIR = model(record("Pair", required("a", INT32), optional("b", STRING)));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int32                  | 1.0                          | 1
            int32                  | 1e3                          | 1000
            int32                  | -0                           | 0
            int64                  | -9223372036854775808         | -9223372036854775808
            uint64                 | 18446744073709551613         | 18446744073709551613
            integer                | 1e25                         | 10000000000000000000000000
            decimal                | 0.1000000000000000000000010  | 0.1000000000000000000000010
            decimal(5,2)           | 1.5                          | 1.50
            decimal(5,2)           | -999.99                      | -999.99
            float32                | 0.1                          | 0.1
            float32                | '-Infinity'                  | '-Infinity'
            float64                | 'NaN'                        | 'NaN'
            float64                | -0.0                         | -0.0
            string                 | '\\u00e9\\n'                 | 'é\\n'
            bytes(2)               | '_-8'                        | '/+8='
            bits                   | '01101'                      | '01101'
            date                   | '2024-02-29'                 | '2024-02-29'
            instant(millis)        | '2024-02-29T13:00:00.5+01:00'| '2024-02-29T12:00:00.500Z'
            duration(nanos)        | 'PT1.5S'                     | 'PT1.5S'
            any                    | [1.10, {'a': null}]          | [1.10,{'a':null}]
            """)
    void scalarsAreReadExactly(String type, String given, String written) {
        assertThat(echo(model(TypeNotation.parse(type)), given)).isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int32           | 2147483648             | expected an integer in -2147483648..2147483647 but found 2147483648
            int64           | 9223372036854775808    | but found 9223372036854775808
            uint64          | -1                     | but found -1
            int32           | 1.5                    | expected an integer but found 1.5
            int32           | 01                     | is not a JSON number
            int32           | '1'                    | expected an integer but found a string
            float64         | '1.5'                  | expected a number but found the string
            bytes(2)        | 'AA=='                 | expected 2 bytes but found 1
            date            | '2023-02-29'           | expected a date
            decimal(5,2)    | 1000.00                | 1000.00
            """)
    void aValueOutsideItsTypeIsRefused(String type, String given, String reason) {
        assertThat(refusal(model(TypeNotation.parse(type)), given)).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            float64         | 9007199254740993            | 9.007199254740992E15
            float32         | 0.123456789                 | 0.12345679
            decimal(5,2)    | 1.234                       | 1.23
            instant(millis) | '2024-02-29T12:00:00.0019Z' | '2024-02-29T12:00:00.001Z'
            """)
    void aValueFinerThanItsTypeIsRefusedUnlessItsLossIsAllowed(String type, String given, String rounded) {
        Schema schema = model(record("Root", required("v", TypeNotation.parse(type))));
        String text = "{'v':" + given + "}";
        assertThat(refusal(schema, text).kind()).isEqualTo(BadRecordException.Kind.LOSS);
        Transcoder lenient = echoing(schema).allowLoss("Root.v").build();
        assertThat(run(lenient, json(text))).isEqualTo(json("{'v':" + rounded + "}"));
        assertThat(lenient.losses()).containsEntry("Root.v", 1L);
    }

    @Test
    void integersOfEveryLengthAreReadWhereverTheyStand() {
        Transcoder one = echoing(model(INT64)).build();
        Transcoder list = echoing(model(new ListType(INT64))).build();
        Random random = new Random(5);
        for (int i = 0; i < 20_000; i++) {
            long value = random.nextLong() >> random.nextInt(64);
            assertThat(run(one, "" + value)).isEqualTo("" + value);
            assertThat(run(list, "[%1$d,%1$d.0, %1$de0 ,%1$d]".formatted(value)))
                    .isEqualTo("[%1$d,%1$d,%1$d,%1$d]".formatted(value));
        }
        for (String text : List.of("-", "-01", "0123456789", "1:", "1/", "12345678é", "1.", "+1", "")) {
            assertThatThrownBy(() -> run(one, text), text).isInstanceOf(BadRecordException.class);
        }
    }

    @Test
    void missingMembersAreAbsentOrDefaultOrZeroOrNull() {
        Schema schema = model(record(
                "Root",
                optional("absent", INT32).withDefault(Value.of(1)),
                required("filled", NullableType.of(STRING)).withDefault(Value.of("d")),
                implicit("zero", INT32),
                required("nothing", NullableType.of(INT32))));
        assertThat(echo(schema, "{}")).isEqualTo("{'filled':'d','zero':0,'nothing':null}");
        assertThat(echo(schema, "{'absent':null,'filled':null}")).isEqualTo("{'filled':null,'zero':0,'nothing':null}");
        assertThat(refusal(PAIR, "{'b':'x'}").path()).isEqualTo("Pair.a");
    }

    @Test
    void aJsonSchemaDemandsItsRequiredMembersAndTellsNullFromAbsent() {
        Schema schema = schema("""
                {'type':'object','required':['a'],'additionalProperties':false,'properties':{
                  'a':{'type':['integer','null'],'default':1},'b':{'type':'string'},'c':{'type':['string','null']}}}""");
        assertThat(echo(schema, "{'a':null}")).isEqualTo("{'a':null}");
        assertThat(echo(schema, "{'a':2,'c':null}")).isEqualTo("{'a':2,'c':null}");
        assertThat(refusal(schema, "{}").path()).isEqualTo("Record.a");
        assertThat(refusal(schema, "{'a':1,'b':null}").path()).isEqualTo("Record.b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'a':1,'b':'x'}",
                "{'b':'x','a':1}",
                " {\n'a' : 1 , 'b':\t'x' }\r\n",
                "{'a': 1, 'b': 'x'}",
                "{'\\u0061':1,'b':'x'}"
            })
    void orderSpacingAndEscapesMakeNoDifference(String text) {
        assertThat(echo(PAIR, text)).isEqualTo("{'a':1,'b':'x'}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{'a':1,}", "{'a':1'b':'x'}", "{,'a':1}", "{'a':1,,'b':'x'}", "{'a':1", "{'a':1}}", "{'a'1}"})
    void brokenPunctuationIsRefused(String text) {
        assertThat(refusal(PAIR, text).kind()).isEqualTo(BadRecordException.Kind.MALFORMED);
    }

    @Test
    void namesThatDifferInOneByteAreToldApart() {
        for (int length = 1; length < 28; length++) {
            for (int at = 0; at < length; at++) {
                String name = "n".repeat(length);
                String other = name.substring(0, at) + "m" + name.substring(at + 1);
                Schema schema = model(record("Root", optional(name, INT32), optional(other, INT32)));
                String text = json("{'" + other + "':1}");
                assertThat(run(echoing(schema).build(), text)).isEqualTo(text);
            }
        }
    }

    @Test
    void aRecordInsideALargerArrayEndsAtItsOwnEnd() {
        byte[] bytes = json("xx{'a':12,'b':'x'}   ").getBytes(UTF_8);
        assertThatThrownBy(() -> echoing(PAIR).build().transcode(bytes, 2, 10, new byte[0]))
                .isInstanceOf(BadRecordException.class);
    }

    @Test
    void aMissingMemberIsFoundAmongMoreThan64() {
        Schema wide = model(record(
                "Root",
                IntStream.range(0, 130).mapToObj(i -> required("f" + i, INT32)).toArray(Field[]::new)));
        String all = IntStream.range(0, 130).mapToObj(i -> "'f" + i + "':" + i).collect(joining(",", "{", "}"));
        assertThat(echo(wide, all)).isEqualTo(all);
        assertThat(refusal(wide, all.replace("'f128':128,", "")).path()).isEqualTo("Root.f128");
    }

    @Test
    void anUndeclaredMemberIsALoss() {
        assertThat(refusal(PAIR, "{'a':1,'zed':[{}]}")).hasMessageContaining("zed");
        assertThat(run(echoing(PAIR).allowAllLoss().build(), json("{'zed':[{}],'a':1}")))
                .isEqualTo(json("{'a':1}"));
    }

    @Test
    void anOpenObjectKeepsUndeclaredMembers() {
        Schema open = schema("{'type':'object','properties':{'additional_properties':{'type':'integer'}}}");
        assertThat(Fixtures.echoWithLoss(
                        open, "{'x':1,'additional_properties':2,'additional_properties_2':[],'x':null}"))
                .isEqualTo("{'additional_properties':2,'x':null,'additional_properties_2':[]}");
    }

    @Test
    void anAdditionalPropertyMayNotPassForADeclaredOne() {
        MapType map = new MapType(STRING, INT32);
        Schema source = model(record("Root", optional("a", INT32), implicit("more", map)));
        Schema target =
                model(record("Root", optional("a", INT32), implicit("more", map).withRest(true)));
        Transcoder transcoder =
                Transcoder.builder().from("json", source).to("json", target).build();
        assertThat(run(transcoder, json("{'more':{'b':1}}"))).isEqualTo(json("{'b':1}"));
        assertThatThrownBy(() -> run(transcoder, json("{'more':{'a':1}}"))).hasMessageContaining("declared");
    }

    @Test
    void aliasesAreAcceptedAndAChoiceTakesOneMember() {
        Schema schema = model(record(
                "Root",
                optional("a", INT32).withChoice("c").withAliases(List.of("old")),
                optional("b", INT32).withChoice("c")));
        assertThat(echo(schema, "{'old':1,'b':null}")).isEqualTo("{'a':1}");
        assertThat(refusal(schema, "{'a':1,'b':2}")).hasMessageContaining("at most one of \"a\" and \"b\"");
    }

    @Test
    void onlyAnOpenEnumHasNumbers() {
        assertThat(echo(model(new ListType(symbols("Hue", true, "UNSET", "RED"))), "['RED',1,7]"))
                .isEqualTo("['RED','RED',7]");
        Schema closed = model(new ListType(symbols("Hue", false, "RED")));
        assertThat(refusal(closed, "['RED',0]").path()).isEqualTo("Root[1]");
        assertThat(refusal(closed, "['BLUE']")).hasMessageContaining("\"BLUE\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            string  | {'a':1,'b':2,'a':3}                                | {'a':3,'b':2}
            int32   | {'-3':1,'10':2,'1e1':3}                            | {'-3':1,'10':3}
            boolean | {'true':1}                                         | {'true':1}
            float64 | {'-Infinity':1,'0.5':2}                            | {'-Infinity':1,'0.5':2}
            decimal | {'1.0':1,'1.00':2}                                 | {'1.0':2}
            date    | {'2024-02-29':1}                                   | {'2024-02-29':1}
            any     | [{'value':1,'key':[1]},{'key':[1],'value':2}]      | [{'key':[1],'value':2}]
            """)
    void mapsKeepTheirKeysTypeAndEachKeyOnce(String key, String given, String written) {
        assertThat(Fixtures.echoWithLoss(model(new MapType(TypeNotation.parse(key), INT32)), given))
                .isEqualTo(written);
    }

    @Test
    void aFaultInAMapNamesItsKey() {
        Schema schema = model(new MapType(INT32, INT32));
        assertThat(refusal(schema, "{'1x':1}")).hasMessageContaining("in the key \"1x\"");
        assertThat(refusal(schema, "{'4':true}").path()).isEqualTo("Root[4]");
    }
}
