package io.wireshift.cel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Message;
import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.ViolationException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CelRulesTest {
    private static final List<String> ON_ORDER = List.of(
            "this.low <= this.high",
            "this.big % 2u == 0u || this.big > 3u",
            "this.ratio.isNan() || !this.ratio.isInf(1) && this.ratio < 3",
            "has(this.note) == has(this.low)",
            "!has(this.ratio) || !has(this.items) || has(this.labels)",
            "this.items.all(i, i.n < this.high) && this.items.map(i, i.n).unique()",
            "this.items.exists_one(i, i == this.first)",
            "this.first.next.next.n == 0 && this.first.name.size() < 9",
            "this.color != shop.Color.RED && this.color < 2",
            "this.limit == null || this.limit > this.low",
            "this.at + this.span < timestamp('1970-01-01T00:00:07Z') && this.at < now",
            "'a' in this.labels ? this.labels['a'] > 0 : this.labels.all(k, k.lowerAscii() == k)",
            "this.raw.startsWith(b'a') || this.raw.endsWith(b'c') || this.raw.contains(b'.')",
            "this.note.isEmail() || this.note.isHostname() || this.note.isIp(6) || this.note.isIpPrefix(4, true)",
            "this.note.isUri() || this.note.isHostAndPort(false) || this.note.matches('^a+b')",
            "this.low < 3 ? '' : '%s is over %d'.format([this.low, 2])",
            "getField(this, 'high') != 1");

    private static String quoted(String expression) {
        return "\"" + expression + "\"";
    }

    private static Transcoder fromJson(Schema schema) {
        return Transcoder.builder().from("json", schema).to("protobuf", schema).build();
    }

    private static byte[] json(Map<String, ?> record) {
        return Value.of(record).toString().getBytes(StandardCharsets.UTF_8);
    }

    private static Schema ruled(String expression) {
        return Judge.proto("message M {\n option (buf.validate.message).cel = {id: 'r', expression: "
                + quoted(expression) + "}; repeated int32 list = 1; string text = 2; int32 n = 3; }");
    }

    /** Returns the rules that some of the records broke, having found that all three agree on each. */
    private static Set<String> agreed(Schema schema) {
        Judge judge = new Judge(schema);
        Schema avro = Schema.parse("avro", schema.derive("avro").text());
        Transcoder toAvro = Judge.unchecked("protobuf", schema, "avro", avro);
        Transcoder checked = Transcoder.builder().from("avro", avro).to("avro").build();
        Messages messages = new Messages(7);
        Map<String, String> differences = new TreeMap<>();
        Set<String> broken = new TreeSet<>();
        int inAvro = 0;
        for (int i = 0; i < 200; i++) {
            Message record = messages.of(judge.descriptor);
            byte[] bytes = record.toByteArray();
            Set<String> theirs = judge.theirs(bytes);
            broken.addAll(theirs);
            Judge.compare(differences, "Protobuf", record, judge.ours(bytes), theirs);
            try {
                Judge.compare(
                        differences,
                        "Avro",
                        record,
                        Judge.described(checked.validate(toAvro.transcode(bytes))),
                        theirs);
                inAvro++;
            } catch (BadRecordException e) {
                assertThat(e).hasMessageMatching("(?s).*(symbol|too far from 1970).*");
            }
        }
        assertThat(differences).isEmpty();
        assertThat(inAvro).isGreaterThan(100);
        return broken;
    }

    @Test
    void customRulesAgreeWithProtovalidateInProtobufAndInAvro() {
        StringBuilder rules = new StringBuilder();
        ON_ORDER.forEach(
                rule -> rules.append("option (buf.validate.message).cel_expression = " + quoted(rule) + ";\n"));
        Set<String> broken = agreed(Judge.proto("message Order {" + rules + """
                  int32 low = 1; int64 high = 2; uint32 count = 3 [(buf.validate.field).cel_expression = "this < 5u"];
                  uint64 big = 4; float ratio = 5; optional string note = 6;
                  repeated Item items = 7 [(buf.validate.field).cel = {id: "few", expression: "size(this) < 3"}];
                  Item first = 8 [(buf.validate.field).cel = {id: "named", expression: "this.name != ''"}];
                  map<string, int32> labels = 9 [(buf.validate.field).map.values.cel = {id: "even", expression: "this % 2 == 0"}];
                  Color color = 10; google.protobuf.Int32Value limit = 11; bytes raw = 14;
                  google.protobuf.Timestamp at = 12; google.protobuf.Duration span = 13;
                  int32 odd = 15 [(buf.validate.field) = {ignore: IGNORE_IF_ZERO_VALUE, cel: {id: "odd", expression: "this % 2 != 0"}}];
                }
                message Item { int32 n = 1; string name = 2; Item next = 3; }
                enum Color { NONE = 0; RED = 1; BLUE = 2; }
                """));
        assertThat(broken)
                .containsAll(ON_ORDER.stream().map(rule -> " " + rule).toList())
                .contains(".items few", ".first named", ".labels even", ".odd odd");
    }

    @Test
    void predefinedRulesAgreeWithProtovalidate() {
        assertThat(agreed(Schema.parse("protobuf", """
                syntax = "proto2";
                import "buf/validate/validate.proto"; import "google/protobuf/duration.proto";
                extend buf.validate.UInt32Rules {
                  repeated uint32 none_of = 1801 [(buf.validate.predefined).cel = {id: "none_of", expression: "!(this in rule)"}];
                }
                extend buf.validate.StringRules {
                  optional string after = 1802 [(buf.validate.predefined).cel = {
                    id: "after", expression: "this > rule && uint(size(this)) * 333u != rules.max_len"}];
                }
                extend buf.validate.DurationRules {
                  optional google.protobuf.Duration half = 1803 [(buf.validate.predefined).cel = {id: "half", expression: "this + this < rule"}];
                }
                message M {
                  option (buf.validate.message).cel = {id: "default", expression: "this.d != 7"};
                  optional uint32 a = 1 [(buf.validate.field).uint32 = {[none_of]: [1, 2]}];
                  optional string b = 2 [(buf.validate.field).string = {[after]: "a'", max_len: 999}];
                  optional google.protobuf.Duration c = 3 [(buf.validate.field).duration.(half) = {seconds: 5}];
                  optional int32 d = 4 [default = 7];
                }
                """))).contains(".a none_of", ".b after", ".c half", " default");
    }

    @Test
    void whatARuleSaysOfTheValueIsHiddenWithTheValue() {
        Schema schema = ruled("'%s is %.1f or %x'.format([this.text, 2.25, 255])");
        byte[] record = json(Map.of("text", "secret"));
        assertThatThrownBy(() -> fromJson(schema).transcode(record))
                .isInstanceOf(ViolationException.class)
                .hasMessageContaining("secret is 2.2 or ff");
        assertThatThrownBy(() -> Transcoder.builder()
                        .from("json", schema)
                        .to("protobuf", schema)
                        .hideValues(true)
                        .build()
                        .transcode(record))
                .isInstanceOf(ViolationException.class)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aRuleThatFailsToRunRefusesTheRecord() {
        assertThatThrownBy(() -> fromJson(ruled("1 / this.n == 0")).transcode(json(Map.of())))
                .isInstanceOf(ViolationException.class)
                .hasMessageContaining("zero");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            this.txet == ''                          ; undefined field 'txet'
            this.n +                                 ; at character
            this.n == 'a'                            ; no matching overload
            this.n                                   ; make it give a bool or a string
            this.text.matches('(?=a)')               ; no look-around
            this.text.matches('(a{1000}){1000}')     ; repeats too much
            """)
    void aFaultyRuleIsASchemaErrorWithItsLine(String expression, String problem) {
        assertThatThrownBy(() -> fromJson(ruled(expression)))
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("schema.proto:7:9", "\"r\"", problem);
    }

    static List<String> runaways() {
        return List.of(
                "this.list.all(a, this.list.all(b, this.list.all(c, a + b + c >= 0))) || true",
                "[this.text]" + ".map(a, a + a)".repeat(40) + ".size() > 0",
                "[dyn(1)]" + ".map(a, dyn([a, a]))".repeat(40) + " == []",
                "this.text.replace('', this.text).size() > 0");
    }

    @ParameterizedTest
    @MethodSource("runaways")
    @Timeout(60)
    void aRuleThatRunsAwayIsStopped(String expression) {
        byte[] record = json(Map.of(
                "text",
                "a".repeat(200_000),
                "list",
                IntStream.range(0, 5000).boxed().toList()));
        assertThatThrownBy(() -> fromJson(ruled(expression)).transcode(record))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("more than 1000000 steps");
    }

    @Test
    @Timeout(60)
    @Tag("slow")
    void linearWorkOnALargeRecordFinishesAndSoDoesAnExplosivePattern() {
        byte[] record = json(Map.of(
                "text",
                "a".repeat(50_000) + "!",
                "list",
                IntStream.range(0, 20_000).boxed().toList()));
        assertThat(fromJson(ruled("this.list.all(n, n >= 0) && this.list.unique() && !this.text.matches('^(a+)+$')"))
                        .validate(record))
                .isEmpty();
    }
}
