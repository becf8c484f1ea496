package io.wireshift.cel.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import io.wireshift.BadRecordException;
import io.wireshift.Finding;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.protobuf.internal.ProtoLanguage;
import io.wireshift.spi.SchemaText;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Protovalidate enforces what derivation and a side file write into a Protobuf schema. */
class WrittenRulesTest {
    private static final String FIELDS = """
            'int'; 'minimum': 1, 'exclusiveMaximum': 5
            ['null', 'long']; 'exclusiveMinimum': 0.5, 'maximum': 1e30, 'not': {'enum': [2, 3]}
            'int'; 'multipleOf': 3, 'allOf': [{'minimum': 0}, {'minimum': 2}]
            'long'; 'anyOf': [{'maximum': 0}, {'const': 5}]
            'int'; 'oneOf': [{'multipleOf': 2}, {'minimum': 3}]
            'long'; 'enum': [1, 2, 4]
            'float'; 'minimum': 0.1, 'maximum': 2.50000001
            'double'; 'exclusiveMinimum': 0.1, 'not': {'const': 2.5}
            'boolean'; 'const': true
            'string'; 'minLength': 2, 'maxLength': 3
            'string'; 'allOf': [{'pattern': '^a'}, {'pattern': '\\\\u0063$'}]
            ['null', 'string']; 'enum': ['a', 'é', 'a\\nb']
            'string'; 'format': 'email'
            'string'; 'format': 'hostname'
            'string'; 'format': 'ipv4'
            'string'; 'format': 'ipv6'
            'string'; 'format': 'uri'
            'string'; 'format': 'uri-reference'
            'string'; 'anyOf': [{'format': 'uuid'}, {'maxLength': 1}]
            'bytes'; 'minLength': 1, 'maxLength': 4
            {'type': 'long', 'logicalType': 'timestamp-nanos'}; 'minimum': '1970-01-01T00:00:01.5Z'
            ['null', {'type': 'enum', 'name': 'Color', 'symbols': ['RED', 'GREEN', 'BLUE']}]; 'enum': ['RED', 'BLUE']
            {'type': 'array', 'items': 'int'}; 'minItems': 1, 'maxItems': 2, 'uniqueItems': true, 'items': {'minimum': 0, 'multipleOf': 2}
            {'type': 'map', 'values': 'long'}; 'maxProperties': 2, 'propertyNames': {'maxLength': 9}, 'additionalProperties': {'maximum': 5}
            """;

    private static Schema avro() {
        StringBuilder fields = new StringBuilder();
        int index = 0;
        for (String line : FIELDS.lines().toList()) {
            String[] parts = line.split("; ", 2);
            fields.append("%s{'name': 'f%d', 'type': %s, 'constraints': {%s}}"
                    .formatted(index == 0 ? "" : ",", index++, parts[0], parts[1]));
        }
        return Schema.parse(
                "avro",
                ("{'type': 'record', 'name': 'Order', 'fields': [" + fields + "],"
                                + " 'constraints': {'required': ['f1'], 'dependentRequired': {'f11': ['f21']}}}")
                        .replace('\'', '"'));
    }

    private static Set<String> agreed(Judge judge, BiConsumer<byte[], Set<String>> also) {
        Messages messages = new Messages(11);
        Map<String, String> differences = new TreeMap<>();
        Set<String> broken = new TreeSet<>();
        for (int i = 0; i < 400; i++) {
            Message record = messages.of(judge.descriptor);
            Set<String> theirs = judge.theirs(record.toByteArray());
            try {
                Judge.compare(differences, "", record, judge.ours(record.toByteArray()), theirs);
                also.accept(record.toByteArray(), theirs);
                broken.addAll(theirs);
            } catch (BadRecordException noValueOfTheSource) {
                assertThat(noValueOfTheSource)
                        .hasMessageMatching("(?s).*(a value of enum|too far from 1970|required, but missing).*");
            }
        }
        assertThat(differences).isEmpty();
        return broken;
    }

    @Test
    void protovalidateEnforcesAnAvroSchemasConstraintsOnTheDerivedProtobuf() {
        Schema avro = avro();
        Judge judge = new Judge(Schema.parse("protobuf", avro.derive("protobuf").text()));
        Transcoder back = Judge.unchecked("protobuf", judge.schema, "avro", avro);
        Transcoder original =
                Transcoder.builder().from("avro", avro).to("protobuf").build();
        Set<String> broken = agreed(
                judge,
                (record, theirs) -> assertThat(Judge.paths(Judge.described(original.validate(back.transcode(record)))))
                        .filteredOn(path -> !path.isEmpty() && !path.equals(".f21"))
                        .containsExactlyElementsOf(Judge.paths(theirs).stream()
                                .filter(path -> !path.isEmpty() && !path.equals(".f21"))
                                .toList()));
        assertThat(Judge.paths(broken)).hasSize((int) FIELDS.lines().count() + 1);
        assertThat(broken)
                .contains(
                        ".f0 int32.gte_lt",
                        ".f1 required",
                        ".f2 multipleOf",
                        ".f12 string.email_empty",
                        ".f21 enum.in");
        assertThat(original.findings())
                .extracting(Finding::toString)
                .noneMatch(finding -> finding.contains("cannot state"));
        assertThat(Constraints.records(judge.schema.type()).get(0).fields())
                .as("what is written in CEL runs without it")
                .noneMatch(field -> field.constraint().toString().contains("language=cel"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void protovalidateEnforcesASideFileBesideTheAuthorsRules(boolean asDescriptor) {
        Schema written = Judge.proto("""
                message Item { int32 count = 1; string name = 2 [json_name = "title"]; }
                message Order {
                  int32 low = 1 [(buf.validate.field).int32.gte = 0]; // Kept as it is.
                  string code = 2 [(buf.validate.field).string = {min_len: 1}];
                  uint64 some = 3 [(buf.validate.field).ignore = IGNORE_IF_ZERO_VALUE];
                  repeated Item items = 4;
                  google.protobuf.Int32Value limit = 5;
                }
                """);
        if (asDescriptor) {
            String binary = Base64.getEncoder()
                    .encodeToString(
                            new Judge(written).descriptor.getFile().toProto().toByteArray());
            written = Schema.of(new ProtoLanguage().parse(new SchemaText("order.proto", binary), null));
        }
        Schema amended = written.withConstraints("order.asn", """
                maxItems INTEGER ::= 2
                Order.low (MIN..4)
                Order.code (SIZE (MIN..3) ^ FROM ("a".."c"))
                Order.some (1..5)
                Order.items (SIZE (1..maxItems))
                Order.items[].count (1..3)
                Order.items[].name (SIZE (2))
                Order.limit (0..2 | 5)
                """);
        Schema read = Schema.parse("protobuf", amended.text());
        assertThat(read.name()).isEqualTo("shop.Order");
        assertThat(read.constants()).containsKey("maxItems");
        assertThat(asDescriptor || amended.text().contains("]; // Kept as it is."))
                .isTrue();
        Set<String> broken = agreed(new Judge(read), (record, theirs) -> {});
        assertThat(broken)
                .contains(
                        ".low int32.gte",
                        ".code string.min_len",
                        ".code string.max_len",
                        ".items repeated.max_items",
                        ".items.count int32.gte_lte",
                        ".items.name string.len");
        assertThat(Judge.paths(broken)).contains("", ".limit");
    }
}
