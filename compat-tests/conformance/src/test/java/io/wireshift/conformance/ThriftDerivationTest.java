package io.wireshift.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.internal.engine.Checking;
import io.wireshift.internal.engine.ObjectPassages;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.engine.Side;
import io.wireshift.internal.objects.ObjectModels;
import io.wireshift.internal.objects.ObjectSettings;
import io.wireshift.internal.plan.LossCounts;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.testing.ThriftCompiler;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.SchemaText;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ThriftDerivationTest {
    private static final String COMPACT = "thrift-compact";

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 30));
    }

    private static Schema inJsonSchema(Type type) {
        SchemaLanguage language = Plugins.language("json");
        return Schema.of(language.parse(
                language.derive(new SchemaLanguage.Derivation(type, "Root", List.of(), Map.of())), null));
    }

    private static List<String> ids(Schema schema) {
        return ((RecordType) schema.parsed().declared())
                .fields().stream()
                        .map(field -> field.number() + ":" + field.name())
                        .toList();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyKindOfValueSurvivesThriftAndWhatIsDerivedFromIt(int seed) {
        RandomModel random = new RandomModel(new Dice(seed));
        Type type = random.root();
        Schema source = inJsonSchema(type);
        Transcoder writer = Transcoder.builder().from("json", source).build();
        List<Value> values =
                IntStream.range(0, 6).mapToObj(i -> random.value(type, 0)).toList();
        List<byte[]> records = values.stream().map(writer::write).toList();
        String from = "json";
        for (String to : List.of(COMPACT, "thrift-binary", seed % 2 == 0 ? "avro" : "protobuf", COMPACT)) {
            Schema derived = source.derive(to);
            records = records.stream()
                    .map(Both.of(from, source, to, derived)::transcode)
                    .toList();

            assertThat(records.stream()
                            .map(Transcoder.builder().from(to, derived).build()::read))
                    .as(to)
                    .isEqualTo(values);
            from = to;
            source = derived;
        }
    }

    @Test
    void everySharedVectorCrossesTheOtherLanguagesAndReturns() {
        for (String line : SharedData.lines("conformance/thrift/cases.jsonl")) {
            Value vector = ValueJson.parse(line);
            String name = vector.get("name").as(String.class);
            if (name.startsWith("parquet") && !name.endsWith("nested_maps.snappy") && !name.endsWith("with-nan")) {
                continue;
            }
            Path file = SharedData.path("conformance/thrift/"
                    + vector.get("schema").elements().get(0).as(String.class));
            Schema schema =
                    Schema.load(List.of(file), List.of(), vector.get("type").as(String.class));
            byte[] record =
                    HexFormat.of().parseHex(vector.get("encodings").get(COMPACT).as(String.class));
            for (String format : List.of("avro", "protobuf", "json")) {
                Transcoder there =
                        Transcoder.builder().from(COMPACT, schema).to(format).build();
                Transcoder back = Transcoder.builder()
                        .from(format, there.targetSchema())
                        .to(COMPACT, schema)
                        .build();

                assertThat(back.transcode(there.transcode(record)))
                        .as("%s by %s", name, format)
                        .isEqualTo(record);
            }
        }
    }

    @Test
    void fieldIdsNeverShiftAndAreNeverUsedAgain() {
        String at = "at:" + Schemas.logical("long", "timestamp-millis");
        Schema first = Schemas.record("Site", "id:'int'", "fax:'string'", at, "city:'string'")
                .derive(COMPACT);
        Schema second = Schemas.record("Site", "zip:'int'", "id:'int'", at.replace("millis", "micros"), "city:'string'")
                .derive(COMPACT, List.of(first));
        Schema third = Schemas.record("Site", "id:'int'", "fax:'string'")
                .derive(COMPACT, List.of(Schema.parse("thrift", second.text())));

        assertThat(ids(first)).containsExactly("1:id", "2:fax", "3:at", "4:city");
        assertThat(ids(second)).containsExactly("5:zip", "1:id", "6:at", "4:city");
        assertThat(ids(third)).containsExactly("1:id", "7:fax");
        assertThat(third.text()).contains("wireshift.reserved = \"2..6\"");
    }

    @Test
    void theIdsAndSetsOfAThriftSchemaComeBackFromAnotherLanguage() {
        Schema source = Schema.parse("thrift", "struct S { 7: required set<i16> a, 3: optional string b }");
        for (String format : List.of("avro", "protobuf")) {
            Schema again = source.derive(format).derive(COMPACT, List.of(source));

            assertThat(again.text()).contains("7: set<i16> a,", "3: optional string b,");
        }
    }

    @Test
    void aValuesUnknownFieldsAreNeverWrittenIntoAnotherEncoding() {
        Schema schema = Schema.parse("thrift", "struct S { 1: i32 a }");
        byte[] record = HexFormat.of().parseHex("1502150400");
        Value value = (Value) new ObjectPassages(false, List.of(), Limits.DEFAULT, new LossCounts(), Checking.DEFAULT)
                .decoder(
                        Side.of(Plugins.format(COMPACT), schema),
                        ObjectModels.bindDefault(
                                schema, new ObjectSettings(Set.of(), getClass().getClassLoader())),
                        false)
                .decode(record, 0, record.length);

        assertThat(Transcoder.builder().from(COMPACT, schema).build().write(value))
                .isEqualTo(record);
        for (String format : List.of("thrift-binary", "protobuf")) {
            assertThatThrownBy(() ->
                            Transcoder.builder().from(format, schema).build().write(value))
                    .hasMessageContaining("this format cannot keep them");
        }
    }

    @Test
    void constraintsBecomeValidatorsWhereThriftHasOne() {
        Schema derived = Schemas.json("""
                        {'title':'Item','type':'object','additionalProperties':false,'required':['count'],'properties':{
                          'count':{'type':'number','exclusiveMinimum':0.5,'multipleOf':2},
                          'code':{'type':'string','maxLength':3,'pattern':'^[A-Z]+$'},
                          'tags':{'type':'array','maxItems':2,'items':{'type':'string','minLength':1}}}}""").derive(COMPACT);
        Transcoder writer = Transcoder.builder().from(COMPACT, derived).build();

        assertThat(derived.text())
                .contains("vt.gt = \"0.5\"", "vt.max_rune_size = \"3\"", "vt.pattern = \"^[A-Z]+$\"")
                .contains("vt.max_size = \"2\"", "vt.elem.min_rune_size = \"1\"");
        assertThat(writer.write(Value.of(Map.of("count", 2)))).isNotEmpty();
        assertThatThrownBy(() -> writer.write(Value.of(Map.of("count", 3)))).hasMessageContaining("multiple of 2");
    }

    @Test
    void validatorsAndConstantsHoldInDerivedSchemas() {
        Schema source = Schema.parse("thrift", """
                const i32 MOST = 9
                struct S { 1: required i32 low (vt.le = "MOST"), 2: required i32 high (vt.gt = "$low") }""");
        for (String format : List.of("avro", "protobuf", "json")) {
            Schema derived = source.derive(format);
            Transcoder writer = Transcoder.builder().from(format, derived).build();

            assertThat(derived.constants()).isEqualTo(Map.of("MOST", Value.of(9)));
            assertThat(writer.write(Value.of(Map.of("low", 9, "high", 10)))).isNotEmpty();
            assertThatThrownBy(() -> writer.write(Value.of(Map.of("low", 10, "high", 10))))
                    .hasMessageContainingAll("S.low", "S.high");
        }
    }

    @Test
    void aSideFileIsWrittenIntoTheFilesThatDeclareItsFields(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("item.thrift"), "struct Item { 1: i32 count = 1 (a = 'b'); /* stays */ }");
        Path main = Files.writeString(
                folder.resolve("order.thrift"), "include 'item.thrift'\nstruct Order { 1: list<item.Item> items }");
        Path side = Files.writeString(folder.resolve("order.constraints"), """
                most INTEGER ::= 2
                Order.items (SIZE (1..most))
                Item.count  (1..5 | 7..9)
                """);
        Schema schema = Schema.load(main).withConstraints(side);
        Transcoder writer = Transcoder.builder().from(COMPACT, schema).build();

        assertThat(schema.text()).contains("items (vt.min_size = \"1\", vt.max_size = \"2\")");
        assertThat(schema.parsed().text().references().get(0).text())
                .startsWith("struct Item { 1: i32 count = 1 (a = \"b\", ")
                .endsWith("); /* stays */ }");
        assertThat(schema.constants()).containsOnlyKeys("most");
        assertThatThrownBy(() -> writer.write(ValueJson.parse("{\"items\":[{\"count\":6}]}")))
                .hasMessageStartingWith("Order.items[0].count");
    }

    @Test
    @Tag("slow")
    void theThriftCompilerAcceptsDerivedSchemasAndJavacItsOutput(@TempDir Path folder) throws IOException {
        List<Schema> sources = new ArrayList<>(Stream.of("sale.avsc", "meter.proto", "parcel.json")
                .map(name -> Schema.load(Path.of("src/test/resources/golden", name)))
                .toList());
        sources.add(Schemas.record(
                "list",
                "class:'int'",
                "required:{'type':'enum','name':'end','symbols':['BEGIN','null','_']}",
                "_:'string','doc':'a */ b'",
                "next:['null','list']"));
        for (int seed = 0; seed < 40; seed++) {
            sources.add(inJsonSchema(new RandomModel(new Dice(seed)).root()));
            sources.add(
                    Schema.parse("avro", new RandomAvro(new Dice(seed)).root().toString()));
            sources.add(Schema.of(Plugins.language("protobuf")
                    .parse(new SchemaText("main.proto", new RandomProtobuf(new Dice(seed)).text()), "shop.M0")));
        }
        for (int i = 0; i < sources.size(); i++) {
            Path own = Files.createDirectory(folder.resolve("s" + i));
            Path file = Files.writeString(
                    own.resolve("derived.thrift"),
                    sources.get(i).derive(COMPACT).text());
            ThriftCompiler.generateJava(file, own);
            ThriftCompiler.generate("py", file, own);
            if (i < 7) {
                ThriftClassesTest.javac(own);
            }
        }
    }
}
