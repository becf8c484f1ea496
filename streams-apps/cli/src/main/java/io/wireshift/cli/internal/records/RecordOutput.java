package io.wireshift.cli.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.row.Faults;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes records to a stream, or to a file that takes the place of any older one only when it is complete. */
public final class RecordOutput implements AutoCloseable {
    private static final int BUFFER = 64 << 10;
    private static final byte[] NULL_LINE = "null\n".getBytes(UTF_8);
    private static final HexFormat HEX = HexFormat.of();

    private record Draft(Path path, FileChannel channel, Path target) {}

    private final String name;
    private final Framing framing;
    private final OutputStream out;
    private final Closeable resource;
    private final @Nullable Draft draft;
    private FileFormat.@Nullable Sink owned;

    private RecordOutput(String name, Framing framing, OutputStream out, Closeable resource, @Nullable Draft draft) {
        this.name = name;
        this.framing = framing;
        this.out = new BufferedOutputStream(out, BUFFER);
        this.resource = resource;
        this.draft = draft;
    }

    /** Writes to standard output, and leaves it open. */
    public static RecordOutput standard(OutputStream stream, Framing framing) {
        return new RecordOutput("standard output", framing, stream, () -> {}, null);
    }

    /** Writes to a file. A pipe or a device is written directly, since it must not be replaced. */
    public static RecordOutput of(Path path, Framing framing) {
        FileDescriptor standard = standardStream(path);
        if (standard != null) {
            return new RecordOutput(path.toString(), framing, new FileOutputStream(standard), () -> {}, null);
        }
        try {
            boolean exists = Files.exists(path);
            if (exists && (!Files.isRegularFile(path) || isOpenDescriptor(path))) {
                OutputStream device = Files.newOutputStream(path, APPEND);
                return new RecordOutput(path.toString(), framing, device, device, null);
            } else if (exists && !Files.isWritable(path)) {
                throw new AccessDeniedException(path.toString());
            }
            Path target = exists ? path.toRealPath() : path;
            Path draft = target.resolveSibling(".wireshift-" + UUID.randomUUID() + ".part");
            draft.toFile().deleteOnExit();
            FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE);
            if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            return new RecordOutput(
                    path.toString(),
                    framing,
                    Channels.newOutputStream(channel),
                    channel,
                    new Draft(draft, channel, target));
        } catch (IOException e) {
            throw FileFaults.cannot("write " + path, e);
        }
    }

    /** Opening such a name anew would not move the shell's place in a file, so its next write would fall on ours. */
    private static @Nullable FileDescriptor standardStream(Path path) {
        return switch (path.toAbsolutePath().normalize().toString()) {
            case "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1" -> FileDescriptor.out;
            case "/dev/stderr", "/dev/fd/2", "/proc/self/fd/2" -> FileDescriptor.err;
            default -> null;
        };
    }

    /** Such a name may lead to a file that the shell holds open, and has perhaps written to. */
    private static boolean isOpenDescriptor(Path path) {
        return path.toAbsolutePath().normalize().toString().matches("/(dev|proc/[^/]+)/fd/[0-9]+");
    }

    /** Leaves the file to the format that owns it. */
    public void startAs(FileFormat format, Schema schema, Map<String, String> options, Limits limits) {
        try {
            owned = format.create(out, schema, options, limits);
        } catch (IOException e) {
            throw FileFaults.cannotWrite(name, e);
        }
    }

    /** Writes one record. */
    public void write(byte[] record) {
        try {
            if (owned != null) {
                owned.write(record);
                return;
            }
            if (framing.text() || !framing.hex()) {
                if (framing.hasLengths()) {
                    writeLength(record.length);
                }
                // A large write goes past the buffer, and the JDK would copy all of it outside the heap.
                for (int at = 0; at < record.length; at += BUFFER) {
                    out.write(record, at, Math.min(BUFFER, record.length - at));
                }
            } else {
                for (int at = 0; at < record.length; at += BUFFER) {
                    out.write(HEX.formatHex(record, at, Math.min(at + BUFFER, record.length))
                            .getBytes(UTF_8));
                }
            }
            if (hasLines()) {
                out.write('\n');
            }
        } catch (IOException e) {
            throw FileFaults.cannotWrite(name, e);
        }
    }

    private boolean hasLines() {
        return framing.text() || framing.hex();
    }

    private void writeLength(int length) throws IOException {
        int left = length;
        for (; left > 0x7f; left >>>= 7) {
            out.write(left | 0x80);
        }
        out.write(left);
    }

    /** Writes a Kafka record that has no value. */
    public void writeTombstone() {
        if (owned != null) {
            throw Faults.loss("a tombstone has no form in this file; --on-error continue leaves it out");
        } else if (!hasLines()) {
            throw Faults.loss("a tombstone has no binary form; with --hex it prints as null");
        }
        try {
            out.write(NULL_LINE);
        } catch (IOException e) {
            throw FileFaults.cannotWrite(name, e);
        }
    }

    /** Passes on what was written so far. */
    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw FileFaults.cannotWrite(name, e);
        }
    }

    /** Declares the output complete, which puts a file in its place. */
    public void finish() {
        try {
            if (owned != null) {
                owned.finish();
            }
        } catch (IOException e) {
            throw FileFaults.cannotWrite(name, e);
        }
        flush();
        if (draft != null) {
            try {
                draft.channel().force(false);
                draft.channel().close();
                Files.move(draft.path(), draft.target(), ATOMIC_MOVE);
            } catch (IOException e) {
                throw FileFaults.cannot("write " + name, e);
            }
        }
    }

    /** Discards a file that was not finished. A stream gets the records written so far. */
    @Override
    public void close() {
        try (resource) {
            if (draft == null) {
                out.flush();
            } else {
                Files.deleteIfExists(draft.path());
            }
        } catch (IOException e) {
            throw FileFaults.cannotWrite(name, e);
        }
    }
}
