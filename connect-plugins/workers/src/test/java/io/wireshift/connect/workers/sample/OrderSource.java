package io.wireshift.connect.workers.sample;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.source.SourceConnector;
import org.apache.kafka.connect.source.SourceRecord;
import org.apache.kafka.connect.source.SourceTask;

/** Sends as many orders as a file has bytes, as it grows. It needs the old Guava that lies beside it. */
public final class OrderSource extends SourceConnector {
    private Map<String, String> settings;

    @Override
    public void start(Map<String, String> given) {
        settings = given;
    }

    @Override
    public Class<Task> taskClass() {
        return Task.class;
    }

    @Override
    public List<Map<String, String>> taskConfigs(int most) {
        return List.of(settings);
    }

    @Override
    public void stop() {}

    @Override
    public ConfigDef config() {
        return new ConfigDef();
    }

    @Override
    public String version() {
        return "1";
    }

    public static final class Task extends SourceTask {
        private Map<String, String> settings;
        private int sent;

        @Override
        public void start(Map<String, String> given) {
            settings = given;
            try {
                Class.forName("com.google.common.base.Objects").getMethod("toStringHelper", String.class);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("this connector has lost its old Guava", e);
            }
        }

        @Override
        public List<SourceRecord> poll() throws InterruptedException {
            Thread.sleep(100);
            List<SourceRecord> records = new ArrayList<>();
            for (long last = Path.of(settings.get("file")).toFile().length(); sent < last; ) {
                var order = Orders.of(++sent);
                records.add(new SourceRecord(
                        Map.of(),
                        Map.of("sent", sent),
                        settings.get("topic"),
                        Schema.INT32_SCHEMA,
                        sent,
                        order.schema(),
                        order));
            }
            return records;
        }

        @Override
        public void stop() {}

        @Override
        public String version() {
            return "1";
        }
    }
}
