package io.wireshift.kafka;

import static io.wireshift.kafka.Clients.avro;
import static io.wireshift.kafka.Clients.generic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.ViolationException;
import io.wireshift.dev.internal.EmbeddedBroker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("slow")
class OnABrokerTest {
    private static final String COURSE =
            avro("Course", "{'name':'bearing','type':'int','constraints':{'minimum':0,'maximum':359}}");

    @Test
    @Timeout(120)
    void aProducerIsStoppedAndAConsumerRefusesWhatAnUncheckedOneSent() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start()) {
            Map<String, Object> settings =
                    new HashMap<>(new Clients().settings("wireshift.format=protobuf", "auto.offset.reset=earliest"));
            settings.put("bootstrap.servers", broker.bootstrapServers());
            for (String side : List.of("key", "value")) {
                settings.put(side + ".serializer", WireshiftSerializer.class.getName());
                settings.put(side + ".deserializer", WireshiftDeserializer.class.getName());
            }
            try (Admin admin = Admin.create(settings)) {
                admin.createTopics(List.of(new NewTopic("t", 1, (short) 1)))
                        .all()
                        .get();
            }
            try (var checked = new KafkaProducer<Object, Object>(settings)) {
                assertThatThrownBy(() -> checked.send(new ProducerRecord<>("t", "a", generic(COURSE, 360))))
                        .hasCauseInstanceOf(ViolationException.class);
            }
            Map<String, Object> lax = new HashMap<>(settings);
            lax.put("wireshift.validate", "none");
            try (var unchecked = new KafkaProducer<Object, Object>(lax)) {
                unchecked
                        .send(new ProducerRecord<>("t", "b", generic(COURSE, 400)))
                        .get();
                unchecked
                        .send(new ProducerRecord<>("t", "c", generic(COURSE, 359)))
                        .get();
            }

            List<String> seen = new ArrayList<>();
            try (var consumer = new KafkaConsumer<Object, Object>(settings)) {
                consumer.assign(List.of(new TopicPartition("t", 0)));
                while (seen.size() < 2) {
                    try {
                        consumer.poll(Duration.ofMillis(200))
                                .forEach(record -> seen.add(record.key() + " "
                                        + record.value().toString().strip()));
                    } catch (RecordDeserializationException e) {
                        seen.add(e.offset() + " " + e.getCause().getCause().getMessage());
                        consumer.seek(e.topicPartition(), e.offset() + 1);
                    }
                }
            }
            assertThat(seen.get(0)).startsWith("0 Course.bearing").contains("found 400");
            assertThat(seen.get(1)).isEqualTo("c bearing: 359");
        }
    }
}
