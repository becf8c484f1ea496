package io.wireshift.protobuf.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ExtensionRegistry;
import io.wireshift.internal.testing.Programs;
import io.wireshift.internal.testing.Protoc;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs protoc on a file, with the imports that we have built in at hand. */
final class Oracle {
    private static final Path MODULE = SharedData.checkout().resolve("serdes/protobuf");
    private static final String PACKAGE = "io/wireshift/protobuf/internal/parser";
    static final Path FIXTURES = MODULE.resolve("src/test/resources/" + PACKAGE);
    static final Path BUNDLED = MODULE.resolve("src/main/resources/" + PACKAGE);

    private Oracle() {}

    static List<String> protoFilesUnder(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.endsWith(".proto"))
                    .sorted()
                    .toList();
        }
    }

    /** Writes the descriptor set to {@code out.binpb} in the scratch folder. */
    static Programs.Result run(Path scratch, List<Path> roots, String... arguments) throws IOException {
        Path wellKnown = Files.createDirectories(scratch.resolve("include/google/protobuf"));
        for (String name : List.of(
                "any", "descriptor", "duration", "field_mask", "java_features", "struct", "timestamp", "wrappers")) {
            try (InputStream in = FileDescriptor.class.getResourceAsStream("/google/protobuf/" + name + ".proto")) {
                Files.write(wellKnown.resolve(name + ".proto"), in.readAllBytes());
            }
        }
        List<String> command = new ArrayList<>();
        roots.forEach(root -> command.add("-I" + root));
        command.addAll(List.of("-I" + scratch.resolve("include"), "-I" + BUNDLED, "-o" + scratch.resolve("out.binpb")));
        command.addAll(List.of(arguments));
        return Protoc.run(new byte[0], command);
    }

    static FileDescriptorProto compile(Path scratch, List<Path> roots, String name) throws IOException {
        Programs.Result result = run(scratch, roots, "--retain_options", "--include_source_info", name);
        assertThat(result.exitCode()).as(result.errors()).isZero();
        return FileDescriptorSet.parseFrom(Files.readAllBytes(scratch.resolve("out.binpb")))
                .getFile(0);
    }

    /** Returns the extensions of a file and its imports, with which equal options compare equal however encoded. */
    static ExtensionRegistry extensionsOf(FileDescriptor file) {
        ExtensionRegistry registry = ExtensionRegistry.newInstance();
        register(file, registry);
        return registry;
    }

    private static void register(FileDescriptor file, ExtensionRegistry registry) {
        file.getDependencies().forEach(dependency -> register(dependency, registry));
        register(file.getExtensions(), file.getMessageTypes(), registry);
    }

    private static void register(List<FieldDescriptor> extensions, List<Descriptor> types, ExtensionRegistry registry) {
        for (FieldDescriptor extension : extensions) {
            if (extension.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                registry.add(extension, DynamicMessage.getDefaultInstance(extension.getMessageType()));
            } else {
                registry.add(extension);
            }
        }
        types.forEach(type -> register(type.getExtensions(), type.getNestedTypes(), registry));
    }
}
