package io.wireshift.conformance.fuzz;

import static io.wireshift.conformance.fuzz.Verdicts.unlessRefused;

import io.wireshift.BadRecordException;
import io.wireshift.Limits;
import io.wireshift.Schema;
import io.wireshift.SchemaException;
import io.wireshift.Transcoder;
import io.wireshift.Value;
import io.wireshift.conformance.Samples;
import io.wireshift.spi.FileFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A format that owns a whole file, read and then written again. A first byte of zero gives it no schema. */
final class FileTarget implements Target {
    /** A few bytes may stand for any number of records, which is no fault. */
    private static final int MOST_RECORDS = 200;

    private static final String CODEC = "--codec";
    private static final List<String> CODECS =
            List.of("null", "none", "deflate", "gzip", "snappy", "zstd", "zstandard", "bzip2", "xz");

    private final FileFormat format;
    private final Scratch scratch = new Scratch();
    private final Schema flat = Samples.schema(0, true);

    /** The last that was built, since most inputs keep their schema. */
    private Transcoder reader;

    FileTarget(FileFormat format) {
        this.format = format;
    }

    private record Content(Path file, FileChannel channel) implements FileFormat.Content {
        @Override
        public InputStream stream() throws IOException {
            return new ByteArrayInputStream(Files.readAllBytes(file));
        }
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(Seeds.sharedFiles(format.extensions()));
        for (int seed = 0; seed < 12; seed++) {
            Schema schema = Samples.schema(seed, seed % 2 == 0);
            Transcoder writer = unlessRefused(
                    () -> Seeds.from(format.recordFormat(), schema).build());
            if (writer != null) {
                // Most seeds are not compressed, so that a change of a byte reaches what lies inside.
                for (String codec : seed < 2 && format.writeOptions().contains(CODEC) ? CODECS : CODECS.subList(0, 2)) {
                    Map<String, String> options =
                            format.writeOptions().contains(CODEC) ? Map.of(CODEC, codec) : Map.of();
                    try {
                        seeds.add(write(writer.targetSchema(), Samples.records(writer, 3), options));
                    } catch (BadRecordException | SchemaException notInThisFormat) {
                        Verdicts.excuse(notInThisFormat);
                    }
                }
            }
        }
        return seeds.stream()
                .flatMap(file -> Stream.of(Seeds.choosing(0, file), Seeds.choosing(1, file)))
                .toList();
    }

    private byte[] write(Schema schema, List<byte[]> records, Map<String, String> options) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        FileFormat.Sink sink = format.create(bytes, schema, options, Limits.DEFAULT);
        for (byte[] record : records) {
            sink.write(record);
        }
        sink.finish();
        return bytes.toByteArray();
    }

    @Override
    public void read(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        Contents first = contents(Arrays.copyOfRange(input, 1, input.length), input[0] == 0 ? null : flat);
        if (!first.records.isEmpty()) {
            byte[] written = write(first.reader.targetSchema(), first.records, Map.of());
            Verdicts.readsBack(format.name(), first.values(), () -> {
                try {
                    return contents(written, first.reader.targetSchema()).values();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    /** The sound records of a file. */
    private record Contents(Transcoder reader, List<byte[]> records) {
        Value values() {
            return Value.of(records.stream().map(reader::read).toList());
        }
    }

    private Contents contents(byte[] file, Schema given) throws IOException {
        Path path = scratch.write("file", file);
        try (FileChannel channel = FileChannel.open(path)) {
            FileFormat.Source source = format.open(
                    new Content(path, channel),
                    new FileFormat.Reading(given, "Record", Map.of(), Limits.DEFAULT, remark -> {}));
            if (reader == null || !reader.targetSchema().equals(source.schema())) {
                reader = Seeds.from(format.recordFormat(), source.schema()).build();
            }
            List<byte[]> sound = new ArrayList<>();
            FileFormat.Records records = source.records();
            for (int count = 0; count < MOST_RECORDS; count++) {
                try {
                    byte[] record = records.next();
                    if (record == null) {
                        break;
                    }
                    reader.read(record);
                    sound.add(record);
                } catch (BadRecordException e) {
                    Verdicts.excuse(e);
                    records.position();
                }
            }
            return new Contents(reader, sound);
        }
    }
}
