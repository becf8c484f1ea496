package io.wireshift.parquet.internal;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.wireshift.Limits;
import io.wireshift.spi.row.Faults;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** The compression of pages, without Hadoop's codecs. A page is inflated to no more than a limit. */
record Codecs(Limits limits) implements CompressionCodecFactory {
    /** A writer ends a page only once it is full, so the page may be this much larger than its last value. */
    private static final int PAGE_ALLOWANCE = 1 << 20;
    /** Some writers put a whole column of a row group in one page. */
    private static final int RECORDS_TO_A_PAGE = 4;

    static final Set<CompressionCodecName> READABLE = EnumSet.of(
            CompressionCodecName.UNCOMPRESSED,
            CompressionCodecName.SNAPPY,
            CompressionCodecName.GZIP,
            CompressionCodecName.ZSTD,
            CompressionCodecName.LZ4_RAW);

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName name) {
        return new Codec(name, 0);
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
        return new Codec(name, (long) RECORDS_TO_A_PAGE * limits.recordBytes() + PAGE_ALLOWANCE);
    }

    @Override
    public void release() {
        // Nothing is pooled.
    }

    private record Codec(CompressionCodecName name, long limit)
            implements BytesInputCompressor, BytesInputDecompressor {
        private static byte[] bytes(BytesInput input) throws IOException {
            ByteArrayOutputStream out = new ByteArrayOutputStream(Math.toIntExact(input.size()));
            input.writeAllTo(out);
            return out.toByteArray();
        }

        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            return switch (name) {
                case SNAPPY -> BytesInput.from(Snappy.compress(bytes(page)));
                case ZSTD -> BytesInput.from(Zstd.compress(bytes(page)));
                case GZIP -> {
                    ByteArrayOutputStream out = new ByteArrayOutputStream();
                    try (OutputStream gzip = new GZIPOutputStream(out)) {
                        page.writeAllTo(gzip);
                    }
                    yield BytesInput.from(out.toByteArray());
                }
                default -> page;
            };
        }

        @Override
        public BytesInput decompress(BytesInput page, int size) throws IOException {
            return name == CompressionCodecName.UNCOMPRESSED ? page : BytesInput.from(inflate(bytes(page), size));
        }

        @Override
        public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) throws IOException {
            byte[] packed = new byte[packedSize];
            input.get(packed);
            output.put(name == CompressionCodecName.UNCOMPRESSED ? packed : inflate(packed, size));
        }

        private byte[] inflate(byte[] packed, int size) throws IOException {
            if (size < 0 || size > limit) {
                throw Faults.limit("a page holds more than " + limit + " bytes", "record-bytes");
            }
            byte[] plain = new byte[size];
            long found = size == 0
                    ? 0
                    : switch (name) {
                        // Snappy's native code trusts the array to be as long as the page says.
                        case SNAPPY ->
                            Snappy.uncompressedLength(packed) == size
                                    ? Snappy.uncompress(packed, 0, packed.length, plain, 0)
                                    : -1;
                        case ZSTD -> Zstd.decompress(plain, packed);
                        case LZ4_RAW -> new Lz4Decompressor().decompress(packed, 0, packed.length, plain, 0, size);
                        default -> {
                            try (InputStream gzip = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                                int read = gzip.readNBytes(plain, 0, size);
                                yield gzip.read() < 0 ? read : -1;
                            }
                        }
                    };
            if (found != size) {
                throw new IOException("a page is not of the size that its header says");
            }
            return plain;
        }

        @Override
        public CompressionCodecName getCodecName() {
            return name;
        }

        @Override
        public void release() {
            // Nothing is pooled.
        }
    }
}
