package io.wireshift.dev.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.SetupException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/** A real Kafka broker with its own controller, in this process, listening on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int NODE_ID = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final DataFolder folder;
    private final KafkaRaftServer server;
    private final int port;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedBroker(DataFolder folder, KafkaRaftServer server, int port) {
        this.folder = folder;
        this.server = server;
        this.port = port;
    }

    /** Starts a broker on a free port, with a temporary folder. */
    public static EmbeddedBroker start() {
        return start(0, null);
    }

    /**
     * Starts a broker, and returns once it answers clients.
     *
     * @param port the port for clients; 0 picks a free one
     * @param dataFolder where topics are kept between runs; if null, a temporary folder that {@link #close} removes
     * @throws SetupException if the port or the folder is in use, or the folder cannot be written
     */
    public static EmbeddedBroker start(int port, @Nullable Path dataFolder) {
        if (port < 0 || port > 65_535) {
            throw new SetupException("the broker's port must be in 1..65535, or 0 to pick a free one, but is " + port);
        }
        DataFolder folder = dataFolder == null ? DataFolder.temporary() : DataFolder.lasting(dataFolder);
        try {
            format(folder.logs());
            Ports ports = Ports.free(port);
            return new EmbeddedBroker(folder, startServer(folder.logs(), ports), ports.clients());
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** Returns the address for clients, as {@code host:port}. */
    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    /** Returns the port for clients. */
    public int port() {
        return port;
    }

    /** Stops the broker and releases its folder. Later calls do nothing. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            try (folder) {
                server.shutdown();
                server.awaitShutdown();
            }
        }
    }

    private static void format(Path logs) {
        if (Files.exists(logs.resolve("meta.properties"))) {
            return;
        }
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE_ID)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName(CONTROLLER)
                    .setDirectories(List.of(logs.toString()))
                    .setMetadataLogDirectory(logs.toString())
                    .run();
        } catch (Exception e) {
            throw new SetupException("cannot prepare the broker's data in " + logs + ": " + e.getMessage(), e);
        }
    }

    private static KafkaRaftServer startServer(Path logs, Ports ports) {
        KafkaRaftServer server = null;
        try {
            server = new KafkaRaftServer(new KafkaConfig(settings(logs, ports), false), Time.SYSTEM);
            server.startup();
            return server;
        } catch (RuntimeException e) {
            if (server != null) {
                server.shutdown();
            }
            throw new SetupException("the broker did not start with the data in " + logs + ": " + e.getMessage(), e);
        }
    }

    private static Map<String, String> settings(Path logs, Ports ports) {
        String clients = "PLAINTEXT://" + HOST + ":" + ports.clients();
        String controller = HOST + ":" + ports.controller();
        Map<String, String> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", String.valueOf(NODE_ID));
        settings.put("listeners", clients + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", clients);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE_ID + "@" + controller);
        settings.put("log.dirs", logs.toString());

        // Retention goes by record timestamps, so the usual seven days would delete old-dated records at once.
        settings.put("log.retention.ms", "-1");
        settings.put("log.retention.hours", "-1");

        // One node holds one replica, and each partition of an internal topic delays its first use.
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("share.coordinator.state.topic.replication.factor", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        settings.put("share.coordinator.state.topic.num.partitions", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");

        // Start and stop each wait for a few heartbeats, and a start after a crash for the old session to end.
        settings.put("broker.heartbeat.interval.ms", "200");
        settings.put("broker.session.timeout.ms", "6000");

        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(4 << 20));
        settings.put("log.index.size.max.bytes", String.valueOf(1 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        return settings;
    }

    private record Ports(int clients, int controller) {
        /** Holds both ports at once, so that they differ. */
        static Ports free(int wanted) {
            try (ServerSocket clients = new ServerSocket(wanted, 1, InetAddress.getAllByName(HOST)[0]);
                    ServerSocket controller = new ServerSocket(0, 1, clients.getInetAddress())) {
                return new Ports(clients.getLocalPort(), controller.getLocalPort());
            } catch (IOException e) {
                throw new SetupException(
                        "cannot listen on %s:%d (%s). Choose another port, or 0 to pick a free one."
                                .formatted(HOST, wanted, e.getMessage()),
                        e);
            }
        }
    }
}
