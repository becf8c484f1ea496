package io.wireshift.internal.plan;

import io.wireshift.Finding;
import io.wireshift.spi.Place;
import io.wireshift.spi.model.RecordType;
import io.wireshift.spi.model.Type;
import io.wireshift.spi.row.Conversion;
import io.wireshift.spi.row.Row;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The engine's {@link Place}. A record that is reached by several paths is planned once, so its findings are named after
 * the record ({@code Address.zip}) and not after one of the paths.
 */
public final class Site implements Place {
    /** Allows no loss and reports nothing. */
    public static final Site EXACT =
            new Report("", false, List.of(), new LossCounts()).root().exact();

    private final Report report;
    private final @Nullable Site parent;
    private final String step;
    private final Allowance allowance;
    private final boolean exact;
    private final Map<String, Site> children = new ConcurrentHashMap<>();
    private volatile @Nullable String sharedName;

    Site(Report report, @Nullable Site parent, String step, Allowance allowance, boolean exact) {
        this.report = report;
        this.parent = parent;
        this.step = step;
        this.allowance = allowance;
        this.exact = exact;
    }

    @Override
    public Site enter(RecordType record) {
        return report.enter(this, record);
    }

    @Override
    public Site field(String name) {
        return children.computeIfAbsent("." + name, next -> new Site(report, this, next, allowance.after(name), exact));
    }

    @Override
    public Site element() {
        return children.computeIfAbsent("[]", next -> new Site(report, this, next, allowance, exact));
    }

    @Override
    public Site exact() {
        return exact ? this : children.computeIfAbsent("", next -> new Site(report, this, next, Allowance.NONE, true));
    }

    @Override
    public Conversion conversion(Type from, Type to) {
        Conversion conversion = Scalars.between(from, to, this);
        if (conversion == null) {
            throw new IllegalArgumentException(from + " cannot become " + to);
        }
        return conversion;
    }

    @Override
    public void note(String message) {
        add(Finding.Kind.NOTE, message);
    }

    @Override
    public void count(Row row) {
        row.lose(new Loss(this, true));
    }

    @Override
    public void lose(Row row, String what) {
        new Loss(this, allowance.all()).accept(row, () -> what);
    }

    @Override
    public void block(String message) {
        report.add(Finding.Kind.BLOCKS, this, message);
    }

    @Override
    public void refuses(String values) {
        add(Finding.Kind.REFUSES, "refuses " + values);
    }

    /** Reports values that lose something, and returns what to ask about each. */
    Loss loss(String values, String outcome) {
        if (allowance.all()) {
            add(Finding.Kind.LOSES, values + " is " + outcome);
        } else {
            add(Finding.Kind.REFUSES, "refuses " + values + "; with loss allowed it is " + outcome);
        }
        return new Loss(this, allowance.all());
    }

    private void add(Finding.Kind kind, String message) {
        if (!exact) {
            report.add(kind, this, message);
        }
    }

    String path() {
        String name = sharedName;
        return name != null ? name : parent == null ? step : parent.path() + step;
    }

    void reachedFrom(Site other, String recordName) {
        if (!other.equals(parent)) {
            sharedName = recordName;
        }
    }

    Allowance allowance() {
        return allowance;
    }

    boolean isExact() {
        return exact;
    }

    Report report() {
        return report;
    }
}
