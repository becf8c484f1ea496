package io.wireshift.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Value;
import io.wireshift.evolution.internal.Mode;
import io.wireshift.evolution.internal.Order;
import io.wireshift.evolution.internal.Release;
import io.wireshift.evolution.internal.Verdict;
import io.wireshift.internal.safety.Crossing;
import io.wireshift.internal.safety.Direction;
import io.wireshift.internal.safety.Harm;
import io.wireshift.internal.safety.Party;
import io.wireshift.internal.safety.Rule;
import io.wireshift.internal.safety.Waivers;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictsTest {
    private static final Set<String> BLIND_SPOTS = Set.of(
            "avro-decimal-scale-changed",
            "avro-timestamp-millis-to-micros",
            "protobuf-int64-to-int32",
            "protobuf-renumber-field",
            "protobuf-swap-field-numbers",
            "protobuf-reuse-reserved-number",
            "protobuf-proto3-singular-to-repeated-number",
            "json-add-format");

    private static Release release(String format, String members) {
        return Changes.release(format, Changes.text(format, members));
    }

    private static String member(Value line, String name) {
        return Objects.requireNonNull(line.get(name)).as(String.class);
    }

    @Test
    void predictsConfluentAndSeesWhereItIsBlind() {
        Set<String> seen = new HashSet<>();
        for (String text : SharedData.lines("conformance/confluent/compatibility.jsonl")) {
            Value line = ValueJson.parse(text);
            String name = member(line, "name");
            String format = member(line, "schemaType").toLowerCase(Locale.ROOT);
            Release older = Changes.release(format, member(line, "old"));
            Release newer = Changes.release(format, member(line, "new"));
            for (Mode mode : List.of(Mode.BACKWARD, Mode.FORWARD)) {
                Verdict verdict = Changes.check(mode, older, newer);
                Value expected = line.get(mode.name().toLowerCase(Locale.ROOT));
                // Where Confluent's checker throws, the file has no verdict.
                if (expected != null && expected.kind() == Value.Kind.BOOLEAN) {
                    assertThat(verdict.registryAccepts()).as(name + " " + mode).isEqualTo(expected.as(Boolean.class));
                }
                if (mode == Mode.BACKWARD && BLIND_SPOTS.contains(name)) {
                    assertThat(verdict.findings()).as(name).isNotEmpty().allMatch(hazard -> hazard.witness() != null);
                    seen.add(name);
                }
            }
        }
        assertThat(seen).isEqualTo(BLIND_SPOTS);
    }

    @Test
    void aChangedScaleIsUnsafeBothWays() {
        String amount = "{'name':'amt','type':{'type':'bytes','logicalType':'decimal','precision':9,'scale':%d}}";
        Verdict verdict = Changes.check("avro", amount.replace("%d", "2"), amount.replace("%d", "4"));
        assertThat(Changes.summary(verdict))
                .containsExactly("<LOGICAL_TYPE_CHANGED:R.amt", ">LOGICAL_TYPE_CHANGED:R.amt");
        assertThat(verdict.findings().get(0).details())
                .contains("bytes:   0407cf", "reader:  reads R.amt as 0.1999, where 19.99 was meant");
        assertThat(verdict.registryAccepts()).isTrue();
        assertThat(verdict.order()).isEqualTo(Order.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            json     | 'properties':{'qty':{'type':'integer','minimum':0,'maximum':MOST}},'required':['qty'] | PRODUCERS_FIRST
            avro     | {'name':'qty','type':'int','constraints':{'minimum':0,'maximum':MOST}}                | PRODUCERS_FIRST
            protobuf | int32 qty = 1 [(buf.validate.field).int32 = {gte: 0, lte: MOST}];                     | PRODUCERS_FIRST
            ber      | qty INTEGER (0..MOST)                                                                 | PRODUCERS_FIRST
            uper     | qty INTEGER (0..MOST)                                                                 | NONE
            """)
    void aTighterBoundHasAWitnessBetweenTheBounds(String format, String members, Order order) {
        Verdict verdict = Changes.check(format, members.replace("MOST", "500"), members.replace("MOST", "100"));
        assertThat(verdict.order()).isEqualTo(order);
        assertThat(verdict.findings().stream().filter(hazard -> hazard.direction() == Direction.BACKWARD))
                .isNotEmpty()
                .allSatisfy(hazard -> assertThat(Objects.requireNonNull(Objects.requireNonNull(hazard.witness())
                                        .value()
                                        .get("qty"))
                                .as(BigDecimal.class)
                                .intValue())
                        .isBetween(101, 500));
    }

    @Test
    void aChangedDefaultInCapnProtoIsUnsafeBothWays() {
        Release older = release("capnp", "rpm @0 :UInt16 = 900;");
        Release newer = release("capnp", "rpm @0 :UInt16 = 1200;");
        assertThat(Changes.summary(Changes.check(Mode.FULL, older, newer)))
                .containsExactly("<DEFAULT_CHANGED:R.rpm", ">DEFAULT_CHANGED:R.rpm");
        Party writer = older.party(older.schema(null), List.of());
        Party reader = newer.party(newer.schema(null), List.of());
        byte[] record = HexFormat.of().parseHex("000000000200000000000000010000006c00000000000000");
        assertThat(new Crossing(writer, reader).harms(record))
                .extracting(Harm::text)
                .containsExactly("reads R.rpm as 1244, where 1000 was meant");
        assertThat(new Crossing(writer, reader.resolving()).harms(record)).isEmpty();
    }

    @Test
    void betweenFormatsFieldsMeetByName() {
        Release avro = release("avro", "{'name':'orderId','type':'string'},{'name':'qty','type':'int'}");
        Verdict same = Changes.check(Mode.FULL, avro, release("protobuf", "int32 qty = 7; string order_id = 9;"));
        assertThat(same.order()).isEqualTo(Order.ANY);
        assertThat(same.registryAccepts()).isFalse();
        assertThat(Changes.summary(Changes.check(
                        Mode.FULL, avro, release("thrift-compact", "1: required string orderId, 2: required i16 qty"))))
                .containsExactly("<RANGE_NARROWED:R.qty");
    }

    @Test
    void historyIsCheckedTransitively() {
        Release first = release("avro", "{'name':'a','type':'int'}");
        Release second = release("avro", "{'name':'a','type':'int'},{'name':'b','type':'int','default':0}");
        Release third = release("avro", "{'name':'a','type':'int'},{'name':'b','type':'int'}");
        assertThat(Changes.check(Mode.FULL, second, third).order()).isEqualTo(Order.ANY);
        Verdict verdict = Changes.check(Mode.FULL, first, second, third);
        assertThat(Changes.summary(verdict)).containsExactly("<FIELD_MISSING:R.b");
        assertThat(verdict.order()).isEqualTo(Order.AFTER_EXPIRY);
    }

    @Test
    void aWaiverCoversOnlyItsRuleAndPath() {
        List<Release> history = List.of(
                release("protobuf", "int64 a = 1; int64 ab = 2;"), release("protobuf", "int32 a = 1; int32 ab = 2;"));
        assertThat(Changes.summary(
                        Verdict.of(history, Mode.FULL, Waivers.of(List.of("RANGE_NARROWED:R.a", "TYPE_CHANGED")))))
                .containsExactly("<RANGE_NARROWED:R.ab");
        assertThat(Verdict.of(history, Mode.FULL, Waivers.of(List.of("RANGE_NARROWED:R")))
                        .order())
                .isEqualTo(Order.ANY);
        assertThatThrownBy(() -> Waivers.of(List.of("RANGE_NAROWED:R"))).hasMessageContaining("RANGE_NARROWED");
    }

    @Test
    void findsOneEditInALargeSchema() throws IOException {
        String text = Files.readString(SharedData.path("conformance/avro/real/large_schema.avsc"));
        int last = text.lastIndexOf("\"long\"");
        String edited = text.substring(0, last) + "\"int\"" + text.substring(last + "\"long\"".length());
        assertThat(Changes.check(Mode.FULL, Changes.release("avro", text), Changes.release("avro", edited))
                        .findings())
                .singleElement()
                .matches(hazard -> hazard.rule() == Rule.RANGE_NARROWED && hazard.witness() != null);
    }

    @Test
    void thePageOfRulesIsCurrent() throws IOException {
        StringBuilder page = new StringBuilder("""
                # Rules

                What [`check` and the contract tests](contracts.md) report. An id never changes, so a waiver may name it.
                Backward means that the new version reads what the old one wrote, and forward the reverse.

                | Rule | What goes wrong | Direction | Way out |
                |---|---|---|---|
                """);
        for (Rule rule : Rule.values()) {
            page.append("| `" + rule + "` | " + rule.meaning() + " | " + rule.directions() + " | " + rule.wayOut()
                    + " |\n");
        }
        Path file = SharedData.checkout().resolve("docs/rules.md");
        if (Boolean.getBoolean("rules.write")) {
            Files.writeString(file, page);
        }
        assertThat(file)
                .as("run this test with -Drules.write=true")
                .content()
                .isEqualToNormalizingNewlines(page.toString());
    }
}
