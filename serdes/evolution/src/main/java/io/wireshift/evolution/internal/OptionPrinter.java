package io.wireshift.evolution.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ExtensionRegistry;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import io.wireshift.SchemaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Spells the options of one file's declarations, the custom ones that it and its imports define included. */
final class OptionPrinter {
    private final ExtensionRegistry extensions = ExtensionRegistry.newInstance();
    private final Map<String, Descriptor> extended = new HashMap<>();
    private final Set<FileDescriptor> seen = new HashSet<>();

    OptionPrinter(FileDescriptor file) {
        collect(file);
    }

    /** Returns each option as {@code name = value}. */
    List<String> print(Message options) {
        Descriptor own = options.getDescriptorForType();
        try {
            Descriptor type = extended.getOrDefault(own.getFullName(), own);
            return members(DynamicMessage.parseFrom(type, options.toByteString(), extensions), "(%s)", " = ");
        } catch (IOException e) {
            throw new SchemaException("the descriptor has a malformed option: " + e.getMessage(), e);
        }
    }

    private static List<String> members(Message message, String extensionForm, String separator) throws IOException {
        List<String> members = new ArrayList<>();
        for (Map.Entry<FieldDescriptor, Object> member : message.getAllFields().entrySet()) {
            FieldDescriptor field = member.getKey();
            String name = field.isExtension() ? extensionForm.formatted(field.getFullName()) : field.getName();
            for (Object value : member.getValue() instanceof List<?> all ? all : List.of(member.getValue())) {
                members.add(name + separator + value(field, value));
            }
        }
        return members;
    }

    private static String value(FieldDescriptor field, Object value) throws IOException {
        if (value instanceof Message message) {
            return members(message, "[%s]", ": ").stream().collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof String text) {
            return quote(text);
        }
        if (value instanceof EnumValueDescriptor symbol) {
            return symbol.getName();
        }
        StringBuilder text = new StringBuilder();
        TextFormat.printer().printFieldValue(field, value, text);
        return value instanceof Number
                ? text.toString().replace("Infinity", "inf").replace("NaN", "nan")
                : text.toString();
    }

    /** Letters beyond ASCII stay as they are, since parsers differ on whether an escape is a byte or a character. */
    static String quote(String text) {
        return text.codePoints()
                .mapToObj(c -> c < 0x80 ? TextFormat.escapeBytes(new byte[] {(byte) c}) : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    private void collect(FileDescriptor file) {
        if (seen.add(file)) {
            file.getDependencies().forEach(this::collect);
            collect(file.getExtensions(), file.getMessageTypes());
        }
    }

    private void collect(List<FieldDescriptor> fields, List<Descriptor> messages) {
        for (FieldDescriptor field : fields) {
            extended.put(field.getContainingType().getFullName(), field.getContainingType());
            if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
                extensions.add(field, DynamicMessage.getDefaultInstance(field.getMessageType()));
            } else {
                extensions.add(field);
            }
        }
        messages.forEach(message -> collect(message.getExtensions(), message.getNestedTypes()));
    }
}
