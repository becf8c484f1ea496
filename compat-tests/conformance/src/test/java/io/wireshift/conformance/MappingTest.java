package io.wireshift.conformance;

import static io.wireshift.conformance.Schemas.decimal;
import static io.wireshift.conformance.Schemas.json;
import static io.wireshift.conformance.Schemas.logical;
import static io.wireshift.conformance.Schemas.proto;
import static io.wireshift.conformance.Schemas.quotes;
import static io.wireshift.conformance.Schemas.record;
import static io.wireshift.conformance.Schemas.recordText;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Finding;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Re-encoding into a schema of the user's own: what matches, what is lost, and what the user is told. */
class MappingTest {
    private static final String ADDRESS = recordText("Address", "city:'string'", "zip:'int'");

    @TempDir
    Path folder;

    private static Transcoder.Builder between(Schema source, Schema target) {
        return Transcoder.builder().from("json", source).to("json", target);
    }

    private static String run(Transcoder.Builder builder, String json) {
        return new Both(builder).text(quotes(json)).replace('"', '\'');
    }

    private Path mapping(String text) throws IOException {
        return Files.writeString(folder.resolve("mapping.json"), quotes(text));
    }

    @Test
    void fieldsMatchByNameThenAliasThenLoosely() {
        Schema source = record("A", "ship_to:'int'", "old:'int'", "same:'int'");
        Schema target = record(
                "B", "same:'long'", "shipTo:'int'", "renamed:'int','aliases':['old']", "added:'int','default':9");
        assertThat(run(between(source, target), "{'ship_to':1,'old':2,'same':3}"))
                .isEqualTo("{'same':3,'shipTo':1,'renamed':2,'added':9}");
    }

    @Test
    void aLooseMatchThatIsAmbiguousIsNotGuessed() {
        assertThatThrownBy(() -> between(record("A", "a_b:'int'", "AB:'int'"), record("B", "ab:'int'"))
                        .build())
                .isInstanceOfSatisfying(
                        SchemaException.class, e -> assertThat(e.problems()).hasSize(3));
    }

    @Test
    void aDroppedFieldBlocksUntilItsLossIsAllowedAndIsThenCounted() {
        Transcoder.Builder builder =
                between(record("A", "id:'int'", "note:['null','string']"), record("B", "id:'int'"));
        assertThatThrownBy(builder::build)
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith("A.note: ")
                .hasMessageContaining("--allow-loss");
        Both both = new Both(builder.allowLoss("note"));
        assertThat(both.text(quotes("{'id':1,'note':'x'}"))).isEqualTo("{\"id\":1}");
        both.text(quotes("{'id':1,'note':null}"));
        assertThat(both.compiled.losses()).as("a null loses nothing").isEqualTo(Map.of("A.note", 1L));
    }

    @Test
    void allowingOnePathDoesNotAllowAnotherUseOfTheSameType() {
        Schema source = record("Order", "billing:" + ADDRESS, "shipping:'Address'");
        Schema target = record("Order", "billing:" + recordText("Address", "city:'string'"), "shipping:'Address'");
        assertThat(between(source, target).plan())
                .filteredOn(f -> f.kind() == Finding.Kind.BLOCKS)
                .map(Finding::path)
                .containsExactly("Address.zip");
        assertThat(between(source, target).allowLoss("Order.billing.zip").plan())
                .filteredOn(f -> f.kind() == Finding.Kind.BLOCKS)
                .map(Finding::path)
                .containsExactly("Order.shipping.zip");
        assertThat(between(source, target).allowLoss("Address.zip").plan())
                .noneMatch(f -> f.kind() == Finding.Kind.BLOCKS);
    }

    @Test
    void aRefusedRecordsLossesAreNotCounted() {
        Transcoder transcoder = between(record("A", "gone:'int'", "n:'long'"), record("B", "n:'int'"))
                .allowAllLoss()
                .build();
        assertThatThrownBy(() ->
                        transcoder.transcode(quotes("{'gone':1,'n':5000000000}").getBytes(UTF_8)))
                .hasMessage("A.n: expected -2147483648..2147483647 but found 5000000000");
        assertThat(transcoder.losses()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'long'   | 'double' | 9007199254740992    | 9.007199254740992E15 |
            'long'   | 'double' | 9007199254740993    |                      | 9.007199254740992E15
            'int'    | 'float'  | 16777217            |                      | 1.6777216E7
            'double' | 'float'  | 0.5                 | 0.5                  |
            'double' | 'float'  | 0.1                 |                      | 0.1
            'double' | 'float'  | 1e300               |                      |
            'double' | 'long'   | 3                   | 3                    |
            'double' | 'long'   | 2.5                 |                      | 2
            'double' | 'long'   | 'NaN'               |                      |
            'double' | 'long'   | 1e19                |                      |
            'double' | D62      | 7.5                 | 7.50                 |
            'double' | D62      | 7.505               |                      | 7.50
            'double' | D62      | 12345.67            |                      |
            D62      | 'double' | 0.10                | 0.1                  |
            D62      | 'int'    | -12.00              | -12                  |
            'long'   | D62      | 10000               |                      |
            'string' | 'bytes'  | 'hi'                | 'aGk='               |
            'bytes'  | 'string' | '/w=='              |                      |
            """)
    void aScalarArrivesExactlyOrIsRefusedOrIsRoundedWhenAllowed(
            String from, String to, String value, String exact, String rounded) {
        Transcoder.Builder builder = between(
                record("A", "v:" + from.replace("D62", decimal(6, 2))),
                record("A", "v:" + to.replace("D62", decimal(6, 2))));
        String json = "{'v':" + value + "}";
        if (exact != null) {
            assertThat(run(builder, json)).isEqualTo("{'v':" + exact + "}");
            return;
        }
        assertThatThrownBy(() -> run(builder, json))
                .isInstanceOf(BadRecordException.class)
                .hasMessageStartingWith("A.v: ");
        assertThat(builder.plan())
                .anyMatch(finding ->
                        finding.kind() == Finding.Kind.REFUSES && finding.path().equals("A.v"));
        builder.allowLoss("A.v");
        if (rounded == null) {
            assertThatThrownBy(() -> run(builder, json)).isInstanceOf(BadRecordException.class);
        } else {
            assertThat(run(builder, json)).isEqualTo("{'v':" + rounded + "}");
        }
    }

    @Test
    void unrelatedTypesBlockThePlan() {
        assertThatThrownBy(() -> between(record("A", "v:'string'"), record("A", "v:'int'"))
                        .allowAllLoss()
                        .build())
                .hasMessageStartingWith("A.v: string cannot become int32");
        assertThatThrownBy(() -> between(
                                record("A", "v:" + logical("long", "timestamp-millis")),
                                record("A", "v:" + logical("long", "local-timestamp-millis")))
                        .build())
                .hasMessageContaining("instant(millis) cannot become local_date_time(millis)");
    }

    @Test
    void nullIsNeverSilentlyADefaultOrAZero() {
        Schema source = record("A", "zone:['null','string']");
        for (Schema target :
                List.of(record("A", "zone:'string','default':'north'"), proto("message A { string zone = 1; }"))) {
            assertThatThrownBy(() -> run(between(source, target), "{'zone':null}"))
                    .hasMessageStartingWith("A.zone: null would be written as");
        }
        assertThat(run(between(source, record("A", "zone:['string','null'],'default':'north'")), "{'zone':null}"))
                .isEqualTo("{'zone':null}");
        assertThat(run(between(source, proto("message A { optional string zone = 1; }")), "{'zone':null}"))
                .isEqualTo("{}");
    }

    @Test
    void nullAndAbsentDoNotMergeSilently() {
        Schema source = json(
                "{'title':'A','type':'object','properties':{'v':{'type':['string','null']}},'additionalProperties':false}");
        Transcoder.Builder builder = between(source, proto("message A { optional string v = 1; }"));
        assertThat(run(builder, "{}")).isEqualTo("{}");
        assertThat(run(builder, "{'v':'x'}")).isEqualTo("{'v':'x'}");
        assertThatThrownBy(() -> run(builder, "{'v':null}")).hasMessageStartingWith("A.v: null would be left out");
    }

    @Test
    void anOpenObjectsExtraMemberIsALossOnlyWhenThereIsOne() {
        Transcoder.Builder builder = between(
                json("{'title':'A','type':'object','properties':{'v':{'type':'integer'}},'required':['v']}"),
                record("A", "v:'int'"));
        assertThat(run(builder, "{'v':1}")).isEqualTo("{'v':1}");
        assertThatThrownBy(() -> run(builder, "{'v':1,'extra':[]}"))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("extra");
        assertThat(run(builder.allowLoss("A.extra"), "{'v':1,'extra':[]}")).isEqualTo("{'v':1}");
    }

    @Test
    void symbolsMatchWithoutProtobufsPrefix() {
        Schema source = proto("enum Tier { TIER_UNSPECIFIED = 0; TIER_GOLD = 1; } message A { Tier tier = 1; }");
        Transcoder.Builder builder =
                between(source, record("A", "tier:{'type':'enum','name':'Tier','symbols':['basic','gold']}"));
        assertThat(run(builder, "{'tier':'TIER_GOLD'}")).isEqualTo("{'tier':'gold'}");
        assertThatThrownBy(() -> run(builder, "{}")).hasMessageContaining("has no symbol TIER_UNSPECIFIED");
    }

    @Test
    void twoMembersOfAOneofAreRefused() {
        Transcoder.Builder builder = between(
                record("A", "a:['null','int']", "b:['null','int']"),
                proto("message A { oneof pick { int32 a = 1; int32 b = 2; } }"));
        assertThat(run(builder, "{'a':null,'b':0}")).isEqualTo("{'b':0}");
        assertThatThrownBy(() -> run(builder, "{'a':1,'b':2}")).hasMessageContaining("only one member of pick");
    }

    @Test
    void aUnionMeetsAMessageThatIsOneOneof() {
        Schema union = record("A", "v:['long','string']");
        Schema oneof = proto("message A { V v = 1; } message V { oneof kind { string text = 1; int64 number = 2; } }");
        assertThat(run(between(union, oneof), "{'v':5}")).isEqualTo("{'v':{'number':5}}");
        assertThat(run(between(oneof, union), "{'v':{'text':'x'}}")).isEqualTo("{'v':'x'}");
    }

    @Test
    void anUnknownFieldNeverLandsOnANumberThatTheTargetUses() {
        Schema source = proto("message A { int32 a = 1; }");
        Both both = Both.of("protobuf", source, "protobuf", proto("message A { int64 a = 1; optional int32 b = 2; }"));
        assertThat(both.hex("08011805")).isEqualTo("08011805");
        assertThatThrownBy(() -> both.hex("08011005")).hasMessageStartingWith("A.#2: ");
    }

    @Test
    void anUnknownFieldInsideAWellKnownTypeIsALoss() {
        Schema source = proto(
                "import 'google/protobuf/timestamp.proto'; message A { repeated google.protobuf.Timestamp at = 1; }");
        assertThatThrownBy(() -> Both.of("protobuf", source, "avro", source).hex("0a0408011805"))
                .hasMessageStartingWith("A.at[0].#3: ");
    }

    /** This file is also the golden test of version 1 of the mapping format. */
    @Test
    void aMappingFileRenamesDropsAndFills() throws IOException {
        Schema source = record(
                "Order",
                "ship_to:'string'",
                "fax:'string'",
                "status:{'type':'enum','name':'Status','symbols':['PAID']}");
        Schema target = record(
                "Sale",
                "address:'string'",
                "status:{'type':'enum','name':'State','symbols':['SETTLED']}",
                "region:'string'");
        Path file = mapping("""
                {'version': 1,
                 'fields': {'Order.ship_to': 'address', 'Order.fax': null},
                 'symbols': {'Status.PAID': 'SETTLED'},
                 'defaults': {'Sale.region': 'eu'}}""");
        Both both = new Both(between(source, target).mapping(file));
        assertThat(both.text(quotes("{'ship_to':'Oslo','fax':'1','status':'PAID'}")))
                .isEqualTo(quotes("{'address':'Oslo','status':'SETTLED','region':'eu'}"));
        assertThat(both.compiled.losses()).isEqualTo(Map.of("Order.fax", 1L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'version':1,'fields':{'A.typo':'v'}}    | "A.typo" names nothing in the source schema
            {'version':1,'fields':{'A.v':'typo'}}    | the mapping sends it to "typo"
            {'version':1,'fields':{'A.v':7}}         | must be given a name
            {'version':1,'feilds':{}}                | "feilds" is not one of
            {'version':2}                            | "version": 1
            {'version':1,                            | a mapping file is JSON
            """)
    void aFaultyMappingFileSaysWhatIsWrong(String text, String message) throws IOException {
        Path file = mapping(text);
        Schema schema = record("A", "v:'int'");
        assertThatThrownBy(() -> between(schema, schema).mapping(file).build())
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(message);
    }
}
