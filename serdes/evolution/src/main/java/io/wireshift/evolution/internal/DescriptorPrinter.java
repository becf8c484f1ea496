package io.wireshift.evolution.internal;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.MethodDescriptorProto;
import com.google.protobuf.DescriptorProtos.OneofDescriptorProto;
import com.google.protobuf.DescriptorProtos.ServiceDescriptorProto;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Prints a descriptor as {@code .proto} text. Map entries stay spelt out, as in Confluent's registry, because those
 * who send descriptors count them in message indexes.
 */
final class DescriptorPrinter {
    private final FileDescriptorProto file;
    private final OptionPrinter options;
    private final boolean isEdition;
    private final StringBuilder text = new StringBuilder();
    private int depth;

    private DescriptorPrinter(FileDescriptor descriptor) {
        file = descriptor.toProto();
        options = new OptionPrinter(descriptor);
        isEdition = file.getSyntax().equals("editions");
    }

    static String print(FileDescriptor descriptor) {
        DescriptorPrinter printer = new DescriptorPrinter(descriptor);
        printer.file();
        return printer.text.toString();
    }

    private void file() {
        line(
                isEdition
                        ? "edition = \"" + file.getEdition().name().replace("EDITION_", "") + "\";"
                        : "syntax = \"" + (file.getSyntax().isEmpty() ? "proto2" : file.getSyntax()) + "\";");
        if (!file.getPackage().isEmpty()) {
            line("package " + file.getPackage() + ";");
        }
        for (int i = 0; i < file.getDependencyCount(); i++) {
            String kind = file.getWeakDependencyList().contains(i) ? "weak " : "";
            line("import " + (file.getPublicDependencyList().contains(i) ? "public " : kind)
                    + OptionPrinter.quote(file.getDependency(i)) + ";");
        }
        optionLines(file.getOptions());
        file.getMessageTypeList().forEach(this::message);
        file.getEnumTypeList().forEach(this::enumeration);
        file.getExtensionList().forEach(this::extension);
        file.getServiceList().forEach(this::service);
    }

    private void message(DescriptorProto message) {
        block("message " + message.getName(), message.getOptions(), () -> {
            Set<Integer> printed = new HashSet<>();
            for (FieldDescriptorProto field : message.getFieldList()) {
                if (!field.hasOneofIndex() || field.getProto3Optional()) {
                    field(label(field), field);
                } else if (printed.add(field.getOneofIndex())) {
                    oneof(message, field.getOneofIndex());
                }
            }
            message.getExtensionRangeList()
                    .forEach(range -> line("extensions " + range.getStart() + " to " + (range.getEnd() - 1)
                            + brackets(options.print(range.getOptions())) + ";"));
            message.getReservedRangeList().forEach(range -> reserved(range.getStart(), range.getEnd() - 1));
            message.getReservedNameList().forEach(this::reserved);
            message.getNestedTypeList().forEach(this::message);
            message.getEnumTypeList().forEach(this::enumeration);
            message.getExtensionList().forEach(this::extension);
        });
    }

    private void oneof(DescriptorProto message, int index) {
        OneofDescriptorProto oneof = message.getOneofDecl(index);
        block(
                "oneof " + oneof.getName(),
                oneof.getOptions(),
                () -> message.getFieldList().stream()
                        .filter(field -> field.hasOneofIndex() && field.getOneofIndex() == index)
                        .forEach(field -> field("", field)));
    }

    private String label(FieldDescriptorProto field) {
        if (field.getLabel() != Label.LABEL_OPTIONAL) {
            return word(field.getLabel()) + " ";
        }
        return isEdition || (file.getSyntax().equals("proto3") && !field.getProto3Optional()) ? "" : "optional ";
    }

    private void field(String label, FieldDescriptorProto field) {
        List<String> settings = new ArrayList<>();
        if (field.hasDefaultValue()) {
            settings.add("default = "
                    + switch (field.getType()) {
                        case TYPE_STRING -> OptionPrinter.quote(field.getDefaultValue());
                        // A descriptor holds these escaped already.
                        case TYPE_BYTES -> '"' + field.getDefaultValue() + '"';
                        default -> field.getDefaultValue();
                    });
        }
        if (Descriptions.hasOwnJsonName(field)) {
            settings.add("json_name = " + OptionPrinter.quote(field.getJsonName()));
        }
        settings.addAll(options.print(field.getOptions()));
        String type = field.hasTypeName() ? field.getTypeName() : word(field.getType());
        line(label + type + " " + field.getName() + " = " + field.getNumber() + brackets(settings) + ";");
    }

    private void enumeration(EnumDescriptorProto type) {
        block("enum " + type.getName(), type.getOptions(), () -> {
            type.getValueList()
                    .forEach(value -> line(value.getName() + " = " + value.getNumber()
                            + brackets(options.print(value.getOptions())) + ";"));
            type.getReservedRangeList().forEach(range -> reserved(range.getStart(), range.getEnd()));
            type.getReservedNameList().forEach(this::reserved);
        });
    }

    private void extension(FieldDescriptorProto field) {
        block("extend " + field.getExtendee(), () -> field(label(field), field));
    }

    private void service(ServiceDescriptorProto service) {
        block("service " + service.getName(), service.getOptions(), () -> {
            for (MethodDescriptorProto method : service.getMethodList()) {
                String head = "rpc " + method.getName() + "(" + (method.getClientStreaming() ? "stream " : "")
                        + method.getInputType() + ") returns (" + (method.getServerStreaming() ? "stream " : "")
                        + method.getOutputType() + ")";
                if (method.getOptions().getSerializedSize() == 0) {
                    line(head + ";");
                } else {
                    block(head, () -> optionLines(method.getOptions()));
                }
            }
        });
    }

    private void reserved(int first, int last) {
        line("reserved " + first + (first == last ? "" : " to " + last) + ";");
    }

    private void reserved(String name) {
        line("reserved " + (isEdition ? name : OptionPrinter.quote(name)) + ";");
    }

    private void block(String head, Message ownOptions, Runnable body) {
        block(head, () -> {
            optionLines(ownOptions);
            body.run();
        });
    }

    private void block(String head, Runnable body) {
        line((depth == 0 ? "\n" : "") + head + " {");
        depth++;
        body.run();
        depth--;
        line("}");
    }

    private void optionLines(Message ownOptions) {
        options.print(ownOptions).forEach(option -> line("option " + option + ";"));
    }

    private void line(String words) {
        text.append("  ".repeat(depth)).append(words).append('\n');
    }

    private static String brackets(List<String> settings) {
        return settings.isEmpty() ? "" : " [" + String.join(", ", settings) + "]";
    }

    private static String word(Enum<?> constant) {
        return constant.name().substring(constant.name().indexOf('_') + 1).toLowerCase(Locale.ROOT);
    }
}
