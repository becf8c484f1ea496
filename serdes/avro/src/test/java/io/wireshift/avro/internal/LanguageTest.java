package io.wireshift.avro.internal;

import static io.wireshift.avro.internal.Fixtures.apache;
import static io.wireshift.avro.internal.Fixtures.binary;
import static io.wireshift.avro.internal.Fixtures.hex;
import static io.wireshift.avro.internal.Fixtures.holding;
import static io.wireshift.avro.internal.Fixtures.json;
import static io.wireshift.avro.internal.Fixtures.record;
import static io.wireshift.avro.internal.Fixtures.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.Field;
import io.wireshift.spi.model.RecordType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private static final String GEO =
            "{'type':'record','name':'Geo','namespace':'g','fields':[{'name':'cell','type':'int'}]}";
    private static final String TRIP =
            "{'type':'record','name':'g.Trip','fields':[{'name':'from','type':'Start'},{'name':'to','type':'End'}]}";

    @TempDir
    Path folder;

    private static String point(String name, String geo) {
        return "{'type':'record','name':'g." + name + "','fields':[{'name':'at','type':" + geo + "}]}";
    }

    private Path file(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, json(text));
    }

    private static Schema load(String type, Path... files) {
        return Schema.load(List.of(files), List.of(), type);
    }

    private static void assertRefused(ThrowingCallable load, String... parts) {
        assertThatExceptionOfType(SchemaException.class).isThrownBy(load).withMessageContainingAll(parts);
    }

    private static void assertIsTrip(Schema schema) {
        assertThat(binary(schema).read(hex("0608")))
                .hasToString(json("{'from':{'at':{'cell':3}},'to':{'at':{'cell':4}}}"));
    }

    private static Field first(Schema schema) {
        return ((RecordType) schema.parsed().declared()).fields().get(0);
    }

    /** FF-12. */
    @Test
    void referencesMayMeetAgainAndComeInAnyOrder() {
        List<SchemaText> geo = List.of(new SchemaText("g.Geo", json(GEO)));
        SchemaText start = new SchemaText("g.Start", json(point("Start", "'Geo'")), geo);
        SchemaText end = new SchemaText("g.End", json(point("End", "'g.Geo'")), geo);
        for (List<SchemaText> references : List.of(List.of(start, end), List.of(end, start))) {
            assertIsTrip(Schema.of(new AvroLanguage().parse(new SchemaText("trip", json(TRIP), references), null)));
        }
    }

    @Test
    void filesComeInAnyOrderAndMayRepeatADefinition() throws IOException {
        Path trip = file("trip.avsc", TRIP);
        Path start = file("start.avsc", point("Start", GEO));
        Path end = file("end.avsc", point("End", GEO.replace("'int'", "{'type':'int'},'doc':'A cell.'")));
        assertIsTrip(load(null, trip, start, end));
        assertIsTrip(Schema.parse("avro", load("Trip", end, trip, start).text()));

        Path other = file("other.avsc", point("End", GEO.replace("int", "long")));
        assertRefused(() -> load(null, trip, start, other), "other.avsc", "g.Geo differs", "start.avsc");
        assertRefused(() -> load(null, trip), "trip.avsc:1:", ": g.Trip.from", "\"Start\" is not defined", "g.Trip.to");
    }

    @Test
    void aPlainFileKeepsItsTextAndCommentsAreDropped() throws IOException {
        assertThat(Schema.load(file("geo.avsc", GEO)).text()).isEqualTo(json(GEO));
        assertThat(load("Geo", file("geo.avsc", GEO)).text()).isEqualTo(json(GEO));
        Schema commented = Schema.load(file("note.avsc", "// A note.\n" + GEO));
        assertThat(commented.text()).doesNotContain("note");
        assertThat(apache(commented)).isEqualTo(apache(schema(GEO)));
    }

    @Test
    void aListOfTypesIsTheirUnionUnlessOneIsChosen() throws IOException {
        Path all = file(
                "all.avsc", "[" + String.join(",", TRIP, point("Start", "'Geo'"), point("End", "'Geo'"), GEO) + "]");
        assertIsTrip(load("g.Trip", all));
        assertThat(binary(Schema.load(all)).read(hex("0606"))).hasToString(json("{'cell':3}"));
        assertRefused(() -> load("Tour", all), "no type \"Tour\"", "g.End, g.Geo, g.Start, g.Trip");
        Path twins = file("twins.avsc", "[" + GEO + "," + GEO.replace("'g'", "'h'") + "]");
        assertRefused(() -> load("Geo", twins), "full name: g.Geo, h.Geo");
    }

    @Test
    void idlImportsFromItsFolderAndTheImportRoots() throws IOException {
        file("lib/geo.avsc", GEO);
        file("start.avdl", "@namespace('g') protocol S { import schema 'geo.avsc'; record Start { Geo at; } }");
        Path trip = file("trip.avdl", """
                @namespace('g') protocol T {
                  /** Not about the trip. */
                  import idl 'start.avdl';
                  import schema 'geo.avsc';
                  record Trip { Start from; End to; }
                  record End { Geo at; }
                }""");
        Schema schema = Schema.load(List.of(trip), List.of(folder.resolve("lib")), null);
        assertIsTrip(schema);
        assertThat(apache(schema).getDoc()).isNull();
        assertRefused(() -> Schema.load(trip), "start.avdl:1:44", "\"geo.avsc\"", "-I");
    }

    @Test
    void idlMayNameItsMainTypeFirstAndImportInACircle() throws IOException {
        file("b.avdl", "import idl 'a.avdl'; record B { A? a = null; }");
        Schema schema = Schema.load(file("a.avdl", "schema A; import idl 'b.avdl'; record A { B b; }"));
        assertThat(binary(schema).read(hex("0200"))).hasToString(json("{'b':{'a':{'b':{'a':null}}}}"));
    }

    @Test
    void aFaultInAnImportIsPlacedThere() throws IOException {
        file("cut.avsc", "{'type':");
        assertRefused(
                () -> Schema.load(file("a.avdl", "import schema 'cut.avsc';")), "cut.avsc:1:9: is not valid JSON");
    }

    @Test
    void aFileThatOtherParsersWouldRefuseIsRewritten() throws IOException {
        for (String fields : List.of(
                "{'name':'a','type':['null',{'type':'R'}]}",
                "{'name':'a','type':'E','default':'A'},{'name':'b','type':{'type':'enum','name':'E','symbols':['A']}}")) {
            Schema schema = Schema.load(file("r.avsc", "{'type':'record','name':'R','fields':[" + fields + "]}"));
            assertThat(apache(schema)).isEqualTo(((AvroSchema) schema.parsed()).avro());
        }
    }

    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void defaultsThatDoubleAtEachLevelDoNotHangTheLoader() throws IOException {
        String type = "{'type':'record','name':'L0','fields':[]}";
        for (int i = 1; i < 50; i++) {
            type = "{'type':'record','name':'L" + i + "','fields':[{'name':'a','default':{},'type':" + type
                    + "},{'name':'b','default':{},'type':'L" + (i - 1) + "'}]}";
        }
        assertThat(new AvroLanguage()
                        .load(List.of(file("l.avsc", type)), List.of(), null)
                        .text())
                .isEqualTo(json(type));
    }

    @Test
    void anImportIsNeverAUrl() throws IOException {
        Path geo = file("geo.avsc", GEO);
        Path idl = file("url.avdl", "protocol P { import schema '" + geo.toUri() + "'; }");
        assertRefused(() -> Schema.load(idl), "url.avdl:1:28", "is a URL");
    }

    @Test
    void aProtocolOfSeveralRootsAsksForOne() throws IOException {
        Path idl =
                file("two.avdl", "protocol P { record A { int a; } record B { int b; } error Oops { string why; } }");
        assertRefused(() -> Schema.load(idl), "two.avdl", "--type", "A, B, Oops");
        Path protocol = file(
                "one.avpr", "{'protocol':'P','namespace':'g','types':[" + GEO + "," + point("Start", "'Geo'") + "]}");
        assertThat(Schema.load(protocol).name()).isEqualTo("g.Start");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.avsc | ``                                                        | is empty
            a.avsc | {'type':'int'                                             | a.avsc:1:14: is not valid JSON
            a.avsc | 'int' 'long'                                              | is not valid JSON
            a.avsc | {'type':'record','fields':[]}                             | needs a "name"
            a.avsc | {'type':'record','name':'A'}                              | no fields
            a.avsc | ['int','int']                                             | a.avsc:1:8: the union has "int" twice
            a.avsc | {'type':'enum','name':'E','symbols':['a b']}              | a.avsc:1:38: E: "a b" is no Avro name
            a.avsc | [{'type':'fixed','name':'F','size':1},{'type':'fixed','name':'F','size':1}] | defined twice
            a.avsc | {'type':'record','name':'A','fields':[{'name':'n','type':'int','default':'x'}]} | A.n: the default is no value
            a.avdl | ``                                                        | defines no type
            a.avdl | protocol P { record A { int a } }                         | line 1:30
            a.avdl | protocol P { record A { Lost a; } }                       | Lost
            a.avdl | protocol P { # }                                          | a.avdl:1:14
            """)
    void aBadFileIsRefusedByName(String name, String text, String reason) {
        assertRefused(() -> Schema.load(file(name, text)), name, reason);
    }

    @Test
    void registryTextIsJsonOnly() {
        assertRefused(() -> schema("protocol P { record A { int a; } }"), "is not valid JSON");
    }

    @Test
    void aRegisteredSchemaThatOlderParsersTookStillReadsItsData() {
        Schema old =
                schema("{'type':'record','name':'my-db.R','fields':[{'name':'v','type':'string','default':null}]}");
        assertThat(first(old).hasDefault()).isFalse();
        assertThat(binary(old).read(hex("0261"))).hasToString(json("{'v':'a'}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ['null','int']          | nullable<int32>
            ['int','null']          | nullable<int32>
            ['int','null','string'] | `nullable<union<int32 | string>>`
            ['string']              | string
            ['null']                | null
            {'type':'fixed','name':'a.F','size':4} | bytes(4,a.F)
            {'type':'map','values':{'type':'array','items':'long'}} | map<string, list<int64>>
            {'type':'string','java-class':'no.such.Type'} | string
            """)
    void typesHaveTheirPlaceInTheModel(String type, String model) {
        assertThat(first(holding(type)).type()).hasToString(model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ['null','int']                                    | 7          | 7
            ['int','null']                                    | null       | null
            'float'                                           | 0.1        | 0.1
            'double'                                          | 'NaN'      | 'NaN'
            'bytes'                                           | 'ÿ'        | '/w=='
            {'type':'int','logicalType':'date'}               | 1          | '1970-01-02'
            ['null',{'type':'bytes','logicalType':'decimal','precision':4,'scale':2}] | 'A' | 0.65
            {'type':'array','items':'R'}                      | [{'v':[]}] | [{'v':[]}]
            {'type':'record','name':'S','fields':[{'name':'n','type':'int','default':2}]} | {} | {'n':2}
            """)
    void aDefaultIsWhatItMeans(String type, String written, String meaning) {
        assertThat(first(holding(type + ",'default':" + written)).defaultValue())
                .hasToString(json(meaning));
    }

    @Test
    void aDefaultThatIsNoValueCountsAsNone() {
        assertThat(first(holding("{'type':'string','logicalType':'uuid'},'default':''"))
                        .hasDefault())
                .isFalse();
        assertThat(first(holding("['null','R'],'default':{}")).hasDefault()).isFalse();
    }

    @Test
    void aliasesDocsAndNotesReachTheModel() {
        Field field = first(record("{'name':'v','type':'int','doc':'Why.','aliases':['w'],'wireshift':{'k':'x'}}"));
        assertThat(field.doc()).isEqualTo("Why.");
        assertThat(field.aliases()).containsExactly("w");
        assertThat(field.notes()).isEqualTo(Map.of("k", "x"));
    }

    @Test
    void anyTextGivesASchemaOrASchemaException() {
        String sound = json("""
                {'type':'record','name':'a.R','aliases':['S'],'fields':[{'name':'e','type':{'type':'enum','name':'E',
                'symbols':['A'],'default':'A'},'default':'A'},{'name':'u','type':['null','R',{'type':'map','values':'E'}]},
                {'name':'f','type':{'type':'fixed','name':'F','size':2,'logicalType':'decimal','precision':3},'default':'ab'}]}""");
        List<String> parts =
                List.of("null", "[]", "{}", "-1", "2147483647", "\"\"", "\".\"", "\"R\"", "\"array\"", "\"int\"");
        List<MatchResult> tokens =
                Pattern.compile("\"[^\"]*\"|\\d").matcher(sound).results().toList();
        Random random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            var token = tokens.get(random.nextInt(tokens.size()));
            String text = sound.substring(0, token.start())
                    + parts.get(random.nextInt(parts.size()))
                    + sound.substring(token.end());
            try {
                Fixtures.transcoder("avro-json", "avro", Schema.parse("avro", text));
            } catch (SchemaException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1499);
        assertRefused(() -> schema("{'type':'array','items':".repeat(5000) + "'int'" + "}".repeat(5000)), "nesting");
    }

    @Test
    void everyMistakeHasItsLineAndColumn() throws IOException {
        Path flawed = file("m.avsc", """
                {'type':'record','name':'A','namespace':'n','fields':[
                 {'name':'ship-to','type':'int'},
                 {'name':'b','type':{'type':'array'}},
                 {'name':'b','type':['null',['int']]},
                 {'name':'c','type':{'type':'enum','name':'E','symbols':['X','X'],'default':'Y'}},
                 {'name':'d','type':{'type':'fixed','name':'F'}},
                 {'name':'e'},
                 {'name':'f','type':{'type':['null','int']}}]}""");
        assertRefused(
                () -> Schema.load(flawed),
                "m.avsc:2:10: n.A.ship-to: \"ship-to\" is no Avro name",
                "m.avsc:3:29: n.A.b: \"items\" is missing",
                "m.avsc:4:10: n.A.b: \"b\" is there twice",
                "m.avsc:4:30: n.A.b: a union cannot hold a union",
                "m.avsc:5:62: n.E: \"X\" is there twice",
                "m.avsc:5:77: n.E: the default \"Y\"",
                "m.avsc:6:29: n.F: a fixed type needs",
                "m.avsc:7:10: n.A.e: \"type\" is missing",
                "m.avsc:8:30: n.A.f: expected a type");

        String field = "{'type':'record','name':'A','fields':[\n {'name':'a',%s}]}";
        Path undefined = file("u.avsc", field.formatted("'type':'strng'"));
        assertRefused(() -> Schema.load(undefined), "u.avsc:2:21: A.a: the type \"strng\" is not defined");
        Path illTyped = file("d.avsc", field.formatted("'type':'int','default':'x'"));
        assertRefused(() -> Schema.load(illTyped), "d.avsc:2:10: A.a: the default is no value");
    }
}
