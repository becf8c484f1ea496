package io.wireshift.evolution.internal;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Takes from a file's descriptor what differs between two descriptions of one schema. */
final class Descriptions {
    private Descriptions() {}

    /** Drops what one compiler records and another leaves implied. */
    static FileDescriptorProto bare(FileDescriptorProto file) {
        FileDescriptorProto.Builder bare = file.toBuilder().clearName().clearSourceCodeInfo();
        if (bare.getSyntax().equals("proto2")) {
            bare.clearSyntax();
        }
        bare.getExtensionBuilderList().forEach(Descriptions::dropImpliedJsonName);
        eachMessage(bare.getMessageTypeBuilderList(), message -> {
            message.getFieldBuilderList().forEach(Descriptions::dropImpliedJsonName);
            message.getExtensionBuilderList().forEach(Descriptions::dropImpliedJsonName);
        });
        bare.getServiceBuilderList().stream()
                .flatMap(service -> service.getMethodBuilderList().stream())
                .filter(method -> method.getOptions().getSerializedSize() == 0)
                .forEach(method -> method.clearOptions());
        return bare.build();
    }

    /** Orders fields by number and imports by path. Messages keep their order, since frames count them. */
    static FileDescriptorProto sorted(FileDescriptorProto file) {
        FileDescriptorProto.Builder sorted = bare(file).toBuilder();
        List<String> imports = file.getDependencyList().stream().sorted().toList();
        sorted.clearDependency().addAllDependency(imports).clearPublicDependency();
        file.getPublicDependencyList().stream()
                .map(index -> imports.indexOf(file.getDependency(index)))
                .sorted()
                .forEach(sorted::addPublicDependency);
        eachMessage(sorted.getMessageTypeBuilderList(), message -> {
            List<FieldDescriptorProto> fields = message.getFieldList().stream()
                    .sorted(Comparator.comparingInt(FieldDescriptorProto::getNumber))
                    .toList();
            message.clearField().addAllField(fields);
        });
        return sorted.build();
    }

    static boolean hasOwnJsonName(FieldDescriptorProto field) {
        StringBuilder implied = new StringBuilder();
        String name = field.getName();
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            if (letter != '_') {
                implied.append(i > 0 && name.charAt(i - 1) == '_' ? Character.toUpperCase(letter) : letter);
            }
        }
        return field.hasJsonName() && !field.getJsonName().contentEquals(implied);
    }

    private static void dropImpliedJsonName(FieldDescriptorProto.Builder field) {
        if (!hasOwnJsonName(field.build())) {
            field.clearJsonName();
        }
    }

    private static void eachMessage(List<DescriptorProto.Builder> messages, Consumer<DescriptorProto.Builder> change) {
        for (DescriptorProto.Builder message : messages) {
            change.accept(message);
            eachMessage(message.getNestedTypeBuilderList(), change);
        }
    }
}
