package io.wireshift.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContainerFilesTest extends WithOrders {
    private static final String TO_JSON = "convert --from avro-container --to json ";

    private static Path shared(String name) {
        return SharedData.path("conformance/avro/container/" + name);
    }

    private static List<String> readByApacheAvro(byte[] file) throws IOException {
        List<String> records = new ArrayList<>();
        try (var stream = new DataFileStream<>(new ByteArrayInputStream(file), new GenericDatumReader<>())) {
            stream.forEach(record -> records.add(record.toString()));
        }
        return records;
    }

    /** Returns a file of strings, each in a block of its own. */
    private static byte[] writtenByApacheAvro(String codec, String... texts) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (var writer = new DataFileWriter<String>(new GenericDatumWriter<>())) {
            writer.setCodec(CodecFactory.fromString(codec))
                    .create(org.apache.avro.Schema.create(org.apache.avro.Schema.Type.STRING), out);
            for (String text : texts) {
                writer.append(text);
                writer.sync();
            }
        }
        return out.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-deflate", "-snappy", "-zstd", "-bzip2", "-xz", "-sorted"})
    void thePublishedFilesGiveTheirRecords(String suffix) throws IOException {
        assertThat(Outcome.of("convert --to json {}", shared("weather" + suffix + ".avro"))
                        .exits(0)
                        .values())
                .containsExactlyInAnyOrderElementsOf(Outcome.values(Files.readString(shared("weather.json"))));
    }

    @ParameterizedTest
    @CsvSource({
        "syncInMeta,null",
        "syncInMeta,deflate",
        "syncInMeta,snappy",
        "syncInMeta,zstandard",
        "simple,bzip2",
        "withUnion,xz"
    })
    void apacheAvroReadsTheSameFromOurCopy(String name, String codec) throws IOException {
        Path file = shared(name + ".avro");

        assertThat(readByApacheAvro(Outcome.of("convert --to avro-container --codec {} {}", codec, file)
                        .exits(0)
                        .bytes))
                .isNotEmpty()
                .isEqualTo(readByApacheAvro(Files.readAllBytes(file)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"deflate", "snappy", "zstandard", "bzip2", "xz"})
    void aBlockThatInflatesPastTheLimitIsRefusedAndTheNextIsRead(String codec) throws IOException {
        byte[] file = writtenByApacheAvro(codec, "a", "x".repeat(1_100_000), "b");

        assertThat(Outcome.fed(file, TO_JSON + "--limit record-bytes=1000 --on-error continue")
                        .exits(1)
                        .says("block 2", "the block holds more than", "record-bytes")
                        .out)
                .isEqualTo("\"a\"\n\"b\"\n");
    }

    @Test
    void aFileThatIsCutShortOrNoContainerSaysSo() throws IOException {
        byte[] file = writtenByApacheAvro("deflate", "a", "b");

        assertThat(Outcome.fed(Arrays.copyOf(file, file.length - 3), TO_JSON + "--on-error continue")
                        .exits(1)
                        .says("cut short")
                        .out)
                .isEqualTo("\"a\"\n");
        Outcome.fed(ORDERS, TO_JSON).exits(1).says("not an Avro container");
    }

    @Test
    void aGivenSchemaIsTheReaders() throws IOException {
        byte[] file = Outcome.of("convert --to avro-container --schema {} {}", schema, orders)
                .exits(0)
                .bytes;
        Path later = avro("later.avsc", FIELDS + ",{\"name\":\"count\",\"type\":\"int\",\"default\":7}");

        assertThat(Outcome.fed(file, TO_JSON).exits(0).out).isEqualTo(ORDERS);
        assertThat(Outcome.fed(file, TO_JSON + "--schema {}", later).exits(0).out)
                .isEqualTo(ORDERS.replace("}\n", ",\"count\":7}\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"avro-container", "parquet"})
    void aFormatOfFilesIsRefusedForRecords(String format) {
        Outcome.of("reencode --bootstrap-server localhost:1 --source-topic a --target-topic b --to " + format)
                .exits(2)
                .says(format + " is a format of whole files", "name avro");
        Outcome.of("plan --schema {} --to " + format, schema).exits(0);
    }
}
