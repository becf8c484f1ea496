package io.wireshift.streams.internal.values;

import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.streams.internal.values.Fixtures.TICK;
import static io.wireshift.streams.internal.values.Fixtures.avroRecord;
import static io.wireshift.streams.internal.values.Fixtures.bodyOf;
import static io.wireshift.streams.internal.values.Fixtures.frame;
import static io.wireshift.streams.internal.values.Fixtures.hex;
import static io.wireshift.streams.internal.values.Fixtures.idOf;
import static io.wireshift.streams.internal.values.Fixtures.jsonOf;
import static io.wireshift.streams.internal.values.Fixtures.newRegistry;
import static io.wireshift.streams.internal.values.Fixtures.proto3;
import static io.wireshift.streams.internal.values.Fixtures.register;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.registry.internal.Contract;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.RegisteredSchema;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValueReencoderTest {
    private final Registry registry = newRegistry();
    private final int tick = register(registry, "in-value", AVRO, TICK);

    @Test
    void aFrameInAHeaderWinsOverWhatLooksLikeOneInTheValue() {
        byte[] header = Frame.header(registry.schema(tick, null).guid());
        assertThat(jsonOf(open(to("json")).reencode(new byte[] {0}, header))).isEqualTo("{'n':0}");
    }

    @Test
    void framedRecordsMayLieAmongBareTextButNotAmongBareBinary() {
        Schema schema = Schema.parse("avro", TICK);
        ValueReencoder text = open(to("avro").from("json", schema));
        assertThat(text.reencode("{\"n\":5}".getBytes(UTF_8), null)).isEqualTo(frame(tick, "0a"));
        assertThat(text.reencode(frame(tick, "0c"), null)).isEqualTo(frame(tick, "0c"));
        assertThat(jsonOf(
                        open(to("json").subject("another").from("avro", schema)).reencode(new byte[] {0}, null)))
                .isEqualTo("{'n':0}");
    }

    @Test
    void bareTextNeedsNoRegistryAndRegistersNothing() {
        var offline = Reencoding.to("json").from("avro", Schema.parse("avro", TICK));
        assertThat(open(offline.bare(true)).reencode(new byte[] {10}, null))
                .asString(UTF_8)
                .isEqualTo("{\"n\":5}");
        assertThat(open(to("avro-json").bare(true)).reencode(frame(tick, "0a"), null))
                .asString(UTF_8)
                .isEqualTo("{\"n\":5}");
        assertThat(registry.versions("out-value", true)).isEmpty();
    }

    @Test
    void aFormatThatNoRegistryKnowsRidesInACarrierBehindAGuardByte() {
        byte[] carried = open(to("avro-json")).reencode(frame(tick, "0a"), null);

        assertThat(jsonOf(carried)).isEqualTo("W{'n':5}");
        assertThat(registry.schema(idOf(carried), null).type()).isEqualTo(SchemaType.JSON);
        assertThat(open(to("json").bare(true)).reencode(carried, null))
                .asString(UTF_8)
                .isEqualTo("{\"n\":5}");
        assertThatThrownBy(() -> open(to("json").bare(true)).reencode(frame(idOf(carried), "7b7d"), null))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("guard byte");
    }

    @Test
    void settingsThatWouldWriteUnreadableRecordsAreRefused() {
        Map.of(
                        to("avro").bare(true), "Give --to-schema",
                        to("avro").subject("s").subjectPerRecordType(true), "not both",
                        Reencoding.to("json").bare(true), "need --registry",
                        Reencoding.to("json").from("avro", Schema.parse("avro", TICK)), "must be registered")
                .forEach((settings, why) -> assertThatThrownBy(settings::build)
                        .isInstanceOf(SchemaException.class)
                        .hasMessageContaining(why));
    }

    @Test
    void theUsersSchemaIsRegisteredUnderTheirSubjectAndTheirMappingApplies(@TempDir Path folder) throws Exception {
        Path mapping = Files.writeString(
                folder.resolve("mapping.json"), Fixtures.quoted("{'version':1,'fields':{'Tick.n':'count'}}"));
        Schema own = Schema.parse("protobuf", proto3("message Beat { int64 count = 9; }"));
        byte[] out = open(to("protobuf")
                        .toSchema(own)
                        .subject("beats")
                        .planOptions(plan -> plan.mappingForAnyVersion(mapping)))
                .reencode(frame(tick, "0a"), null);
        assertThat(bodyOf(out)).isEqualTo("004805");
        assertThat(registry.versions("beats", false))
                .map(version -> version.id())
                .containsExactly(idOf(out));
    }

    @Test
    void aTargetSchemaWithNoPlanIsNotRegistered() {
        Schema own = Schema.parse("avro", avroRecord("Tick", "{'name':'n','type':'int'}", "{'name':'m','type':'int'}"));
        assertThatThrownBy(() -> open(to("avro").toSchema(own)).reencode(frame(tick, "0a"), null))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("schema ID " + tick);
        assertThat(registry.versions("out-value", true)).isEmpty();
    }

    @Test
    void topLevelAvroBytesHaveNoLengthInsideAFrame() {
        int id = register(registry, "blobs", AVRO, "'bytes'");
        String body = "ff".repeat(200);
        Schema bytes = Schema.parse("avro", "\"bytes\"");
        assertThat(open(to("json").bare(true)).reencode(frame(id, "010203"), null))
                .asString(UTF_8)
                .isEqualTo("\"AQID\"");
        assertThat(open(to("avro")).reencode(frame(id, body), null)).isEqualTo(frame(id, body));
        assertThat(open(to("avro")).reencode(frame(id, ""), null)).isEqualTo(frame(id, ""));
        assertThat(hex(open(to("avro").bare(true).toSchema(bytes)).reencode(frame(id, body), null)))
                .isEqualTo("9003" + body);
    }

    @Test
    void aConditionOfTheSourceRefusesARecordAndGoesIntoTheDerivedSchema() {
        RegisteredSchema plain = registry.schema(tick, null);
        Contract.Rule small = new Contract.Rule(
                "domainRules",
                "small",
                "CONDITION",
                "WRITEREAD",
                "CEL",
                List.of(),
                Map.of(),
                "message.n < 5",
                null,
                null,
                false);
        RegisteredSchema ruled = new RegisteredSchema(
                tick, plain.guid(), plain.type(), plain.text(), new Contract(Map.of(), Map.of(), List.of(small)));
        Registry withRules = Fixtures.answering(
                registry,
                "schema",
                arguments -> arguments[0].equals(tick) ? ruled : registry.schema((int) arguments[0], null));
        ValueReencoder job = open(to("protobuf").registry(withRules));
        int derived = ByteBuffer.wrap(job.reencode(frame(tick, "08"), null)).getInt(1);
        assertThatThrownBy(() -> job.reencode(frame(tick, "0a"), null))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("(small)");
        assertThatThrownBy(() -> open(to("json").subject("third")).reencode(frame(derived, "000805"), null))
                .hasMessageContaining("(small)");
    }

    @Test
    void aSchemaWithRulesIsRefused() {
        RegisteredSchema plain = registry.schema(tick, null);
        Registry withRules = Fixtures.answering(
                registry,
                "schema",
                arguments -> new RegisteredSchema(tick, plain.guid(), plain.type(), plain.text(), true));
        assertThatThrownBy(() -> open(to("json").registry(withRules)).reencode(frame(tick, "0a"), null))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("data-contract rules");
    }

    @Test
    void anIdThatWasUnknownIsReadOnceItIsRegistered() throws Exception {
        Registry forgetful = Registries.open("mock://late-id", Map.of("missing.id.cache.ttl.sec", "0"));
        ValueReencoder values = open(to("json").registry(forgetful));
        int next = register(forgetful, "other", AVRO, "'long'") + 1;
        assertThatThrownBy(() -> prepared(values, frame(next, "0a")))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("unknown schema ID " + next);
        assertThat(register(forgetful, "in-value", AVRO, TICK)).isEqualTo(next);
        Thread.sleep(1100);
        assertThat(jsonOf(prepared(values, frame(next, "0a")))).isEqualTo("{'n':5}");
    }

    @Test
    void aKnownSchemaIsFoundWithoutAllocatingOrAsking() {
        int other = register(registry, "other", AVRO, "'long'");
        byte[][] values = {frame(tick, "0a"), frame(other, "0a")};
        AtomicInteger made = new AtomicInteger();
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Loader loader = new Loader(outage -> {})) {
            var framed = new FramedValues<>(registry, "in", loader, writer -> made.incrementAndGet());
            assertThat(framed.resolve(values[0], null) + framed.resolve(values[1], null))
                    .isEqualTo(3);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 100_000; i++) {
                framed.resolve(values[i % 2], null);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
            assertThat(framed.bodyOffset()).isEqualTo(5);
        }
        assertThat(made).hasValue(2);
    }

    @Test
    void aFullCacheForgetsWhatWasUsedLeastRecently() {
        Recent<String> recent = new Recent<>(2);
        recent.add("a");
        recent.add("b");
        assertThat(recent.find("a", String::equals)).isEqualTo("a");
        recent.add("c");
        assertThat(recent.find("b", String::equals)).isNull();
        assertThat(recent.find("a", String::equals)).isEqualTo("a");
    }

    private static byte[] prepared(Values values, byte[] value) throws InterruptedException {
        for (Future<?> work = values.prepare(value, null); work != null; work = values.prepare(value, null)) {
            Thread.sleep(5);
        }
        return values.reencode(value, null);
    }

    private Reencoding.Builder to(String format) {
        return Reencoding.to(format).registry(registry);
    }

    private static ValueReencoder open(Reencoding.Builder settings) {
        return new ValueReencoder(settings.build(), "in", "out", outage -> {});
    }
}
