package io.wireshift.avro.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.avro.internal.AvroFormat;
import io.wireshift.avro.internal.AvroSchema;
import io.wireshift.internal.engine.Interpreter;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Input;
import io.wireshift.spi.row.Reader;
import io.wireshift.spi.row.Row;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a container, a block at a time. */
final class ContainerSource implements FileFormat.Source {
    private static final int LARGEST_HEADER = 32 << 20;
    /** A writer ends a block only once it is full, so the block may be this much larger than its last record. */
    private static final int BLOCK_ALLOWANCE = 1 << 20;

    private static final String NOT_A_CONTAINER =
            "this is not an Avro container, which starts with \"Obj\"; for bare records give --from avro and --schema FILE";

    private final FileFormat.Content content;
    private final Limits limits;
    private final int blockLimit;
    private final Schema schema;
    private final Reader measurer;
    /** The pass that read the header, which a pipe could not give again. */
    private @Nullable Pass unused;

    ContainerSource(FileFormat.Content content, Limits limits) throws IOException {
        this.content = content;
        this.limits = limits;
        this.blockLimit = (int) Math.min(Integer.MAX_VALUE - 8, (long) limits.recordBytes() + BLOCK_ALLOWANCE);
        Pass first = new Pass();
        try {
            schema = Schema.parse("avro", first.metadata.getOrDefault(ContainerFormat.SCHEMA_KEY, ""));
        } catch (SchemaException e) {
            throw Faults.malformed("the schema in the header does not load: " + e.getMessage());
        }
        measurer = AvroFormat.reader((AvroSchema) schema.parsed(), new Interpreter());
        unused = first;
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public FileFormat.Records records() throws IOException {
        Pass pass = unused == null ? new Pass() : unused;
        unused = null;
        return pass;
    }

    private final class Pass implements FileFormat.Records {
        private final InputStream file = new BufferedInputStream(content.stream());
        private final Map<String, String> metadata = new HashMap<>();
        private final Input block = new Input();
        private final Row row = new Row();
        private final byte[] sync;
        private final Codec codec;
        private long number;
        private long blocks;
        private long left;
        /** A block's end could not be found, and so no later block can. */
        private boolean lost;

        Pass() throws IOException {
            if (!Arrays.equals(file.readNBytes(ContainerFormat.MAGIC.length), ContainerFormat.MAGIC)) {
                throw Faults.malformed(NOT_A_CONTAINER);
            }
            long room = LARGEST_HEADER;
            for (long count = readLong(); count != 0; count = readLong()) {
                if (count < 0) {
                    readLong();
                }
                for (long i = 0; i != Math.abs(count); i++) {
                    byte[] key = readBytes(room);
                    byte[] value = readBytes(room - key.length);
                    room -= key.length + value.length + 1;
                    String name = new String(key, UTF_8);
                    if (name.equals(ContainerFormat.SCHEMA_KEY) || name.equals(ContainerFormat.CODEC_KEY)) {
                        metadata.put(name, new String(value, UTF_8));
                    }
                }
            }
            sync = readFully(ContainerFormat.SYNC_SIZE);
            String name = metadata.getOrDefault(ContainerFormat.CODEC_KEY, "null");
            codec = Codec.named(name)
                    .orElseThrow(
                            () -> Faults.malformed("the codec " + Faults.quote(name) + " is none of " + Codec.names()));
        }

        @Override
        public byte @Nullable [] next() throws IOException {
            number++;
            while (left == 0) {
                if (block.remaining() > 0) {
                    number--;
                    block.position(block.limit());
                    throw Faults.malformed("the block has bytes after its last record");
                } else if (lost || !readBlock()) {
                    return null;
                }
            }
            int start = block.position();
            try {
                row.reset(block.array(), limits);
                measurer.read(block, row);
            } catch (BadRecordException e) {
                throw passBlock(e.kind(), (e.path().isEmpty() ? "" : e.path() + ": ") + e.reason());
            } catch (StackOverflowError e) {
                throw passBlock(
                        BadRecordException.Kind.LIMIT, Faults.outOfStack().reason());
            }
            left--;
            return Arrays.copyOfRange(block.array(), start, block.position());
        }

        private boolean readBlock() throws IOException {
            file.mark(1);
            if (file.read() < 0) {
                return false;
            }
            file.reset();
            blocks++;
            lost = true;
            long count = readLong();
            long size = readLong();
            if (size > blockLimit) {
                throw Codec.tooLarge(blockLimit);
            }
            byte[] packed = readFully(size);
            if (count < 0 || !Arrays.equals(readFully(sync.length), sync)) {
                throw Faults.malformed("the block is damaged, and no later one can be found");
            }
            lost = false;
            left = count;
            try {
                byte[] plain = codec.inflate(packed, blockLimit);
                block.reset(plain, 0, plain.length);
                if (count > Math.max(plain.length, limits.values())) {
                    throw Faults.limit(
                            "the block claims " + count + " records in " + plain.length + " bytes", "values");
                }
            } catch (BadRecordException e) {
                throw passBlock(e.kind(), e.reason());
            } catch (IOException e) {
                throw passBlock(
                        BadRecordException.Kind.MALFORMED,
                        "the block is not valid " + codec.label() + ": " + e.getMessage());
            }
            return true;
        }

        /** Records have no lengths, so a fault takes the rest of its block with it. */
        private BadRecordException passBlock(BadRecordException.Kind kind, String reason) {
            long others = left - 1;
            left = 0;
            block.position(block.limit());
            return new BadRecordException(
                    kind,
                    reason + (others > 0 ? "; the block's " + others + " later records cannot be read either" : ""));
        }

        @Override
        public String position() {
            return "record " + number + ", block " + blocks;
        }

        private long readLong() throws IOException {
            long bits = 0;
            for (int shift = 0; shift < Long.SIZE; shift += 7) {
                int next = readFully(1)[0];
                bits |= (long) (next & 0x7f) << shift;
                if (next >= 0) {
                    return (bits >>> 1) ^ -(bits & 1);
                }
            }
            throw Faults.malformed("the file is damaged: a length has more than 64 bits");
        }

        private byte[] readBytes(long room) throws IOException {
            long length = readLong();
            if (length > room) {
                throw Faults.malformed("the header has more than " + LARGEST_HEADER + " bytes");
            }
            return readFully(length);
        }

        /** The array grows with what is really there, whatever the length claims. */
        private byte[] readFully(long length) throws IOException {
            if (length < 0) {
                throw Faults.malformed("the file is damaged: a length is negative");
            }
            byte[] bytes = file.readNBytes((int) length);
            if (bytes.length < length) {
                throw Faults.malformed("the file is cut short");
            }
            return bytes;
        }
    }
}
