package io.wireshift.evolution.internal;

import static io.wireshift.evolution.internal.Schemas.file;
import static io.wireshift.evolution.internal.Schemas.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JsonCheckerTest {
    private final JsonChecker checker = new JsonChecker();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type':'string'}                                    | {}
            false                                                | {'type':'null'}
            {'type':'integer','minimum':1}                       | {'type':'number','minimum':0.5}
            {'type':'integer','exclusiveMaximum':5}              | {'type':'integer','exclusiveMaximum':10}
            {'maximum':5,'exclusiveMaximum':true}                | {'maximum':5,'exclusiveMaximum':false}
            {'maximum':18446744073709551614}                     | {'maximum':18446744073709551615}
            {'type':'number','multipleOf':0.5}                   | {'type':'number','multipleOf':0.25}
            {'type':'string','minLength':2}                      | {'type':'string'}
            {'type':'string','enum':['a']}                       | {'type':'string'}
            {'const':1.0}                                        | {'enum':[1,2]}
            {'type':'array','uniqueItems':true}                  | {'type':'array','uniqueItems':false}
            {'items':{'type':'integer'}}                         | {'items':{'type':'number'}}
            {'items':[{}],'additionalItems':false}               | {'items':[{},{'type':'null'}],'additionalItems':false}
            {'prefixItems':[{'type':'null'},{'type':'null'}]}    | {'prefixItems':[{'type':'null'}]}
            {'type':'object','unevaluatedProperties':false}      | {'type':'object'}
            {'additionalProperties':{'type':'integer'}}          | {'additionalProperties':{'type':'number'}}
            {'patternProperties':{'^x':{'type':'integer'}}}      | {'patternProperties':{'^x':{'type':'integer'}},'properties':{'xa':{'type':'number'}}}
            {'dependencies':{'a':['b','c']}}                     | {'dependencies':{'a':['b']}}
            {'dependentSchemas':{'a':{'required':['b']}}}        | {'type':'object'}
            {'type':'string'}                                    | {'oneOf':[{'type':'null'},{'type':'string'}]}
            {'type':['null','integer']}                          | {'type':['string','number','null']}
            {'oneOf':[{'type':'null'},{'type':'string'}]}        | {'anyOf':[{'type':'string'},{'type':'null'}]}
            {'anyOf':[{'minimum':5},{'minimum':1}]}              | {'anyOf':[{'minimum':0},{'minimum':4}]}
            {'anyOf':[{'type':'integer'}]}                       | {'type':'number'}
            {'allOf':[{'minLength':1},{'maxLength':3}]}          | {'allOf':[{'maxLength':3}]}
            {'not':{'type':'number'}}                            | {'not':{'type':'integer'}}
            {'$ref':'#/$defs/a~1b','$defs':{'a/b':{'const':1}}}  | {'$ref':'#n','$defs':{'x':{'$anchor':'n','enum':[1,2]}}}
            {'properties':{'next':{'$ref':'#'},'n':{'const':1}}} | {'properties':{'next':{'$ref':'#'},'n':{}}}
            """)
    void aLooserSchemaMayFollowAStricterOneButNotTheReverse(String strict, String loose) {
        assertThat(checker.incompatibilities(schema(loose), schema(strict))).isEmpty();
        assertThat(checker.incompatibilities(schema(strict), schema(loose))).isNotEmpty();
        assertThat(checker.incompatibilities(schema(strict), schema(strict))).isEmpty();
    }

    @Test
    void aChangeInAReferencedFileCountsAndIsNamedByItsPath() {
        Function<String, SchemaText> withZip = type -> schema(
                "{'$id':'https://example.com/s/main.json','properties':{'home':{'$ref':'address.json#/$defs/A'}}}",
                file("address.json", "{'$defs':{'A':{'properties':{'zip':{'$ref':'#/$defs/Z'}}},'Z':" + type + "}}"));
        assertThat(checker.incompatibilities(withZip.apply("{'type':'string'}"), withZip.apply("{'type':'integer'}")))
                .containsExactly(
                        "#/properties/home/properties/zip: the reader takes string and the writer gives integer");
    }

    @Test
    void keywordsBesideAReferenceCountFromDraft2019On() {
        String plain = "'$ref':'#/$defs/s','$defs':{'s':{'type':'string'}}}";
        String modern = "{'$schema':'https://json-schema.org/draft/2020-12/schema',";
        assertThat(checker.incompatibilities(schema("{'maxLength':1," + plain), schema("{" + plain)))
                .isEmpty();
        assertThat(checker.incompatibilities(schema(modern + "'maxLength':1," + plain), schema(modern + plain)))
                .isNotEmpty();
    }

    @Test
    void definitionsThatAreSharedOrCircularAreComparedOnce() {
        String ladder = IntStream.range(0, 60)
                .mapToObj(i -> "'d" + i + "':{'properties':{'a':{'$ref':'#/$defs/d" + (i + 1)
                        + "'},'b':{'$ref':'#/$defs/d" + (i + 1) + "'}}}")
                .collect(Collectors.joining(",", "{'$ref':'#/$defs/d0','$defs':{", ",'d60':{'$ref':'#/$defs/d60'}}}"));
        assertThat(checker.incompatibilities(schema(ladder), schema(ladder))).isEmpty();
    }

    @Test
    void aPatternThatBacktracksWithoutEndIsRefused() {
        SchemaText writer = schema("{'patternProperties':{'^(.*a){30}$':{}}}");
        SchemaText reader = schema("{'properties':{'" + "a".repeat(40) + "!':{}}}");
        assertThatThrownBy(() -> checker.incompatibilities(reader, writer))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("takes too long");
    }
}
