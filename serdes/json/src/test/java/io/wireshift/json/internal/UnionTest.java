package io.wireshift.json.internal;

import static io.wireshift.json.internal.Fixtures.echo;
import static io.wireshift.json.internal.Fixtures.echoing;
import static io.wireshift.json.internal.Fixtures.json;
import static io.wireshift.json.internal.Fixtures.model;
import static io.wireshift.json.internal.Fixtures.record;
import static io.wireshift.json.internal.Fixtures.refusal;
import static io.wireshift.json.internal.Fixtures.required;
import static io.wireshift.json.internal.Fixtures.run;
import static io.wireshift.json.internal.Fixtures.schema;
import static io.wireshift.spi.model.IntegerType.INT32;
import static io.wireshift.spi.model.IntegerType.INT64;
import static io.wireshift.spi.model.SimpleType.FLOAT32;
import static io.wireshift.spi.model.SimpleType.FLOAT64;
import static io.wireshift.spi.model.SimpleType.STRING;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Finding;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.spi.model.BytesType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class UnionTest {
    private static final Schema NOTE = model(record(
            "Root",
            required("memo", NullableType.of(STRING)),
            required(
                    "shape",
                    UnionType.of(List.of(
                            record("Dot", required("x", INT32)),
                            record("Ring", required("x", INT32), required("r", INT32)))))));

    private static Schema union(Type... branches) {
        return model(UnionType.of(List.of(branches)));
    }

    /** FF-08. */
    @Test
    void theBranchThatKeepsEveryMemberIsChosenEvenWhereLossIsAllowed() {
        String ring = "{'memo':'ok','shape':{'x':1,'r':9}}";
        assertThat(echo(NOTE, ring)).isEqualTo(ring);
        assertThat(echo(NOTE, "{'memo':null,'shape':{'x':1}}")).isEqualTo("{'memo':null,'shape':{'x':1}}");
        Transcoder lenient = echoing(NOTE).allowAllLoss().build();
        assertThat(run(lenient, json(ring))).isEqualTo(json(ring));
        assertThat(lenient.losses().values()).allMatch(count -> count == 0);
    }

    @Test
    void whereNoBranchIsExactTheOneThatLosesLeastIsChosen() {
        String text = "{'shape':{'x':1,'r':9,'z':0}}";
        assertThat(refusal(NOTE, text)).hasMessageContaining("z");
        assertThat(run(echoing(NOTE).allowAllLoss().build(), json(text)))
                .isEqualTo(json("{'memo':null,'shape':{'x':1,'r':9}}"));
    }

    @Test
    void theFaultIsThatOfTheBranchWhichCameFurthest() {
        assertThat(refusal(NOTE, "{'shape':{'x':1.5}}").path()).isEqualTo("Root.shape.x");
        assertThat(refusal(NOTE, "{'shape':true}")).hasMessageContaining("but found true");
    }

    @Test
    void theBranchThatKeepsEveryDigitIsChosen() {
        Transcoder lenient =
                echoing(union(FLOAT32, FLOAT64, INT64)).allowAllLoss().build();
        for (String number : List.of("0.5", "0.123456789", "9007199254740993")) {
            assertThat(run(lenient, number)).isEqualTo(number);
        }
        assertThat(lenient.losses().values()).allMatch(count -> count == 0);
        run(lenient, "0.12345678901234567890123");
        assertThat(lenient.losses()).containsEntry("Root", 1L);
    }

    @Test
    void aWordIsNotTakenForBase64() {
        assertThat(echo(union(BytesType.BYTES, STRING), "'abc'")).isEqualTo("'abc'");
        assertThat(echo(union(FLOAT64, STRING), "'abc'")).isEqualTo("'abc'");
    }

    @Test
    void aTaggedUnionIsAnObjectOfOneMember() {
        Schema choice =
                model(new UnionType(List.of(new UnionType.Branch("a", INT32), new UnionType.Branch("b", INT32)), true));
        assertThat(echo(choice, "{ 'b': 2 }")).isEqualTo("{'b':2}");
        assertThat(refusal(choice, "{'a':1,'b':2}")).hasMessageContaining("one member");
        assertThat(refusal(choice, "{'c':1}")).hasMessageContaining("\"a\", \"b\"");
    }

    @Test
    void thePlanNotesOnlyUnionsThatJsonCannotTellApart() {
        assertThat(echoing(union(INT32, INT64)).build().findings())
                .filteredOn(finding -> finding.kind() == Finding.Kind.NOTE)
                .singleElement()
                .asString()
                .contains("cannot always tell int64 from int32");
        assertThat(echoing(NOTE).build().findings())
                .noneMatch(finding -> finding.message().contains("tell"));
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void recursiveUnionsThatDifferOnlyAtTheirEndsTakeNoExponentialTime() {
        String branch = "{'type':'object','additionalProperties':false,'properties':{'in':{'$ref':'#'},'%s':{}}}";
        Schema nested = schema(
                "{'oneOf':[%s,%s,%s]}".formatted(branch.formatted("a"), branch.formatted("b"), branch.formatted("c")));
        String text = "{'in':".repeat(150) + "%s" + ",'c':1}".repeat(150);
        assertThat(echo(nested, text.formatted("{'c':1}"))).isEqualTo(text.formatted("{'c':1}"));
        assertThat(refusal(nested, text.formatted("{}"))).hasMessageContaining("oneOf");
        assertThat(refusal(nested, text.formatted("5")).path()).isEqualTo("union" + ".in".repeat(150));
        assertThat(run(echoing(nested).allowAllLoss().build(), json(text.formatted("{'c':1,'z':1}"))))
                .isEqualTo(json(text.formatted("{'c':1}")));
    }

    @Test
    void negativeZeroGoesToTheBranchThatKeepsItsSign() {
        assertThat(echo(union(INT64, FLOAT64), "-0.0")).isEqualTo("-0.0");
        assertThat(echo(union(INT64, FLOAT64), "-9007199254740993")).isEqualTo("-9007199254740993");
    }

    @Test
    void everyBranchThatAnotherMayTakeIsNoted() {
        Schema schema = union(INT32, INT64, BytesType.BYTES, STRING);

        assertThat(echoing(schema).plan().toString()).contains("int64 from int32", "string from bytes");
    }
}
