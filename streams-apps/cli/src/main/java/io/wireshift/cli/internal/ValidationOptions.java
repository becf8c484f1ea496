package io.wireshift.cli.internal;

import io.wireshift.Transcoder;
import io.wireshift.Validation;
import io.wireshift.ViolationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The options that say when constraints are checked, and the count of the records that went through in breach. */
final class ValidationOptions {
    static final String HIDE_VALUES = "Keeps a record's values and map keys out of messages.";

    private static final int MOST_WARNINGS_SHOWN = 20;

    @Option(
            names = "--validate",
            paramLabel = "MODE",
            description = "Whose constraints refuse a record: both (the default), read (the source's), write (the"
                    + " target's) or none. With warn, both are checked and nothing is refused.")
    private Validation mode = Validation.BOTH;

    @Option(names = "--hide-values", description = HIDE_VALUES)
    private boolean hideValues;

    private final AtomicLong warnings = new AtomicLong();

    /** Returns the options of each plan. */
    Consumer<Transcoder.Builder> options(Terminal terminal) {
        return builder -> builder.validation(mode).hideValues(hideValues).onWarning(violations -> {
            if (warnings.incrementAndGet() <= MOST_WARNINGS_SHOWN) {
                terminal.tell("warning: " + new ViolationException(violations).getMessage());
            }
        });
    }

    long warnings() {
        return warnings.get();
    }

    void tellWarnings(Terminal terminal) {
        if (warnings.get() > 0) {
            terminal.tell(Terminal.count(warnings.get(), "record") + " went through in breach of constraints");
        }
    }
}
