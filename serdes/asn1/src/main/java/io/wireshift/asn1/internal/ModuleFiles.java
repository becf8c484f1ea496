package io.wireshift.asn1.internal;

import io.wireshift.SchemaException;
import io.wireshift.asn1.internal.syntax.ModuleParser;
import io.wireshift.asn1.internal.syntax.ModuleSyntax;
import io.wireshift.internal.text.SchemaFiles;
import io.wireshift.spi.SchemaText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the files of the modules that a schema imports: among those given, or else in the folders to look in. */
final class ModuleFiles {
    private final List<Path> folders;
    private final Map<Path, SchemaText> taken = new LinkedHashMap<>();
    private final Set<String> defined = new HashSet<>();
    private final Deque<String> wanted = new ArrayDeque<>();

    private ModuleFiles(List<Path> folders) {
        this.folders = folders;
    }

    static SchemaText load(List<Path> files, List<Path> importRoots) {
        ModuleFiles loader = new ModuleFiles(Stream.concat(
                        importRoots.stream(),
                        files.stream().map(file -> file.toAbsolutePath().getParent()))
                .distinct()
                .toList());
        files.forEach(loader::take);
        while (!loader.wanted.isEmpty()) {
            String module = loader.wanted.remove();
            if (loader.defined.add(module)) {
                loader.search(module).ifPresent(loader::take);
            }
        }
        List<SchemaText> all = List.copyOf(loader.taken.values());
        return new SchemaText(files.get(0).toString(), all.get(0).text(), all.subList(1, all.size()));
    }

    private void take(Path file) {
        String text = SchemaFiles.read(file);
        if (taken.putIfAbsent(
                        file.toAbsolutePath().normalize(), new SchemaText(String.valueOf(file.getFileName()), text))
                == null) {
            for (ModuleSyntax module : modules(text)) {
                defined.add(module.name().text());
                module.imports()
                        .forEach(imported -> wanted.add(imported.module().text()));
            }
        }
    }

    /** The linker reports the faults. */
    private static List<ModuleSyntax> modules(String text) {
        return ModuleParser.parse("", text, fault -> {});
    }

    /** A file that is named after the module is tried first. */
    private Optional<Path> search(String module) {
        return folders.stream()
                .flatMap(folder -> list(folder).stream())
                .sorted(Comparator.comparing(
                        file -> !String.valueOf(file.getFileName()).startsWith(module + ".")))
                .filter(file -> defines(file, module))
                .findFirst();
    }

    private static boolean defines(Path file, String module) {
        try {
            String text = SchemaFiles.read(file);
            return text.contains(module)
                    && modules(text).stream().anyMatch(found -> found.name().is(module));
        } catch (SchemaException unreadable) {
            // Only the file that has the module's name is sure to be needed.
            return String.valueOf(file.getFileName()).startsWith(module + ".");
        }
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> Asn1Language.EXTENSIONS.stream()
                            .anyMatch(end ->
                                    file.toString().toLowerCase(Locale.ROOT).endsWith("." + end)))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new SchemaException(folder + ": is no folder that can be searched for modules; check the path", e);
        }
    }
}
