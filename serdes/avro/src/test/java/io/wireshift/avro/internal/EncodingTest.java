package io.wireshift.avro.internal;

import static io.wireshift.avro.internal.Fixtures.apache;
import static io.wireshift.avro.internal.Fixtures.apacheRead;
import static io.wireshift.avro.internal.Fixtures.apacheReadJson;
import static io.wireshift.avro.internal.Fixtures.apacheWrite;
import static io.wireshift.avro.internal.Fixtures.binary;
import static io.wireshift.avro.internal.Fixtures.hex;
import static io.wireshift.avro.internal.Fixtures.holding;
import static io.wireshift.avro.internal.Fixtures.json;
import static io.wireshift.avro.internal.Fixtures.record;
import static io.wireshift.avro.internal.Fixtures.text;
import static io.wireshift.avro.internal.Fixtures.transcoder;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
    private static final Schema EVERY_TYPE = record("""
            {'name':'n','type':'null'},{'name':'b','type':'boolean'},{'name':'i','type':'int'},{'name':'l','type':'long'},
            {'name':'f','type':'float'},{'name':'d','type':'double'},{'name':'s','type':'string'},{'name':'y','type':'bytes'},
            {'name':'x','type':{'type':'fixed','name':'a.X','size':3}},
            {'name':'e','type':{'type':'enum','name':'E','symbols':['A','B','C']}},
            {'name':'first','type':['null','string']},{'name':'last','type':['long','null']},
            {'name':'middle','type':['int','null','a.X','E']},{'name':'one','type':['int']},{'name':'none','type':['null']},
            {'name':'list','type':{'type':'array','items':['string','null',{'type':'map','values':['null','double']}]}},
            {'name':'empties','type':{'type':'array','items':{'type':'record','name':'Empty','fields':[]}}},
            {'name':'chain','type':{'type':'record','name':'Link','fields':[{'name':'next','type':['null','Link']}]}}""");

    private static void assertRefused(Transcoder transcoder, byte[] bytes, String path, String reason) {
        assertThatExceptionOfType(BadRecordException.class)
                .isThrownBy(() -> transcoder.transcode(bytes))
                .withMessageContaining(reason)
                .satisfies(e -> assertThat(e.path()).isEqualTo(path))
                .satisfies(e -> assertThat(e.offset()).isBetween(0L, (long) bytes.length));
    }

    private static void assertAgreesWithApache(Schema schema, boolean compiled) throws IOException {
        org.apache.avro.Schema type = apache(schema);
        Transcoder same = transcoder("avro", "avro", schema, compiled);
        Transcoder toJson = transcoder("avro", "avro-json", schema, compiled);
        Transcoder fromJson = transcoder("avro-json", "avro", schema, compiled);
        for (Object datum : new RandomData(type, 200, 11L)) {
            byte[] bytes = apacheWrite(type, datum);
            assertThat(same.transcode(bytes)).isEqualTo(bytes);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            EncoderFactory smallBlocks = new EncoderFactory().configureBlockSize(64);
            assertThat(same.transcode(apacheWrite(type, datum, out, smallBlocks.blockingBinaryEncoder(out, null))))
                    .isEqualTo(bytes);
            out.reset();
            assertThat(fromJson.transcode(apacheWrite(type, datum, out, smallBlocks.jsonEncoder(type, out, true))))
                    .isEqualTo(bytes);
            assertThat(apacheReadJson(type, toJson.transcode(bytes))).isEqualTo(apacheRead(type, type, bytes));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomRecordsAgreeWithApacheAvroInBothEncodingsAndInBlocks(boolean compiled) throws IOException {
        assertAgreesWithApache(EVERY_TYPE, compiled);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void recordsAndUnionsMayBeWide(boolean compiled) throws IOException {
        String fields = IntStream.range(0, 140)
                .mapToObj(i -> "{'name':'f" + i + "','type':" + (i % 3 == 0 ? "'int'" : "['null','int']") + "},")
                .collect(joining());
        String branches = IntStream.range(0, 80)
                .mapToObj(i -> "{'type':'fixed','name':'F" + i + "','size':1},")
                .collect(joining());
        assertAgreesWithApache(record(fields + "{'name':'u','type':[" + branches + "'null']}"), compiled);
    }

    @Test
    void theLastOfTwoEqualKeysCounts() {
        assertThat(binary(holding("{'type':'map','values':'int'}")).transcode(hex("02 026102 02 026104 00")))
                .isEqualTo(hex("02 026104 00"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'int'                           | 8080808010           | R.v    | expected an int of 32 bits but found 2147483648
            'long'                          | ffffffffffffffffff02 | R.v    | more than 64 bits
            'boolean'                       | 02                   | R.v    | 0 or 1, but found 2
            'string'                        | 04c328               | R.v    | expected UTF-8
            'string'                        | 01                   | R.v    | impossible length -1
            'double'                        | 0000                 | R.v    | cut short
            ['null','int']                  | 04                   | R.v    | one of 2 union branches but found 2
            ['null','int','string']         | 01                   | R.v    | one of 3 union branches but found -1
            []                              | 00                   | R.v    | one of 0 union branches
            {'type':'enum','name':'E','symbols':['A']} | 02        | R.v    | one of 1 enum symbols but found 1
            {'type':'array','items':'boolean'} | 04010700          | R.v[1] | found 7
            {'type':'array','items':'int'}  | feffffff0f00         | R.v    | a count is damaged
            {'type':'array','items':'int'}  | ffffffffffffffffff0100 | R.v  | a count is damaged
            {'type':'array','items':'int'}  | 01060200             | R.v    | expected a block of 3 bytes but found 1
            {'type':'array','items':'null'} | feffffff0f00         | R.v    | 'values'
            {'type':'map','values':'boolean'} | 02026b0900         | R.v[k] | found 9
            {'type':'map','values':'int'}   | 0202ff0000           | R.v    | expected UTF-8
            """)
    void damageIsRefusedWithItsPlace(String type, String bytes, String path, String reason) {
        assertRefused(binary(holding(type)), hex(bytes), path, reason);
    }

    /** FF-29. */
    @Test
    void aDamagedLengthIsRefusedAndTheNextRecordIsUnharmed() {
        Transcoder words = binary(record("{'name':'s','type':'string'}"));
        assertRefused(words, hex("80bcc1960b616263"), "R.s", "expected 1500000000 bytes but found 3");
        assertThat(words.read(hex("06616263"))).hasToString(json("{'s':'abc'}"));
    }

    @Test
    void aRecordThatHoldsItselfStopsAtTheLimitOnDepth() {
        assertThatExceptionOfType(BadRecordException.class)
                .isThrownBy(() -> binary(holding("'R'")).transcode(new byte[0]))
                .withMessageContaining("'depth'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "avro-json"})
    void anyBytesGiveARecordOrAFaultWithAnOffset(String format) {
        Transcoder encode = transcoder("avro", format, EVERY_TYPE);
        Transcoder decode = transcoder(format, "avro", EVERY_TYPE);
        Random random = new Random(3);
        for (Object datum : new RandomData(apache(EVERY_TYPE), 20, 7L)) {
            byte[] expected = apacheWrite(apache(EVERY_TYPE), datum);
            byte[] sound = encode.transcode(expected);
            for (int i = 0; i < 300; i++) {
                byte[] cut = Arrays.copyOf(sound, random.nextInt(sound.length));
                assertThatExceptionOfType(BadRecordException.class).isThrownBy(() -> decode.transcode(cut));
                byte[] changed = sound.clone();
                changed[random.nextInt(changed.length)] = (byte) random.nextInt();
                try {
                    decode.transcode(changed);
                } catch (BadRecordException e) {
                    assertThat(e.offset())
                            .isBetween(e.kind() == BadRecordException.Kind.LOSS ? -1L : 0L, (long) changed.length);
                }
            }
            assertThat(decode.transcode(sound)).isEqualTo(expected);
        }
    }

    @Test
    void jsonMembersComeInAnyOrderAndMissingOnesGetTheirDefaults() {
        Transcoder fromJson = transcoder("avro-json", "avro", record("""
                {'name':'a','type':'int','aliases':['old']},{'name':'zone','type':['string','null'],'default':'n'},
                {'name':'c','type':['null','int'],'default':null}"""));
        assertThat(fromJson.transcode(text(" {'c': {'int': 2}, 'zone': null, 'a': 1.0} \n")))
                .isEqualTo(hex("02 02 0204"));
        assertThat(fromJson.transcode(text("{'old':1}"))).isEqualTo(hex("02 00026e 00"));
    }

    @Test
    void anUnknownMemberAndARoundedFloatNeedConsent() {
        Schema schema = holding("'float'");
        Transcoder lenient = Transcoder.builder()
                .from("avro-json", schema)
                .to("avro")
                .allowAllLoss()
                .build();
        for (String lossy : new String[] {"{'x':[{}],'v':1}", "{'v':1.00000000001}"}) {
            assertThatExceptionOfType(BadRecordException.class)
                    .isThrownBy(() -> transcoder("avro-json", "avro", schema).transcode(text(lossy)))
                    .satisfies(e -> assertThat(e.kind()).isEqualTo(BadRecordException.Kind.LOSS));
            assertThat(lenient.transcode(text(lossy))).isEqualTo(hex("0000803f"));
        }
        assertThat(lenient.losses()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'NaN'", "'Infinity'", "'-Infinity'", "-0.0"})
    void specialFloatsSurviveJson(String number) {
        for (String type : new String[] {"'float'", "'double'"}) {
            byte[] json = text("{'v':" + number + "}");
            assertThat(transcoder("avro-json", "avro-json", holding(type)).transcode(json))
                    .isEqualTo(json);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'int'          | {}                  | the member is missing
            ['null','int'] | {}                  | the member is missing
            'int'          | {'v':1,'v':2}       | given twice
            'int'          | {'v':2147483648}    | an int of 32 bits but found 2147483648
            'long'         | {'v':1.5}           | a long of 64 bits but found 1.5
            'double'       | {'v':'1'}           | expected a number
            'bytes'        | {'v':'Ā'}           | up to U+00FF
            ['null','int'] | {'v':1}             | names the union's branch (null, int)
            ['null','int'] | {'v':{'long':1}}    | (null, int) but found "long"
            ['int']        | {'v':null}          | but found null
            {'type':'fixed','name':'F','size':2}       | {'v':'a'} | expected 2 bytes but found 1
            {'type':'enum','name':'E','symbols':['A']} | {'v':'B'} | a symbol of E but found "B"
            """)
    void badJsonIsRefusedWithItsPlace(String type, String json, String reason) {
        assertRefused(transcoder("avro-json", "avro", holding(type)), text(json), "R.v", reason);
    }
}
