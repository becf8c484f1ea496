package io.wireshift.registry.internal;

import static io.wireshift.registry.internal.SchemaType.AVRO;
import static io.wireshift.registry.internal.SchemaType.PROTOBUF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wireshift.BadRecordException;
import io.wireshift.SetupException;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DirectoryRegistryTest {
    private static final SchemaText INT = new SchemaText("main", "\"int\"");
    private static final SchemaText MONEY = new SchemaText("shop/Money.proto", "// In cents.\nmessage Money {}\n");
    private static final SchemaText ORDER = new SchemaText("main", "import \"shop/Money.proto\";\n", List.of(MONEY));
    private static final int THREADS = 2;
    private static final int WRITES = 15;

    @TempDir
    Path folder;

    private static Registry open(Path directory) {
        return Registries.open("file:" + directory, Map.of());
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .sorted()
                    .toList();
        }
    }

    @Test
    void theStoredFormatStaysAsItIs() throws IOException {
        open(folder).register("orders-value", PROTOBUF, ORDER);
        open(folder).register("orders-key", AVRO, INT);
        LocalRegistry local = new LocalRegistry(new DirectoryStore(folder));
        local.configure(null, new Policy(Level.FULL, null, null));
        local.configure("orders-key", new Policy(Level.NONE, null, null));
        local.softDelete("orders-key", 1);
        open(folder).register(":.dev:orders-key", AVRO, INT);
        local.configure(":.dev:", new Policy(null, true, Mode.READONLY));
        StringBuilder listing = new StringBuilder();
        for (Path file : files()) {
            listing.append("--- " + file.toString().replace('\\', '/') + "\n");
            listing.append(Files.readString(folder.resolve(file))).append('\n');
        }
        assertThat(listing).hasToString(Files.readString(Path.of("src/test/resources/directory-format-1.txt")));
    }

    @Test
    void anotherClientReadsWhatWasRegisteredByIdAndByGuid() {
        Registration made = open(folder).register("orders-value", PROTOBUF, ORDER);
        Registry other = Registries.open(folder.toUri().toString(), Map.of());
        assertThat(other.schema(made.id(), null).text().references()).containsExactly(MONEY);
        assertThat(other.schema(made.guid()).text().text()).isEqualTo(ORDER.text());
        assertThat(other.lookUp("orders-value", PROTOBUF, ORDER)).contains(made);
        assertThat(other.versions(MONEY.name(), false))
                .extracting(Registration::id)
                .containsExactly(1);
    }

    @Test
    void anySubjectNameGetsAFileOfItsOwnInsideTheDirectory() throws IOException {
        List<String> names = List.of(
                "a",
                "A",
                "a.",
                "a/b",
                "a_b",
                "a\\b",
                "../up",
                ".",
                "..",
                "con",
                "NUL.x",
                ":.ctx:a",
                "\u00e9",
                "e\u0301",
                "a b+%",
                "x".repeat(1000),
                "x".repeat(1001));
        try (RegistryServer server = RegistryServer.start(folder.resolve("inner"), RegistryServer.loopback(0))) {
            Registry registry = Registries.open(server.url(), Map.of());
            names.forEach(name -> registry.register(name, AVRO, INT));
            assertThat(Stream.of(":.:", ":.ctx:").flatMap(context -> registry.usesOf(1, context, false).stream()))
                    .extracting(SubjectVersion::subject)
                    .containsExactlyInAnyOrderElementsOf(names);
        }
        assertThat(files()).allMatch(file -> file.startsWith("inner"));
        assertThat(files().stream().filter(file -> file.startsWith(Path.of("inner", "subjects"))))
                .hasSameSizeAs(names)
                .extracting(file -> file.getFileName().toString().toLowerCase(Locale.ROOT))
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("(?!con\\.|nul\\.)[a-z0-9_][a-z0-9._+-]{1,140}"));
    }

    @Test
    void withNoCheckerASecondVersionIsRefusedAndTheMessageNamesTheJar() {
        Registry registry = open(folder);
        registry.register("s", AVRO, INT);
        assertThatThrownBy(() -> registry.register("s", AVRO, new SchemaText("main", "\"long\"")))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("wireshift-evolution");
        assertThat(registry.register("s", AVRO, INT).version()).isEqualTo(1);
    }

    @Test
    void aMistypedDirectoryIsNotARegistryThatDeniesEveryId() throws IOException {
        assertThatThrownBy(() -> open(folder.resolve("absent")).schema(1, null))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("is not a registry");
        assertThatThrownBy(() -> open(folder).schema(1, null)).isInstanceOf(BadRecordException.class);
        assertThat(folder).isEmptyDirectory();
        Path file = Files.writeString(folder.resolve("notes.txt"), "");
        assertThatThrownBy(() -> open(folder).schema(1, null)).isInstanceOf(SetupException.class);
        assertThatThrownBy(() -> open(file).register("s", AVRO, INT)).isInstanceOf(SetupException.class);
    }

    @Test
    void aDamagedFileOrANewerFormatStopsTheWork() throws IOException {
        open(folder).register("s", AVRO, INT);
        Files.writeString(folder.resolve("subjects/s.json"), "<<<<<<< HEAD");
        assertThatThrownBy(() -> open(folder).versions("s", false))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("subjects/s.json is damaged");
        Files.delete(folder.resolve("schemas/1.avsc"));
        assertThatThrownBy(() -> open(folder).schema(1, null))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("1.avsc is damaged");
        Files.writeString(folder.resolve("registry.json"), "{\"format\":2}");
        assertThatThrownBy(() -> open(folder))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("format 2");
    }

    @Test
    void mockRegistriesAreSharedByScope() {
        Registration made = Registries.open("mock://first", Map.of()).register("s", AVRO, INT);
        assertThat(Registries.open("mock://first", Map.of()).lookUp("s", AVRO, INT))
                .contains(made);
        assertThat(Registries.open("mock://second", Map.of()).lookUp("s", AVRO, INT))
                .isEmpty();
    }

    @Test
    @Timeout(120)
    void processesAndThreadsThatRaceLoseNoVersionAndShareNoId() throws Exception {
        new LocalRegistry(new DirectoryStore(folder)).configure(null, new Policy(Level.NONE, null, null));
        List<Process> writers = new ArrayList<>();
        try {
            for (String name : List.of("a", "b", "c")) {
                writers.add(new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Xmx64m",
                                "-XX:TieredStopAtLevel=1",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Writer.class.getName(),
                                folder.toString(),
                                name)
                        .redirectErrorStream(true)
                        .start());
            }
            for (Process writer : writers) {
                assertThat(writer.inputReader().readLine()).isEqualTo("ready");
            }
            for (Process writer : writers) {
                writer.getOutputStream().close();
            }
            for (Process writer : writers) {
                assertThat(writer.inputReader().lines()).isEmpty();
                assertThat(writer.waitFor()).isZero();
            }
        } finally {
            writers.forEach(Process::destroyForcibly);
        }
        Registry registry = open(folder);
        List<Registration> versions = registry.versions("s", false);
        int expected = (writers.size() * THREADS + 1) * WRITES;
        assertThat(versions)
                .extracting(Registration::version)
                .isEqualTo(IntStream.rangeClosed(1, expected).boxed().toList());
        assertThat(versions)
                .extracting(each -> registry.schema(each.id(), null).text().text())
                .doesNotHaveDuplicates();
    }

    /** Once its input ends, registers schemas of its own and some that every writer has. */
    static final class Writer {
        public static void main(String[] arguments) throws IOException {
            open(Path.of(arguments[0])).versions("s", false);
            System.out.println("ready");
            System.in.readAllBytes();
            for (int thread = 0; thread < THREADS; thread++) {
                String own = arguments[1] + thread;
                Registry registry = open(Path.of(arguments[0]));
                new Thread(() -> IntStream.range(0, WRITES).forEach(i -> {
                            registry.register("s", AVRO, new SchemaText("main", own + "-" + i));
                            registry.register("s", AVRO, new SchemaText("main", "common-" + i));
                        }))
                        .start();
            }
        }
    }
}
