package io.wireshift.streams.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.streams.internal.kafka.Topic;
import io.wireshift.streams.internal.kafka.TopicReader;
import io.wireshift.streams.internal.offsets.OffsetMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class JobTest extends OnABroker {
    @Test
    void aRecordDiffersInItsValueAloneAndTheTargetIsMadeLikeTheSource() {
        create(source, 3, "retention.bytes=123456789", "max.message.bytes=2000000", "compression.type=lz4");
        var headers = new RecordHeaders();
        headers.add("via", bytes("x")).add("__value_schema_id", bytes("stale")).add("__key_schema_id", bytes("kept"));
        send(new ProducerRecord<>(source, 2, 1000L, bytes("a"), bytes("o+e"), headers));
        send(new ProducerRecord<>(source, 2, 900L, bytes("a"), null, headers));
        send(new ProducerRecord<>(source, 0, 0L, null, bytes("")));

        JobResult result = shouting(toTheEnd()).run();

        List<String> kept = List.of("via=x", "__key_schema_id=kept");
        assertThat(read(target))
                .extracting(
                        ConsumerRecord::partition,
                        ConsumerRecord::timestamp,
                        record -> text(record.key()),
                        record -> text(record.value()),
                        record -> headers(record.headers()))
                .containsExactly(
                        tuple(0, 0L, null, "", List.of()),
                        tuple(2, 1000L, "a", "O++E", kept),
                        tuple(2, 900L, "a", null, kept));
        assertThat(result).isEqualTo(new JobResult(3, 1, 0, 3, 4, result.elapsed(), Map.of()));
        assertThat(result.elapsed()).isPositive();
        assertThat(lags).endsWith(0L);
        Topic made = CLUSTER.topic(target);
        assertThat(made.partitions()).isEqualTo(3);
        assertThat(made.config()).isEqualTo(CLUSTER.topic(source).config());
        assertThat(notices).containsExactly("created topic " + target + " with 3 partitions");
    }

    @Test
    void timesThatTheBrokerGaveAreKeptAndThePositionIsAddedOnRequest() {
        create(source, 1, "message.timestamp.type=LogAppendTime");
        send(source, 0, "one");
        shouting(toTheEnd().sourcePositionHeader(true)).run();
        var copy = read(target).get(0);
        assertThat(copy.timestamp()).isEqualTo(read(source).get(0).timestamp());
        assertThat(headers(copy.headers())).containsExactly("wireshift.source=" + source + "/0/0");
    }

    @Test
    void untilEndLeavesLaterRecordsToTheNextRunEvenIfTheGroupIsForgotten() throws Exception {
        create(source, 1);
        send(source, 0, "one", "two");
        Job job = new Job(
                toTheEnd().build(),
                () -> {
                    send(source, 0, "late");
                    return new Shouting();
                },
                listener);
        assertThat(job.run().records()).isEqualTo(2);
        assertThat(texts(target)).containsExactly("ONE", "TWO");

        ADMIN.deleteConsumerGroups(List.of(applicationId)).all().get();
        assertThat(shouting(toTheEnd()).run().records()).isEqualTo(1);
        assertThat(shouting(toTheEnd()).run().records()).isZero();
        assertThat(texts(target)).containsExactly("ONE", "TWO", "LATE");
    }

    @Test
    void anEmptiedSourceEndsAtOnceWithAnEmptyTarget() throws Exception {
        create(source, 2);
        send(source, 1, "expired");
        ADMIN.deleteRecords(Map.of(new TopicPartition(source, 1), RecordsToDelete.beforeOffset(1)))
                .all()
                .get();
        assertThat(shouting(toTheEnd()).run()).isEqualTo(JobResult.NOTHING);
        assertThat(read(target)).isEmpty();
    }

    @Test
    void aTargetThatWasDeletedIsFilledAgainFromTheStart() throws Exception {
        create(source, 1);
        send(source, 0, "one");
        shouting(toTheEnd()).run();
        delete(target);
        send(source, 0, "two");
        shouting(toTheEnd()).run();
        assertThat(texts(target)).containsExactly("ONE", "TWO");
    }

    @Test
    void aLiveJobFollowsTheSourceUntilItIsStopped() throws Exception {
        create(source, 2);
        Job job = shouting(live(Map.of("num.stream.threads", "2", "commit.interval.ms", "50")));
        Future<JobResult> result = inBackground(job);
        eventually(() -> !lags.isEmpty());
        send(source, 0, "one");
        send(source, 1, "two");
        eventually(() -> job.result().records() == 2);
        job.stop();
        assertThat(result.get().records()).isEqualTo(2);
        assertThat(texts(target)).containsExactly("ONE", "TWO");
    }

    @Test
    void aBadRecordStopsTheJobWithAllBeforeItCommittedAndCanThenBeSetAside() {
        create(source, 1);
        send(source, 0, "one", "two");
        var headers = new RecordHeaders().add("via", bytes("x")).add("__value_schema_id", bytes("id"));
        send(new ProducerRecord<>(source, 0, 77L, bytes("k"), bytes("bad word"), headers));
        send(source, 0, "three");

        Job job = shouting(toTheEnd());
        assertThatThrownBy(job::run)
                .isInstanceOf(BadRecordException.class)
                .hasMessageStartingWith(source + " partition 0 offset 2: word: expected a good word (at byte 0)");
        assertThat(job.result().records()).isEqualTo(2);
        assertThat(texts(target)).containsExactly("ONE", "TWO");

        assertThat(shouting(toTheEnd().deadLetterTopic(dead)).run().deadLetters())
                .isEqualTo(1);
        assertThat(texts(target)).containsExactly("ONE", "TWO", "THREE");
        assertThat(read(dead)).singleElement().satisfies(letter -> {
            assertThat(text(letter.key())).isEqualTo("k");
            assertThat(text(letter.value())).isEqualTo("bad word");
            assertThat(headers(letter.headers()))
                    .containsExactly(
                            "via=x",
                            "__value_schema_id=id",
                            "wireshift.dead.letter=1",
                            "wireshift.application.id=" + applicationId,
                            "wireshift.source.topic=" + source,
                            "wireshift.source.partition=0",
                            "wireshift.source.offset=2",
                            "wireshift.source.timestamp=77",
                            "wireshift.target.topic=" + target,
                            "wireshift.error.kind=MALFORMED",
                            "wireshift.error.path=word",
                            "wireshift.error.reason=word: expected a good word (at byte 0)");
        });
    }

    @Test
    void aSchemaWithNoPlanStopsTheJobAndMakesNoDeadLetter() {
        create(source, 1);
        send(source, 0, "one", "unplannable", "two");
        assertThatThrownBy(shouting(toTheEnd().deadLetterTopic(dead))::run)
                .isInstanceOf(SchemaException.class)
                .hasMessage("no plan for this word");
        assertThat(texts(target)).containsExactly("ONE");
        assertThat(read(dead)).isEmpty();
        assertThat(offsetMap().position(0)).hasValue(1);
    }

    @Test
    void aRecordThatOutgrowsTheTargetByOneByteIsADeadLetterAndOneThatJustFitsIsNot() {
        create(source, 1, "max.message.bytes=2000000");
        create(dead, 1, "max.message.bytes=5000");
        int fits = 2_000_000 - 61 - 13;
        var header = new RecordHeaders().add("note", new byte[6000]);
        send(new ProducerRecord<>(source, 0, null, bytes("x".repeat(fits))));
        send(new ProducerRecord<>(source, 0, null, bytes("x".repeat(fits - 1) + "+")));
        send(new ProducerRecord<>(source, 0, bytes("k"), bytes("bad"), header));
        assertThatThrownBy(() -> send(new ProducerRecord<>(source, 0, null, new byte[fits + 1])))
                .as("the broker's own limit")
                .hasMessageContaining("larger than the max");

        shouting(toTheEnd().deadLetterTopic(dead)).run();

        assertThat(read(target)).extracting(record -> record.value().length).containsExactly(fits);
        assertThat(read(dead))
                .extracting(
                        ConsumerRecord::value,
                        letter -> header(letter, "wireshift.source.offset"),
                        letter -> header(letter, "wireshift.error.kind"),
                        letter -> header(letter, "wireshift.omitted"))
                .containsExactly(
                        tuple(null, "1", "LIMIT", "value"), tuple(null, "2", "MALFORMED", "key,value,headers"));
    }

    @Test
    void aRecordThatTheTargetCannotTakeAsItIsBecomesADeadLetter() throws Exception {
        create(source, 1);
        send(new ProducerRecord<>(source, 0, null, bytes("keyless")));
        send(new ProducerRecord<>(source, 0, bytes("k"), bytes("timeless")) {
            @Override
            public Long timestamp() {
                return -1L;
            }
        });
        var compact = new AlterConfigOp(new ConfigEntry("cleanup.policy", "compact"), AlterConfigOp.OpType.SET);
        ADMIN.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, source), List.of(compact)))
                .all()
                .get();
        eventually(() -> CLUSTER.topic(source).compacts());

        shouting(toTheEnd().deadLetterTopic(dead).allowStaleKeys(true)).run();

        assertThat(read(target)).isEmpty();
        assertThat(read(dead))
                .map(letter -> header(letter, "wireshift.error.reason"))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("has no key"),
                        reason -> assertThat(reason).contains("has no timestamp"));
    }

    @Test
    void markersAbortedRecordsAndDeadLettersAreInTheOffsetMap() throws Exception {
        create(source, 2);
        try (var producer = producer(Map.of("transactional.id", source))) {
            producer.initTransactions();
            producer.beginTransaction();
            for (String word : List.of("one", "two", "three")) {
                producer.send(new ProducerRecord<>(source, 0, null, bytes(word)))
                        .get();
            }
            producer.commitTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(source, 0, null, bytes("aborted")))
                    .get();
            producer.send(new ProducerRecord<>(source, 1, null, bytes("aborted")))
                    .get();
            producer.abortTransaction();
            assertThat(texts(source)).hasSize(3);
            send(source, 0, "bad", "four", "five");
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(source, 0, null, bytes("open"))).get();

            shouting(toTheEnd().deadLetterTopic(dead)).run();

            List<String> committed = new ArrayList<>();
            new TopicReader(CLUSTER, source).readToEnd(record -> committed.add(text(record.value())));
            assertThat(committed).containsExactly("one", "two", "three", "bad", "four", "five");
            producer.abortTransaction();
        }
        OffsetMap map = offsetMap();
        assertThat(seenFrom(map.targetOffset(0, 0).orElseThrow()))
                .containsExactly("ONE", "TWO", "THREE", "FOUR", "FIVE");
        assertThat(seenFrom(map.targetOffset(0, 2).orElseThrow())).containsExactly("THREE", "FOUR", "FIVE");
        assertThat(seenFrom(map.targetOffset(0, 6).orElseThrow())).containsExactly("FOUR", "FIVE");
        assertThat(seenFrom(map.targetOffset(0, 9).orElseThrow())).isEmpty();
        assertThat(map.targetOffset(0, 10)).isEmpty();
        assertThat(map.targetOffset(1, 2)).hasValue(0);
    }

    private List<String> seenFrom(long targetOffset) {
        return read(target).stream()
                .filter(record -> record.offset() >= targetOffset)
                .map(record -> text(record.value()))
                .toList();
    }
}
