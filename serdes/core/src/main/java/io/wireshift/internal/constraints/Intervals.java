package io.wireshift.internal.constraints;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An exact set of numbers, as spans in rising order that neither overlap nor touch. */
public final class Intervals {
    public static final Intervals NONE = new Intervals(List.of());
    public static final Intervals ALL = new Intervals(List.of(new Span(null, false, null, false)));

    private static final Comparator<Span> BY_START = Comparator.comparing(
                    Span::lower, Comparator.nullsFirst(Comparator.<BigDecimal>naturalOrder()))
            .thenComparing(span -> !span.lowerIncluded());

    private final List<Span> spans;

    /** The numbers between two ends. A null end is unbounded. */
    public record Span(
            @Nullable BigDecimal lower,
            boolean lowerIncluded,
            @Nullable BigDecimal upper,
            boolean upperIncluded) {
        private boolean isEmpty() {
            int side = lower == null || upper == null ? -1 : lower.compareTo(upper);
            return side > 0 || (side == 0 && !(lowerIncluded && upperIncluded));
        }
    }

    private Intervals(List<Span> spans) {
        this.spans = spans;
    }

    /** Returns the numbers from one to another, both included. */
    public static Intervals closed(@Nullable BigDecimal lower, @Nullable BigDecimal upper) {
        return of(Stream.of(new Span(lower, lower != null, upper, upper != null)));
    }

    /** Returns the union of spans. */
    public static Intervals of(Stream<Span> spans) {
        return merge(spans, BigDecimal.ZERO);
    }

    /** Joins spans that overlap, touch, or have included ends no more than {@code step} apart. */
    private static Intervals merge(Stream<Span> spans, BigDecimal step) {
        List<Span> merged = new ArrayList<>();
        for (Span next : spans.filter(span -> !span.isEmpty()).sorted(BY_START).toList()) {
            Span last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last == null
                    || (last.upper != null
                            && next.lower != null
                            && !new Span(last.upper.add(step), !last.upperIncluded, next.lower, !next.lowerIncluded)
                                    .isEmpty())) {
                merged.add(next);
            } else if (last.upper != null) {
                int side = next.upper == null ? 1 : next.upper.compareTo(last.upper);
                if (side > 0 || (side == 0 && next.upperIncluded)) {
                    merged.set(
                            merged.size() - 1,
                            new Span(last.lower, last.lowerIncluded, next.upper, next.upperIncluded));
                }
            }
        }
        return new Intervals(List.copyOf(merged));
    }

    public List<Span> spans() {
        return spans;
    }

    public boolean isEmpty() {
        return spans.isEmpty();
    }

    public Intervals union(Intervals other) {
        return of(Stream.concat(spans.stream(), other.spans.stream()));
    }

    public Intervals intersection(Intervals other) {
        return complement().union(other.complement()).complement();
    }

    public Intervals complement() {
        List<Span> gaps = new ArrayList<>();
        BigDecimal from = null;
        boolean included = false;
        for (Span span : spans) {
            if (span.lower != null) {
                gaps.add(new Span(from, included, span.lower, !span.lowerIncluded));
            }
            if (span.upper == null) {
                return new Intervals(gaps);
            }
            from = span.upper;
            included = !span.upperIncluded;
        }
        gaps.add(new Span(from, included, null, false));
        return new Intervals(gaps);
    }

    /** Returns the spans that hold the same multiples of a step, each with its least and its greatest as included ends. */
    public Intervals onSteps(BigDecimal step) {
        return merge(
                spans.stream()
                        .map(span -> new Span(
                                snap(span.lower, span.lowerIncluded, step, 1),
                                span.lower != null,
                                snap(span.upper, span.upperIncluded, step, -1),
                                span.upper != null)),
                step);
    }

    private static @Nullable BigDecimal snap(@Nullable BigDecimal end, boolean included, BigDecimal step, int inward) {
        if (end == null) {
            return null;
        }
        BigDecimal near = end.divide(step, 0, inward > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR)
                .multiply(step);
        return included || near.compareTo(end) != 0 ? near : near.add(step.multiply(BigDecimal.valueOf(inward)));
    }
}
