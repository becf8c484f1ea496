package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import java.util.function.BiConsumer;
import picocli.CommandLine.Option;

/** The option that says what a bad record does, and the count of those met. */
final class BadRecords {
    private enum OnError {
        FAIL,
        CONTINUE
    }

    @Option(
            names = "--on-error",
            paramLabel = "fail|continue",
            description = "Stops at the first bad record (the default), or reports each and goes on.")
    private OnError onError = OnError.FAIL;

    private long count;

    /** Returns a handler that reports and counts each bad record, or throws it with its position. */
    BiConsumer<String, BadRecordException> reporter(Terminal terminal) {
        return (position, fault) -> {
            count++;
            stopUnlessToldToGoOn(position, fault);
            terminal.tell("wireshift: " + position + ": " + fault.getMessage());
        };
    }

    /** Handles a bad record in a first pass, and leaves any report to the second. */
    void stopUnlessToldToGoOn(String position, BadRecordException fault) {
        if (onError == OnError.FAIL) {
            throw new BadRecordException(fault.kind(), position + ": " + fault.getMessage());
        }
    }

    long count() {
        return count;
    }

    int exitCode() {
        return count == 0 ? Failures.DONE : Failures.BAD_DATA;
    }
}
