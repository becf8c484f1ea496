package io.wireshift.dev.internal;

import io.wireshift.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.server.util.FileLock;

/** The folder of one broker, locked against every other until it is closed. */
final class DataFolder implements AutoCloseable {
    private final Path root;
    private final boolean temporary;
    private final FileLock lock;

    private DataFolder(Path root, boolean temporary) throws IOException {
        this.root = root;
        this.temporary = temporary;
        this.lock = new FileLock(root.resolve("broker.lock").toFile());
        if (!lock.tryLock()) {
            lock.unlockAndClose();
            throw new SetupException("another broker is using the data folder " + root
                    + ". Stop that broker, or choose another folder.");
        }
    }

    static DataFolder temporary() {
        try {
            return new DataFolder(Files.createTempDirectory("wireshift-broker-"), true);
        } catch (IOException e) {
            throw new SetupException("cannot make a temporary folder for the broker: " + e, e);
        }
    }

    static DataFolder lasting(Path root) {
        try {
            return new DataFolder(Files.createDirectories(root).toRealPath(), false);
        } catch (IOException e) {
            throw new SetupException("cannot use " + root + " as the broker's data folder: " + e, e);
        }
    }

    /** Kafka gets a folder of its own, since it refuses to start beside any folder that is not a partition. */
    Path logs() {
        return root.resolve("kafka");
    }

    @Override
    public void close() {
        try {
            lock.unlockAndClose();
            if (temporary) {
                Utils.delete(root.toFile());
            }
        } catch (IOException e) {
            throw new SetupException("cannot release the broker's data folder " + root + ": " + e, e);
        }
    }
}
