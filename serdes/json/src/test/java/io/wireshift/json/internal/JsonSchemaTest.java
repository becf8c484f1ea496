package io.wireshift.json.internal;

import static io.wireshift.json.internal.Fixtures.echo;
import static io.wireshift.json.internal.Fixtures.json;
import static io.wireshift.json.internal.Fixtures.schema;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Value;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonSchemaTest {
    @TempDir
    Path folder;

    private static List<Field> fields(Schema schema) {
        return ((RecordType) schema.type()).fields();
    }

    private static List<String> names(Schema schema) {
        return Types.named(schema.type()).stream()
                .map(type -> type.declaration().fullName())
                .toList();
    }

    private Path file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), json(text));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            {'type':'integer'}                                             => integer/usually_64_bits
            {'type':'integer','exclusiveMinimum':0}                        => integer(1..MAX)/usually_64_bits
            {'type':'integer','minimum':0.5,'maximum':9,'exclusiveMaximum':true} => integer(1..8)
            {'type':'integer','maximum':1e19}                              => integer(MIN..10000000000000000000)
            {'type':'integer','connect.type':'int16'}                      => integer(-32768..32767)
            {'type':'number','connect.type':'float32'}                     => float32
            {'type':'string','connect.type':'bytes'}                       => bytes
            {'type':'string','format':'date-time'}                         => string
            {'type':['null','integer','number','string']}                  => nullable<union<number | string>>
            {'enum':['a',null]}                                            => nullable<enum Record>
            {'oneOf':[{'const':'a'},{'const':'b'}]}                        => enum Record
            {'anyOf':[{'type':'string'},{}]}                               => any
            {'type':'string','anyOf':[{'minLength':3},{'maxLength':1}]}    => string
            {'allOf':[{'type':'number','minimum':0},{'type':'integer','maximum':5}]} => integer(0..5)
            {'properties':{'a':{}}}                                        => record Record
            {'type':'object'}                                              => map<string, any>
            {'type':'object','patternProperties':{'^a':{'type':'string'}},'additionalProperties':false} => map<string, string>
            {'type':'array','items':[{'type':'string'},{'type':'number'}],'additionalItems':false} => list<union<string | number>>
            {'type':'array','prefixItems':[{'type':'string'}]}             => list<any>
            {'type':'array','items':{'$ref':'#'}}                          => list<any>
            {'$ref':'#'}                                                   => any
            {'$ref':'#n','$defs':{'a':{'$anchor':'n','type':'boolean'}}}   => boolean
            {'$ref':'#/$defs/a~1b%20c','$defs':{'a/b c':{'type':'null'}}}  => null
            false                                                          => any
            """)
    void eachSchemaGetsItsSharpestType(String text, String type) {
        assertThat(schema(text).type()).hasToString(type);
    }

    @Test
    void allOfMergesObjectsAndAnOpenOneEndsWithItsRest() {
        Schema dog = schema("""
                {'$ref':'#/definitions/Dog','definitions':{
                  'Pet':{'type':'object','properties':{'name':{'type':'string'}},'required':['name']},
                  'Dog':{'allOf':[{'$ref':'#/definitions/Pet'},{'properties':{'pup':{'$ref':'#/definitions/Dog'}}}]}}}""");
        assertThat(fields(dog))
                .extracting(field -> field + " " + field.presence() + (field.isRest() ? " rest" : ""))
                .containsExactly(
                        "name: string REQUIRED",
                        "pup: record Dog OPTIONAL",
                        "additional_properties: map<string, any> IMPLICIT rest");
    }

    @Test
    void anExactTypeNeedsNoKeywordBesideIt() {
        Schema schema = schema("{'properties':{'n':{'x-wireshift':{'type':'integer(0..359)'}}}}");
        assertThat(fields(schema).get(0)).hasToString("n: integer(0..359)");
    }

    @Test
    void namesComeFromTitlesKeysAndPropertiesAndAreDistinct() {
        Schema schema = schema("""
                {'title':'shop.Order','type':'object','properties':{
                  'state':{'enum':['a']},
                  'ship_to':{'type':'object','properties':{'state':{'enum':['b']}}},
                  'x':{'title':'gift wrap','enum':['c']},
                  'y':{'title':'gift wrap','enum':['d']},
                  'z':{'$ref':'#/$defs/Money'}},
                 '$defs':{'Money':{'enum':['e']}}}""");
        assertThat(names(schema))
                .containsExactly("shop.Order", "State", "ShipTo", "ShipToState", "GiftWrap", "GiftWrap2", "Money");
    }

    @Test
    void aDefaultCountsOnlyIfItIsAValueOfItsType() {
        Schema schema = schema("""
                {'type':'object','additionalProperties':false,'properties':{
                  'a':{'type':'integer','default':3,'description':'Three.'},
                  'b':{'type':'string','default':null},
                  'c':{'type':'array','items':{'$ref':'#'},'default':[{'a':1}]}}}""");
        assertThat(fields(schema))
                .extracting(field -> String.valueOf(field.defaultValue()))
                .containsExactly("3", "null", json("[{'a':1}]"));
        assertThat(fields(schema).get(1).hasDefault()).isFalse();
        assertThat(fields(schema).get(0).doc()).isEqualTo("Three.");
    }

    @Test
    void filesAreFoundBesideTheSchemaUnderImportRootsAndByTheirIds() throws IOException {
        Path main = file("main/order.json", """
                {'type':'object','properties':{'a':{'$ref':'parts/start.json'},'b':{'$ref':'geo.json#/$defs/Geo'},
                  'c':{'$ref':'https://example.com/money'}}}""");
        file(
                "main/parts/start.json",
                "{'title':'Start','type':'object','properties':{'at':{'$ref':'geo.json#/$defs/Geo'}}}");
        file("lib/geo.json", "{'$defs':{'Geo':{'enum':['here']}}}");
        Path money = file("other/m.json", "{'$id':'https://example.com/money','title':'Money','enum':['EUR']}");
        Schema schema = Schema.load(List.of(main, money), List.of(folder.resolve("lib")), null);
        assertThat(names(schema)).containsExactly("Record", "Start", "Geo", "Money");
        assertThat(schema.parsed().text().references())
                .extracting(SchemaText::name)
                .containsExactly("parts/start.json", "geo.json", "https://example.com/money");
    }

    @Test
    void filesMayReferToEachOther() throws IOException {
        Path a = file("a.json", "{'title':'A','type':'object','properties':{'b':{'$ref':'b.json'}}}");
        file("b.json", "{'title':'B','type':'object','properties':{'a':{'$ref':'a.json'}}}");
        assertThat(names(Schema.load(a))).containsExactly("A", "B");
    }

    @Test
    void textThatIsParsedReadsNoFile() throws IOException {
        Path other = file("other.json", "{'type':'string'}");
        for (String reference :
                List.of(other.toUri().toString(), other.toString().replace('\\', '/'))) {
            assertThatThrownBy(() -> schema("{'$ref':'" + reference + "'}"))
                    .isInstanceOf(SchemaException.class)
                    .hasMessageContaining("nothing is fetched");
        }
    }

    @Test
    void aDefinitionCanBeTheTypeOfARecord() throws IOException {
        List<Path> files = List.of(file("all.json", "{'definitions':{'Hue':{'enum':['red']}}}"));
        assertThat(echo(Schema.load(files, List.of(), "Hue"), "'red'")).isEqualTo("'red'");
        assertThatThrownBy(() -> Schema.load(files, List.of(), "Tone")).hasMessageContaining("[Hue]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            {'type' 'x'}                                  => schema.json:1:9: expected ':'
            {'type':'record'}                             => schema.json:1:9: #/type: expected null, boolean, integer
            {'type':'object','properties':[]}             => #/properties: expected an object
            {'type':'object','properties':{'a':3}}        => #/properties/a: expected a schema
            {'$ref':'#/definitions/Gone'}                 => but nothing is there
            {'type':'string','x-wireshift':{'type':'z'}}  => #/x-wireshift/type:
            {'x-wireshift':{'version':2}}                 => later release
            """)
    void aBrokenSchemaSaysWhere(String text, String message) {
        assertThatThrownBy(() -> schema(text))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(message);
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void manyChoicesAtOnceDoNotMultiply() {
        String choices = IntStream.range(0, 40)
                .mapToObj(i -> "{'anyOf':[{'properties':{'a%1$d':{}}},{'properties':{'b%1$d':{}}}]}".formatted(i))
                .collect(joining(","));
        Schema schema = schema("{'type':'object','allOf':[" + choices + "]}");
        assertThat(Fixtures.echoing(schema)
                        .build()
                        .read(json("{'b39':1}").getBytes(UTF_8))
                        .get("b39"))
                .isEqualTo(Value.of(1));
    }
}
