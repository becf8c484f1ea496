package io.wireshift.internal.plan;

import io.wireshift.BadRecordException;
import io.wireshift.spi.row.Faults;
import io.wireshift.spi.row.Row;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A way in which values at one place can lose something. */
final class Loss implements Runnable {
    private final Site site;
    private final boolean allowed;
    private volatile @Nullable LongAdder counter;

    Loss(Site site, boolean allowed) {
        this.site = site;
        this.allowed = allowed;
    }

    /** Counts the loss if it is allowed, and otherwise refuses the record. */
    void accept(Row row, Supplier<String> reason) {
        if (!allowed) {
            throw site.isExact() ? Faults.loss(reason.get()) : refusal(reason.get(), site.path());
        }
        row.lose(this);
    }

    static BadRecordException refusal(String reason, String path) {
        return Faults.loss(reason + "; " + advice(path));
    }

    static String advice(String path) {
        return "to accept that, allow the loss at " + path + " (--allow-loss)";
    }

    @Override
    public void run() {
        LongAdder known = counter;
        if (known == null) {
            known = site.report().counts().counter(site.path());
            counter = known;
        }
        known.increment();
    }
}
