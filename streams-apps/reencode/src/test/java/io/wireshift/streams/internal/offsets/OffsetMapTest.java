package io.wireshift.streams.internal.offsets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.SetupException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class OffsetMapTest {
    private static final MapTopic TOPIC = new MapTopic("map", new Uuid(0, 2), new Uuid(0, 3));
    private static final String IDS = "AAAAAAAAAAAAAAAAAAAAAg/AAAAAAAAAAAAAAAAAAAAAw/";

    private final OffsetRecorder recorder = new OffsetRecorder(TOPIC, 4);
    private final OffsetMap map = new OffsetMap(TOPIC);

    @Test
    void versionOneOfTheFormatStaysAsItIs() {
        assertThat(print(TOPIC.start(4, 300, 7))).isEqualTo(IDS + "4/start 01ac02ac020700");
        recorder.add(300, 7);
        recorder.add(301, 8);
        recorder.add(305, 9);
        assertThat(recorder.drain(307)).map(OffsetMapTest::print).containsExactly(IDS + "4/300 01b302ac020702030001");
        recorder.add(307, 11);
        assertThat(recorder.drain(308))
                .map(OffsetMapTest::print)
                .containsExactly(IDS + "4/300 01b402ac020702030001010101");
        assertThat(recorder.drain(310)).map(OffsetMapTest::print).containsExactly(IDS + "4/position 01b602");
    }

    @Test
    void everySourceOffsetLeadsToTheNextRecordThatWasWritten() {
        Random random = new Random(9);
        TreeMap<Long, Long> written = new TreeMap<>();
        put(TOPIC.start(4, 0, 50));
        long source = 0;
        for (long target = 50; written.size() < 2000; target++) {
            source += random.nextInt(4) == 0 ? random.nextInt(5) : 0;
            written.put(source, target);
            recorder.add(source++, target);
            if (random.nextInt(150) == 0) {
                recorder.drain(source).forEach(this::put);
                target++;
            }
        }
        recorder.drain(source + 2).forEach(this::put);
        for (long offset = 0; offset <= source + 2; offset++) {
            var next = written.ceilingEntry(offset);
            assertThat(map.targetOffset(4, offset))
                    .hasValue(next == null ? written.lastEntry().getValue() + 1 : next.getValue());
        }
        assertThat(map.targetOffset(4, source + 3)).isEmpty();
        assertThat(map.targetOffset(3, 0)).isEmpty();
    }

    @Test
    void onceCompactedTheMapTakesUnderFiveBytesACommit() {
        Map<String, Integer> compacted = new HashMap<>();
        int commits = 1000;
        for (long commit = 0; commit < commits; commit++) {
            for (int i = 0; i < 1000; i++) {
                recorder.add(commit * 1000 + i, commit * 1001 + i);
            }
            recorder.drain(commit * 1000 + 1000)
                    .forEach(record -> compacted.put(
                            new String(record.key(), UTF_8), record.key().length + record.value().length));
        }
        assertThat(compacted.values().stream().mapToInt(size -> size).sum()).isLessThan(5 * commits);
    }

    @Test
    void entriesOfAnEarlierTargetOfTheSameNameAreIgnored() {
        put(new MapTopic("map", TOPIC.source(), new Uuid(0, 9)).start(4, 10, 0));
        assertThat(map.position(4)).isEmpty();
    }

    @Test
    void aLaterVersionOrADamagedEntryIsRefused() {
        assertThatThrownBy(() -> Entry.decode(new byte[] {2, 0}))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("version 2");
        assertThatThrownBy(() -> Entry.decode(new byte[] {1, 5, 3}))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("damaged");
    }

    private void put(ProducerRecord<byte[], byte[]> record) {
        map.put(record.key(), record.value());
    }

    private static String print(ProducerRecord<byte[], byte[]> record) {
        return new String(record.key(), UTF_8) + " " + HexFormat.of().formatHex(record.value());
    }
}
