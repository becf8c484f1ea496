package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A binary {@code FileDescriptorSet}, as {@code protoc -o} and {@code buf build} write it. */
final class DescriptorSet {
    private final Path path;
    private final Map<String, FileDescriptorProto> files = new LinkedHashMap<>();

    DescriptorSet(Path path, byte[] bytes) {
        this.path = path;
        String problem = "this is not a descriptor set with a file in it; write one with protoc --include_imports -o";
        try {
            FileDescriptorSet.parseFrom(SourceFile.input(bytes))
                    .getFileList()
                    .forEach(file -> files.put(file.getName(), file));
        } catch (IOException e) {
            throw Problems.fatal(path, problem);
        }
        if (files.isEmpty() || files.containsKey("")) {
            throw Problems.fatal(path, problem);
        }
    }

    static boolean isNamedLikeOne(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return Stream.of(".desc", ".pb", ".binpb", ".protoset", ".fds").anyMatch(name::endsWith);
    }

    @Nullable
    String base64(String name) {
        FileDescriptorProto file = files.get(name);
        return file == null ? null : Base64.getEncoder().encodeToString(file.toByteArray());
    }

    /** Returns the name of the file that declares a message, or without one, of the last file. */
    String mainFile(@Nullable String typeName) {
        if (typeName == null) {
            return List.copyOf(files.keySet()).get(files.size() - 1);
        }
        String wanted = typeName.startsWith(".") ? typeName.substring(1) : typeName;
        List<String> found = declaring(wanted::equals);
        if (found.isEmpty()) {
            found = declaring(name -> name.endsWith("." + typeName));
        }
        if (found.isEmpty()) {
            throw Problems.fatal(path, "no file of the set declares the message " + typeName + "; check the name");
        }
        if (found.size() > 1) {
            throw Problems.fatal(
                    path, typeName + " is declared in " + String.join(" and ", found) + "; give its full name");
        }
        return found.get(0);
    }

    private List<String> declaring(Predicate<String> fullName) {
        return files.values().stream()
                .filter(file -> declares(file.getPackage(), file.getMessageTypeList(), fullName))
                .map(FileDescriptorProto::getName)
                .toList();
    }

    private static boolean declares(String scope, List<DescriptorProto> messages, Predicate<String> fullName) {
        for (DescriptorProto message : messages) {
            String name = Symbol.join(scope, message.getName());
            if (fullName.test(name) || declares(name, message.getNestedTypeList(), fullName)) {
                return true;
            }
        }
        return false;
    }
}
