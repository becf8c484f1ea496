package io.wireshift.internal.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the real protoc, the judge of our parser and of derived schemas. */
public final class Protoc {
    private static @Nullable Path executable;

    private Protoc() {}

    /** Runs protoc with the given bytes as its standard input. */
    public static Programs.Result run(byte[] input, List<String> arguments) {
        try {
            List<String> command = new ArrayList<>(List.of(executable().toString()));
            command.addAll(arguments);
            return Programs.run(input, command);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static synchronized Path executable() throws IOException {
        if (executable == null) {
            Path file = Files.createTempFile("protoc", ".exe");
            file.toFile().deleteOnExit();
            try (InputStream in = Objects.requireNonNull(Protoc.class.getResourceAsStream("/protoc.exe"))) {
                Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
            }
            if (!file.toFile().setExecutable(true)) {
                throw new IOException("cannot make " + file + " executable");
            }
            executable = file;
        }
        return executable;
    }
}
