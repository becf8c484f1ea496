package io.wireshift.benchmarks.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks, and prints a Markdown table of each path beside its peer. */
public final class Ratios {
    private Ratios() {}

    /** Takes JMH's own arguments. */
    public static void main(String[] arguments) throws RunnerException, CommandLineOptionException, IOException {
        Map<List<String>, RunResult> ours = new LinkedHashMap<>();
        Map<List<String>, RunResult> peers = new LinkedHashMap<>();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .parent(new CommandLineOptions(arguments))
                        .addProfiler(GCProfiler.class)
                        .build())
                .run()) {
            List<String> key = List.of(
                    result.getParams().getParam("path"), result.getParams().getParam("workload"));
            (result.getParams().getBenchmark().endsWith(".peer") ? peers : ours).put(key, result);
        }
        System.out.println(
                "\n| Path | Workload | Wireshift, ns | Peer, ns | Ratio | Output, B | Wireshift allocates, B | Peer allocates, B |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|");
        for (Map.Entry<List<String>, RunResult> entry : ours.entrySet()) {
            RunResult our = entry.getValue();
            RunResult peer = peers.get(entry.getKey());
            if (peer != null) {
                String path = entry.getKey().get(0);
                String workload = entry.getKey().get(1);
                System.out.printf(
                        Locale.ROOT,
                        "| %s | `%s` | %s | %s | **%.1fx** | %,.0f | %,.0f | %,.0f |%n",
                        path.replace("-", " to "),
                        workload,
                        time(our),
                        time(peer),
                        peer.getPrimaryResult().getScore()
                                / our.getPrimaryResult().getScore(),
                        Reencode.race(workload, path).meanOutputBytes(),
                        allocated(our),
                        allocated(peer));
            }
        }
    }

    private static String time(RunResult result) {
        return String.format(
                Locale.ROOT,
                "%,.0f ± %,.0f",
                result.getPrimaryResult().getScore(),
                result.getPrimaryResult().getScoreError());
    }

    private static double allocated(RunResult result) {
        return requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
    }
}
