package io.wireshift.cli.internal.records;

import io.wireshift.SetupException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Says in plain words why a file or stream failed. */
public final class FileFaults {
    private FileFaults() {}

    /** Whoever read the output has gone, as {@code head} does. That ends a command, but is no failure. */
    public static final class ClosedPipe extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Explains a failure. {@code doing} follows "cannot". */
    public static SetupException cannot(String doing, IOException cause) {
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "there is no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        }
        return new SetupException("cannot " + doing + ": " + (reason == null ? cause : reason), cause);
    }

    /** Explains a failed write, which may be a {@link ClosedPipe}. */
    public static RuntimeException cannotWrite(String name, IOException cause) {
        return isClosedPipe(cause) ? new ClosedPipe() : cannot("write " + name, cause);
    }

    /** Java gives only the system's message, in the user's language, so this breaks a pipe to learn it. */
    private static boolean isClosedPipe(IOException failure) {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException broken) {
            return Objects.equals(broken.getMessage(), failure.getMessage());
        }
    }
}
