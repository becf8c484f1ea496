package io.wireshift.evolution.internal;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.wireshift.SchemaException;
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
     * wherever that moves a message, the two spellings must not share an id, though they share a descriptor.
     */
    @Override
    public String canonical(SchemaText schema) {
        return spelling(schema, descriptor(schema));
    }

    @Override
    public String normalized(SchemaText schema) {
        return spelling(schema, Descriptions.sorted(descriptor(schema)));
    }

    private static String spelling(SchemaText schema, FileDescriptorProto file) {
        boolean spellsEntries = entryMovesAMessage(file.getMessageTypeList())
                && (schema.text().contains("map_entry") || !schema.text().contains("<"));
        return base64(file.toBuilder().clearName().build()) + (spellsEntries ? " with entries" : "");
    }

    /** Prints a base64 descriptor as text, if the text is proved to say the same. */
    @Override
    public String readable(SchemaText schema) {
        if (!schema.text().strip().chars().allMatch(c -> Character.isLetterOrDigit(c) || "+/=".indexOf(c) >= 0)) {
            return schema.text();
        }
        FileDescriptor file = ProtoFiles.compile(schema).descriptor();
        String text = DescriptorPrinter.print(file);
        try {
            FileDescriptorProto again = descriptor(new SchemaText(schema.name(), text, schema.references()));
            return Descriptions.bare(again).equals(Descriptions.bare(file.toProto())) ? text : schema.text();
        } catch (SchemaException e) {
            // Groups have no printed form here.
            return schema.text();
        }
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

    private static boolean entryMovesAMessage(List<DescriptorProto> messages) {
        return messages.stream()
                        .dropWhile(message -> !message.getOptions().getMapEntry())
                        .anyMatch(message -> !message.getOptions().getMapEntry())
                || messages.stream().anyMatch(message -> entryMovesAMessage(message.getNestedTypeList()));
    }

    private static String base64(FileDescriptorProto file) {
        return Base64.getEncoder().encodeToString(file.toByteArray());
    }
}
