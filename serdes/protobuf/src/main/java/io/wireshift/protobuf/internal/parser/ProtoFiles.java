package io.wireshift.protobuf.internal.parser;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads and compiles Protobuf schemas. Each method reports all that it finds wrong in one {@link SchemaException}. */
public final class ProtoFiles {
    /** The file that declares protovalidate's options. It is supplied to a schema that lacks it. */
    public static final String VALIDATE = "buf/validate/validate.proto";

    private ProtoFiles() {}

    /** Returns our copy of {@link #VALIDATE}. */
    public static FileDescriptor validateFile() {
        return BuiltIns.get(VALIDATE);
    }

    /** Returns a message of a file that is built in. */
    public static Descriptor builtIn(String path, String message) {
        return BuiltIns.get(path).findMessageTypeByName(message);
    }

    /** Returns a file that lists {@link #VALIDATE} as a reference: the one it lists, the one given, or else ours. */
    public static SchemaText withValidate(SchemaText file, @Nullable SchemaText given) {
        List<SchemaText> references = new ArrayList<>(file.references());
        if (references.stream().noneMatch(reference -> reference.name().equals(VALIDATE))) {
            references.add(given == null ? BuiltIns.validate() : given);
        }
        return new SchemaText(file.name(), file.text(), references);
    }

    /** Loads the first file and its imports. Of a descriptor set, the last file is the main one. */
    public static SchemaText load(List<Path> files, List<Path> importRoots) {
        return load(files, importRoots, null);
    }

    /**
     * Loads the first file and its imports, leaving out those that are built in.
     *
     * @param files {@code .proto} files or binary descriptor sets; all but the first only serve imports
     * @param importRoots where imports are looked for first; then come the other files, the first file's folder, and
     *     each folder above it from which the import's path starts down towards that file
     * @param typeName the full or simple name of a message: of a descriptor set, the file that declares it is the
     *     main one
     */
    public static SchemaText load(List<Path> files, List<Path> importRoots, @Nullable String typeName) {
        return Loader.load(files, importRoots, typeName);
    }

    /** Tells whether every registry supplies an import itself, so that it needs no reference. */
    public static boolean isBuiltIn(String path) {
        return BuiltIns.has(path);
    }

    /** Compiles a schema, each of whose files is {@code .proto} text or a base64 {@code FileDescriptorProto}. */
    public static ProtoFile compile(SchemaText text) {
        return Compiler.compile(text);
    }
}
