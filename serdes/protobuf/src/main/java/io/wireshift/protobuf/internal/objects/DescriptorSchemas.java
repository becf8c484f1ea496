package io.wireshift.protobuf.internal.objects;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.wireshift.Schema;
import io.wireshift.protobuf.internal.ProtoLanguage;
import io.wireshift.protobuf.internal.parser.ProtoFiles;
import io.wireshift.spi.SchemaText;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a descriptor into a schema. Each file is its base64 descriptor, which a registry prints in its own way. So the
 * stored text is the one that any other client's descriptor gave, and no printer here has to match theirs.
 */
final class DescriptorSchemas {
    private final boolean listKnownTypes;
    private final Map<String, SchemaText> texts = new HashMap<>();

    private DescriptorSchemas(boolean listKnownTypes) {
        this.listKnownTypes = listKnownTypes;
    }

    static Schema of(Descriptor message, boolean listKnownTypes) {
        SchemaText text = new DescriptorSchemas(listKnownTypes).text(message.getFile());
        return Schema.of(new ProtoLanguage().parse(text, message.getFullName()));
    }

    /** Returns a key that is equal for descriptors built from the same files. */
    static Object contentOf(FileDescriptor file) {
        Map<String, FileDescriptorProto> files = new HashMap<>();
        collect(file, files);
        return files;
    }

    private static void collect(FileDescriptor file, Map<String, FileDescriptorProto> files) {
        if (files.put(file.getName(), file.toProto()) == null) {
            file.getDependencies().forEach(imported -> collect(imported, files));
        }
    }

    private SchemaText text(FileDescriptor file) {
        SchemaText text = texts.get(file.getName());
        if (text == null) {
            List<SchemaText> references = file.getDependencies().stream()
                    .filter(imported -> listKnownTypes || !ProtoFiles.isBuiltIn(imported.getName()))
                    .map(this::text)
                    .toList();
            byte[] bytes =
                    file.toProto().toBuilder().clearSourceCodeInfo().build().toByteArray();
            text = new SchemaText(file.getName(), Base64.getEncoder().encodeToString(bytes), references);
            texts.put(file.getName(), text);
        }
        return text;
    }
}
