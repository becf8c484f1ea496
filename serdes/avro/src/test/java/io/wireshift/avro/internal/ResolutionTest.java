package io.wireshift.avro.internal;

import static io.wireshift.avro.internal.Fixtures.apache;
import static io.wireshift.avro.internal.Fixtures.apacheRead;
import static io.wireshift.avro.internal.Fixtures.apacheReadJson;
import static io.wireshift.avro.internal.Fixtures.apacheWrite;
import static io.wireshift.avro.internal.Fixtures.hex;
import static io.wireshift.avro.internal.Fixtures.holding;
import static io.wireshift.avro.internal.Fixtures.record;
import static io.wireshift.avro.internal.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.WireshiftException;
import io.wireshift.internal.engine.Execution;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Apache Avro's resolving reader is the judge. */
class ResolutionTest {
    private static Transcoder.Builder plan(Schema writer, Schema reader) {
        return Transcoder.builder().from("avro", writer).to("avro", reader);
    }

    private static byte[] written(Schema writer, String json) throws IOException {
        return apacheWrite(apache(writer), apacheReadJson(apache(writer), text(json)));
    }

    private static void assertResolves(Transcoder.Builder plan, Schema writer, Schema reader, byte[] bytes)
            throws IOException {
        byte[] expected = apacheWrite(apache(reader), apacheRead(apache(writer), apache(reader), bytes));
        for (boolean compiled : List.of(false, true)) {
            assertThat(Execution.force(plan, compiled).build().transcode(bytes)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'int'                   | 'long'                   | -7
            'int'                   | 'float'                  | 1024
            'int'                   | 'double'                 | 2147483647
            'long'                  | 'float'                  | 4096
            'long'                  | 'double'                 | 1234567890123
            'float'                 | 'double'                 | 0.1
            'string'                | 'bytes'                  | 'Zürich'
            'bytes'                 | 'string'                 | 'abc'
            'int'                   | ['null','int']           | 5
            'int'                   | ['string','long']        | 5
            'int'                   | ['long','int']           | 5
            'null'                  | ['int','null']           | null
            ['null','int']          | ['long','null']          | {'int':5}
            ['null','int']          | ['long','null']          | null
            ['null','int']          | 'int'                    | {'int':5}
            ['int','string']        | ['string','null','long'] | {'int':5}
            ['int','string']        | ['string','null','long'] | {'string':'a'}
            ['int','long']          | 'long'                   | {'int':5}
            ['string','bytes']      | ['bytes','string']       | {'bytes':'a'}
            {'type':'array','items':'int'} | {'type':'array','items':['null','long']} | [1,2]
            {'type':'map','values':'int'}  | {'type':'map','values':'double'}         | {'a':1}
            ['null','R']            | ['R','int','null']       | {'R':{'v':{'R':{'v':null}}}}
            {'type':'enum','name':'E','symbols':['A','B']} | {'type':'enum','name':'E','symbols':['C','B','A']} | 'A'
            {'type':'fixed','name':'F','size':2} | {'type':'fixed','name':'G','aliases':['F'],'size':2} | 'ab'
            [{'type':'record','name':'A','fields':[]},{'type':'record','name':'B','fields':[]}] | [{'type':'record','name':'C','aliases':['B'],'fields':[]},{'type':'record','name':'A','fields':[]}] | {'B':{}}
            [{'type':'fixed','name':'A','size':1},{'type':'fixed','name':'B','size':1}] | [{'type':'fixed','name':'B','size':1},{'type':'fixed','name':'A','size':1}] | {'B':'x'}
            """)
    void aTypeIsPromotedOrFindsItsBranch(String from, String to, String value) throws IOException {
        Schema writer = holding(from);
        Schema reader = holding(to);
        assertResolves(plan(writer, reader), writer, reader, written(writer, "{'v':" + value + "}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'long'                                         | 9007199254740993
            'float'                                        | 0.1
            'bytes'                                        | 'ÿa'
            ['null','string']                              | null
            ['string','null']                              | 'north'
            ['long','int']                                 | 3
            ['double','string']                            | 3
            ['bytes','string']                             | 'a'
            [{'type':'enum','name':'E','symbols':['A']},'string'] | 'A'
            ['string',{'type':'enum','name':'E','symbols':['A']}] | 'A'
            [{'type':'bytes','logicalType':'decimal','precision':4},'int'] | 'a'
            {'type':'array','items':'int'}                 | [1,2]
            {'type':'map','values':'string'}               | {'a':'b'}
            {'type':'enum','name':'E','symbols':['A','B']} | 'B'
            {'type':'long','logicalType':'timestamp-millis'} | 1700000000000
            {'type':'record','name':'S','fields':[{'name':'n','type':'int'},{'name':'m','type':'int','default':4}]} | {'n':2}
            """)
    void aNewFieldGetsItsDefault(String type, String value) throws IOException {
        Schema writer = holding("'int'");
        Schema reader =
                record("{'name':'added','type':" + type + ",'default':" + value + "},{'name':'v','type':'int'}");
        assertResolves(plan(writer, reader), writer, reader, hex("02"));
    }

    @Test
    void fieldsAreMatchedByNameOrAliasInAnyOrder() throws IOException {
        Schema writer =
                record("{'name':'a','type':'int'},{'name':'b','type':'string'},{'name':'c','type':['null','int']}");
        Schema reader = record(
                "{'name':'c','type':['null','int']},{'name':'z','aliases':['b'],'type':'string'},{'name':'a','type':'int'}");
        assertResolves(plan(writer, reader), writer, reader, written(writer, "{'a':1,'b':'x','c':{'int':3}}"));
    }

    @Test
    void aDroppedFieldAndAFallbackSymbolNeedConsent() throws IOException {
        String colour = "{'name':'e','type':{'type':'enum','name':'E','symbols':";
        Schema wide = record(colour + "['A','B','C']}},{'name':'old','type':{'type':'array','items':'string'}}");
        Schema fewerFields = record(colour + "['A','B','C']}}");
        Schema fewerSymbols = record(colour + "['B','A'],'default':'A'}}");
        for (List<Schema> pair : List.of(List.of(wide, fewerFields), List.of(fewerFields, fewerSymbols))) {
            Schema writer = pair.get(0);
            Schema reader = pair.get(1);
            byte[] bytes = written(writer, writer.equals(wide) ? "{'e':'C','old':['x']}" : "{'e':'C'}");
            assertThatThrownBy(() -> plan(writer, reader).build().transcode(bytes))
                    .isInstanceOf(WireshiftException.class);
            assertResolves(plan(writer, reader).allowAllLoss(), writer, reader, bytes);
        }
    }

    @Test
    void aNewFieldWithNoDefaultBlocksThePlan() {
        assertThatExceptionOfType(SchemaException.class)
                .isThrownBy(
                        () -> plan(holding("'int'"), record("{'name':'v','type':'int'},{'name':'added','type':'int'}"))
                                .build())
                .withMessageContaining("added");
    }

    @Test
    void aPromotionThatWouldRoundIsRefused() throws IOException {
        byte[] bytes = written(holding("'long'"), "{'v':9007199254740993}");
        assertThatExceptionOfType(BadRecordException.class)
                .isThrownBy(() ->
                        plan(holding("'long'"), holding("'double'")).build().transcode(bytes))
                .satisfies(e -> assertThat(e.kind()).isEqualTo(BadRecordException.Kind.LOSS));
    }

    /** FF-02: Apache Avro would keep the digits and read 0.1999. */
    @Test
    void aDecimalKeepsItsValueWhenItsScaleChanges() {
        String decimal = "{'type':'bytes','logicalType':'decimal','precision':9,'scale':%d}";
        Schema v2 = holding(decimal.replace("%d", "4"));
        byte[] bytes = plan(holding(decimal.replace("%d", "2")), v2).build().transcode(hex("0407cf"));
        assertThat(Fixtures.binary(v2).read(bytes)).hasToString("{\"v\":19.9900}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{'type':'bytes','logicalType':'decimal','precision':5},'int']                 | 1              | 02 02
            ['int',{'type':'bytes','logicalType':'decimal','precision':5}]                 | 'A'            | 02 02 41
            {'type':'array','items':['int',{'type':'bytes','logicalType':'decimal','precision':5}]} | [1,'A'] | 04 00 02 02 02 41 00
            [{'type':'fixed','name':'D','size':12,'logicalType':'duration'},'string']      | 'AAAAAAAAAAAA' | 00 414141414141414141414141
            [{'type':'record','name':'A','fields':[{'name':'x','type':['null','int']}]},{'type':'record','name':'B','fields':[]}] | {} | 02
            """)
    void aDefaultIsWrittenInTheFirstBranchThatItsJsonFits(String type, String fallback, String bytes) {
        Schema reader = Fixtures.record("{'name':'v','type':" + type + ",'default':" + fallback + "}");

        assertThat(plan(Fixtures.record(""), reader).build().transcode(new byte[0]))
                .isEqualTo(Fixtures.hex(bytes));
    }
}
