package io.wireshift.protobuf.internal.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.SchemaException;
import io.wireshift.protobuf.internal.parser.SourceFile.Import;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a schema's files from disk into a tree that can be compiled or registered without the disk. */
final class Loader extends ImportWalk<SchemaText> {
    private final Problems problems = new Problems();
    private final Map<String, String> texts = new HashMap<>();
    private final ImportPath importPath;
    private final List<DescriptorSet> sets = new ArrayList<>();
    private final boolean mainIsSet;

    private Loader(List<Path> files, List<Path> roots) {
        importPath = new ImportPath(files, roots);
        mainIsSet = DescriptorSet.isNamedLikeOne(files.get(0));
        for (Path file : files) {
            if (DescriptorSet.isNamedLikeOne(file)) {
                sets.add(new DescriptorSet(file, bytesOf(file)));
            }
        }
    }

    static SchemaText load(List<Path> files, List<Path> roots, @Nullable String typeName) {
        if (files.isEmpty()) {
            throw new SchemaException("no schema file was given; name a .proto file or a descriptor set");
        }
        Loader loader = new Loader(files, roots);
        SchemaText text = loader.walk(loader.main(files.get(0), typeName));
        loader.problems.throwIfAny();
        return text;
    }

    private SourceFile main(Path file, @Nullable String typeName) {
        if (!mainIsSet) {
            return read(importPath.nameOfMain(), new String(bytesOf(file), UTF_8));
        }
        String name = sets.get(0).mainFile(typeName);
        return read(name, Objects.requireNonNull(sets.get(0).base64(name)));
    }

    @Override
    @Nullable
    SourceFile open(Import wanted) throws Refusal {
        String path = wanted.path();
        if (BuiltIns.has(path)) {
            return null;
        }
        // A set's own copy of an import is the one that its files were compiled against.
        String text = mainIsSet ? fromSets(path) : null;
        if (text == null) {
            Path file = importPath.find(wanted);
            text = file == null ? fromSets(path) : new String(bytesOf(file), UTF_8);
        }
        if (text == null && path.equals(ProtoFiles.VALIDATE)) {
            text = BuiltIns.validate().text();
        } else if (text == null) {
            throw new Refusal(
                    wanted.place(),
                    "the import " + path + " is not in " + importPath.describe() + "; "
                            + (mainIsSet ? "write the set with protoc --include_imports, or " : "")
                            + "name the folder that the path starts from with -I");
        }
        return read(path, text);
    }

    @Override
    SchemaText finish(SourceFile file, Map<Import, SchemaText> imports) {
        return new SchemaText(file.name, Objects.requireNonNull(texts.get(file.name)), List.copyOf(imports.values()));
    }

    private @Nullable String fromSets(String path) {
        return sets.stream()
                .map(set -> set.base64(path))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private SourceFile read(String name, String text) {
        // A registry would refuse the byte-order mark.
        String bare = !text.isEmpty() && text.charAt(0) == 0xFEFF ? text.substring(1) : text;
        texts.put(name, bare);
        return SourceFile.read(name, bare, problems);
    }

    private static byte[] bytesOf(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(Limits.FILE_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw Problems.fatal(file, "there is no such file; check the path");
        } catch (IOException e) {
            throw Problems.fatal(file, "this cannot be read; check that it is a file and that you may read it");
        }
        if (bytes.length > Limits.FILE_BYTES) {
            throw Problems.fatal(file, Limits.TOO_LARGE);
        }
        return bytes;
    }
}
