package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.Schema;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.SchemaType;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process shows: its heap, its pipes, its locale and its signals. */
@Timeout(180)
@Tag("slow")
class ProcessTest extends WithOrders {
    private final List<Child> children = new ArrayList<>();

    private record Child(Process process, Path err) {
        String firstLine() throws IOException {
            return new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8)).readLine();
        }

        Outcome end() throws Exception {
            byte[] out = process.getInputStream().readAllBytes();
            return new Outcome(process.waitFor(), out, Files.readString(err));
        }

        Outcome terminate() throws Exception {
            process.toHandle().destroy();
            return end();
        }

        void awaitMessage(String text) throws Exception {
            while (process.isAlive() && !Files.readString(err).contains(text)) {
                Thread.sleep(100);
            }
        }
    }

    private Child start(String javaOption, String words, Object... values) throws IOException {
        return start(List.of(), javaOption, words, values);
    }

    /** Runs a script in which {@code "$@"} is the command, and {@code $0} a file. */
    private Child inShell(String script, Path file, String words, Object... values) throws IOException {
        return start(List.of("sh", "-c", script, file.toString()), "-Xmx128m", words, values);
    }

    private Child start(List<String> wrapper, String javaOption, String words, Object... values) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                javaOption,
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(Outcome.args(words, values)));
        Path err = folder.resolve("err" + children.size());
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(err.toFile());
        builder.environment().put("LC_ALL", "C");
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", Failures.LOG_VARIABLE));
        children.add(new Child(builder.start(), err));
        return children.get(children.size() - 1);
    }

    @AfterEach
    void endChildren() throws InterruptedException {
        for (Child child : children) {
            child.process().destroyForcibly().waitFor();
        }
    }

    @Test
    void aFileCommandWritesUtf8AndLoadsNoKafkaClass() throws Exception {
        Path log = folder.resolve("classes");
        Child child = start("-Xlog:class+load:file=" + log, "convert --from json --to avro-json --schema {}", schema);
        try (OutputStream in = child.process().getOutputStream()) {
            in.write((ORDERS + "{\"id\":1,\"item\":\"\",\"żółć\":1}").getBytes(UTF_8));
        }
        Outcome outcome = child.end().exits(1).says("żółć");

        assertThat(outcome.out).isEqualTo(ORDERS);
        assertThat(outcome.err).hasLineCount(1);
        assertThat(Files.readString(log))
                .contains(" io.wireshift.Transcoder ")
                .doesNotContain(" org.apache.kafka.", " kafka.");
    }

    @Test
    void aRecordFromASlowPipeIsPassedOnAtOnceAndAClosedPipeEndsQuietly() throws Exception {
        Child child = start("-Xmx128m", "convert --from json --to json --schema {}", schema);
        try (OutputStream in = child.process().getOutputStream()) {
            in.write(ORDERS.getBytes(UTF_8));
            in.flush();
            assertThat(child.firstLine()).isEqualTo("{\"id\":1,\"item\":\"tea\"}");
            child.process().getInputStream().close();
            in.write(ORDERS.getBytes(UTF_8));
        }

        assertThat(child.process().waitFor()).isZero();
        assertThat(child.err()).isEmptyFile();
    }

    @Test
    void aFileBehindAStandardStreamIsWrittenToAndNotReplaced() throws Exception {
        Child child = start("-Xmx128m", "convert --from json --to json --schema {} - /dev/stderr", schema);
        Path sameFile = Files.createLink(folder.resolve("same"), child.err());
        try (OutputStream in = child.process().getOutputStream()) {
            in.write(ORDERS.getBytes(UTF_8));
        }
        child.end().exits(0);

        assertThat(Files.readString(sameFile)).isEqualTo(ORDERS);
    }

    @Test
    void whatAScriptWritesNextFollowsOurRecords() throws Exception {
        Path file = folder.resolve("all");
        String script = "{ echo first; \"$@\"; echo last; } > \"$0\"";

        inShell(script, file, "convert --to json --schema {} {} /dev/stdout", schema, orders)
                .end()
                .exits(0);

        assertThat(Files.readString(file)).isEqualTo("first\n" + ORDERS + "last\n");
    }

    @Test
    void appendingToTheInputIsRefused() throws Exception {
        inShell("\"$@\" >> \"$0\"", orders, "convert --to json --schema {} {}", schema, orders)
                .end()
                .exits(2)
                .says("both read and written");

        assertThat(Files.readString(orders)).isEqualTo(ORDERS);
    }

    @Test
    void damagedJsonUnderASmallHeapHarmsNoOtherRecord() throws Exception {
        Child child = start("-Xmx128m", "convert --from json --to json --on-error continue");
        byte[] noise = new byte[2_000];
        new Random(1).nextBytes(noise);
        List<String> damaged = List.of(
                "{\"id\":1,\"item\":\"te",
                "{\"item\":\"" + "x".repeat(150 << 20) + "\"}",
                "[".repeat(1 << 20),
                "{\"id\":" + "9".repeat(20_000) + "}",
                new String(noise, ISO_8859_1).replaceAll("[\r\n]", ""));
        try (OutputStream in = child.process().getOutputStream()) {
            for (String record : damaged) {
                in.write(record.getBytes(ISO_8859_1));
                in.write(("\n" + ORDERS).getBytes(UTF_8));
            }
        }
        Outcome outcome =
                child.end().exits(1).says("record 1, line 1: Record.item", "'record-bytes'", "'number-digits'");

        assertThat(outcome.out).isEqualTo(ORDERS.repeat(damaged.size()));
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void anOverLongBinaryRecordUnderASmallHeapIsPassedOver() throws Exception {
        Child child = start("-Xmx128m", "convert --from avro --to json --schema {} --on-error continue", schema);
        try (OutputStream in = child.process().getOutputStream()) {
            in.write(HexFormat.of().parseHex("80808064"));
            for (int mebibytes = 0; mebibytes < 200; mebibytes++) {
                in.write(new byte[1 << 20]);
            }
            in.write(HexFormat.of().parseHex("0602feffffff07" + "020000"));
        }

        assertThat(child.end().exits(1).says("'record-bytes'", "record 2, from byte 209715204: Order.item").out)
                .isEqualTo("{\"id\":0,\"item\":\"\"}\n");
    }

    @Test
    void aServedDirectoryAnswersUntilSigterm() throws Exception {
        Child server = start("-Xmx128m", "registry serve {} --port 0", folder.resolve("registry"));
        String url = server.firstLine().replace("ready --registry ", "");
        try (Registry registry = Registries.open(url, Map.of())) {
            registry.register("s", SchemaType.AVRO, Schema.load(schema).parsed().text());
        }

        assertThat(server.terminate().exits(0).err).isEmpty();
        assertThat(folder.resolve("registry/subjects/s.json")).exists();
    }

    @Test
    void devAJobAndAConsumerRunUntilSigterm() throws Exception {
        Child dev = start("-Xmx512m", "dev --port 0 --registry-port 0");
        String ready = dev.firstLine();
        assertThat(ready).matches("ready --bootstrap-server 127.0.0.1:\\d+ --registry http://127.0.0.1:\\d+");
        String at = ready.substring("ready".length());
        Outcome.of("produce --topic a --to avro {}" + at, orders).exits(0);

        Child job = start("-Xmx256m", "reencode --source-topic a --target-topic b --to protobuf" + at);
        job.awaitMessage("3 records committed, lag 0");
        Child consumer = start("-Xmx128m", "consume --topic b" + at);

        assertThat(consumer.firstLine()).isEqualTo("{\"id\":1,\"item\":\"tea\"}");
        assertThat(consumer.terminate().exits(0).err).isEmpty();
        assertThat(job.terminate().exits(0).out).startsWith("re-encoded 3 records from a to b");
        assertThat(dev.terminate().exits(0).err).isEmpty();
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDemoLeavesNothingBehind(boolean interrupted) throws Exception {
        Child demo = start("-Xmx512m", "demo");
        if (interrupted) {
            demo.awaitMessage("re-encoding to avro");
            assertThat(demo.terminate().exits(130).out).isEmpty();
        } else {
            assertThat(demo.end().exits(0).out).contains("Every record returned equal: 100,000 records");
        }
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }
}
