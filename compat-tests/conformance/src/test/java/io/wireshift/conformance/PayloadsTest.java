package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PayloadsTest {
    private static final String COMPACT = "thrift-compact";
    private static final String ITEM = """
            {'type':'record','name':'Item','fields':[{'name':'name','type':'string'},
              {'name':'count','type':'int','constraints':{'minimum':1}}]}""";
    /** The item "a" with the count 2, in Protobuf and in an envelope of the id 1. */
    private static final String ONE_ITEM = "1502" + "1805" + "0a01611002" + "00";

    @TempDir
    Path folder;

    private final Schema envelope = Schema.parse(
            "thrift",
            "struct Envelope { 1: required i32 id, 2: optional binary body (vt.max_size = '9'), 3: list<binary> more }");

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), Schemas.quotes(text));
    }

    /** Each rule is a field, a format and a schema's file. */
    private Path mapping(String... rules) throws IOException {
        file("item.avsc", ITEM);
        return file(
                "mapping.json",
                Stream.of(rules)
                        .map(rule -> "'%s':{'format':'%s','schema':'%s'}".formatted((Object[]) rule.split(" ")))
                        .collect(Collectors.joining(",", "{'version':1,'payloads':{", "}}")));
    }

    private Transcoder.Builder opening(String to) throws IOException {
        return Transcoder.builder()
                .from(COMPACT, envelope)
                .to(to)
                .mapping(mapping("Envelope.body protobuf item.avsc", "Envelope.more protobuf item.avsc"));
    }

    static Stream<Arguments> pairs() {
        List<String> formats = Plugins.formats().stream()
                .filter(Format::isWritable)
                .map(Format::name)
                .filter(name -> !List.of("csv", "avro-container", "parquet").contains(name))
                .toList();
        // JSON has to unescape its bytes, and Thrift does not, so each format meets both kinds of slice.
        return formats.stream()
                .flatMap(
                        format -> Stream.of(List.of("json", format), List.of(COMPACT, format), List.of(format, "avro")))
                .distinct()
                .map(pair -> Arguments.of(pair.get(0), pair.get(1)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void anyFormatOpensInsideAnyOtherAndClosesAgain(String outer, String inner) throws IOException {
        Schema box =
                Schemas.record("Box", "tag:'string'", "body:['null','bytes']", "byKey:{'type':'map','values':'bytes'}");
        Path mapping = mapping("Box.body " + inner + " item.avsc", "Box.byKey " + inner + " item.avsc");
        Transcoder items = Transcoder.builder().from(inner, Schemas.avro(ITEM)).build();
        byte[] item = items.write(Value.of(Map.of("name", "plain and long enough", "count", 2)));
        byte[] record = Transcoder.builder()
                .from(outer, box)
                .build()
                .write(Value.of(Map.of("tag", "t", "body", item, "byKey", Map.of("k", item))));
        Both there = new Both(Transcoder.builder().from(outer, box).to("avro").mapping(mapping));
        Schema opened = there.compiled.targetSchema();
        Both back = new Both(
                Transcoder.builder().from("avro", opened).to(outer, box).mapping(mapping));

        assertThat(Both.of("avro", opened, "json", opened).compiled.read(there.transcode(record)))
                .hasToString(Schemas.quotes("{'tag':'t','body':X,'byKey':{'k':X}}"
                        .replace("X", "{'name':'plain and long enough','count':2}")));
        assertThat(back.transcode(there.transcode(record))).isEqualTo(record);
        assertThat(opened.text()).containsOnlyOnce("\"count\"");
    }

    @Test
    void theEnvelopesOwnFormatGetsTheStructureUnlessTheTargetHasBytes() throws IOException {
        Both opened = new Both(opening(COMPACT));

        assertThat(opened.compiled.targetSchema().text()).contains("2: optional Item body", "list<Item> more");
        assertThat(opened.hex(ONE_ITEM)).isEqualTo("1502" + "1c" + "180161150400" + "00");
        assertThat(new Both(opening(COMPACT).to(COMPACT, envelope)).hex(ONE_ITEM))
                .isEqualTo(ONE_ITEM);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1502 1803 0a0561 00                           | Envelope.body.name: the data is cut short
            1502 2928 050a01611002 050a01ff1002 00        | Envelope.more[1].name: expected UTF-8 text but found the byte 0xff (at byte 2)
            1502 2918 050a01611000 00                     | Envelope.more[0].count: expected
            1502 1807 0a016110024801 00                   | Envelope.body.#9: the schema does not declare this
            1502 180a 0a066161616161611002 00             | Envelope.body: expected
            """)
    void aFaultInAPayloadHasTheWholePath(String hex, String message) throws IOException {
        Both both = new Both(opening("avro"));

        assertThatThrownBy(() -> both.hex(hex.replace(" ", ""))).hasMessageStartingWith(message);
    }

    @Test
    void unknownFieldsInAPayloadAreKeptInItsOwnFormatOrLostWhereAllowed() throws IOException {
        String record = "1502" + "1807" + "0a016110024801" + "00";
        Both lossy = new Both(opening("json").allowLoss("Envelope.body"));

        assertThat(new Both(opening(COMPACT).to(COMPACT, envelope)).hex(record)).isEqualTo(record);
        assertThatThrownBy(() -> new Both(opening(COMPACT)).hex(record)).hasMessageStartingWith("Envelope.body.#9");
        assertThat(lossy.hexToText(record)).isEqualTo("{\"id\":1,\"body\":{\"name\":\"a\",\"count\":2}}");
        assertThat(lossy.compiled.losses().values()).containsExactly(1L);
    }

    @Test
    void aPayloadHasPayloadsAndTextHoldsText() throws IOException {
        file("middle.thrift", "struct Middle { 1: required string json }");
        Schema outer = Schemas.proto("message Outer { bytes middle = 1; }");
        Path mapping = mapping("Outer.middle thrift-compact middle.thrift", "Middle.json json item.avsc");
        Both there =
                new Both(Transcoder.builder().from("protobuf", outer).to("json").mapping(mapping));
        Both back = new Both(Transcoder.builder()
                .from("json", there.compiled.targetSchema())
                .to("protobuf", outer)
                .mapping(mapping));
        String item = "{\"name\":\"a\",\"count\":2}";
        String record = "0a19" + "1816" + HexFormat.of().formatHex(item.getBytes(UTF_8)) + "00";

        assertThat(there.hexToText(record)).isEqualTo("{\"middle\":{\"json\":" + item + "}}");
        assertThat(back.textToHex(there.hexToText(record))).isEqualTo(record);
        assertThat(there.hexToText("")).isEqualTo("{}");
        assertThat(back.textToHex("{}")).isEmpty();
    }

    @Test
    void aPayloadInNoNamespaceMayStandTwiceInAnEnvelopeThatHasOne() throws IOException {
        Schema pair =
                Schema.parse("thrift", "namespace * shop struct Pair { 1: required binary a, 2: required binary b }");
        Path mapping = mapping("Pair.a avro item.avsc", "Pair.b avro item.avsc");
        Both both = new Both(Transcoder.builder().from(COMPACT, pair).to("avro").mapping(mapping));

        assertThat(both.hex("1803026104" + "1803026206" + "00")).isEqualTo("026104026206");
        assertThat(both.compiled.targetSchema().text()).contains("derived.Item");
    }

    @Test
    void aRecursiveEnvelopeOpensAtEveryDepth() throws IOException {
        Schema chain = Schema.parse("thrift", "struct Link { 1: Link next, 2: binary body }");
        Both both = new Both(
                Transcoder.builder().from(COMPACT, chain).to("json").mapping(mapping("Link.body avro item.avsc")));

        assertThat(both.hexToText("1c1c2803026104000000"))
                .isEqualTo(Schemas.quotes("{'next':{'next':{'body':{'name':'a','count':2}}}}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Envelope.id avro item.avsc            | "Envelope.id" names no field of bytes
            Envelope.body avra item.avsc          | "Envelope.body": there is no format "avra"
            Envelope.body avro absent.avsc        | absent.avsc: there is no such file
            Envelope.body avro envelope.thrift    | "Envelope.body" is in its own payload
            """)
    void aFaultyRuleStopsTheWork(String rule, String problem) throws IOException {
        Files.writeString(folder.resolve("envelope.thrift"), envelope.text());
        Path mapping = mapping(rule);

        assertThatThrownBy(() -> Transcoder.builder()
                        .from(COMPACT, envelope)
                        .to("avro")
                        .mapping(mapping)
                        .build())
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("mapping.json: payloads: ", problem);
    }
}
