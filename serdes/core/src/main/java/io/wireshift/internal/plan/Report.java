package io.wireshift.internal.plan;

import io.wireshift.Finding;
import io.wireshift.spi.model.Declaration;
import io.wireshift.spi.model.RecordType;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What one planning run found, and the losses that the user allows it. */
public final class Report {
    private record Entry(Finding.Kind kind, Site site, String message) {}

    private record RecordKey(RecordType record, Allowance allowance, boolean exact) {}

    private final Allowance allowed;
    private final LossCounts counts;
    private final Set<Entry> entries = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Map<RecordKey, Site> records = new ConcurrentHashMap<>();
    private final Site root;
    private boolean projects;

    /** Starts a report. An allowed path starts at the root, with its name or without, or at any record's name. */
    public Report(String rootName, boolean allowAll, Collection<String> allowedPaths, LossCounts counts) {
        this.allowed = allowAll ? Allowance.ALL : Allowance.of(allowedPaths);
        this.counts = counts;
        this.root = new Site(this, null, rootName, allowed.or(allowed.after(rootName)), false);
    }

    /**
     * Plans for a reader who asked for no more than the target has: other fields are passed over, and an enum takes its
     * declared fallback. A value that is kept must still be exact.
     */
    public void project() {
        projects = true;
    }

    boolean projects() {
        return projects;
    }

    public Site root() {
        return root;
    }

    /** Returns the findings, the gravest first. */
    public List<Finding> findings() {
        return List.copyOf(entries).stream()
                .map(entry -> new Finding(entry.kind, entry.site.path(), entry.message))
                .distinct()
                .sorted(Comparator.comparing(Finding::kind))
                .toList();
    }

    void add(Finding.Kind kind, Site site, String message) {
        entries.add(new Entry(kind, site, message));
    }

    LossCounts counts() {
        return counts;
    }

    Site enter(Site from, RecordType record) {
        Declaration name = record.declaration();
        Allowance allowance = from.isExact()
                ? Allowance.NONE
                : from.allowance()
                        .or(allowed.after(name.simpleName()))
                        .or(allowed.after(name.name()))
                        .or(allowed.after(name.fullName()));
        Site site = records.computeIfAbsent(
                new RecordKey(record, allowance, from.isExact()),
                key -> new Site(this, from, "", allowance, from.isExact()));
        site.reachedFrom(from, name.name());
        return site;
    }
}
