package io.wireshift.protobuf.internal.json;

import static io.wireshift.protobuf.internal.json.Subject.BINARY;
import static io.wireshift.protobuf.internal.json.Subject.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.protobuf.Timestamp;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.util.Timestamps;
import io.wireshift.BadRecordException;
import io.wireshift.BadRecordException.Kind;
import io.wireshift.Finding;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtobufJsonTest {
    private static final Subject BOX = Subject.of("""
            syntax = "proto3";
            import "google/protobuf/any.proto";
            import "google/protobuf/duration.proto";
            import "google/protobuf/field_mask.proto";
            import "google/protobuf/struct.proto";
            import "google/protobuf/timestamp.proto";
            message Box {
              google.protobuf.Any any = 1;
              Box box = 2;
              string text = 3;
              bytes data = 4;
              float ratio = 5;
              sint64 big = 6;
              fixed64 huge = 7;
              repeated Hue hues = 8;
              map<int32, Box> boxes = 9;
              map<string, Hue> named = 10;
              google.protobuf.Value value = 11;
              google.protobuf.Timestamp at = 12;
              google.protobuf.Duration took = 13;
              google.protobuf.FieldMask mask = 14;
              oneof size { int32 small_size = 15; string large_size = 16; }
              repeated Box list = 17;
              message Tagged { string kind = 1 [json_name = "@type"]; }
            }
            enum Hue { RED = 0; GREEN = 1; }
            """);
    private static final String FULL = json("""
            {'any':{'@type':'t/Box','any':{'@type':'t/google.protobuf.Duration','value':'-0.500s'},'text':'é\\n'},\
            'box':{},'data':'AQID/w==','ratio':0.1,'big':'-9223372036854775808','huge':'18446744073709551615',\
            'hues':['GREEN',7],'boxes':{'-1':{'smallSize':0}},'named':{'a':'RED'},'value':{'k':[null,1.5,true,'s']},\
            'at':'2024-02-29T12:30:00.000001Z','took':'3s','mask':'id,user.displayName','largeSize':''}""");

    @Test
    void writesTheCanonicalFormThatProtobufJavaReads() throws IOException {
        assertThat(BOX.again(FULL)).isEqualTo(FULL);
        assertThat(BOX.parse(BOX.toBinary(FULL))).isEqualTo(BOX.parse(FULL));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'small_size':'1e2','hues':['1',0]}            | {'hues':['GREEN','RED'],'smallSize':100}
            {'ratio':-0.0}                                 | {'ratio':-0.0}
            {'big':'0','text':'','list':[],'box':null}     | {}
            {'at':'0001-01-01T23:59:00+23:59'}             | {'at':'0001-01-01T00:00:00Z'}
            {'any':{'text':'a','@type':'t/Box'}}           | {'any':{'@type':'t/Box','text':'a'}}
            {'any':{'@type':'t/Box.Tagged','@type':'x'}}       | {'any':{'@type':'t/Box.Tagged','@type':'x'}}
            {'any':{'@type':'t/google.protobuf.Empty','value':{}}}   | {'any':{'@type':'t/google.protobuf.Empty'}}
            {'any':{'value':1,'@type':'/google.protobuf.Int64Value'}}| {'any':{'@type':'/google.protobuf.Int64Value','value':'1'}}
            """)
    void readsEachAcceptedSpelling(String given, String canonical) {
        assertThat(BOX.again(json(given))).isEqualTo(json(canonical));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'smallSize':1,'small_size':2}            | Box.small_size       | 28 | stands twice
            {'text':null,'text':'a'}                  | Box.text             | 20 | stands twice
            {'smallSize':1,'largeSize':''}            | Box.large_size       | 27 | 'size' already has the field 'small_size'
            {'boxes':{'1':{},'2':{},'1.0':{}}}        | Box.boxes[1.0]       | 24 | stands twice
            {'boxes':{'7':{'list':[{},{'big':1.5}]}}} | Box.boxes[7].list[1].big | 33 | expected an integer
            {'huge':'-1'}                             | Box.huge             | 8  | 0..18446744073709551615
            {'ratio':'1e39'}                          | Box.ratio            | 9  | outside the range of a float
            {'at':'2023-02-29T00:00:00Z'}             | Box.at               | 6  | expected a time
            {'at':'2016-12-31T23:59:60Z'}             | Box.at               | 6  | expected a time
            {'at':'9999-12-31T23:59:59-00:01'}        | Box.at               | 6  | expected a time
            {'took':'1.0000000001s'}                  | Box.took             | 8  | expected a duration
            {'mask':'a,,b'}                           | Box.mask             | 8  | lower camel case
            {'any':{'text':'a'}}                      | Box.any              | 7  | needs the member "@type"
            {'any':{'@type':'t/Box','@type':'t/Box'}} | Box.any              | 32 | stands twice
            {'any':{'@type':'t/my.Gone'}}             | Box.any              | 27 | "my.Gone"
            {'any':{'@type':'t/google.protobuf.Value'}} | Box.any            | 41 | needs the member "value"
            {} {}                                     | Box                  | 3  | the end of the record
            """)
    void saysWhatIsWrongAndWhere(String given, String path, int offset, String reason) {
        BadRecordException fault = refusal(() -> BOX.toBinary(json(given)));
        assertThat(fault.reason()).contains(reason);
        assertThat(fault.path()).isEqualTo(path);
        assertThat(fault.offset()).isEqualTo(offset);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'box':{'gone':[1]}}                                          | gone | {'box':{}}
            {'hues':['BLUE','RED']}                                       | BLUE | {'hues':['RED']}
            {'ratio':16777217}                                        | 16777217 | {'ratio':16777216}
            {'any':{'@type':'t/Box','ratio':16777217}}                | 16777217 | {'any':{'@type':'t/Box','ratio':16777216}}
            {'any':{'@type':'t/Box','list':[{'gone':1}]}}                 | gone | {'any':{'@type':'t/Box','list':[{}]}}
            {'any':{'@type':'t/Box','named':{'a':'BLUE'}}}                | BLUE | {'any':{'@type':'t/Box'}}
            {'any':{'@type':'t/Box','any':{'@type':'t/Box','gone':1}}}    | gone | {'any':{'@type':'t/Box','any':{'@type':'t/Box'}}}
            {'any':{'@type':'t/google.protobuf.Value','value':1,'gone':1}}| gone | {'any':{'@type':'t/google.protobuf.Value','value':1}}
            """)
    void losesNothingUnlessAllowedAndThenCountsIt(String given, String name, String kept) {
        BadRecordException fault = refusal(() -> BOX.toBinary(json(given)));
        assertThat(fault.kind()).isEqualTo(Kind.LOSS);
        assertThat(fault).hasMessageContaining(name);
        Transcoder lossy = BOX.builder(JSON, BINARY).allowAllLoss().build();
        assertThat(lossy.transcode(json(given).getBytes(UTF_8))).isEqualTo(BOX.toBinary(json(kept)));
        assertThat(lossy.losses().values()).containsExactly(1L);
    }

    @Test
    void aLossAllowedAtOneFieldIsRefusedAtAnother() {
        Transcoder lossy = BOX.builder(JSON, JSON).allowLoss("Box.box.ratio").build();
        assertThat(lossy.transcode(json("{'box':{'ratio':16777217}}").getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo(json("{'box':{'ratio':1.6777216E7}}"));
        assertThat(refusal(() -> lossy.transcode(json("{'ratio':16777217}").getBytes(UTF_8)))
                        .path())
                .isEqualTo("Box.ratio");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t/my.Gone               | 0801       | Box.any     | "my.Gone"
            ''                      | 0801       | Box.any     | expected a type URL
            t/Box                   | 1203980607 | Box.any.box | unknown field 99
            t/google.protobuf.Duration | 1801    | Box.any     | unknown field 3
            t/Box                   | 1a05       | Box.any     | in the Any's Box
            t/google.protobuf.Value | ''         | Box.any     | no kind set
            t/google.protobuf.Value | 0805       | Box.any     | null_value is 5
            """)
    void refusesAPayloadThatJsonCannotHold(String url, String payload, String path, String reason) {
        byte[] binary = boxed(url, ByteString.fromHex(payload)).toByteArray();
        BadRecordException fault = refusal(() -> BOX.toJson(binary));
        assertThat(fault.reason()).contains(reason);
        assertThat(fault.path()).isEqualTo(path);
    }

    @Test
    void aPayloadGoesFromJsonToJson() {
        String wide = json("{'any':{'@type':'t/Box','any':{'@type':'t/Box','text':'" + "\\n".repeat(9000) + "'}}}");
        for (String given : new String[] {FULL, wide}) {
            assertThat(BOX.transcoder(JSON, JSON, false, true).transcode(given.getBytes(UTF_8)))
                    .asString(UTF_8)
                    .isEqualTo(given);
        }
    }

    @Test
    void aRecordComesBackFromAValueInWhichTimesAreTimes() {
        Transcoder transcoder = BOX.transcoder(JSON, JSON, false, true);
        Value value = transcoder.read(FULL.getBytes(UTF_8));
        assertThat(value.get("at")).isEqualTo(Value.of(Instant.parse("2024-02-29T12:30:00.000001Z")));
        assertThat(transcoder.write(value)).asString(UTF_8).isEqualTo(FULL);
    }

    @Test
    void findsTheTypeOfEachNestedAnyAtItsEnd() {
        String text = "'text':'" + "x".repeat(1000) + "'";
        String late = "{" + "'list':[{'any':{".repeat(60) + text + ",'@type':'t/Box'}}]".repeat(60) + "}";
        String early = "{" + "'list':[{'any':{'@type':'t/Box',".repeat(60) + text + "}}]".repeat(60) + "}";
        assertThat(BOX.again(json(late))).isEqualTo(json(early));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'box':{", "'list':[{", "'any':{", "'any':{'@type':'t/Box',", "'value':{", "'gone':{"})
    void refusesDeepObjects(String level) {
        BadRecordException fault = refusal(() -> BOX.toBinary(json("{" + level.repeat(100_000))));
        assertThat(fault.reason()).contains("nested more than 200 deep");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'value':", "{'any':{'a':", "{'gone':"})
    void refusesDeepArrays(String lead) {
        BadRecordException fault = refusal(() -> BOX.toBinary(json(lead + "[".repeat(100_000))));
        assertThat(fault.reason()).contains("nested more than 200 deep");
    }

    @Test
    void depthHiddenInPayloadsCountsToo() {
        ByteString message = ByteString.EMPTY;
        for (int level = 0; level < 5000; level++) {
            message = level % 100 == 99 ? boxed("t/Box", message) : field(2, message);
        }
        byte[] binary = message.toByteArray();
        assertThat(refusal(() -> BOX.toJson(binary)).reason()).contains("nested more than 200 deep");
    }

    @Test
    void proto2KeepsRequiredFieldsClosedEnumsAndClashingNames() {
        Subject old = Subject.of("""
                syntax = "proto2";
                message Old { required int32 a_b = 1; optional int32 aB = 2; optional E e = 3; enum E { ONE = 1; } }
                """);
        assertThat(old.again(json("{'aB':2,'a_b':0,'e':1}"))).isEqualTo(json("{'a_b':0,'aB':2,'e':'ONE'}"));
        assertThat(refusal(() -> old.toBinary(json("{'a_b':null}"))).path()).isEqualTo("Old.a_b");
        assertThat(refusal(() -> old.toBinary(json("{'a_b':1,'e':2}")))).hasMessageContaining("e=2");
    }

    @Test
    void fieldsWhoseNamesClashInEveryOtherWayKeepTheirOriginalNames() {
        Subject old = Subject.of("""
                syntax = "proto2";
                message Old { optional int32 a_b = 1; optional int32 aB = 2; optional int32 c = 3 [json_name = "a_b"]; }
                """);
        assertThat(old.toJson(HexFormat.of().parseHex("080110021803"))).isEqualTo(json("{'a_b':1,'aB':2,'c':3}"));
    }

    @Test
    void findsAFieldThatStandsTwiceInAWideMessage() {
        Subject wide = Subject.of(IntStream.rangeClosed(1, 200)
                .mapToObj(n -> "int32 f" + n + " = " + n + ";")
                .collect(Collectors.joining(" ", "syntax = \"proto3\"; message Wide {", "}")));
        String apart = json("{'f1':1,'f65':1,'f129':1,'f193':1}");
        assertThat(wide.again(apart)).isEqualTo(apart);
        assertThat(refusal(() -> wide.toBinary(json("{'f200':0,'f200':0}"))).path())
                .isEqualTo("Wide.f200");
    }

    @Test
    void aMessageThatOnlySharesAWellKnownNameIsAnObject() {
        Subject own = Subject.of("syntax = 'proto3'; package google.protobuf; message Duration { string days = 1; }");
        assertThat(own.toJson(HexFormat.of().parseHex("0a0131"))).isEqualTo(json("{'days':'1'}"));
    }

    @Test
    void timesAgreeWithProtobufJava() {
        Random random = new Random(11);
        for (int i = 0; i < 2000; i++) {
            int unit = (int) Math.pow(1000, i % 4);
            Timestamp time = Timestamp.newBuilder()
                    .setSeconds(random.nextLong(Timestamps.MIN_VALUE.getSeconds(), Timestamps.MAX_VALUE.getSeconds()))
                    .setNanos(random.nextInt(1_000_000_000) / unit * unit)
                    .build();
            byte[] binary = field(12, time.toByteString()).toByteArray();
            String text = json("{'at':'" + Timestamps.toString(time) + "'}");
            assertThat(BOX.toJson(binary)).isEqualTo(text);
            assertThat(BOX.toBinary(text)).isEqualTo(binary);
        }
    }

    @Test
    void everyTruncationIsRefusedWithAnOffset() {
        byte[] whole = FULL.getBytes(UTF_8);
        Transcoder reader = BOX.transcoder(JSON, BINARY, false, false);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThat(refusal(() -> reader.transcode(cut)).offset()).isBetween(0L, (long) length);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, BINARY})
    void damageGivesARefusalOrJsonThatReadsBackAndSparesTheNextRecord(String from) {
        byte[] whole = from.equals(JSON) ? FULL.getBytes(UTF_8) : BOX.toBinary(FULL);
        Transcoder transcoder = BOX.transcoder(from, JSON, true, true);
        Random random = new Random(5);
        int accepted = 0;
        for (int i = 0; i < 30_000; i++) {
            byte[] damaged = whole.clone();
            for (int n = random.nextInt(3); n >= 0; n--) {
                damaged[random.nextInt(whole.length)] =
                        random.nextBoolean() ? (byte) random.nextInt(256) : whole[random.nextInt(whole.length)];
            }
            String written;
            try {
                written = new String(transcoder.transcode(damaged), UTF_8);
            } catch (BadRecordException e) {
                assertThat(e.path()).startsWith("Box");
                continue;
            }
            accepted++;
            assertThat(BOX.again(written)).isEqualTo(written);
        }
        assertThat(accepted).isBetween(100, 20_000);
        assertThat(transcoder.transcode(whole)).asString(UTF_8).isEqualTo(FULL);
    }

    private static ByteString boxed(String url, ByteString payload) {
        return field(
                1, Any.newBuilder().setTypeUrl(url).setValue(payload).build().toByteString());
    }

    private static ByteString field(int number, ByteString message) {
        return UnknownFieldSet.newBuilder()
                .mergeLengthDelimitedField(number, message)
                .build()
                .toByteString();
    }

    private static BadRecordException refusal(ThrowingCallable call) {
        BadRecordException fault = catchThrowableOfType(BadRecordException.class, call);
        assertThat(fault).as("the refusal").isNotNull();
        return fault;
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    @Test
    void thePlanListsWhatTheWriterRefuses() {
        Subject subject = Subject.of("""
                syntax = "proto3";
                import "google/protobuf/any.proto";
                import "google/protobuf/field_mask.proto";
                import "google/protobuf/struct.proto";
                import "google/protobuf/timestamp.proto";
                import "google/protobuf/wrappers.proto";
                message M {
                  repeated google.protobuf.Any details = 1;
                  google.protobuf.FieldMask mask = 2;
                  google.protobuf.Struct extra = 3;
                  map<string, google.protobuf.Timestamp> times = 4;
                  google.protobuf.Int32Value count = 5;
                  M next = 6;
                }""");

        assertThat(subject.builder(Subject.BINARY, Subject.JSON).plan())
                .filteredOn(finding -> finding.kind() == Finding.Kind.REFUSES)
                .extracting(Finding::path)
                .containsExactlyInAnyOrder("M", "M.details[]", "M.mask", "M.extra", "M.times[]");
    }
}
