package io.wireshift.avro.internal.container;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;
import org.xerial.snappy.Snappy;

/**
 * The codecs of the specification. Apache Avro's own inflate a block whatever its size, so these stop at a limit. Each is a
 * class of its own, and needs its library only when it is used.
 */
enum Codec {
    NULL {
        @Override
        byte[] compress(byte[] block) {
            return block;
        }

        @Override
        byte[] inflate(byte[] block, int limit) {
            return block;
        }
    },
    DEFLATE {
        @Override
        byte[] compress(byte[] block) throws IOException {
            Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
            try {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                return pour(block, new DeflaterOutputStream(out, deflater), out);
            } finally {
                deflater.end();
            }
        }

        @Override
        byte[] inflate(byte[] block, int limit) throws IOException {
            Inflater inflater = new Inflater(true);
            try {
                return drain(new InflaterInputStream(new ByteArrayInputStream(block), inflater), limit);
            } finally {
                inflater.end();
            }
        }
    },
    SNAPPY {
        @Override
        byte[] compress(byte[] block) throws IOException {
            byte[] packed = Snappy.compress(block);
            return ByteBuffer.allocate(packed.length + Integer.BYTES)
                    .put(packed)
                    .putInt(checksum(block))
                    .array();
        }

        @Override
        byte[] inflate(byte[] block, int limit) throws IOException {
            int length = block.length - Integer.BYTES;
            if (length < 1) {
                throw new IOException("it has no checksum");
            }
            int size = Snappy.uncompressedLength(block, 0, length);
            if (size < 0 || size > limit) {
                throw tooLarge(limit);
            }
            byte[] plain = new byte[size];
            Snappy.uncompress(block, 0, length, plain, 0);
            if (checksum(plain) != ByteBuffer.wrap(block).getInt(length)) {
                throw new IOException("its checksum is wrong");
            }
            return plain;
        }
    },
    ZSTANDARD {
        @Override
        byte[] compress(byte[] block) {
            return Zstd.compress(block);
        }

        @Override
        byte[] inflate(byte[] block, int limit) throws IOException {
            return drain(new ZstdInputStreamNoFinalizer(new ByteArrayInputStream(block)), limit);
        }
    },
    BZIP2 {
        @Override
        byte[] compress(byte[] block) throws IOException {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            return pour(
                    block,
                    new BZip2CompressorOutputStream(out, BZip2CompressorOutputStream.chooseBlockSize(block.length)),
                    out);
        }

        @Override
        byte[] inflate(byte[] block, int limit) throws IOException {
            return drain(new BZip2CompressorInputStream(new ByteArrayInputStream(block), true), limit);
        }
    },
    XZ {
        @Override
        byte[] compress(byte[] block) throws IOException {
            LZMA2Options options = new LZMA2Options();
            options.setDictSize(2 * ContainerSink.BLOCK_SIZE);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            return pour(block, new XZOutputStream(out, options), out);
        }

        @Override
        byte[] inflate(byte[] block, int limit) throws IOException {
            return drain(new XZInputStream(new ByteArrayInputStream(block), XZ_MEMORY_KIB), limit);
        }
    };

    /** Enough for the dictionary of xz's highest level. */
    private static final int XZ_MEMORY_KIB = 66 << 10;

    static Optional<Codec> named(String name) {
        String official = name.equals("none") ? "null" : name.equals("zstd") ? "zstandard" : name;
        return Stream.of(values())
                .filter(codec -> codec.label().equals(official))
                .findFirst();
    }

    static List<String> names() {
        return Stream.of(values()).map(Codec::label).toList();
    }

    /** Returns the name that a header has. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    abstract byte[] compress(byte[] block) throws IOException;

    /** Inflates a block. An {@code IOException} means that it is damaged. */
    abstract byte[] inflate(byte[] block, int limit) throws IOException;

    static BadRecordException tooLarge(int limit) {
        return Faults.limit("the block holds more than " + limit + " bytes", "record-bytes");
    }

    private static byte[] pour(byte[] block, OutputStream compressor, ByteArrayOutputStream out) throws IOException {
        try (compressor) {
            compressor.write(block);
        }
        return out.toByteArray();
    }

    private static byte[] drain(InputStream in, int limit) throws IOException {
        try (in) {
            byte[] plain = in.readNBytes(limit);
            if (in.read() >= 0) {
                throw tooLarge(limit);
            }
            return plain;
        }
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
