package io.wireshift.asn1.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.ViolationException;
import io.wireshift.asn1.internal.types.Extent;
import io.wireshift.asn1.internal.types.Structure;
import io.wireshift.asn1.internal.types.Tags;
import io.wireshift.spi.model.RecordType;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    @Test
    void constantsBoundRangesAndSizesAndReachTheSchema() {
        Sample module = Sample.of("""
                arraySize INTEGER ::= 16  minSize INTEGER ::= 0  minVal INTEGER ::= -1  maxVal INTEGER ::= 15
                origin Point ::= { x 1, y arraySize }
                base OBJECT IDENTIFIER ::= { iso member-body(2) 840 }
                Point ::= SEQUENCE { x INTEGER, y INTEGER }
                T ::= SEQUENCE {
                  field_1 SEQUENCE (SIZE (minSize<..<arraySize)) OF INTEGER (minVal<..maxVal),
                  index INTEGER (0..<arraySize), at Point DEFAULT origin }""");

        assertThat(module.convert("jer", "uper", "{'field_1':[15,0],'index':9}"))
                .isEqualTo("0f8480");
        assertThat(module.convert("uper", "jer", "0f8480")).endsWith("'at':{'x':1,'y':16}}");
        assertThat(Value.of(module.schema().constants()).toString())
                .contains("\"arraySize\":16", "\"origin\":{\"x\":1,\"y\":16}", "\"base\":\"1.2.840\"");
        assertThatThrownBy(() -> module.convert("jer", "der", "{'field_1':[1],'index':16}"))
                .isInstanceOf(ViolationException.class)
                .hasMessageContaining("T.index");
    }

    @Test
    void everyFaultIsReportedAtOnceWithItsPlace() {
        SchemaException refusal = catchThrowableOfType(SchemaException.class, () -> Sample.of("""
                A ::= INTEGER (1..5 AND 7)
                B ::= SEQUENCE { x INTEGER y BOOLEAN }
                T ::= SEQUENCE { a A, b Missing, c INTEGER (0..top), d BOOLEAN DEFAULT 3 }
                C ::= CHOICE { a [0] NULL, b [0] NULL }
                D ::= SEQUENCE OF D"""));

        assertThat(refusal.problems())
                .extracting(problem -> problem.substring(0, problem.indexOf(' ')))
                .containsExactly(
                        "m.asn:2:21:",
                        "m.asn:3:28:",
                        "m.asn:4:25:",
                        "m.asn:4:48:",
                        "m.asn:4:72:",
                        "m.asn:5:28:",
                        "m.asn:6:1:");
        assertThat(refusal.problems().get(0)).contains("write |");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '%', textBlock = """
            T ::= SEQUENCE { a INTEGER (0..7) DEFAULT 9 }             % the default 9 breaks
            T ::= INTEGER (5..1)                                      % no value can satisfy
            P {X} ::= SEQUENCE { a P {SEQUENCE OF X} } T ::= P {NULL} % grow without end
            T ::= CHOICE { a T, b [0] NULL }                          % its own alternative
            T ::= SEQUENCE { COMPONENTS OF T }                        % in terms of itself
            a INTEGER ::= b  b INTEGER ::= a  T ::= NULL              % in terms of itself
            n INTEGER ::= 1  T ::= INTEGER (0..n {2})                 % takes 0 parameters
            v {INTEGER : n} INTEGER ::= v {n}  T ::= INTEGER (v {2})  % in terms of itself
            T ::= ENUMERATED { a(1), b(1) }                           % repeats
            IMPORTS X FROM Elsewhere; T ::= X                         % the module Elsewhere is not here
            """)
    void aMistakeIsNamed(String assignments, String message) {
        assertThatThrownBy(() -> Sample.of(assignments))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(message)
                .hasMessageContaining("m.asn:2:");
    }

    @Test
    void aDamagedModuleIsNeverAnInternalError() {
        String text = """
                C ::= CLASS { &id INTEGER UNIQUE, &Type OPTIONAL, &n BOOLEAN DEFAULT TRUE } WITH SYNTAX { ID &id [TYPE &Type] [N &n] }
                one C ::= { ID 1 TYPE E } S C ::= { one | { ID 2 }, ... } n INTEGER ::= 4 o OBJECT IDENTIFIER ::= { iso 2 }
                L {X, INTEGER : m} ::= SET (SIZE (1..m)) OF X  E ::= ENUMERATED { a, b(3), ... }  K ::= CHOICE { k NULL, r REAL }
                T ::= SEQUENCE { id C.&id ({S}), v [0] C.&Type ({S}{@id}), l L {IA5String (FROM ("a".."z")), n} DEFAULT { "a" }, ...,
                  [[ b BIT STRING { x(0) } DEFAULT { x }, c OCTET STRING (CONTAINING K) ]], s k < K, w K (WITH COMPONENTS { k PRESENT }) }""";
        Sample.of(text);
        List<String> words = List.of(text.split("(?<=\\W)|(?=\\W)", -1));
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < Integer.getInteger("wireshift.seeds", 400); i++) {
            List<String> damaged = new ArrayList<>(words);
            damaged.set(random.nextInt(words.size()), words.get(random.nextInt(words.size())));
            try {
                Sample.of(String.join("", damaged)).between("uper", "der");
            } catch (SchemaException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    @Test
    void importsAreFoundByTheModulesNameAndAnUnclearTypeIsAskedFor(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("common.asn1"), "Base DEFINITIONS ::= BEGIN Id ::= INTEGER (0..3) END");
        Path main = Files.writeString(
                folder.resolve("main.asn"),
                "Main DEFINITIONS ::= BEGIN IMPORTS Id FROM Base { 1 2 }; A ::= SET OF Id B ::= Id n Id ::= 2 END");
        Schema unclear = Schema.load(main);

        assertThat(new Sample(Schema.load(List.of(main), List.of(), "A")).convert("jer", "uper", "[3]"))
                .isEqualTo("01c0");
        assertThat(unclear.constants()).containsKey("n");
        assertThatThrownBy(() -> new Sample(unclear).between("der", "jer"))
                .hasMessageContaining("--type")
                .hasMessageContaining("A, B");
    }

    @Test
    void aSideFileIsCheckedAndLeavesTheBitsAlone() {
        Sample module = new Sample(Sample.of("T ::= SEQUENCE { a-b INTEGER (0..255) }")
                .schema()
                .withConstraints("s", "top INTEGER ::= 3 \nT.a-b (0..top)"));

        assertThat(module.convert("jer", "uper", "{'a-b':3}")).isEqualTo("03");
        assertThat(module.schema().constants()).containsKey("top");
        assertThatThrownBy(() -> module.convert("uper", "jer", "04")).isInstanceOf(ViolationException.class);
    }

    @Test
    void anOpenTypeFindsItsKeyFurtherOutInsideAStringAndLaterInJson() {
        Sample module = Sample.of("""
                Known TYPE-IDENTIFIER ::= { { BOOLEAN IDENTIFIED BY { 1 2 } } | { Name IDENTIFIED BY { 1 3 } }, ... }
                Name ::= UTF8String
                T ::= SEQUENCE {
                  id TYPE-IDENTIFIER.&id ({Known}),
                  all SEQUENCE OF SEQUENCE { one TYPE-IDENTIFIER.&Type ({Known}{@id}) },
                  packed OCTET STRING (CONTAINING TYPE-IDENTIFIER.&Type ({Known}{@.id})) }""");
        String value = "{'id':'1.3','all':[{'one':'a'}],'packed':{'containing':'b'}}";
        String newer = "300f80012ca1063004a002050082020500";

        module.keeps(value);
        assertThat(module.convert("jer", "jer", "{'packed':{'containing':'b'},'all':[{'one':'a'}],'id':'1.3'}"))
                .isEqualTo(value);
        assertThat(module.convert("der", "der", newer)).isEqualTo(newer);
        assertThatThrownBy(() -> module.convert("der", "uper", newer)).hasMessageContaining("does not declare");
        Transcoder writer = module.between("der", "der");
        Value read = writer.read(HexFormat.of().parseHex(module.convert("jer", "der", value)));
        assertThatThrownBy(() -> writer.write(read.with("id", "1.2"))).hasMessageContaining("selects boolean");
    }

    @Test
    void aProfileMayConstrainWhatIsDeepInsideAnotherType() {
        Sample profile = Sample.of("""
                Data ::= SEQUENCE { version INTEGER (0..255), content CHOICE { plain OCTET STRING, signed Data } }
                Plain {X} ::= Data (WITH COMPONENTS { ..., version (3), content (WITH COMPONENTS { plain (CONTAINING X) }) })
                T ::= Plain {BOOLEAN}""");

        profile.keeps("{'version':3,'content':{'plain':'FF'}}");
        assertThatThrownBy(() -> profile.convert(
                        "jer", "oer", "{'version':3,'content':{'signed':{'version':3,'content':{'plain':''}}}}"))
                .isInstanceOf(ViolationException.class);
    }

    @Test
    void valuesAndObjectsMayHaveParameters() {
        Sample camel = Sample.of("""
                BOUND ::= CLASS { &most INTEGER }  bounds BOUND ::= { &most 3 }
                OP ::= CLASS { &code INTEGER (0..1) UNIQUE, &Argument }
                connect {BOUND : b} OP ::= { &code 1, &Argument INTEGER (0..b.&most) }
                ours OP ::= connect {bounds}  Ops OP ::= { ours }
                PAIR ::= CLASS { &id INTEGER, &Sizes INTEGER } WITH SYNTAX { &id &Sizes }  one INTEGER ::= 1  pair PAIR ::= { one {1 | 2} }
                same {INTEGER : n} INTEGER ::= n
                T ::= SEQUENCE { code OP.&code ({Ops}), argument OP.&Argument ({Ops}{@code}),
                  n INTEGER (0..same {7}) DEFAULT same {2} }""");

        assertThat(camel.convert("jer", "uper", "{'code':1,'argument':3,'n':7}"))
                .isEqualTo("c07038");
        assertThat(camel.convert("uper", "jer", "407000")).isEqualTo("{'code':1,'argument':3,'n':2}");
    }

    @Test
    void aParameterisedTypeMayContainItself() {
        Sample.of("Chain {X} ::= SEQUENCE { head X, tail Chain {X} OPTIONAL }  T ::= Chain {BOOLEAN}")
                .keeps("{'head':true,'tail':{'head':false}}");
    }

    @Test
    void rulesOfEvolutionCanAskForTagsMarkersAndVisibleConstraints() {
        Asn1Schema schema =
                (Asn1Schema) Sample.of("T ::= SEQUENCE { a INTEGER (1..3 | 9, ...), ..., b IA5String (SIZE (2)) }")
                        .schema()
                        .parsed();
        Structure root = schema.structure((RecordType) schema.declared());

        assertThat(root.extensible()).isTrue();
        assertThat(root.root().get(0).type().range())
                .isEqualTo(new Extent(BigInteger.ONE, BigInteger.valueOf(9), true));
        assertThat(root.additions().get(0).get(0).type().tags()).containsExactly(Tags.of(Tags.CONTEXT, 1));
    }
}
