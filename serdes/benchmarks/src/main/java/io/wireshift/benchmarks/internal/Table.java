package io.wireshift.benchmarks.internal;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Pairs measurements as their methods declare with {@link Versus}, and prints them as Markdown. */
final class Table {
    private Table() {}

    /** One benchmark method with one value of each parameter. Time and allocation are for one operation. */
    record Measured(
            Class<?> owner, String method, Map<String, String> parameters, double nanos, double error, double bytes) {}

    static String of(List<Measured> all) {
        StringBuilder table = new StringBuilder("""
                | Path | Workload | Peer | Wireshift, ns | Peer, ns | Ratio | Target | Wireshift allocates, B | Peer allocates, B |
                |---|---|---|--:|--:|--:|---|--:|--:|
                """);
        for (Measured ours : all) {
            for (Versus versus : declared(ours)) {
                all.stream()
                        .filter(peer -> peer.owner == ours.owner
                                && peer.method.equals(versus.peer())
                                && ours.parameters.entrySet().containsAll(peer.parameters.entrySet()))
                        .findFirst()
                        .ifPresent(peer -> table.append(row(versus, ours, peer)));
            }
        }
        return table.toString();
    }

    private static List<Versus> declared(Measured ours) {
        List<String> given = ours.parameters.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .toList();
        Map<String, Versus> byPeer = new LinkedHashMap<>();
        for (Method method : ours.owner.getMethods()) {
            if (method.getName().equals(ours.method)) {
                for (Versus versus : method.getAnnotationsByType(Versus.class)) {
                    if (given.containsAll(Arrays.asList(versus.when()))) {
                        byPeer.put(versus.peer(), versus);
                    }
                }
            }
        }
        return List.copyOf(byPeer.values());
    }

    private static String row(Versus versus, Measured ours, Measured peer) {
        boolean ceiling = versus.atMost() > 0;
        double ratio = ceiling ? ours.nanos / peer.nanos : peer.nanos / ours.nanos;
        String target = "";
        if (ceiling) {
            target = target("at most", versus.atMost(), ratio <= versus.atMost());
        } else if (versus.atLeast() > 0) {
            target = target("at least", versus.atLeast(), ratio >= versus.atLeast());
        }
        return String.format(
                Locale.ROOT,
                "| %s | %s | %s | %,.0f ± %,.0f | %,.0f ± %,.0f | **%.2fx** %s | %s | %,.0f | %,.0f |\n",
                versus.path(),
                workload(versus, ours),
                versus.called(),
                ours.nanos,
                ours.error,
                peer.nanos,
                peer.error,
                ratio,
                ceiling ? "as long" : "as fast",
                target,
                ours.bytes,
                peer.bytes);
    }

    private static String target(String bound, double ratio, boolean met) {
        return bound + " " + BigDecimal.valueOf(ratio).stripTrailingZeros().toPlainString() + "x: "
                + (met ? "met" : "**missed**");
    }

    /** Returns the workload and other parameters, but for those that only chose the path. */
    private static String workload(Versus versus, Measured ours) {
        return ours.parameters.entrySet().stream()
                .filter(entry -> entry.getKey().equals("workload")
                        || !Arrays.asList(versus.when()).contains(entry.getKey() + "=" + entry.getValue()))
                .map(entry -> "`" + entry.getValue() + "`")
                .collect(Collectors.joining(", "));
    }
}
