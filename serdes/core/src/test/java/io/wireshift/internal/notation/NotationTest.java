package io.wireshift.internal.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Value;
import io.wireshift.spi.model.Constraint;
import io.wireshift.spi.model.Constraint.Aspect;
import io.wireshift.spi.model.IntegerType;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.SimpleType;
import io.wireshift.spi.model.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NotationTest {
    private static Constraint set(Type type, String text) {
        Tokens in = Lexer.tokens("f", text, problem -> {
            throw problem;
        });
        return SetTranslator.translate(
                new SetParser(in).constraint(), new ModelGovernor(type, Map.of("max_1", Value.of(16))::get));
    }

    @Test
    void aRangeKeepsItsOpenEndsAndTheNameOfItsConstant() {
        assertThat(set(new ListType(IntegerType.INT32), "(SIZE (0<..<max_1))"))
                .isEqualTo(new Constraint.Of(
                        Aspect.ITEM_COUNT,
                        new Constraint.Range(
                                new Constraint.Bound(Value.of(0), false),
                                new Constraint.Bound(Value.of(16), false, "max_1"))));
    }

    @Test
    void anAlphabetIsASetOfCodePoints() {
        assertThat(set(SimpleType.STRING, "(FROM (\"A\"..\"Z\" | \"_\"\"\"))"))
                .isEqualTo(new Constraint.Of(
                        Aspect.CHARACTERS,
                        Constraint.Range.closed(65, 90).or(new Constraint.OneOf(List.of(Value.of(95), Value.of(34))))));
    }

    @Test
    void commentsEndAtDashesAndNest() {
        assertThat(set(IntegerType.INT32, "(-- a -- -5 /* b /* c */ */ ..MAX, ...) -----"))
                .isEqualTo(new Constraint.Extensible(Constraint.Range.closed(-5, null), Constraint.nothing()));
    }

    @Test
    void aPatternMatchesTheWholeString() {
        assertThat(set(SimpleType.STRING, "(PATTERN \"[a#]#(2,3)\\d#4\")"))
                .isEqualTo(new Constraint.Pattern("^(?:[a#]{2,3}\\d{4})$"));
    }

    @Test
    void faultsSayWhereAndWhatToDo() {
        assertThatThrownBy(() -> set(IntegerType.INT32, "(1..5\n  AND 7)"))
                .hasMessageStartingWith("f:2:3: AND is not ASN.1; write |");
        assertThatThrownBy(() -> set(IntegerType.INT32, "(1..top)"))
                .hasMessageStartingWith("f:1:5: top is not defined");
        assertThatThrownBy(() -> set(IntegerType.INT32, "(SIZE (3))")).hasMessageContaining("SIZE does not apply");
        assertThatThrownBy(() -> set(IntegerType.INT32, "(".repeat(9000))).hasMessageContaining("nests more than");
    }

    @Test
    void theLexerReportsEveryFault() {
        List<NotationError> problems = new ArrayList<>();
        Lexer.tokens("f", "a # b\n'12'B \"open", problems::add);
        assertThat(problems)
                .extracting(problem -> problem.getMessage().substring(0, 5))
                .containsExactly("f:1:3", "f:2:1", "f:2:7");
    }
}
