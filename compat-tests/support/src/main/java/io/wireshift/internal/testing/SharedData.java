package io.wireshift.internal.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Finds the outside test data, which lives in a folder named {@code shared} beside the checkout. */
public final class SharedData {
    private SharedData() {}

    /** Returns the root of the checkout. */
    public static Path checkout() {
        return Path.of(System.getProperty("wireshift.root", "../.."))
                .toAbsolutePath()
                .normalize();
    }

    /** Returns a file or folder of the data. Where it is absent the test is skipped, or under CI fails. */
    public static Path path(String relative) {
        Path path = checkout().resolveSibling("shared").resolve(relative);
        if (!Files.exists(path)) {
            String reason = "the outside test data ../shared/" + relative + " is absent";
            Assertions.assertNotEquals("true", System.getenv("CI"), reason);
            Assumptions.abort(reason);
        }
        return path;
    }

    /** Returns the lines of a text file of the data. */
    public static List<String> lines(String relative) {
        try {
            return Files.readAllLines(path(relative));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
