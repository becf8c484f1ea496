package io.wireshift.cel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import build.buf.protovalidate.Config;
import build.buf.validate.ValidateProto;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Every standard rule, in every kind of place, judged by protovalidate. */
class StandardRulesTest {
    private static final int EACH = Integer.getInteger("messages", 12);
    private static final List<String> RANGES = List.of(
            "const: #3",
            "lt: #3",
            "lte: #3",
            "gt: #3",
            "gte: #3",
            "gt: #1, lt: #5",
            "gt: #1, lte: #5",
            "gte: #1, lt: #5",
            "gte: #1, lte: #5",
            "gt: #5, lt: #1",
            "gt: #5, lte: #1",
            "gte: #5, lt: #1",
            "gte: #5, lte: #1");
    private static final List<String> LISTS = List.of("in: [#1, #3]", "not_in: [#0, #3]");
    private static final Map<String, String> WRAPPERS = Map.of(
            "float", "Float", "double", "Double", "int32", "Int32", "int64", "Int64", "uint32", "UInt32", "uint64",
            "UInt64", "bool", "Bool", "string", "String", "bytes", "Bytes");

    private static final List<String> BODIES = bodies();
    private static final Judge JUDGE = new Judge(schema());

    private static List<String> bodies() {
        List<String> bodies = new ArrayList<>();
        List<String> numeric = Stream.concat(RANGES.stream(), LISTS.stream()).toList();
        for (String type : "float double int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64"
                .split(" ", -1)) {
            numeric.forEach(rule -> bodies.add(everywhere(type, type, rule.replace("#", ""))));
        }
        numeric.forEach(rule -> bodies.add(
                everywhere("google.protobuf.Duration", "duration", rule.replaceAll("#(\\d)", "{seconds: $1}"))));
        RANGES.forEach(rule -> bodies.add(
                everywhere("google.protobuf.Timestamp", "timestamp", rule.replaceAll("#(\\d)", "{seconds: $1}"))));
        add(
                bodies,
                "google.protobuf.Timestamp",
                "timestamp",
                "lt_now: true; gt_now: true; within: {seconds: 20000000000}; gt: {seconds: 1, nanos: 1}, lt_now: true");
        add(bodies, "float", "float", "finite: true; lte: 0.1; gt: -inf, lt: inf; finite: false, example: 1");
        add(bodies, "double", "double", "finite: true; gte: 0.1; in: [0.1, inf]");
        add(bodies, "uint64", "uint64", "gt: 9223372036854775808");
        add(bodies, "bool", "bool", "const: true");
        add(bodies, "Color", "enum", "const: 1; defined_only: true; in: [1, 3]; not_in: [0, 2], defined_only: true");
        String slices =
                "const: 'ab'; len: 2; min_len: 2, max_len: 3; pattern: '^[a-c]+$'; prefix: 'a'; suffix: 'c'; contains: 'b';"
                        + " in: ['a', 'é']; not_in: ['', 'ab']; ip: true; ipv4: true; ipv6: true; uuid: true";
        add(bodies, "bytes", "bytes", slices);
        add(
                bodies,
                "string",
                "string",
                slices + "; len_bytes: 2; min_bytes: 3, max_bytes: 4; not_contains: 'b'; email: false, min_len: 1");
        for (String format :
                ("email hostname uri uri_ref address tuuid ulid ip_with_prefixlen ipv4_with_prefixlen ipv6_with_prefixlen"
                                + " ip_prefix ipv4_prefix ipv6_prefix host_and_port protobuf_fqn protobuf_dot_fqn")
                        .split(" ", -1)) {
            add(bodies, "string", "string", format + ": true");
        }
        for (String part : List.of("VALUE", "NAME, strict: false")) {
            add(bodies, "string", "string", "well_known_regex: KNOWN_REGEX_HTTP_HEADER_" + part);
        }
        add(bodies, "google.protobuf.Any", "any", "in: ['a', 'ab']; not_in: ['', 'abc']");
        add(
                bodies,
                "google.protobuf.FieldMask",
                "field_mask",
                "const: {paths: ['a']}; in: ['a', 'b.c']; not_in: ['a', 'b']");
        for (String beside : List.of(
                "", "required: true, ", "ignore: IGNORE_IF_ZERO_VALUE, ", "ignore: IGNORE_ALWAYS, required: true, ")) {
            bodies.add(("repeated int32 a = 1 [@{%srepeated: {min_items: 2, max_items: 2, unique: true}}];"
                            + " repeated string b = 2 [@{%srepeated: {unique: true}}]; repeated Color c = 3 [@{%srepeated: {unique: true}}];"
                            + " repeated double d = 4 [@{%srepeated: {unique: true}}]; Inner e = 5 [@{%sexample_free}];"
                            + " map<int32, Inner> f = 6 [@{%smap: {min_pairs: 2, max_pairs: 2}}]; repeated Inner g = 7 [@{%sexample_free}];")
                    .replace("%s", beside)
                    .replace(", example_free", "")
                    .replace("example_free", ""));
        }
        bodies.add(
                "repeated Inner a = 1 [@{repeated: {items: {ignore: IGNORE_ALWAYS}}}]; map<bool, Inner> b = 2 [@{map: {values: {ignore: IGNORE_ALWAYS}}}];");
        bodies.add(
                "oneof kind { option (buf.validate.oneof).required = true; int32 a = 1 [@{int32: {gt: 0}}]; string b = 2 [@{required: true}]; }");
        for (String required : List.of("true", "false")) {
            bodies.add("option (buf.validate.message).oneof = {fields: ['a', 'b', 'c'], required: " + required + "};"
                    + " bool a = 1 [@{bool: {const: true}}]; repeated int32 b = 2 [@{repeated: {min_items: 2}}];"
                    + " int32 c = 3 [@{ignore: IGNORE_UNSPECIFIED, int32: {gt: 0}}];");
        }
        return bodies;
    }

    private static void add(List<String> bodies, String type, String kind, String rules) {
        Stream.of(rules.split("; ", -1)).forEach(rule -> bodies.add(everywhere(type, kind, rule)));
    }

    private static String everywhere(String type, String kind, String rule) {
        boolean key = kind.matches("string|bool|.*(32|64)");
        return ("T a = 1 [@{R}]; optional T b = 2 [@{R}]; T c = 3 [@{required: true, R}]; T d = 4 [@{ignore: IGNORE_IF_ZERO_VALUE, R}];"
                        + " repeated T e = 5 [@{repeated: {items: {R}}}]; map<int32, T> f = 6 [@{map: {values: {ignore: IGNORE_IF_ZERO_VALUE, R}}}];"
                        + " optional T g = 7 [@{required: true, ignore: IGNORE_IF_ZERO_VALUE, R}];"
                        + (key ? " map<T, bool> h = 8 [@{map: {keys: {R}}}];" : "")
                        + (WRAPPERS.containsKey(type)
                                ? " google.protobuf." + WRAPPERS.get(type) + "Value i = 9 [@{R}];"
                                : ""))
                .replaceAll("\\bT\\b", type)
                .replace("R}", kind + ": {" + rule + "}}");
    }

    private static Schema schema() {
        StringBuilder root = new StringBuilder("message Root {");
        StringBuilder cases = new StringBuilder();
        for (int i = 0; i < BODIES.size(); i++) {
            root.append("C%d c%d = %d;%n".formatted(i, i, i + 1));
            cases.append("message C%d { %s }%n".formatted(i, BODIES.get(i).replace("@", "(buf.validate.field) = ")));
        }
        return Judge.proto(root + "}\n" + cases + "enum Color { NONE = 0; RED = 1; BLUE = 2; }\n"
                + "message Inner { int32 n = 1 [(buf.validate.field).int32.gt = 0]; }");
    }

    private static void forEachRecord(int each, BiConsumer<String, Message> check) {
        Messages messages = new Messages(Long.getLong("seed", 4));
        for (FieldDescriptor field : JUDGE.descriptor.getFields()) {
            String body = BODIES.get(field.getIndex());
            // Those with texts have more ways to be wrong.
            for (int i = body.matches(".*(string|bytes|oneof|Inner|FieldMask).*") ? -3 * each : 0; i < each; i++) {
                Message inner = i == 0
                        ? DynamicMessage.getDefaultInstance(field.getMessageType())
                        : messages.of(field.getMessageType());
                check.accept(
                        body.substring(0, Math.min(90, body.length())),
                        DynamicMessage.newBuilder(JUDGE.descriptor)
                                .setField(field, inner)
                                .build());
            }
        }
    }

    @Test
    void verdictsAndRuleIdsAreProtovalidates() {
        Map<String, String> differences = new TreeMap<>();
        Set<String> broken = new TreeSet<>();
        forEachRecord(EACH, (rules, record) -> {
            Set<String> theirs = JUDGE.theirs(record.toByteArray());
            Judge.compare(differences, rules, record, JUDGE.ours(record.toByteArray()), theirs);
            theirs.forEach(violation -> broken.add(violation.substring(violation.indexOf(' ') + 1)));
        });
        assertThat(differences).isEmpty();
        Set<String> declared = ValidateProto.getDescriptor().getMessageTypes().stream()
                .flatMap(rules -> rules.getFields().stream())
                .flatMap(rule -> rule.getOptions().getExtension(ValidateProto.predefined).getCelList().stream())
                .map(rule -> rule.getId())
                .filter(id -> !id.endsWith(".example"))
                .collect(Collectors.toSet());
        assertThat(declared).hasSizeGreaterThan(280);
        assertThat(broken)
                .containsAll(declared)
                .contains("required", "message.oneof", "enum.defined_only", "any.in", "any.not_in");
    }

    /** In these three, its default engine departs from what validate.proto defines, and its CEL engine does not. */
    @Test
    @Tag("slow")
    void unanchoredPatternsAndHeadersFollowTheirDefinitions() {
        Judge judge = new Judge(Judge.proto("""
                message M {
                  repeated string a = 1 [(buf.validate.field).repeated.items.string.pattern = "^a|c$"];
                  string b = 2 [(buf.validate.field).string.well_known_regex = KNOWN_REGEX_HTTP_HEADER_NAME];
                  string c = 3 [(buf.validate.field).string = {well_known_regex: KNOWN_REGEX_HTTP_HEADER_VALUE, strict: false}];
                }"""), Config.newBuilder().setEnableNativeRules(false));
        Messages messages = new Messages(1);
        for (int i = 0; i < 500; i++) {
            byte[] record = messages.of(judge.descriptor).toByteArray();
            assertThat(judge.ours(record)).isEqualTo(judge.theirs(record));
        }
    }

    private static Set<String> fields(Set<String> violations) {
        return Judge.paths(violations).stream()
                .map(path -> path.replaceAll("\\.(type_url|paths)$", ""))
                .collect(Collectors.toSet());
    }

    @Test
    @Tag("slow")
    void theSameFieldsAreRefusedAfterDerivationToAvro() {
        Schema avro = Schema.parse("avro", JUDGE.schema.derive("avro").text());
        Transcoder toAvro = Judge.unchecked("protobuf", JUDGE.schema, "avro", avro);
        Transcoder checked = Transcoder.builder().from("avro", avro).to("avro").build();
        Map<String, String> differences = new TreeMap<>();
        forEachRecord(EACH / 3, (rules, record) -> {
            try {
                Set<String> after = Judge.described(checked.validate(toAvro.transcode(record.toByteArray())));
                Judge.compare(differences, rules, record, fields(after), fields(JUDGE.ours(record.toByteArray())));
            } catch (BadRecordException e) {
                assertThat(e).hasMessageMatching("(?s).*(symbol|too far from 1970).*");
            }
        });
        assertThat(differences).isEmpty();
    }
}
