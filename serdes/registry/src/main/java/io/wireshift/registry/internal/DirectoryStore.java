package io.wireshift.registry.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import io.wireshift.WireshiftException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The files of a {@code file:} registry. Reading writes nothing, so the directory may be read-only. */
final class DirectoryStore implements Store {
    private static final String LOCK = ".lock";

    /** One name will do, since only the holder of the lock writes; a crash then leaves no litter to pile up. */
    private static final String DRAFT = ".draft";

    private static final int LOCK_WAIT_SECONDS = 30;

    private final Path root;

    DirectoryStore(Path root) {
        this.root = root.toAbsolutePath();
    }

    @Override
    public Optional<String> read(String path) {
        try {
            return Optional.of(Files.readString(root.resolve(path)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw failure("read", path, e);
        }
    }

    @Override
    public List<String> list(String folder) {
        try (Stream<Path> files = Files.list(root.resolve(folder))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.startsWith("."))
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException | UncheckedIOException e) {
            throw failure("list", folder, e);
        }
    }

    @Override
    public <T> T change(Supplier<T> change) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(LOCK_WAIT_SECONDS);
        try {
            Path lock = createFolder(root).toRealPath().resolve(LOCK);
            // A file lock belongs to the whole process, and closing any channel to the file drops it. An interned
            // string is the one monitor that copies of this class in several class loaders all share.
            Object monitor = ("wireshift:" + lock).intern();
            do {
                synchronized (monitor) {
                    try (FileChannel channel = FileChannel.open(lock, CREATE, WRITE)) {
                        if (channel.tryLock() != null) {
                            hideFromGit();
                            return change.get();
                        }
                    }
                }
                Waiting.sleep(ThreadLocalRandom.current().nextInt(1, 20));
            } while (System.nanoTime() - deadline < 0);
        } catch (IOException e) {
            throw failure("lock", LOCK, e);
        }
        throw new UnavailableException(
                "another process has held " + root.resolve(LOCK) + " for " + LOCK_WAIT_SECONDS + " seconds", null);
    }

    private void hideFromGit() {
        if (Files.notExists(root.resolve(".gitignore"))) {
            write(".gitignore", LOCK + "\n" + DRAFT + "\n");
        }
    }

    @Override
    public void write(String path, String text) {
        Path draft = root.resolve(DRAFT);
        Path target = root.resolve(path);
        try {
            Path folder = createFolder(Objects.requireNonNull(target.getParent()));
            try (FileChannel channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
                ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            sync(folder);
        } catch (IOException e) {
            throw failure("write", path, e);
        }
    }

    /** An id that was given out must outlive a power cut, or another schema would get it. */
    private static void sync(Path folder) throws IOException {
        // Windows cannot open a folder, and journals the rename itself.
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }

    /** {@code createDirectories} alone refuses a symbolic link to a directory. */
    private static Path createFolder(Path folder) throws IOException {
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    @Override
    public void delete(String path) {
        try {
            Files.deleteIfExists(root.resolve(path));
        } catch (IOException e) {
            throw failure("delete", path, e);
        }
    }

    @Override
    public boolean isBlank() {
        return Files.isDirectory(root) && list("").isEmpty();
    }

    @Override
    public String location() {
        return root.toString();
    }

    private WireshiftException failure(String action, String path, Exception cause) {
        if (cause instanceof ClosedByInterruptException) {
            return Waiting.interrupted(cause);
        }
        String reason = cause.getMessage();
        if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason += " is not a directory";
        }
        return new SetupException("cannot " + action + " " + root.resolve(path) + ": " + reason, cause);
    }
}
