package io.wireshift.cli.internal;

import io.wireshift.BadRecordException;
import io.wireshift.SchemaException;
import io.wireshift.WireshiftException;
import io.wireshift.cli.internal.records.FileFaults;
import java.io.PrintWriter;
import java.io.StringWriter;

/** The exit codes, and the message and code of each kind of failure. */
final class Failures {
    static final int DONE = 0;
    static final int BAD_DATA = 1;
    static final int USAGE = 2;
    static final int ENVIRONMENT = 3;

    /** {@code EX_SOFTWARE}, so that no script takes a fault of ours for a verdict. */
    static final int BUG = 70;

    /** What a shell reports for a command that SIGINT ended. */
    static final int INTERRUPTED = 130;

    static final String LOG_VARIABLE = "WIRESHIFT_LOG";

    private Failures() {}

    /** Tells the user of a failure, and returns its exit code. */
    static int report(Throwable failure, Terminal terminal) {
        if (failure instanceof FileFaults.ClosedPipe) {
            return DONE;
        }
        int code = codeOf(failure);
        String message = failure.getMessage();
        if (failure instanceof OutOfMemoryError) {
            message = "out of memory; give Java a larger heap, as in JAVA_OPTS=-Xmx2g";
        } else if (code == BUG) {
            message = "internal error: " + failure + "\nPlease report it, with what " + LOG_VARIABLE + "=warn prints.";
        }
        ("wireshift: " + message).lines().forEach(terminal::tell);
        if (terminal.showsTraces()) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            trace.toString().replace("\t", "    ").lines().forEach(terminal::tell);
        }
        return code;
    }

    private static int codeOf(Throwable failure) {
        if (failure instanceof BadRecordException) {
            return BAD_DATA;
        } else if (failure instanceof SchemaException || failure instanceof WrongUsage) {
            return USAGE;
        }
        return failure instanceof WireshiftException || failure instanceof OutOfMemoryError ? ENVIRONMENT : BUG;
    }
}
