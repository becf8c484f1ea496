package io.wireshift.conformance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(
                    location -> !location.contains("/io/wireshift/conformance/") && !location.contains("/testing/"))
            .importPackages("io.wireshift");
    private static final List<String> CORE = List.of("io.wireshift", "io.wireshift.spi..", "io.wireshift.internal..");

    /** What a module may use beside core. One that is not named, as no format is, may use nothing else. */
    private static final Map<String, List<String>> USES = Map.of(
            "evolution",
            List.of("registry", "avro", "protobuf"),
            "kafka",
            List.of("registry"),
            "connect",
            List.of("kafka", "registry", "avro"),
            "streams",
            List.of("registry", "kafka"));

    /** The libraries that count as part of a module. */
    private static final Map<String, List<String>> LIBRARIES = Map.of(
            "avro", List.of("org.apache.avro.."),
            "protobuf", List.of("com.google.protobuf.."),
            "thrift", List.of("org.apache.thrift.."),
            "parquet", List.of("org.apache.parquet.."),
            "xml", List.of("com.sun.xml.xsom..", "com.ctc.wstx.."),
            "cel", List.of("dev.cel.."),
            "kafka", List.of("org.apache.kafka.."),
            "streams", List.of("org.apache.kafka.streams.."),
            "dev", List.of("kafka.."),
            "cli", List.of("picocli.."));

    private static void knowsOnly(List<String> packages, List<String> modules) {
        String[] others = CLASSES.stream()
                .map(type -> type.getPackageName().split("\\."))
                .filter(words -> words.length > 2 && !CORE.contains("io.wireshift." + words[2] + ".."))
                .map(words -> words[2])
                .distinct()
                .filter(module -> !modules.contains(module))
                .flatMap(module -> Stream.concat(
                        Stream.of("io.wireshift." + module + ".."), LIBRARIES.getOrDefault(module, List.of()).stream()))
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAnyPackage(packages.toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others)
                .check(CLASSES);
    }

    @Test
    void coreKnowsNoFormatAndNoKafka() {
        knowsOnly(CORE, List.of());
    }

    /** Returns the job, the Connect plugins, and every library that has a folder under {@code serdes}. */
    static List<String> modules() throws IOException {
        try (Stream<Path> folders = Files.list(SharedData.checkout().resolve("serdes"))) {
            Stream<String> libraries = folders.filter(folder -> Files.exists(folder.resolve("pom.xml")))
                    .map(folder -> folder.getFileName().toString())
                    .filter(name -> !name.equals("core") && !name.equals("benchmarks"));
            return Stream.concat(libraries, Stream.of("streams", "connect"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("modules")
    void dependenciesPointTowardCore(String module) {
        assertThat(CLASSES.containPackage("io.wireshift." + module))
                .as("wireshift-%s is a dependency of this module, so that the tests across formats see it", module)
                .isTrue();
        knowsOnly(
                List.of("io.wireshift." + module + ".."),
                Stream.concat(Stream.of(module), USES.getOrDefault(module, List.of()).stream())
                        .toList());
    }

    @Test
    void thePublicSurfaceIsWhatWeMeanToKeep() {
        assertThat(CLASSES.stream()
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getName)
                        .filter(name -> !name.contains(".internal.") && !name.contains(".spi."))
                        .map(name -> name.substring("io.wireshift.".length())))
                .containsExactlyInAnyOrder(
                        "Schema",
                        "Value",
                        "Transcoder",
                        "Finding",
                        "Limits",
                        "WireshiftException",
                        "BadRecordException",
                        "SchemaException",
                        "SetupException",
                        "UnavailableException",
                        "NotAuthorizedException",
                        "UnknownSchemaException",
                        "Validation",
                        "Violation",
                        "ViolationException",
                        "kafka.WireshiftSerializer",
                        "kafka.WireshiftDeserializer",
                        "kafka.WireshiftSerde",
                        "kafka.FrameInfo",
                        "connect.WireshiftConverter",
                        "connect.Validate",
                        "connect.Reencode",
                        "contracts.Contracts");
    }

    @Test
    void hessianAndJavaSerializationLoadNoClass() {
        noClasses()
                .that()
                .resideInAnyPackage("io.wireshift.hessian..", "io.wireshift.java..", "io.wireshift.internal.items..")
                .should()
                .accessClassesThat()
                .haveNameMatching(
                        "java\\.(io\\.ObjectInputStream|lang\\.ClassLoader|lang\\.reflect\\..*)|com\\.caucho\\..*")
                .orShould()
                .callMethod(Class.class, "forName", String.class)
                .check(CLASSES);
    }
}
