package io.wireshift.cli.internal;

/** What a command does, once picocli has set its fields. */
interface Action {
    /** Does the work, and returns the exit code. A failure is thrown, for {@link Failures} to report. */
    int run(Terminal terminal);
}
