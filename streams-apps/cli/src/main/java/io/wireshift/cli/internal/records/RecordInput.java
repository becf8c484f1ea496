package io.wireshift.cli.internal.records;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.model.ListType;
import io.wireshift.spi.model.NullableType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.model.UnionType;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The records of a file or stream. */
public final class RecordInput implements AutoCloseable {
    private final String name;
    private final Framing framing;
    private final int limit;
    private final InputStream stream;
    private @Nullable FileChannel file;
    private FileFormat.@Nullable Source owned;
    private UnaryOperator<byte[]> resolution = UnaryOperator.identity();
    private int listDepth;
    private Runnable beforeWaiting = () -> {};

    private RecordInput(String name, Framing framing, int limit, InputStream stream, @Nullable FileChannel file) {
        this.name = name;
        this.framing = framing;
        this.limit = limit;
        this.stream = stream;
        this.file = file;
    }

    /** Reads a stream, which {@link #close} closes. Messages call it {@code name}. */
    public static RecordInput of(String name, InputStream stream, Framing framing, Limits limits) {
        return new RecordInput(name, framing, limits.recordBytes(), stream, null);
    }

    /** Opens a file, which may be a pipe or a device. */
    public static RecordInput of(Path path, Framing framing, Limits limits) {
        try {
            FileChannel channel = FileChannel.open(path);
            return new RecordInput(
                    path.toString(),
                    framing,
                    limits.recordBytes(),
                    Channels.newInputStream(channel),
                    Files.isRegularFile(path) ? channel : null);
        } catch (IOException e) {
            throw FileFaults.cannot("read " + path, e);
        }
    }

    /** Returns what messages call the input. */
    public String name() {
        return name;
    }

    /**
     * Leaves the file to the format that owns it, and returns the records' schema. If the file has its own and the user
     * gave another, each record is read as one of the latter.
     */
    public Schema openAs(FileFormat format, FileFormat.Reading reading) {
        if (framing.single()) {
            throw new SchemaException(
                    "--single is not for " + format.name() + ", whose files tell their records apart");
        }
        FileFormat.Source source;
        try {
            source = format.open(new Bytes(), reading);
        } catch (IOException e) {
            throw FileFaults.cannot("read " + name, e);
        } catch (BadRecordException e) {
            throw new BadRecordException(e.kind(), name + ": " + e.getMessage());
        }
        owned = source;
        Schema wanted = reading.schema();
        if (wanted == null || wanted.equals(source.schema())) {
            return source.schema();
        }
        resolution = Transcoder.builder()
                .from(format.recordFormat(), source.schema())
                .to(format.recordFormat(), wanted)
                .validation(Validation.NONE)
                .limits(reading.limits())
                .build()::transcode;
        return wanted;
    }

    /** Says what a record is, so that a top-level JSON array that may be one is not taken for many. */
    public void expect(Type record) {
        listDepth = listDepth(record);
    }

    private static int listDepth(Type declared) {
        Type type = declared.logical();
        if (type instanceof ListType list) {
            return (int) Math.min(Integer.MAX_VALUE, 1L + listDepth(list.element()));
        } else if (type instanceof NullableType nullable) {
            return listDepth(nullable.inner());
        } else if (type instanceof UnionType union) {
            return union.branches().stream()
                    .mapToInt(branch -> listDepth(branch.type()))
                    .max()
                    .orElse(0);
        }
        return type.kind() == Type.Kind.ANY ? Integer.MAX_VALUE : 0;
    }

    /** Runs an action before each read that may wait, so that a slow pipe's records are not held back. */
    public void beforeWaiting(Runnable action) {
        beforeWaiting = action;
    }

    /** Makes the records readable more than once. A stream is copied to a temporary file. */
    public void keep() {
        if (file == null) {
            try {
                file = FileChannel.open(Files.createTempFile("wireshift-", ".input"), READ, WRITE, DELETE_ON_CLOSE);
                stream.transferTo(Channels.newOutputStream(file));
            } catch (IOException e) {
                throw FileFaults.cannot("copy " + name + " to a temporary file", e);
            }
        }
    }

    /**
     * Hands each record to an action, from the first.
     *
     * @param onBad hears the position and fault of each record that cannot be cut out or that the action refuses; it
     *     may throw to stop
     */
    public void forEach(Consumer<RecordReader> action, BiConsumer<String, BadRecordException> onBad) {
        for (Cursor cursor = cursor(); ; ) {
            try {
                if (!cursor.next()) {
                    return;
                }
                action.accept(cursor.record());
            } catch (BadRecordException e) {
                onBad.accept(cursor.position(e.offset()), e);
            }
        }
    }

    /** Starts before the first record. */
    public Cursor cursor() {
        try {
            return new Cursor(
                    owned == null
                            ? framing.reader(new Bytes().stream(), limit, listDepth)
                            : new OwnedReader(owned.records(), resolution, limit));
        } catch (IOException e) {
            throw FileFaults.cannot("read " + name, e);
        }
    }

    @Override
    public void close() {
        try (stream) {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw FileFaults.cannot("close " + name, e);
        }
    }

    /** One pass over the records. */
    public final class Cursor {
        private final RecordReader reader;

        private Cursor(RecordReader reader) {
            this.reader = reader;
        }

        /** Moves to the next record, and returns false if there is none. After a bad record it can go on. */
        public boolean next() {
            try {
                return reader.next();
            } catch (IOException e) {
                throw FileFaults.cannot("read " + name, e);
            }
        }

        /** Returns the present record. */
        public RecordReader record() {
            return reader;
        }

        /** Names the file, record and line of one of the record's bytes; -1 stands for its first. */
        public String position(long byteOffset) {
            return name + ": " + reader.position(byteOffset);
        }
    }

    private final class Bytes implements FileFormat.Content {
        @Override
        public InputStream stream() throws IOException {
            return file == null ? new Announced(stream) : Channels.newInputStream(file.position(0));
        }

        @Override
        public FileChannel channel() {
            keep();
            return Objects.requireNonNull(file);
        }
    }

    private final class Announced extends FilterInputStream {
        Announced(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            beforeWaiting.run();
            return super.read(bytes, offset, length);
        }
    }
}
