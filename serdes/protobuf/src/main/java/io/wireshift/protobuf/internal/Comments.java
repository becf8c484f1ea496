package io.wireshift.protobuf.internal;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.SourceCodeInfo;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the documentation of a declaration. */
final class Comments {
    private final Map<FileDescriptor, Map<List<Integer>, String>> files = new HashMap<>();

    /** Returns the comment before a declaration, or else the text in its meta option. */
    String doc(GenericDescriptor declaration, Meta meta) {
        Map<List<Integer>, String> comments = files.computeIfAbsent(declaration.getFile(), Comments::read);
        String comment = comments.isEmpty() ? null : comments.get(path(declaration));
        return comment == null
                ? meta.doc()
                : comment.lines()
                        .map(line -> (line.startsWith(" ") ? line.substring(1) : line).stripTrailing())
                        .collect(Collectors.joining("\n"))
                        .strip();
    }

    private static Map<List<Integer>, String> read(FileDescriptor file) {
        Map<List<Integer>, String> comments = new HashMap<>();
        for (SourceCodeInfo.Location location :
                file.toProto().getSourceCodeInfo().getLocationList()) {
            if (!location.getLeadingComments().isBlank()) {
                comments.put(List.copyOf(location.getPathList()), location.getLeadingComments());
            }
        }
        return comments;
    }

    private static List<Integer> path(GenericDescriptor declaration) {
        if (declaration instanceof Descriptor message) {
            Descriptor parent = message.getContainingType();
            return below(
                    parent,
                    parent == null
                            ? FileDescriptorProto.MESSAGE_TYPE_FIELD_NUMBER
                            : DescriptorProto.NESTED_TYPE_FIELD_NUMBER,
                    message.getIndex());
        } else if (declaration instanceof EnumDescriptor type) {
            Descriptor parent = type.getContainingType();
            return below(
                    parent,
                    parent == null
                            ? FileDescriptorProto.ENUM_TYPE_FIELD_NUMBER
                            : DescriptorProto.ENUM_TYPE_FIELD_NUMBER,
                    type.getIndex());
        } else if (declaration instanceof EnumValueDescriptor symbol) {
            return below(symbol.getType(), EnumDescriptorProto.VALUE_FIELD_NUMBER, symbol.getIndex());
        }
        FieldDescriptor field = (FieldDescriptor) declaration;
        if (!field.isExtension()) {
            return below(field.getContainingType(), DescriptorProto.FIELD_FIELD_NUMBER, field.getIndex());
        }
        Descriptor scope = field.getExtensionScope();
        return below(
                scope,
                scope == null ? FileDescriptorProto.EXTENSION_FIELD_NUMBER : DescriptorProto.EXTENSION_FIELD_NUMBER,
                field.getIndex());
    }

    private static List<Integer> below(@Nullable GenericDescriptor parent, int list, int index) {
        List<Integer> path = parent == null ? new ArrayList<>() : path(parent);
        path.add(list);
        path.add(index);
        return path;
    }
}
