package io.wireshift.json.internal;

import static io.wireshift.json.internal.Fixtures.echo;
import static io.wireshift.json.internal.Fixtures.echoing;
import static io.wireshift.json.internal.Fixtures.isValid;
import static io.wireshift.json.internal.Fixtures.json;
import static io.wireshift.json.internal.Fixtures.refusal;
import static io.wireshift.json.internal.Fixtures.run;
import static io.wireshift.json.internal.Fixtures.schema;
import static io.wireshift.json.internal.Fixtures.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.Violation;
import io.wireshift.ViolationException;
import io.wireshift.internal.constraints.Constraints;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.RecordType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeywordsTest {
    private static Transcoder judge(Schema schema) {
        return Transcoder.builder().from("json", schema).build();
    }

    private static List<String> broken(Schema schema, String record) {
        return judge(schema).validate(json(record).getBytes(UTF_8)).stream()
                .map(violation -> violation.path() + " " + violation.rule())
                .toList();
    }

    @Test
    void aMemberThatOnlyAPatternNamesIsHiddenLikeAKey() {
        Schema schema = schema("""
                {'type':'object','properties':{'by':{'type':'object','patternProperties':{'@':{'maximum':1}}}},
                 'unevaluatedProperties':false}""");
        byte[] record = json("{'by':{'ann@example.org':2},'secret':1}").getBytes(UTF_8);
        assertThat(Transcoder.builder()
                        .from("json", schema)
                        .hideValues(true)
                        .build()
                        .validate(record))
                .extracting(Violation::path)
                .containsOnly("Record.by", "Record");
    }

    @Test
    void lengthsCountCodePointsAndMultiplesAreExact() {
        Schema schema = schema("""
                {'type':'object','properties':{'rows':{'type':'array','items':{'type':'object','properties':
                  {'mark':{'type':'string','maxLength':2},'cost':{'type':'number','multipleOf':0.01}}}}}}""");
        String record =
                "{'rows':[{'mark':'\\ud834\\udd1e\\ud834\\udd1e','cost':19.99},{'mark':'a\\u0308b','cost':0.015}]}";
        assertThat(broken(schema, record))
                .containsExactly("Record.rows[1].mark maxLength", "Record.rows[1].cost multipleOf");
        assertThat(((ViolationException) refusal(schema, record)).violations())
                .extracting(Violation::path)
                .containsExactly("Record.rows[1].mark", "Record.rows[1].cost");
    }

    @Test
    void validateReportsBoundsEnumsAndMembersTogether() {
        Schema schema = schema("""
                {'title':'Fix','type':'object','required':['id'],'additionalProperties':false,'properties':{
                  'id':{'type':'string'},'bearing':{'type':'integer','minimum':0,'maximum':359},'mode':{'enum':['on']},
                  'at':{'type':'array','items':[{'type':'number'},{'maximum':90}]}}}""");
        assertThat(broken(schema, "{'bearing':360,'mode':'of','at':[1,91],'x':1}"))
                .containsExactlyInAnyOrder(
                        "Fix.id required",
                        "Fix.bearing maximum",
                        "Fix.mode enum",
                        "Fix.at[1] maximum",
                        "Fix[x] additionalProperties");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            {'type':'number','maximum':3,'exclusiveMaximum':true}                 => 2.5 => 3
            {'type':'string','format':'email'}                                    => 'a@b.c' => 'a'
            {'type':'string','format':'json-pointer'}                             => '/a' => 'a'
            {'$schema':'https://json-schema.org/draft/2020-12/schema','format':'ipv4','x-wireshift':{'formats':true}} => '1.2.3.4' => '1'
            {'type':['string','null'],'not':{'const':null}}                       => 'a' => null
            {'type':'array','items':{'type':['string','null'],'not':{'type':'null'}}} => ['a'] => [null]
            {'type':'object','properties':{'a':{'type':['string','null']}},'if':{'properties':{'a':{'const':'x'}}},'then':{'required':['b']}} => {'a':null} => {'a':'x'}
            {'type':'object','required':['a'],'properties':{'a':{'type':['string','null']}},'not':{'properties':{'a':{'type':'string'}}}} => {'a':null} => {'a':'x'}
            {'anyOf':[{'type':'object','properties':{'a':{'maximum':1}}},{'type':'object','properties':{'a':{'minimum':5}}}]} => {'a':7} => {'a':3}
            {'type':'object','properties':{'n':{'maxLength':1},'next':{'$ref':'#'}}} => {'next':{'n':'a'}} => {'next':{'next':{'n':'ab'}}}
            {'type':'string','connect.type':'bytes','maxLength':4}                => 'AAAA' => 'AAAAAA=='
            {'$schema':'https://json-schema.org/draft/2019-09/schema','$id':'urn:s','$recursiveAnchor':true,'$ref':'urn:t','maxItems':1,'$defs':{'t':{'$id':'urn:t','$recursiveAnchor':true,'items':{'$recursiveRef':'#'}}}} => [[1]] => [[1,2]]
            """)
    void aKeywordHoldsInValidateAndInConversion(String text, String good, String bad) {
        Schema schema = schema(text);
        assertThat(isValid(judge(schema), json(good))).isTrue();
        assertThat(isValid(judge(schema), json(bad))).isFalse();
        assertThat(echo(schema, good)).isEqualTo(good);
        assertThat(refusal(schema, bad)).isNotNull();
    }

    @Test
    void structureAloneGivesNoConstraintsAndTheRestGoesToItsField() {
        Schema schema = schema("""
                {'type':'object','required':['pet'],'additionalProperties':false,'properties':{
                  'note':{'anyOf':[{'type':'null'},{'type':'string','maxLength':3}]},
                  'pet':{'oneOf':[{'$ref':'#/definitions/Cat'},{'$ref':'#/definitions/Dog'}]}},
                 'definitions':{
                  'Cat':{'type':'object','required':['is'],'properties':{'is':{'const':'cat'}}},
                  'Dog':{'type':'object','required':['is'],'properties':{'is':{'const':'dog'},'kg':{'type':'number','minimum':1}}}}}""");
        assertThat(schema.constraint()).isEqualTo(Constraint.anything());
        assertThat(Constraints.listing(schema.type())).containsOnlyKeys("Record note", "Dog kg");
    }

    @Test
    void propertiesWithNoTypeAreARecordThoughValidateTakesAnyValue() {
        Schema schema =
                schema("{'properties':{'a':{'type':'string'}},'anyOf':[{'required':['a']},{'required':['b']}]}");
        assertThat(schema.type()).isInstanceOf(RecordType.class);
        assertThat(broken(schema, "7")).isEmpty();
        assertThat(broken(schema, "{}")).containsExactly("Record anyOf");
        assertThat(broken(schema("{'properties':{'a':{}},'additionalProperties':false}"), "{'z':1}"))
                .containsExactly("Record[z] additionalProperties");
        assertThat(refusal(schema, "7")).hasMessageContaining("expected an object");
    }

    @Test
    void aBoundMayNameAConstant() {
        Schema schema = schema("""
                {'type':'array','maxItems':2,'x-wireshift':{'constants':{'most':2},'bounds':{'maxItems':'most'}}}""");
        assertThat(schema.constants()).isEqualTo(Map.of("most", Value.of(2)));
        assertThat(broken(schema, "[1,2,3]")).containsExactly("list maxItems");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            {'type':'string',~ 'maxLength':-1}        => 2:14: #/maxLength:
            {'allOf':[{},~{'minimum':'1'}]}           => 2:12: #/allOf/1/minimum: expected a number
            {'pattern':'(a)(?=b)'}                    => 1:12: #/pattern: the pattern
            {'patternProperties':{'(?!a)':{}}}        => cannot run in linear time
            {'type':'string',~'type':'null'}          => 2:8: the object has "type" twice
            {'$ref':'http://json-schema.org/geo'}     => nothing is fetched
            {'maximum':3,'x-wireshift':{'constants':{'m':2},'bounds':{'maximum':'m'}}} => 1:12: #/maximum: the constant m is 2
            {'maximum':3,'x-wireshift':{'bounds':{'maximum':'m'}}} => there is no constant "m"
            """)
    void aFaultyKeywordIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> schema(text.replace('~', '\n')))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(message);
    }

    @Test
    void contradictionsAndBadDefaultsStopConversionButNotValidate() {
        Schema schema = schema("""
                {'type':'object','properties':{
                'a':{'type':'integer','minimum':5,'maximum':4},
                'b':{'type':'string','minLength':3,'maxLength':2},
                'c':{'type':'number','maximum':3,'default':5},
                'd':{'type':'boolean','default':'no'},
                'e':false, 'f':{'type':'string','default':null}, 'g':{'type':'string','not':{}}}}""");
        assertThat(broken(schema, "{'c':1}")).isEmpty();
        assertThatThrownBy(() -> echoing(schema).build())
                .isInstanceOfSatisfying(
                        SchemaException.class,
                        e -> assertThat(e.problems())
                                .extracting(problem -> problem.substring(0, problem.indexOf(": ")))
                                .containsExactly(
                                        "schema.json:2:5", "schema.json:3:5", "schema.json:4:44", "schema.json:5:33"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'propertyNames':{'pattern':'^(a+)+$'}}",
                "{'patternProperties':{'^(a|aa)+$':true},'additionalProperties':false}",
                "{'propertyNames':{'pattern':'^(.*a){30}$'},'unevaluatedProperties':true}"
            })
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aPatternThatExplodesWhenBacktrackingFinishes(String text) {
        assertThat(broken(schema(text), "{'" + "a".repeat(5_000) + "!':1}")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'object','properties':{'a':{'type':'integer'}}}",
                "{'type':'object','required':['a'],'properties':{'a':{'type':['integer','null']}}}",
                "{'type':'object','properties':{'b':{}}}",
                "{'type':'object'}"
            })
    void aMemberGivenTwiceIsALoss(String text) {
        Schema schema = schema(text);
        String record = text.contains("null") ? "{'a':null,'a':2}" : "{'a':1,'a':2}";
        assertThat(refusal(schema, record).kind()).isEqualTo(BadRecordException.Kind.LOSS);
        Transcoder lenient = echoing(schema).allowAllLoss().build();
        assertThat(run(lenient, json(record))).isEqualTo(json("{'a':2}"));
        assertThat(lenient.losses().values()).containsExactly(1L);
    }

    @Test
    void aSideFileIsWrittenIntoTheTextForOtherValidators() {
        Schema plain = schema("""
                {'title':'Order','type':'object','properties':{
                  'code':{'$ref':'#/definitions/Code'},'other':{'$ref':'#/definitions/Code'},
                  'size':{'type':['string','null']},
                  'items':{'type':'array','items':{'type':'object','properties':{'count':{'type':'integer'}}}}},
                 'definitions':{'Code':{'type':'string'}}}""");
        String side = """
                maxItems INTEGER ::= 2
                Order.items (SIZE (1..maxItems))
                Order.items[].count (1..999)
                Order.code (SIZE (3) ^ FROM ("A".."Z"))
                Order.size ("S" | "M")
                """;
        Schema amended = plain.withConstraints("side", side);
        Schema reread = Schema.parse("json-schema", amended.text());
        assertThat(reread.constants()).containsEntry("maxItems", Value.of(2));
        assertThat(((RecordType) reread.type()).fields())
                .hasToString(((RecordType) plain.type()).fields().toString());
        assertThat(reread.withConstraints("side", side).text()).isEqualTo(amended.text());
        String good = "{'code':'EUR','other':'x','size':null,'items':[{'count':1}]}";
        assertThat(broken(reread, good)).isEmpty();
        assertThat(Fixtures.validator(reread).validate(tree(json(good)))).isEmpty();
        for (String bad : List.of("{'code':'eur'}", "{'size':'L'}", "{'items':[]}", "{'items':[{'count':0}]}")) {
            assertThat(broken(reread, bad)).as(bad).hasSize(1);
            assertThat(Fixtures.validator(reread).validate(tree(json(bad))))
                    .as(bad)
                    .isNotEmpty();
        }
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aRecursiveChoiceUnderUnevaluatedPropertiesEnds() {
        Schema schema = schema("""
                {'unevaluatedProperties':false,'anyOf':[{'additionalProperties':{'$ref':'#'}},
                  {'minProperties':1,'additionalProperties':{'$ref':'#'}}]}""");
        assertThat(broken(schema, "{'a':".repeat(40) + "{}" + "}".repeat(40))).isEmpty();
    }

    @Test
    void aSideFileReachesAReferencedFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("geo.json"), json("{'type':'object','properties':{'lat':{'type':'number'}}}"));
        Path main = Files.writeString(
                folder.resolve("fix.json"), json("{'title':'Fix','properties':{'at':{'$ref':'geo.json'}}}"));
        Schema schema = Schema.load(main).withConstraints("side", "Fix.at.lat (-90..90)");
        assertThat(broken(schema, "{'at':{'lat':91}}")).containsExactly("Fix.at.lat maximum");
    }
}
