package io.wireshift.streams.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.SetupException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class StopsTest extends OnABroker {
    private static final Map<String, String> EAGER = Map.of("commit.interval.ms", "50", "heartbeat.interval.ms", "200");

    @Test
    void aSourceThatGrowsStopsTheJobUntilTheTargetHasGrownToo() throws Exception {
        Future<JobResult> result = runningAfterOneRecord();
        grow(source);
        assertStopped(result, "its partition count is 1 but that of " + source + " is 2");

        try (var producer = producer(Map.of())) {
            producer.send(new ProducerRecord<>(source, 1, null, bytes("two"))).get();
        }
        grow(target);
        shouting(toTheEnd()).run();
        assertThat(texts(target)).containsExactly("ONE", "TWO");
    }

    @Test
    void aTargetThatIsDeletedStopsTheJob() throws Exception {
        Future<JobResult> result = runningAfterOneRecord();
        delete(target);
        assertStopped(result, "topic " + target + " was deleted while the job ran");
    }

    @Test
    void aSecondInstanceOfTheSameNameTakesOverAndTheFirstSaysSo() throws Exception {
        Future<JobResult> first = runningAfterOneRecord();
        Job second = shouting(live(EAGER));
        Future<JobResult> result = inBackground(second);
        assertStopped(first, "another instance of job " + applicationId + " has taken over");
        send(source, 0, "two");
        eventually(() -> second.result().records() == 1);
        second.stop();
        assertThat(result.get().records()).isEqualTo(1);
        assertThat(texts(target)).containsExactly("ONE", "TWO");
    }

    @Test
    void retentionThatOvertakesARunningJobStopsItAndKeepsItStoppedUntilTheGapIsAllowed() throws Exception {
        create(source, 1);
        send(source, 0, "one", "slow", "gone", "four");
        CompletableFuture<Void> schema = new CompletableFuture<>();
        Job job = new Job(
                live(EAGER).build(),
                () -> new Shouting() {
                    @Override
                    public Future<?> prepare(byte[] value, byte[] header) {
                        return text(value).equals("slow") && !schema.isDone() ? schema : null;
                    }
                },
                listener);
        Future<JobResult> result = inBackground(job);
        eventually(() -> lags.contains(3L));
        ADMIN.deleteRecords(Map.of(new TopicPartition(source, 0), RecordsToDelete.beforeOffset(3)))
                .all()
                .get();
        schema.complete(null);
        assertStopped(result, "the job is at offset 1 of " + source + " partition 0, which the topic no longer has");

        String gap = "retention deleted offsets 1 to 2 of " + source + " partition 0 before the job read them";
        assertThatThrownBy(shouting(toTheEnd())::run)
                .isInstanceOf(SetupException.class)
                .hasMessageStartingWith(gap);
        assertThat(texts(target)).containsExactly("ONE");

        shouting(toTheEnd().allowGap(true)).run();
        assertThat(notices).contains(gap + "; going on without them");
        assertThat(texts(target)).containsExactly("ONE", "FOUR");
    }

    private Future<JobResult> runningAfterOneRecord() throws Exception {
        create(source, 1);
        send(source, 0, "one");
        Job job = shouting(live(EAGER));
        Future<JobResult> result = inBackground(job);
        eventually(() -> job.result().records() == 1);
        return result;
    }

    private static void grow(String topic) throws Exception {
        ADMIN.createPartitions(Map.of(topic, NewPartitions.increaseTo(2))).all().get();
        eventually(() -> CLUSTER.topic(topic).partitions() == 2);
    }

    private static void assertStopped(Future<JobResult> result, String why) {
        assertThatThrownBy(result::get)
                .cause()
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(why);
    }
}
