package io.wireshift.streams.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import io.wireshift.streams.internal.kafka.ClientSettings;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest extends OnABroker {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            retention.ms=-1        | 3 | retention.ms=-1                       | its partition count is 3
            retention.ms=-1        | 2 | message.timestamp.type=LogAppendTime  | would replace every timestamp
            retention.ms=-1        | 2 | cleanup.policy=compact                | it is compacted but
            retention.ms=-1        | 2 | retention.ms=999999999                | retention.ms=999999999 would drop
            retention.ms=600000    | 2 | retention.ms=599999                   | set it to 600000
            retention.ms=-1        | 2 | retention.bytes=5000000               | retention.bytes=5000000 would drop
            retention.ms=-1        | 2 | message.timestamp.before.max.ms=60000 | would reject old records
            retention.ms=-1        | 2 | message.timestamp.after.max.ms=1      | message.timestamp.after.max.ms=1
            cleanup.policy=compact retention.ms=9 | 2 | retention.ms=600000    | set it to -1
            cleanup.policy=compact | 2 | cleanup.policy=compact delete.retention.ms=5 | delete.retention.ms=5
            """)
    void aTargetThatWouldLoseOrReorderRecordsIsRefused(String ofSource, int partitions, String ofTarget, String why) {
        create(source, 2, ofSource.split(" ", -1));
        create(target, partitions, ofTarget.split(" ", -1));
        assertRefused(toTheEnd(), why);
    }

    @Test
    void aMissingSourceIsNamedAndNothingIsCreated() {
        assertRefused(toTheEnd(), "there is no topic " + source);
        assertThat(CLUSTER.find(source)).isEmpty();
        assertThat(CLUSTER.find(target)).isEmpty();
    }

    @Test
    void noTopicMayPlayTwoParts() {
        assertRefused(JobSettings.builder(KAFKA, source, source), source + " is named twice");
        assertRefused(toTheEnd().deadLetterTopic(target), target + " is named twice");
    }

    @Test
    void namesThatKafkaForbidsAreRefused() {
        create(source, 1);
        assertRefused(toTheEnd().applicationId("my job"), "the application id 'my job'");
        assertRefused(JobSettings.builder(KAFKA, source, "no/slash"), "no/slash");
    }

    @Test
    void aTargetWithRecordsOfAnotherWriterIsRefused() throws Exception {
        create(source, 1);
        assertThat(shouting(toTheEnd()).run().records()).isZero();
        delete(target);
        create(target, 1);
        send(target, 0, "theirs");
        assertRefused(toTheEnd(), "holds records that job " + applicationId + " did not write");
        assertRefused(toTheEnd().applicationId(source), "holds records that job " + source + " did not write");
    }

    @Test
    void theGroupOfAnotherApplicationIsLeftAlone() {
        create(source, 1);
        send(source, 0, "one");
        CLUSTER.moveGroup("billing", CLUSTER.topic(source), new long[] {1});
        assertRefused(toTheEnd().applicationId("billing"), "belongs to another application");
        assertThat(CLUSTER.groupOffsets("billing", CLUSTER.topic(source))).containsExactly(1);
    }

    @Test
    void aGroupWhoseMembersWorkOnAnotherTargetIsNotJoined() throws Exception {
        create(source, 1);
        send(source, 0, "one");
        shouting(toTheEnd()).run();
        send(source, 0, "two");
        Job other =
                shouting(JobSettings.builder(KAFKA, source, target + "other").applicationId(applicationId));
        var running = inBackground(other);
        eventually(() -> other.result().records() == 2);
        assertRefused(toTheEnd(), "group " + applicationId + " has members");
        other.stop();
        eventually(running::isDone);
        shouting(toTheEnd()).run();
        assertThat(texts(target)).containsExactly("ONE", "TWO");
    }

    @Test
    void deadLettersFromACompactedTopicNeedConsentAndATopicThatIsNotCompacted() {
        create(source, 1, "cleanup.policy=compact");
        create(dead, 1, "cleanup.policy=compact");
        assertRefused(toTheEnd().deadLetterTopic(dead), "--allow-stale-keys");
        assertRefused(toTheEnd().deadLetterTopic(dead).allowStaleKeys(true), "would lose dead letters");
    }

    @Test
    void anOffsetMapThatWouldExpireIsRefused() {
        create(source, 1);
        create(applicationId + "-offset-map", 1, "retention.ms=600000");
        assertRefused(toTheEnd(), "retention would delete the offset map");
    }

    @ParameterizedTest
    @CsvSource({
        "processing.guarantee, at_least_once",
        "main.consumer.isolation.level, read_uncommitted",
        "auto.offset.reset, latest",
        "producer.acks, 1",
        "group.protocol, streams",
        "transactional.id, mine",
        "processing.exception.handler, org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler",
        "commit.interval.ms, soon",
        "num.stream.threads, 0"
    })
    void aPropertyThatWouldBreakAGuaranteeIsRefusedByName(String name, String value) {
        assertRefused(live(Map.of(name, value)), name);
    }

    @Test
    void otherPropertiesReachTheClients() {
        create(source, 1);
        assertRefused(live(Map.of("acks", "all", "security.protocol", "SASL_PLAINTEXT")), "JAAS");
    }

    @Test
    @Tag("slow")
    void aBrokerThatNeverAnswersIsAnOutageAndNoHang() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getAllByName("127.0.0.1")[0])) {
            String address = "127.0.0.1:" + silent.getLocalPort();
            assertThatThrownBy(shouting(JobSettings.builder(new ClientSettings(address), source, target))::run)
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("cannot reach Kafka at " + address);
        }
    }

    private void assertRefused(JobSettings.Builder settings, String why) {
        assertThatThrownBy(() -> shouting(settings).run())
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(why);
    }
}
