package io.wireshift.streams.internal;

import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.registry.internal.SchemaType.JSON;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static io.wireshift.streams.internal.values.Fixtures.TICK;
import static io.wireshift.streams.internal.values.Fixtures.avroRecord;
import static io.wireshift.streams.internal.values.Fixtures.bodyOf;
import static io.wireshift.streams.internal.values.Fixtures.frame;
import static io.wireshift.streams.internal.values.Fixtures.jsonFrame;
import static io.wireshift.streams.internal.values.Fixtures.jsonOf;
import static io.wireshift.streams.internal.values.Fixtures.proto3;
import static io.wireshift.streams.internal.values.Fixtures.register;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.wireshift.BadRecordException;
import io.wireshift.Schema;
import io.wireshift.SetupException;
import io.wireshift.Transcoder;
import io.wireshift.registry.internal.Frame;
import io.wireshift.registry.internal.Registry;
import io.wireshift.spi.SchemaText;
import io.wireshift.streams.internal.values.Fixtures;
import io.wireshift.streams.internal.values.Reencoding;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The job with real formats and a registry. */
@Tag("slow")
class FormatsTest extends OnABroker {
    private final Registry registry = Fixtures.newRegistry();
    private final String subject = source + "-value";

    @Test
    void poisonPillsNeitherBlockAPartitionNorVanish() { // FF-13
        byte[] sound = frame(register(registry, subject, AVRO, TICK), "0a");
        List<byte[]> pills = List.of(bytes("{\"n\":5}"), new byte[3], new byte[0]);
        load(sound, pills.get(0), pills.get(1), pills.get(2), sound);

        run(toTheEnd().deadLetterTopic(dead), to("json"));

        assertThat(jsons(target)).containsExactly("{'n':5}", "{'n':5}");
        var letters = read(dead);
        assertThat(letters).map(ConsumerRecord::value).containsExactlyElementsOf(pills);
        assertThat(letters)
                .map(letter -> header(letter, "wireshift.source.offset"))
                .containsExactly("1", "2", "3");
        assertThat(header(letters.get(0), "wireshift.error.reason")).contains("0x7b", "JSON");
    }

    @Test
    void anOutageIsWaitedOutAndAnUnknownIdCostsFewRequests() throws Exception { // FF-14
        byte[][] values = new byte[1001][];
        Arrays.fill(values, frame(888, "0a"));
        values[0] = frame(register(registry, subject, AVRO, TICK), "0a");
        load(values);
        try (FlakyRegistry flaky = new FlakyRegistry(registry)) {
            flaky.failures.addAll(List.of(503, 503, 429));
            run(toTheEnd().deadLetterTopic(dead), to("json").registry(flaky.client()));
            assertThat(flaky.paths).filteredOn(path -> path.endsWith("/888")).hasSizeBetween(2, 4);
        }
        assertThat(jsons(target)).containsExactly("{'n':5}");
        assertThat(notices)
                .filteredOn(notice -> notice.startsWith("waiting for the registry"))
                .hasSize(3);
        assertThat(read(dead))
                .hasSize(1000)
                .allSatisfy(letter ->
                        assertThat(header(letter, "wireshift.error.reason")).contains("unknown schema ID 888"));
    }

    @Test
    void aJobCanBeStoppedDuringAnOutageAndARefusalStopsItWithNoDeadLetter() throws Exception {
        load(null, frame(register(registry, subject, AVRO, TICK), "0a"));
        try (FlakyRegistry flaky = new FlakyRegistry(registry)) {
            var settings = toTheEnd().deadLetterTopic(dead);
            flaky.alwaysFailWith = 503;
            Job job = job(settings, to("json").registry(flaky.client()));
            Future<JobResult> result = inBackground(job);
            eventually(() -> flaky.paths.size() > 2);
            job.stop();
            assertThat(result.get().records()).isEqualTo(1);

            flaky.alwaysFailWith = 401;
            assertThatThrownBy(() -> run(settings, to("json").registry(flaky.client())))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContaining("401");
        }
        assertThat(read(dead)).isEmpty();
        assertThat(offsetMap().position(0)).hasValue(1);
    }

    @Test
    void anOutageLongerThanTheTransactionAndPollTimeOutsLosesAndRepeatsNothing() throws Exception {
        int known = register(registry, subject, AVRO, TICK);
        int later = register(
                registry,
                subject,
                AVRO,
                avroRecord("Tick", "{'name':'n','type':'int'}", "{'name':'m','type':'int','default':0}"));
        create(source, 2);
        var brief =
                Map.of("transaction.timeout.ms", "3000", "max.poll.interval.ms", "6000", "session.timeout.ms", "6000");
        try (FlakyRegistry flaky = new FlakyRegistry(registry)) {
            Job job = job(live(brief), to("json").registry(flaky.client()));
            Future<JobResult> result = inBackground(job);
            load(frame(known, "02"));
            eventually(() -> job.result().records() == 1);
            flaky.alwaysFailWith = 503;
            load(frame(known, "04"), frame(later, "0600"), frame(known, "08"));
            Thread.sleep(15_000);
            send(new ProducerRecord<>(source, 1, null, frame(known, "0a")));
            eventually(() -> job.result().records() == 3);
            assertThat(jsons(target)).containsExactly("{'n':1}", "{'n':2}", "{'n':5}");

            flaky.alwaysFailWith = 0;
            eventually(() -> job.result().records() == 5);
            job.stop();
            assertThat(result.get().records()).isEqualTo(5);
        }
        assertThat(jsons(target)).containsExactly("{'n':1}", "{'n':2}", "{'n':3,'m':0}", "{'n':4}", "{'n':5}");
    }

    @Test
    void anEmptyMessageIsARecordAndATombstoneIsNot() { // FF-16
        int ping = register(registry, subject, PROTOBUF, proto3("message Ping { int32 n = 1; }"));
        create(source, 3);
        var headers =
                new RecordHeaders().add("via", bytes("x")).add("note", null).add("via", bytes("y"));
        send(new ProducerRecord<>(source, 2, 1000L, bytes("a"), frame(ping, "00"), headers));
        send(new ProducerRecord<>(source, 2, 900L, bytes("a"), null, headers));

        run(toTheEnd(), to("json"));

        List<String> all = List.of("via=x", "note=null", "via=y");
        assertThat(read(target))
                .extracting(
                        ConsumerRecord::partition,
                        ConsumerRecord::timestamp,
                        record -> record.value() == null ? null : jsonOf(record.value()),
                        record -> headers(record.headers()))
                .containsExactly(tuple(2, 1000L, "{'n':0}", all), tuple(2, 900L, null, all));
    }

    @Test
    void messageIndexesChooseTheTypeAndAreWrittenBackInTheShortForm() { // FF-19
        int id = register(registry, subject, PROTOBUF, proto3("""
                message Other { int32 n = 1; }
                message Outer { message A { int32 n = 1; } message B { int32 n = 1; } message C { string s = 1; } }
                """));
        load(frame(id, "0402040a026869"), frame(id, "000805"), frame(id, "02000805"), frame(id, "0404020a026869"));

        run(toTheEnd().deadLetterTopic(dead), to("protobuf"));

        assertThat(read(target))
                .map(ConsumerRecord::value)
                .containsExactly(frame(id, "0402040a026869"), frame(id, "000805"), frame(id, "000805"));
        assertThat(read(dead))
                .map(letter -> header(letter, "wireshift.error.reason").replace(" ", ""))
                .singleElement()
                .asString()
                .contains("[2,1]");
    }

    @Test
    void anUnknownEnumNumberAndFieldAreKeptRefusedOrCounted() { // FF-06
        String lamp = proto3("message Lamp { enum Hue { H_UNSET = 0; H_RED = 1; } Hue hue = 1; }");
        byte[] value = frame(register(registry, subject, PROTOBUF, lamp), "00080712026232");
        load(value, value);

        run(into("pb"), to("protobuf"));
        assertThat(read(target + "pb")).map(ConsumerRecord::value).containsExactly(value, value);

        Schema closed = Schema.parse(
                "avro",
                avroRecord("Lamp", "{'name':'hue','type':{'type':'enum','name':'Hue','symbols':['H_UNSET','H_RED']}}"));
        assertThatThrownBy(() ->
                        run(into("avro"), to("avro").toSchema(closed).planOptions(Transcoder.Builder::allowAllLoss)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("offset 0: Lamp.hue");

        assertThatThrownBy(() -> run(toTheEnd(), to("json"))).isInstanceOf(BadRecordException.class);
        JobResult result = run(toTheEnd(), to("json").planOptions(Transcoder.Builder::allowAllLoss));
        assertThat(jsons(target)).containsExactly("{'hue':7}", "{'hue':7}");
        assertThat(result.losses()).hasSize(1).allSatisfy((path, count) -> {
            assertThat(path).startsWith("Lamp").contains("2");
            assertThat(count).isEqualTo(2);
        });
    }

    @Test
    void referencesThatMeetAgainAreReadInEitherOrder() { // FF-12
        var geo = new SchemaText("Geo", avroRecord("Geo", "{'name':'cell','type':'int'}"));
        var start = new SchemaText("Start", avroRecord("Start", "{'name':'at','type':'Geo'}"), List.of(geo));
        var end = new SchemaText("End", avroRecord("End", "{'name':'at','type':'Geo'}"), List.of(geo));
        String trip = avroRecord("Trip", "{'name':'from','type':'Start'}", "{'name':'to','type':'End'}");
        for (var references : List.of(List.of(start, end), List.of(end, start))) {
            int id = registry.register(subject, AVRO, new SchemaText("Trip", trip, references))
                    .id();
            load(frame(id, "0608"));
        }
        run(toTheEnd(), to("json"));
        assertThat(jsons(target))
                .isEqualTo(Collections.nCopies(2, "{'from':{'at':{'cell':3}},'to':{'at':{'cell':4}}}"));
    }

    @Test
    void aTopicThatMixesFormatsAndFramesComesOutInOne() {
        int avro = register(registry, "a", AVRO, TICK);
        int protobuf = register(registry, "p", PROTOBUF, proto3("message Tick { int32 n = 1; }"));
        int json = register(
                registry,
                "j",
                JSON,
                "{'title':'Tick','type':'object','properties':{'n':{'type':'integer'}},'required':['n'],"
                        + "'additionalProperties':false}");
        load(frame(avro, "02"), frame(protobuf, "000802"), jsonFrame(json, "{'n':3}"), bytes("{\"n\":4}"));
        byte[] guid = Frame.header(registry.schema(protobuf, null).guid(), 0);
        var headers = new RecordHeaders().add(Frame.VALUE_HEADER, guid);
        send(new ProducerRecord<>(source, 0, bytes("key"), new byte[] {8, 5}, headers));

        Schema tick = Schema.parse("avro", TICK);
        run(toTheEnd(), to("avro").from("json", tick).toSchema(tick));

        assertThat(read(target))
                .allSatisfy(record -> assertThat(record.headers()).isEmpty())
                .allSatisfy(record -> assertThat(Fixtures.idOf(record.value())).isEqualTo(avro))
                .map(record -> bodyOf(record.value()))
                .containsExactly("02", "04", "06", "08", "0a");
    }

    private void load(byte[]... values) {
        create(source, 1);
        sendAll(PRODUCER, Arrays.stream(values).map(value -> new ProducerRecord<>(source, 0, bytes("key"), value)));
    }

    private Reencoding.Builder to(String format) {
        return Reencoding.to(format).registry(registry);
    }

    private JobSettings.Builder into(String suffix) {
        return JobSettings.builder(KAFKA, source, target + suffix).untilEnd(true);
    }

    private Job job(JobSettings.Builder settings, Reencoding.Builder reencoding) {
        return new Job(settings.build(), reencoding.build(), listener);
    }

    private JobResult run(JobSettings.Builder settings, Reencoding.Builder reencoding) {
        return job(settings, reencoding).run();
    }

    private static List<String> jsons(String topic) {
        return read(topic).stream().map(record -> jsonOf(record.value())).toList();
    }
}
