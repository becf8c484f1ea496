package io.wireshift.protobuf.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.SourceCodeInfo.Location;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.TextFormat;
import io.wireshift.internal.testing.SharedData;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProtocAgreementTest {
    /** The source paths of messages, fields, extensions, enums and enum values. */
    private static final Pattern COMMENTED = Pattern.compile(
            "\\[(4, \\d+(, 3, \\d+)*(, [26], \\d+|, 4, \\d+(, 2, \\d+)?)?|5, \\d+(, 2, \\d+)?|7, \\d+)]");

    @TempDir
    Path scratch;

    static List<Arguments> sharedSchemas() throws IOException {
        List<Arguments> all = new ArrayList<>();
        Path protobuf = SharedData.path("conformance/protobuf/schemas");
        for (Path root :
                List.of(protobuf, SharedData.path("conformance/confluent/schemas"), SharedData.path("workloads"))) {
            for (String name : Oracle.protoFilesUnder(root)) {
                // protoc refuses map entries that are written out, which RegistrySchemasTest covers.
                if (!name.endsWith("basket-expanded.proto")) {
                    all.add(Arguments.of(name, List.of(root, protobuf)));
                }
            }
        }
        return all;
    }

    static List<Arguments> ownSchemas() throws IOException {
        List<Arguments> all = new ArrayList<>();
        for (Path root : List.of(Oracle.FIXTURES, Oracle.BUNDLED)) {
            Oracle.protoFilesUnder(root).forEach(name -> all.add(Arguments.of(name, List.of(root))));
        }
        return all;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("sharedSchemas")
    void publicSchemasCompileAsProtocCompilesThem(String name, List<Path> roots) throws IOException {
        assertAgreement(name, roots);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ownSchemas")
    void oddCornersCompileAsProtocCompilesThem(String name, List<Path> roots) throws IOException {
        assertAgreement(name, roots);
    }

    private void assertAgreement(String name, List<Path> roots) throws IOException {
        FileDescriptorProto expected = Oracle.compile(scratch, roots, name);
        SchemaText text = ProtoFiles.load(List.of(roots.get(0).resolve(name)), roots);
        FileDescriptor ours = ProtoFiles.compile(text).descriptor();

        assertThat(printed(ours.toProto(), ours)).isEqualTo(printed(expected, ours));
        assertThat(comments(ours.toProto())).isEqualTo(comments(expected));

        String base64 = Base64.getEncoder().encodeToString(expected.toByteArray());
        assertThat(ProtoFiles.compile(new SchemaText(name, base64, text.references()))
                        .descriptor()
                        .toProto())
                .isEqualTo(expected);
    }

    private static String printed(FileDescriptorProto proto, FileDescriptor context) throws IOException {
        return TextFormat.printer()
                .printToString(DynamicMessage.parseFrom(
                        FileDescriptorProto.getDescriptor(),
                        proto.toBuilder().clearSourceCodeInfo().build().toByteString(),
                        Oracle.extensionsOf(context)));
    }

    private static Map<List<Integer>, String> comments(FileDescriptorProto file) {
        return file.getSourceCodeInfo().getLocationList().stream()
                .filter(location -> !location.getLeadingComments().isEmpty())
                .filter(location ->
                        COMMENTED.matcher(location.getPathList().toString()).matches())
                .collect(Collectors.toMap(
                        location -> List.copyOf(location.getPathList()), ProtocAgreementTest::startAndComment));
    }

    private static String startAndComment(Location location) {
        return location.getSpan(0) + ": " + location.getLeadingComments();
    }
}
