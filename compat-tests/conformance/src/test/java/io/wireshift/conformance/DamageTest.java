package io.wireshift.conformance;

import static io.wireshift.conformance.Schemas.proto;
import static io.wireshift.conformance.Schemas.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged and hostile records. The build runs this class by itself, in a heap of 128 MB. */
class DamageTest {
    private static final Schema TREE =
            record("Tree", "name:'string'", "next:['null','Tree']", "marks:{'type':'array','items':'null'}");

    @org.junit.jupiter.api.BeforeAll
    static void theHeapIsSmall() {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                Runtime.getRuntime().maxMemory() <= 128 << 20, "this needs -Xmx128m");
    }

    private static BadRecordException refused(String format, Schema schema, byte[] record, String soundJson) {
        Both both = new Both(Transcoder.builder().from(format, schema).to("json"));
        BadRecordException fault =
                catchThrowableOfType(BadRecordException.class, () -> both.compiled.transcode(record));
        assertThat(fault).isNotNull();
        assertThat(fault.path()).startsWith(schema.name());
        assertThat(fault.offset()).as(fault.getMessage()).isBetween(0L, (long) record.length);
        byte[] sound = Both.of("json", schema, format, schema)
                .transcode(Schemas.quotes(soundJson).getBytes(UTF_8));
        assertThat(both.transcode(sound)).as("the next record").asString(UTF_8).isEqualTo(Schemas.quotes(soundJson));
        return fault;
    }

    @Test
    void ff29ADamagedLengthIsRefusedBeforeAnythingIsAllocated() {
        assertThat(refused(
                                "avro",
                                record("Word", "s:'string'"),
                                HexFormat.of().parseHex("80bcc1960b616263"),
                                "{'s':'abc'}")
                        .path())
                .isEqualTo("Word.s");
        assertThat(refused(
                                "protobuf",
                                proto("message Word { string s = 1; }"),
                                HexFormat.of().parseHex("0a80dea0cb05616263"),
                                "{'s':'abc'}")
                        .path())
                .isEqualTo("Word.s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0000feffffffffffffff7f00", "000080b4891300", "000080a7a60e00"})
    void aHugeCountOfElementsOfNoBytesIsRefused(String hex) {
        BadRecordException fault =
                refused("avro", TREE, HexFormat.of().parseHex(hex), "{'name':'a','next':null,'marks':[null]}");
        assertThat(fault.kind()).isEqualTo(BadRecordException.Kind.LIMIT);
        assertThat(fault.path()).isEqualTo("Tree.marks");
    }

    @Test
    void aFewBytesThatStandForMillionsOfValuesAreRefusedBeforeTheHeapIsFull() {
        Schema structs = Schema.parse(
                "capnp",
                "@0xd1c5a3b2e4f60718; struct Top { all @0 :List(Pair); struct Pair { a @0 :Int8; b @1 :Int8; } }");
        Transcoder capnp = Transcoder.builder().from("capnp", structs).build();
        // Lists of 3 million and of 300,000 structs of no size. The second fits in the row, but not as a Value.
        String head = "0000000003000000" + "0000000000000100" + "0100000007000000";
        assertThatThrownBy(() -> capnp.transcode(HexFormat.of().parseHex(head + "001bb70000000000")))
                .hasMessageContaining("few bytes stand for too many values");
        assertThatThrownBy(() -> capnp.read(HexFormat.of().parseHex(head + "804f120000000000")))
                .hasMessageContaining("few bytes stand for too many values");
        assertThat(capnp.read(HexFormat.of().parseHex(head + "a00f000000000000"))
                        .get("all")
                        .elements())
                .hasSize(1000);
    }

    @Test
    void manyEmptyMessagesOfManyFieldsAreRefused() {
        String fields = IntStream.rangeClosed(1, 300)
                .mapToObj(n -> "optional int32 f" + n + " = " + n + ";")
                .collect(Collectors.joining());
        Schema schema = proto("message Top { repeated Wide all = 1; } message Wide { " + fields + " }");
        assertThat(refused("protobuf", schema, HexFormat.of().parseHex("0a00".repeat(500_000)), "{'all':[{}]}")
                        .kind())
                .isEqualTo(BadRecordException.Kind.LIMIT);
    }

    @Test
    void aHugeUntypedValueIsRefused() {
        Schema schema =
                Schemas.json("{'title':'Bag','type':'object','properties':{'v':{}},'additionalProperties':false}");
        byte[] record = ("{\"v\":[" + "{},".repeat(3_000_000) + "0]}").getBytes(UTF_8);
        assertThat(refused("json", schema, record, "{'v':[1]}").kind()).isEqualTo(BadRecordException.Kind.LIMIT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "avro-json", "protobuf", "protobuf-json", "json"})
    void twoHundredLevelsPassAndOneMoreIsRefused(String format) {
        Transcoder deep = Transcoder.builder()
                .from("json", TREE)
                .to(format)
                .limits(new Limits(1 << 20, 500, 1 << 20, 100))
                .build();
        IntFunction<byte[]> nested = depth -> deep.transcode(
                ("{\"name\":\"\",\"marks\":[],\"next\":".repeat(depth) + "null" + "}".repeat(depth)).getBytes(UTF_8));
        assertThat(Both.of(format, TREE, format, TREE).transcode(nested.apply(200)))
                .isEqualTo(nested.apply(200));
        assertThat(refused(format, TREE, nested.apply(201), "{'name':'a','next':null,'marks':[]}"))
                .hasMessageContaining("more than 200 deep");
    }

    @Test
    void aRecordOverTheSizeLimitIsRefusedOnReadingAndOnWriting() {
        Transcoder small = Transcoder.builder()
                .from("avro", record("Word", "s:'string'"))
                .to("json")
                .limits(new Limits(10, 200, 100, 100))
                .build();
        assertThat(small.transcode(HexFormat.of().parseHex("046162"))).hasSize(10);
        assertThatThrownBy(() -> small.transcode(HexFormat.of().parseHex("06616263")))
                .hasMessageContaining("'record-bytes'");
        assertThatThrownBy(() -> small.transcode(new byte[11])).hasMessageContaining("has 11 bytes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro", "avro-json", "protobuf", "protobuf-json", "json"})
    void cutChangedAndRandomBytesGiveAResultOrATypedError(String format) throws IOException {
        int refusals = 0;
        for (int seed = 0; seed < Integer.getInteger("wireshift.seeds", 25); seed++) {
            Dice dice = new Dice(seed);
            RandomAvro random = new RandomAvro(dice);
            org.apache.avro.Schema reference = random.root();
            Schema schema = Schema.parse("avro", reference.toString());
            byte[] sound = Both.of("avro", schema, format, schema)
                    .transcode(References.writeAvro(reference, random.datum(reference, 2)));
            Both both = Both.of(format, schema, dice.pick(List.of("avro", "protobuf", "json")), schema);
            byte[] expected = both.transcode(sound);
            for (int i = 0; i < 150 && sound.length > 0; i++) {
                byte[] damaged = i % 3 == 0
                        ? dice.bytes(-1)
                        : Arrays.copyOf(sound, i % 3 == 1 ? dice.below(sound.length) : sound.length);
                if (i % 3 == 2) {
                    damaged[dice.below(damaged.length)] =
                            dice.oneIn(2) ? dice.bytes(1)[0] : sound[dice.below(sound.length)];
                }
                try {
                    both.compiled.transcode(damaged);
                } catch (BadRecordException e) {
                    assertThat(e.path()).as(e.getMessage()).isNotEmpty();
                    assertThat(e.offset()).as(e.getMessage()).isLessThanOrEqualTo(damaged.length);
                    refusals++;
                }
                assertThat(both.compiled.transcode(sound)).as("the next record").isEqualTo(expected);
            }
        }
        assertThat(refusals).isGreaterThan(1000);
    }
}
