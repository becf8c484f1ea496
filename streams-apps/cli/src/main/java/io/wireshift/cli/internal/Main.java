package io.wireshift.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The process: its streams, its logging, its signals and its exit code. */
public final class Main {
    /** Records are read by recursion, and {@code --limit depth} may be raised. Unused stack costs no memory. */
    private static final long STACK_BYTES = 256L << 20;

    private static final long MOST_SECONDS_TO_STOP = 90;

    private Main() {}

    /** Runs one command. */
    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        String level = System.getenv(Failures.LOG_VARIABLE);
        boolean logs = level != null && !level.isEmpty();
        if (logs) {
            System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", level);
        }
        Terminal terminal = new Terminal(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), logs);
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> Failures.report(failure, terminal));

        CompletableFuture<Integer> exit = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopCleanly(terminal.stop(), exit)));
        Runnable command = () -> {
            int code = Failures.BUG;
            try {
                code = Commands.run(terminal, args);
            } finally {
                exit.complete(code);
                System.exit(code);
            }
        };
        new Thread(null, command, "wireshift", STACK_BYTES).start();
    }

    /** After a signal only {@code halt} can still set the exit code. */
    private static void stopCleanly(Stop stop, CompletableFuture<Integer> exit) {
        if (!exit.isDone() && stop.request()) {
            Runtime.getRuntime()
                    .halt(exit.completeOnTimeout(Failures.ENVIRONMENT, MOST_SECONDS_TO_STOP, TimeUnit.SECONDS)
                            .join());
        }
    }
}
