package io.wireshift.conformance;

import static io.wireshift.conformance.Schemas.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Finding;
import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.ViolationException;
import io.wireshift.internal.testing.Programs;
import io.wireshift.spi.model.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Schemas derived into Cap'n Proto: values come back, versions keep their layout, and the capnp tool takes them. */
class CapnpDerivationTest {
    private static final Schema FIRST = record(
            "Sale",
            "sale_id:'long'",
            "note:['null','int']",
            "size:{'type':'enum','name':'Size','symbols':['X_SMALL','LARGE']}",
            "pay:['long','string']",
            "tags:{'type':'array','items':'string'}");
    private static final Schema SECOND = record(
            "Sale",
            "added:'boolean'",
            "sale_id:'long'",
            "size:{'type':'enum','name':'Size','symbols':['HUGE','LARGE']}",
            "pay:['string','double']",
            "tags:'string'");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 40));
    }

    private record Generated(Schema schema, List<Value> values, Both there, Both back) {
        static Generated of(int seed) {
            RandomModel random = new RandomModel(new Dice(seed));
            Type type = random.root();
            Schema schema = RandomModel.schemaOf(type);
            Schema derived = schema.derive("capnp");
            return new Generated(
                    derived,
                    Stream.generate(() -> random.value(type, 0)).limit(8).toList(),
                    Both.of("json", schema, "capnp", derived),
                    Both.of("capnp", derived, "json", schema));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyKindOfValueComesBack(int seed) {
        Generated generated = Generated.of(seed);
        for (Value value : generated.values) {
            byte[] json = generated.back.compiled.write(value);
            byte[] record;
            try {
                record = generated.there.transcode(json);
            } catch (BadRecordException e) {
                assertThat(generated.there.compiled.findings())
                        .as(e.getMessage())
                        .anyMatch(finding -> finding.kind() == Finding.Kind.REFUSES);
                continue;
            }
            assertThat(generated.back.compiled.read(record)).isEqualTo(value);
        }
    }

    @Test
    void theTextOfTwoVersionsIsAsReleased() {
        Schema first = FIRST.derive("capnp");
        assertThat(first.text() + SECOND.derive("capnp", List.of(first)).text()).isEqualTo("""
                @0xf2cd171bd4223028;

                annotation wireshift(*) :List(Text);
                $wireshift(["rules=1", "source=f9ca8df0a2e9423b"]);

                struct Sale $wireshift(["capnp.implicit=tags", "capnp.numbers=1,2,3,4,5", "capnp.optional=note", "nullable=note", "required=saleId,size,pay,tags"]) {
                  saleId @0 :Int64 $wireshift(["name=sale_id"]);
                  note :union {
                    unset @1 :Void;
                    value @2 :Int32;
                  }
                  size @3 :Size;
                  pay @4 :SalePay;
                  tags @5 :List(Text);
                }

                enum Size $wireshift(["capnp.numbers=1,2", "closed=true", "names=xSmall=X_SMALL,large=LARGE"]) {
                  xSmall @0;
                  large @1;
                }

                struct SalePay $wireshift(["capnp.numbers=-,1,2", "wraps=union"]) {
                  union {
                    unset @0 :Void;
                    int64Value @1 :Int64 $wireshift(["name=int64_value"]);
                    stringValue @2 :Text $wireshift(["name=string_value"]);
                  }
                }
                @0xf2cd171bd4223028;

                annotation wireshift(*) :List(Text);
                $wireshift(["rules=1", "source=8cc4c1ff39810780"]);

                struct Sale $wireshift(["capnp.implicit=tags", "capnp.numbers=6,1,3,4,7,-,-", "capnp.optional=retired1", "required=added,saleId,size,pay,tags"]) {
                  added @6 :Bool;
                  saleId @0 :Int64 $wireshift(["name=sale_id"]);
                  size @3 :Size;
                  pay @4 :SalePay;
                  tags @7 :Text;
                  retired1 :union {
                    unset @1 :Void;
                    value @2 :Int32;
                  }
                  retired5 @5 :AnyPointer;
                }

                enum Size $wireshift(["capnp.numbers=3,2,-", "closed=true", "names=huge=HUGE,large=LARGE"]) {
                  huge @2;
                  large @1;
                  retired0 @0;
                }

                struct SalePay $wireshift(["capnp.numbers=-,2,3,-", "wraps=union"]) {
                  union {
                    unset @0 :Void;
                    stringValue @2 :Text $wireshift(["name=string_value"]);
                    float64Value @3 :Float64 $wireshift(["name=float64_value"]);
                    retired1 @1 :Int64;
                  }
                }
                """);
    }

    @Test
    void codeOfALaterVersionReadsAnEarlierRecordsFields() {
        Schema first = FIRST.derive("capnp");
        Schema second = record("Sale", "added:'int'", "sale_id:'long'", "tags:{'type':'array','items':'string'}")
                .derive("capnp", List.of(first));
        byte[] record = Transcoder.builder()
                .from("capnp", first)
                .build()
                .write(Value.of(Map.of("sale_id", 5, "note", 6, "size", "LARGE", "pay", "cash", "tags", List.of("a"))));
        assertThat(Transcoder.builder()
                        .from("capnp", second)
                        .allowAllLoss()
                        .build()
                        .read(record))
                .hasToString("{\"added\":0,\"sale_id\":5,\"tags\":[\"a\"]}");
    }

    @Test
    void anOpenObjectsMembersAreStillKnownByName() {
        Schema derived = Schemas.json(
                        "{'title':'A','type':'object','properties':{'v':{'type':'boolean'}},'required':['v']}")
                .derive("capnp");
        byte[] record =
                Transcoder.builder().from("capnp", derived).build().write(Value.of(Map.of("v", true, "extra", 1)));
        Transcoder.Builder closing = Transcoder.builder().from("capnp", derived).to("json", record("A", "v:'boolean'"));
        assertThatThrownBy(() -> closing.build().transcode(record))
                .hasMessageContaining("the member \"extra\" has no place");
        assertThat(closing.allowLoss("A.extra").build().transcode(record))
                .asString()
                .isEqualTo("{\"v\":true}");
    }

    @Test
    void aSideFileIsWrittenIntoTheText(@TempDir Path folder) throws IOException {
        Schema schema = Schema.parse("capnp", "@0xa1b2c3d4e5f60718;\nstruct Fan { rpm @0 :UInt16 = 900; # speed\n}");
        Schema constrained = Schema.parse(
                "capnp",
                schema.withConstraints(
                                Files.writeString(folder.resolve("side"), "most INTEGER ::= 3000\nFan.rpm (1..most)"))
                        .text());
        assertThat(constrained.constants()).containsEntry("most", Value.of(3000));
        assertThatThrownBy(() ->
                        Transcoder.builder().from("capnp", constrained).build().write(Value.of(Map.of("rpm", 3001))))
                .isInstanceOf(ViolationException.class);
    }

    @Tag("slow")
    @Test
    void theToolCompilesDerivedSchemasAndFindsOurRecordsCanonical(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("derived.capnp");
        Files.writeString(
                file, SECOND.derive("capnp", List.of(FIRST.derive("capnp"))).text());
        assertThat(Programs.run(new byte[0], List.of("capnp", "compile", "-o-", file.toString()))
                        .errors())
                .isEmpty();
        for (int seed : seeds().toArray()) {
            Generated generated = Generated.of(seed);
            Files.writeString(file, generated.schema.text());
            assertThat(Programs.run(new byte[0], List.of("capnp", "compile", "-o-", file.toString()))
                            .errors())
                    .as(generated.schema.text())
                    .isEmpty();
            if (generated.there.compiled.findings().isEmpty()) {
                byte[] record = generated.there.compiled.write(generated.values.get(0));
                assertThat(Programs.run(record, List.of("capnp", "convert", "--quiet", "binary:canonical"))
                                .output())
                        .isEqualTo(Arrays.copyOfRange(record, 8, record.length));
            }
        }
    }
}
