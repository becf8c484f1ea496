package io.wireshift.conformance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("/testing/"))
            .importPackages("io.wireshift");
    private static final Map<String, String[]> PARTS = Map.ofEntries(
            Map.entry("avro", new String[] {"io.wireshift.avro..", "org.apache.avro.."}),
            Map.entry("protobuf", new String[] {"io.wireshift.protobuf..", "com.google.protobuf.."}),
            Map.entry("json", new String[] {"io.wireshift.json.."}),
            Map.entry("cbor", new String[] {"io.wireshift.cbor.."}),
            Map.entry("msgpack", new String[] {"io.wireshift.msgpack.."}),
            Map.entry("xml", new String[] {"io.wireshift.xml..", "com.sun.xml.xsom..", "com.ctc.wstx.."}),
            Map.entry("hessian", new String[] {"io.wireshift.hessian.."}),
            Map.entry("java", new String[] {"io.wireshift.java.."}),
            Map.entry("capnp", new String[] {"io.wireshift.capnp.."}),
            Map.entry("csv", new String[] {"io.wireshift.csv.."}),
            Map.entry("parquet", new String[] {"io.wireshift.parquet..", "org.apache.parquet.."}),
            Map.entry("thrift", new String[] {"io.wireshift.thrift..", "org.apache.thrift.."}),
            Map.entry("cel", new String[] {"io.wireshift.cel..", "dev.cel.."}),
            Map.entry("registry", new String[] {"io.wireshift.registry.."}),
            Map.entry("evolution", new String[] {"io.wireshift.evolution.."}),
            Map.entry("kafka", new String[] {"io.wireshift.kafka..", "org.apache.kafka.."}),
            Map.entry("streams", new String[] {"io.wireshift.streams..", "org.apache.kafka.streams.."}),
            Map.entry("dev", new String[] {"io.wireshift.dev..", "kafka.."}),
            Map.entry("cli", new String[] {"io.wireshift.cli..", "picocli.."}));

    private static void knowsOnly(String[] packages, List<String> parts) {
        String[] others = PARTS.entrySet().stream()
                .filter(part -> !parts.contains(part.getKey()))
                .flatMap(part -> Arrays.stream(part.getValue()))
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAnyPackage(packages)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others)
                .check(CLASSES);
    }

    @Test
    void coreKnowsNoFormatAndNoKafka() {
        knowsOnly(new String[] {"io.wireshift", "io.wireshift.spi..", "io.wireshift.internal.."}, List.of());
    }

    /** Each entry is a module, and then what it may use beside core. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "avro",
                "protobuf",
                "json",
                "cbor",
                "msgpack",
                "xml",
                "hessian",
                "java",
                "csv",
                "parquet",
                "thrift",
                "capnp",
                "cel",
                "registry",
                "evolution registry avro protobuf",
                "kafka registry",
                "streams registry kafka"
            })
    void dependenciesPointTowardCore(String module) {
        List<String> parts = List.of(module.split(" "));
        knowsOnly(new String[] {"io.wireshift." + parts.get(0) + ".."}, parts);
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
