package io.wireshift.benchmarks.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks, and prints the table of each path beside its peer. */
public final class Ratios {
    private Ratios() {}

    /** Takes JMH's own arguments: first a pattern for the benchmarks' names, if not all are to run. */
    public static void main(String[] arguments) throws RunnerException, ClassNotFoundException, IOException {
        try {
            CommandLineOptions options = new CommandLineOptions(arguments);
            if (options.shouldHelp()) {
                options.showHelp();
            } else if (options.shouldList()) {
                new Runner(options).list();
            } else {
                run(options);
            }
        } catch (CommandLineOptionException e) {
            refuse(e.getMessage() + ". List the options with -h.");
        } catch (NoBenchmarksException e) {
            refuse("No benchmark matches. List them with -l.");
        }
    }

    private static void refuse(String message) {
        System.err.println(message);
        System.exit(2);
    }

    private static void run(CommandLineOptions options) throws RunnerException, ClassNotFoundException {
        List<Table.Measured> all = new ArrayList<>();
        Runner runner = new Runner(new OptionsBuilder()
                .parent(options)
                .addProfiler(GCProfiler.class)
                .timeUnit(TimeUnit.NANOSECONDS)
                .build());
        for (RunResult result : runner.run()) {
            all.add(measured(result));
        }
        System.out.print("\n" + Table.of(all));
        int asked = asked(options);
        if (all.size() < asked) {
            System.err.println("\n" + (asked - all.size()) + " of " + asked
                    + " measurements failed, so their rows are missing. Look for <failure> above.");
            System.exit(1);
        }
    }

    /** Counts the measurements that the options select. JMH goes on after one that fails, and leaves it out. */
    private static int asked(CommandLineOptions options) {
        OutputFormat silent = OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT);
        int count = 0;
        for (BenchmarkListEntry entry :
                BenchmarkList.defaultList().find(silent, options.getIncludes(), options.getExcludes())) {
            count += entry.getParams().orElse(Map.of()).entrySet().stream()
                    .mapToInt(parameter -> options.getParameter(parameter.getKey())
                            .orElse(List.of(parameter.getValue()))
                            .size())
                    .reduce(1, (a, b) -> a * b);
        }
        return count;
    }

    private static Table.Measured measured(RunResult result) throws ClassNotFoundException {
        BenchmarkParams params = result.getParams();
        String name = params.getBenchmark();
        Map<String, String> parameters = new LinkedHashMap<>();
        params.getParamsKeys().forEach(key -> parameters.put(key, params.getParam(key)));
        Result<?> allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
        return new Table.Measured(
                Class.forName(name.substring(0, name.lastIndexOf('.'))),
                name.substring(name.lastIndexOf('.') + 1),
                parameters,
                result.getPrimaryResult().getScore(),
                result.getPrimaryResult().getScoreError(),
                allocated == null ? Double.NaN : allocated.getScore());
    }
}
