package io.wireshift.cli.internal;

import io.wireshift.streams.internal.JobListener;
import io.wireshift.streams.internal.JobResult;
import java.time.Duration;
import java.util.Locale;

/** Tells a job's progress on standard error, when it changes, and seldom enough for a log. */
final class ProgressLines implements JobListener {
    private static final long PAUSE_NANOS = Duration.ofSeconds(2).toNanos();

    private final Terminal terminal;
    private String last = "";
    private long lastNanos = System.nanoTime() - PAUSE_NANOS;

    ProgressLines(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void progress(JobResult committed, long lag) {
        long lost =
                committed.losses().values().stream().mapToLong(Long::longValue).sum();
        String line = Terminal.count(committed.records(), "record") + " committed, "
                + (committed.deadLetters() == 0 ? "" : Terminal.count(committed.deadLetters(), "dead letter") + ", ")
                + (lost == 0 ? "" : "allowed loss " + Terminal.count(lost, "time") + ", ")
                + String.format(Locale.ROOT, "lag %,d", lag);
        if (!line.equals(last) && (lag == 0 || System.nanoTime() - lastNanos >= PAUSE_NANOS)) {
            terminal.tell(line);
            last = line;
            lastNanos = System.nanoTime();
        }
    }

    @Override
    public void notice(String message) {
        terminal.tell(message);
    }
}
