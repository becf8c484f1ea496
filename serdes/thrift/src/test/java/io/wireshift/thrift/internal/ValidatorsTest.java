package io.wireshift.thrift.internal;

import static io.wireshift.thrift.internal.Codec.json;
import static io.wireshift.thrift.internal.Codec.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.ViolationException;
import io.wireshift.internal.derive.Notes;
import io.wireshift.spi.SchemaLanguage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatorsTest {
    private static final String FORMAT = "thrift-compact";
    private static final String AROUND =
            "const i32 MOST = 2 enum E { A, B, C } typedef string Code (vt.min_size = '2') struct S { 1: %s, 2: i32 other, 3: string text }";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            i32 v (vt.gt = '1', vt.le = '9')             | 'v':9                  | 'v':1                  | S.v vt.gt
            double v (vt.lt = '0.1')                     | 'v':0.09               | 'v':0.1                | S.v vt.lt
            i8 v (validator.ge = '-3')                   | 'v':-3                 | 'v':-4                 | S.v vt.ge
            bool v (vt.const = 'true')                   | 'v':true               | 'v':false              | S.v vt.const
            string v (vt.ne = 'x')                       | 'v':'y'                | 'v':'x'                | S.v vt.ne
            i32 v (vt.in = '[1, 2, 4]')                  | 'v':4                  | 'v':3                  | S.v vt.in
            string v (vt.in = 'a', vt.in = '[b]')        | 'v':'[b]'              | 'v':'b'                | S.v vt.in
            E v (vt.not_in = 'E.B', vt.not_in = 'C')     | 'v':'A'                | 'v':'C'                | S.v vt.not_in
            E v (vt.defined_only = 'true')               | 'v':'C'                | 'v':7                  | S.v vt.defined_only
            string v (vt.max_size = 'MOST')              | 'v':'ab'               | 'v':'aü'               | S.v vt.max_size
            string v (vt.max_rune_size = '2')            | 'v':'üü'               | 'v':'abc'              | S.v vt.max_rune_size
            binary v (vt.prefix = 'a')                   | 'v':'YWI='             | 'v':'YmE='             | S.v vt.prefix
            string v (vt.suffix_escape = '$x')           | 'v':'a$x'              | 'v':'$xa'              | S.v vt.suffix
            string v (vt.not_contains = 'b')             | 'v':'a'                | 'v':'abc'              | S.v vt.not_contains
            string v (vt.pattern = '^\\d+$')             | 'v':'12'               | 'v':'1a'               | S.v vt.pattern
            set<i32> v (vt.min_size = '1')               | 'v':[0]                | 'v':[]                 | S.v vt.min_size
            list<list<i32>> v (vt.elem.elem.gt = '0')    | 'v':[[1]]              | 'v':[[1,0]]            | S.v[0][1] vt.gt
            map<string,i32> v (vt.value.lt = '5')        | 'v':{'k':4}            | 'v':{'k':5}            | S.v[k] vt.lt
            map<string,i32> v (vt.key.contains = 'k')    | 'v':{'k':4}            | 'v':{'j':4}            | S.v[j] vt.contains
            list<Code> v                                 | 'v':['ab']             | 'v':['a']              | S.v[0] vt.min_size
            optional i32 v (vt.not_nil = 'true')         | 'v':0                  | 'other':0              | S.v vt.not_nil
            i64 v (vt.le = '$other')                     | 'v':3,'other':3        | 'v':4,'other':3        | S.v vt.le
            string v (vt.eq = '$text')                   | 'v':'a','text':'a'     | 'v':'a','text':'b'     | S.v vt.eq
            list<i8> v (vt.max_size = '@len($text)')     | 'v':[1],'text':'a'     | 'v':[1,2],'text':'a'   | S.v vt.max_size
            """)
    void aValidatorHoldsOnWriteAndOnRead(String field, String good, String bad, String violation) {
        Schema schema = schema(AROUND.formatted(field));
        Transcoder unchecked = Transcoder.builder()
                .from(FORMAT, schema)
                .validation(Validation.NONE)
                .build();
        SchemaLanguage language = new ThriftLanguage();
        Schema reprinted = Schema.of(language.parse(
                language.derive(new SchemaLanguage.Derivation(schema.type(), "S", List.of(), Map.of(Notes.RULES, "1"))),
                null));

        for (Schema each : List.of(schema, reprinted)) {
            Transcoder checked = Transcoder.builder().from(FORMAT, each).build();
            assertThat(checked.validate(checked.write(json("{" + good + "}")))).isEmpty();
            assertThatThrownBy(() -> checked.write(json("{" + bad + "}"))).isInstanceOf(ViolationException.class);
            assertThatThrownBy(() -> checked.read(unchecked.write(json("{" + bad + "}"))))
                    .isInstanceOf(ViolationException.class);
        }
        assertThat(unchecked.validate(unchecked.write(json("{" + bad + "}"))))
                .map(found -> found.path() + " " + found.rule())
                .containsExactly(violation);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            i32 v (vt.gte = '1')               | vt.gte is no validator; did you mean
            i32 v (vt.gt = 'x')                | vt.gt takes a value of integer, not "x"
            i32 v (vt.prefix = 'x')            | vt.prefix does not apply to i32
            string v (vt.elem.gt = '1')        | vt.elem.gt does not apply to string
            E v (vt.in = '[A, Z]')             | vt.in takes a value of E
            E v (vt.defined_only = 'yes')      | vt.defined_only takes "true" or "false"
            string v (vt.pattern = '(')        | the pattern "(" cannot run
            i32 v (vt.gt = '@mod($other, 2)')  | vt.gt
            """)
    void aValidatorThatCannotBeCheckedIsNeverPassedOver(String field, String problem) {
        assertThatThrownBy(() -> Transcoder.builder()
                        .from(FORMAT, schema(AROUND.formatted(field)))
                        .build())
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void skipTurnsAFieldsOwnValidatorsOff() {
        assertThat(new Codec("struct S { 1: i32 v (vt.gt = '5', vt.skip = 'true') }", FORMAT).write(json("{'v':1}")))
                .isEqualTo("150200");
    }
}
