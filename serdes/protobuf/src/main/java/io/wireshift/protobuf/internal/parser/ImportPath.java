package io.wireshift.protobuf.internal.parser;

import io.wireshift.protobuf.internal.parser.SourceFile.Import;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the file that an import names, and never one outside the folders that imports may come from. */
final class ImportPath {
    /** An empty, "." or ".." segment, or what Windows takes for a separator or a drive. */
    private static final Pattern UNSAFE = Pattern.compile("(^|/)\\.{0,2}(/|$)|[\\\\:]");

    private final Path main;
    private final Path folder;
    private final List<Path> listed;
    private final List<Path> roots;

    ImportPath(List<Path> files, List<Path> roots) {
        this.main = absolute(files.get(0));
        this.folder = Objects.requireNonNullElse(main.getParent(), main);
        this.listed = files.stream().skip(1).map(ImportPath::absolute).toList();
        this.roots = roots.stream().map(ImportPath::absolute).toList();
    }

    /** Returns the name by which other files would import the main one. */
    String nameOfMain() {
        Path root = roots.stream().filter(folder::startsWith).findFirst().orElse(folder);
        return root.relativize(main).toString().replace(File.separatorChar, '/');
    }

    String describe() {
        return Stream.concat(roots.stream(), Stream.of(folder))
                .distinct()
                .map(Path::toString)
                .collect(Collectors.joining(" or "));
    }

    @Nullable
    Path find(Import wanted) throws Refusal {
        Path relative = relative(wanted);
        for (Path root : roots) {
            if (holds(root, relative, wanted)) {
                return root.resolve(relative);
            }
        }
        for (Path file : listed) {
            if (file.endsWith(relative)) {
                return file;
            }
        }
        if (holds(folder, relative, wanted)) {
            return folder.resolve(relative);
        }
        for (Path below = folder; below.getParent() != null; below = below.getParent()) {
            if (below.endsWith(relative.getName(0)) && holds(below.getParent(), relative, wanted)) {
                return below.getParent().resolve(relative);
            }
        }
        return null;
    }

    private Path relative(Import wanted) throws Refusal {
        Refusal refusal = new Refusal(
                wanted.place(),
                "the import \"" + wanted.path() + "\" is not a plain path below an import root; write it like"
                        + " \"shop/money.proto\", without \"..\", and name the root with -I");
        if (UNSAFE.matcher(wanted.path()).find()) {
            throw refusal;
        }
        try {
            return main.getFileSystem().getPath(wanted.path());
        } catch (InvalidPathException e) {
            throw refusal;
        }
    }

    private static boolean holds(Path root, Path relative, Import wanted) throws Refusal {
        Path file = root.resolve(relative);
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try {
            if (file.toRealPath().startsWith(root.toRealPath())) {
                return true;
            }
        } catch (IOException e) {
            throw new Refusal(wanted.place(), file + " cannot be read; check its permissions");
        }
        throw new Refusal(
                wanted.place(), file + " is a link that leads out of " + root + "; name the real folder first with -I");
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
