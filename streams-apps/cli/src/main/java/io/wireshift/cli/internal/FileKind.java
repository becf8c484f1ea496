package io.wireshift.cli.internal;

import io.wireshift.internal.engine.Plugins;
import io.wireshift.spi.FileFormat;
import io.wireshift.spi.Format;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a file is in: the format of its records, and perhaps one that owns the whole file.
 *
 * @param owner null if the records merely follow each other
 */
record FileKind(Format records, @Nullable FileFormat owner) {
    static FileKind named(String name) {
        return Plugins.fileFormats().stream()
                .filter(format -> format.name().equals(name))
                .findFirst()
                .map(FileKind::of)
                .orElseGet(() -> new FileKind(Plugins.format(name), null));
    }

    /** Returns a kind that can be written. */
    static FileKind target(String name) {
        Plugins.target(Plugins.ofRecords(name));
        return named(name);
    }

    /** Returns the kind that {@code --from} names, or else the one that the file's extension does. */
    static Optional<FileKind> source(@Nullable String from, @Nullable Path file) {
        if (from != null) {
            return Optional.of(named(from));
        }
        return file == null
                ? Optional.empty()
                : Plugins.fileFormatOf(file)
                        .map(FileKind::of)
                        .or(() -> Plugins.formatOf(file).map(format -> new FileKind(format, null)));
    }

    static FileKind json() {
        return named("json");
    }

    private static FileKind of(FileFormat owner) {
        return new FileKind(Plugins.format(owner.recordFormat()), owner);
    }

    String name() {
        return owner == null ? records.name() : owner.name();
    }
}
