package io.wireshift.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.WireshiftException;
import io.wireshift.internal.engine.Plugins;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.internal.text.ValueJson;
import io.wireshift.spi.SchemaLanguage;
import io.wireshift.spi.model.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ASN.1 to the other languages, and they to it. */
class Asn1DerivationTest {
    private static final List<String> RULES = List.of("uper", "der", "per", "oer", "xer", "jer");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("wireshift.seeds", 18));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyKindOfValueSurvivesADerivedModule(int seed) {
        RandomModel random = new RandomModel(new Dice(seed));
        Type type = random.root();
        SchemaLanguage language = Plugins.language("json");
        Schema schema = Schema.of(language.parse(
                language.derive(new SchemaLanguage.Derivation(type, "Root", List.of(), Map.of())), null));
        Transcoder writer = Transcoder.builder().from("json", schema).build();
        String rules = RULES.get(seed % RULES.size());
        Schema module = schema.derive(rules);
        Both there = Both.of("json", schema, rules, module);
        Both back = Both.of(rules, module, "json", schema);
        for (int i = 0; i < 8; i++) {
            byte[] record = writer.write(random.value(type, 0));

            assertThat(writer.read(back.transcode(there.transcode(record)))).isEqualTo(writer.read(record));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void apacheAvrosRecordsReturnAndSoDoesTheirSchema(int seed) throws IOException {
        RandomAvro random = new RandomAvro(new Dice(seed));
        org.apache.avro.Schema reference = random.root();
        Schema schema = Schema.parse("avro", reference.toString());
        String rules = RULES.get(seed % RULES.size());
        Schema module = schema.derive(rules);
        Both there = Both.of("avro", schema, rules, module);
        Both back = Both.of(rules, module, "avro", schema);
        Both anew = Both.of(rules, module, "avro", module.derive("avro"));
        for (int i = 0; i < 8; i++) {
            byte[] record = References.writeAvro(reference, random.datum(reference, 0));

            assertThat(back.transcode(there.transcode(record))).isEqualTo(record);
            assertThat(Transcoder.builder()
                            .from("avro", anew.compiled.targetSchema())
                            .build()
                            .read(anew.transcode(there.transcode(record))))
                    .isEqualTo(there.compiled.read(record));
        }
    }

    @Test
    void constraintsSetTheBitsAndTheModuleStaysAsItIs() {
        Schema order = Schema.parse("protobuf", """
                        syntax = "proto3"; package shop;
                        message Order {
                          // How many -- at most fifteen.
                          int32 item_count = 1; string currency = 2; repeated uint64 lots = 3; optional Status status = 4;
                        }
                        enum Status { NEW = 0; PAID = 5; }""").withConstraints("side", """
                        Order.item_count (0..15)
                        Order.currency (SIZE (3) ^ FROM ("A".."Z"))
                        Order.lots (SIZE (1..2))
                        Order.lots[] (1..4, ...)""");
        Schema module = order.derive("uper");

        assertThat(Both.of("json", order, "uper", module)
                        .textToHex("{\"item_count\":15,\"currency\":\"AAB\",\"lots\":[4]}"))
                .isEqualTo("780013");
        assertThat(module.text()).isEqualTo("""
                OrderModule DEFINITIONS AUTOMATIC TAGS ::= BEGIN

                Order ::= SEQUENCE {
                  -- How many - - at most fifteen.
                  item-count INTEGER (0..15),
                  currency IA5String (FROM ("A".."Z") ^ SIZE (3)),
                  lots SEQUENCE (SIZE (1..2)) OF INTEGER (1..4, ...),
                  status Status OPTIONAL
                }

                Status ::= ENUMERATED {
                  new,
                  paid
                }

                END

                -- What follows lets Wireshift restore the original names and types. Other tools need none of it.
                -- wireshift . {"notes":{"rules":"1","source":"3dff84234dff2dd2"},"root":"Order"}
                -- wireshift Order {"id":"shop.Order","notes":{"implicit":"item_count,currency,lots",\
                "numbers":"item_count=1,currency=2,lots=3,status=4","optional":"status"},\
                "parts":{"item-count":{"id":"item_count"},"lots":{"type":"uint64"},"status":{"default":null}}}
                -- wireshift Status {"id":"shop.Status","notes":{"numbers":"NEW=0,PAID=5"},\
                "parts":{"new":{"id":"NEW"},"paid":{"id":"PAID"}}}
                """);
    }

    /** Every vector with DER or aligned PER goes into each derived schema, and comes back as the same bytes. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"avro", "protobuf", "json"})
    void theSharedVectorsCrossADerivedSchema(String format) throws IOException {
        Map<String, List<Transcoder>> trips = new HashMap<>();
        List<String> failures = new ArrayList<>();
        for (String line : SharedData.lines("conformance/asn1/cases.jsonl")) {
            Value vector = ValueJson.parse(line);
            String file = requireNonNull(vector.get("schema")).elements().get(0).as(String.class);
            String type = requireNonNull(vector.get("type")).as(String.class);
            byte[] jer = requireNonNull(vector.get("value")).toString().getBytes(UTF_8);
            try {
                List<Transcoder> trip = trips.computeIfAbsent(file + type, unused -> {
                    Schema module = Schema.load(List.of(SharedData.path("conformance/asn1/" + file)), List.of(), type);
                    Schema derived = module.derive(format);
                    return List.of(
                            Transcoder.builder().from("jer", module).to("per").build(),
                            Transcoder.builder()
                                    .from("per", module)
                                    .to(format, derived)
                                    .build(),
                            Transcoder.builder()
                                    .from(format, derived)
                                    .to("per", module)
                                    .build());
                });
                byte[] per = trip.get(0).transcode(jer);
                assertThat(trip.get(2).transcode(trip.get(1).transcode(per))).isEqualTo(per);
            } catch (WireshiftException | AssertionError e) {
                failures.add(vector.get("name") + ": " + String.format("%.300s", e.getMessage()));
            }
        }
        assertThat(trips).hasSizeGreaterThan(150);
        assertThat(String.join("\n", failures)).isEmpty();
    }
}
