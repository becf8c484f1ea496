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
    private static final Map<String, String[]> PARTS = Map.of(
            "avro", new String[] {"io.wireshift.avro..", "org.apache.avro.."},
            "protobuf", new String[] {"io.wireshift.protobuf..", "com.google.protobuf.."},
            "json", new String[] {"io.wireshift.json.."},
            "thrift", new String[] {"io.wireshift.thrift..", "org.apache.thrift.."},
            "registry", new String[] {"io.wireshift.registry.."},
            "evolution", new String[] {"io.wireshift.evolution.."},
            "kafka", new String[] {"io.wireshift.kafka..", "org.apache.kafka.."},
            "streams", new String[] {"io.wireshift.streams..", "org.apache.kafka.streams.."},
            "dev", new String[] {"io.wireshift.dev..", "kafka.."},
            "cli", new String[] {"io.wireshift.cli..", "picocli.."});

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
                "thrift",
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
                        "kafka.FrameInfo");
    }
}
