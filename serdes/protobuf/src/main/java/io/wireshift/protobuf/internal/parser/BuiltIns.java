package io.wireshift.protobuf.internal.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.AnyProto;
import com.google.protobuf.ApiProto;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.JavaFeaturesProto;
import com.google.protobuf.SourceContextProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.TypeProto;
import com.google.protobuf.WrappersProto;
import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The imports that registries supply themselves and so never list as references. Each loads when first used. */
final class BuiltIns {
    static final String DESCRIPTOR = "google/protobuf/descriptor.proto";

    private static final Pattern BUNDLED = Pattern.compile("(google/type|confluent|confluent/type)/[a-z_]+\\.proto");
    private static final Map<String, FileDescriptor> COMPILED = new HashMap<>();
    private static @Nullable SchemaText validate;

    private BuiltIns() {}

    static boolean has(String path) {
        return generated(path) != null || (BUNDLED.matcher(path).matches() && BuiltIns.class.getResource(path) != null);
    }

    static FileDescriptor get(String path) {
        FileDescriptor generated = generated(path);
        return generated != null ? generated : bundled(path);
    }

    /** Returns Buf's file. We supply it too, but a registry does not, so it is listed as a reference. */
    static synchronized SchemaText validate() {
        if (validate == null) {
            validate = read(ProtoFiles.VALIDATE, "/" + ProtoFiles.VALIDATE);
        }
        return validate;
    }

    private static SchemaText read(String path, String resource) {
        try (InputStream in = BuiltIns.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new SchemaException(
                        path
                                + " is missing from the class path; keep the .proto resources of wireshift-protobuf when you repackage it");
            }
            return new SchemaText(path, new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable FileDescriptor generated(String path) {
        return switch (path) {
            case DESCRIPTOR -> DescriptorProtos.getDescriptor();
            case "google/protobuf/any.proto" -> AnyProto.getDescriptor();
            case "google/protobuf/api.proto" -> ApiProto.getDescriptor();
            case "google/protobuf/duration.proto" -> DurationProto.getDescriptor();
            case "google/protobuf/empty.proto" -> EmptyProto.getDescriptor();
            case "google/protobuf/field_mask.proto" -> FieldMaskProto.getDescriptor();
            case "google/protobuf/java_features.proto" -> JavaFeaturesProto.getDescriptor();
            case "google/protobuf/source_context.proto" -> SourceContextProto.getDescriptor();
            case "google/protobuf/struct.proto" -> StructProto.getDescriptor();
            case "google/protobuf/timestamp.proto" -> TimestampProto.getDescriptor();
            case "google/protobuf/type.proto" -> TypeProto.getDescriptor();
            case "google/protobuf/wrappers.proto" -> WrappersProto.getDescriptor();
            default -> null;
        };
    }

    private static synchronized FileDescriptor bundled(String path) {
        FileDescriptor file = COMPILED.get(path);
        if (file == null) {
            file = Compiler.compile(path.equals(ProtoFiles.VALIDATE) ? validate() : read(path, path))
                    .descriptor();
            COMPILED.put(path, file);
        }
        return file;
    }
}
