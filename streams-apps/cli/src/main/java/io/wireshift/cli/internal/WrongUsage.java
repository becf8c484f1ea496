package io.wireshift.cli.internal;

/** Arguments that make no sense together. The message says what to give instead. */
final class WrongUsage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WrongUsage(String message) {
        super(message);
    }
}
