package io.wireshift.protobuf.internal.parser;

import io.wireshift.SchemaException;
import io.wireshift.spi.SchemaText;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads and compiles Protobuf schemas. Each method reports all that it finds wrong in one {@link SchemaException}. */
public final class ProtoFiles {
    private ProtoFiles() {}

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
