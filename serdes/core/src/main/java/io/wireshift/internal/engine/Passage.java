package io.wireshift.internal.engine;

import io.wireshift.Finding;
import io.wireshift.SchemaException;
import io.wireshift.internal.plan.LossCounts;
import java.util.List;

/** A route in use. It starts interpreted, and is compiled once it has proved busy. Threads share it. */
public final class Passage {
    /** Generating code takes about as long as interpreting this many records. */
    private static final int RECORDS_BEFORE_COMPILING = 2_000;

    private final Route route;
    private final LossCounts counts;
    private volatile Pipeline pipeline;

    /** Not synchronised: a lost update only moves the moment of compiling. */
    private int untilCompiled;

    /** Builds the route's first pipeline. */
    public Passage(Route route, Execution execution, LossCounts counts) {
        this.route = route;
        this.counts = counts;
        this.untilCompiled = execution == Execution.TIERED ? RECORDS_BEFORE_COMPILING : 0;
        this.pipeline = build(route, execution == Execution.COMPILED, counts);
    }

    private static Pipeline build(Route route, boolean compiled, LossCounts counts) {
        return SchemaWork.run(route.source().schema().name(), () -> new Pipeline(route, compiled, counts));
    }

    /** Returns the pipeline for one more record. */
    public Pipeline next() {
        if (untilCompiled > 0 && --untilCompiled == 0) {
            pipeline = build(route, true, counts);
        }
        return pipeline;
    }

    /** Returns what the plan does, the gravest first. */
    public List<Finding> findings() {
        return pipeline.findings();
    }

    /** Returns this passage, or throws {@link SchemaException} if a finding blocks it. */
    public Passage unblocked() {
        List<String> blocks = findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.BLOCKS)
                .map(Finding::toString)
                .toList();
        if (!blocks.isEmpty()) {
            throw new SchemaException(blocks);
        }
        return this;
    }
}
