package io.wireshift.evolution.internal;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import io.wireshift.protobuf.internal.parser.ProtoFiles;
import io.wireshift.registry.internal.SchemaChecker;
import io.wireshift.registry.internal.SchemaType;
import io.wireshift.spi.SchemaText;
import java.util.Base64;
import java.util.List;

/** Protobuf's rules, for {@code .proto} text and base64 descriptors alike. */
public final class ProtobufChecker implements SchemaChecker {
    @Override
    public SchemaType type() {
        return SchemaType.PROTOBUF;
    }

    /**
     * Message indexes follow the stored text, where {@code map<K, V>} takes no position and a spelt-out entry does. So
     * the two spellings must not share an id, though they share a descriptor.
     */
    @Override
    public String canonical(SchemaText schema) {
        FileDescriptorProto file = descriptor(schema);
        boolean spellsEntries = hasMap(file.getMessageTypeList())
                && (schema.text().contains("map_entry") || !schema.text().contains("<"));
        return base64(file.toBuilder().clearName().build()) + (spellsEntries ? " with entries" : "");
    }

    @Override
    public List<String> incompatibilities(SchemaText reader, SchemaText writer) {
        return ProtobufDiff.compare(
                ProtoFiles.compile(reader).descriptor(),
                ProtoFiles.compile(writer).descriptor());
    }

    @Override
    public String serialized(SchemaText schema) {
        return base64(descriptor(schema));
    }

    private static FileDescriptorProto descriptor(SchemaText schema) {
        return ProtoFiles.compile(schema).descriptor().toProto().toBuilder()
                .clearSourceCodeInfo()
                .build();
    }

    private static boolean hasMap(List<DescriptorProto> messages) {
        return messages.stream()
                .anyMatch(message -> message.getOptions().getMapEntry() || hasMap(message.getNestedTypeList()));
    }

    private static String base64(FileDescriptorProto file) {
        return Base64.getEncoder().encodeToString(file.toByteArray());
    }
}
