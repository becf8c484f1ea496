package io.wireshift.conformance.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wireshift.internal.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs Jazzer on each target in turn, in a JVM of its own. The arguments are the seconds for each, and a pattern of names. */
public final class Fuzz {
    /** Holds each target's corpus, findings and log. */
    static final Path HOME = SharedData.checkout().resolve("compat-tests/conformance/target/fuzz");

    private static final String JAZZER = "com.code_intelligence.jazzer.";
    private static final Pattern DONE = Pattern.compile("Done (\\d+) runs in (\\d+) second");

    private Fuzz() {}

    public static void main(String[] args) throws IOException, InterruptedException, ReflectiveOperationException {
        List<String> names = Target.all().keySet().stream()
                .filter(name -> name.matches(args[1]))
                .toList();
        boolean clean = !names.isEmpty();
        if (names.isEmpty()) {
            System.err.println("no target matches " + args[1] + "; they are "
                    + Target.all().keySet());
        }
        for (String name : names) {
            clean &= fuzz(name, Integer.parseInt(args[0]));
        }
        System.exit(clean ? 0 : 1);
    }

    private static boolean fuzz(String name, int seconds)
            throws IOException, InterruptedException, ReflectiveOperationException {
        Path folder = HOME.resolve(name);
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        Path findings = Files.createDirectories(folder.resolve("findings"));
        Path log = folder.resolve("log");
        List<byte[]> seeds = Target.all().get(name).get().seeds();
        for (byte[] seed : seeds) {
            Files.write(corpus.resolve("seed-" + UUID.nameUUIDFromBytes(seed)), seed);
        }
        boolean isLong = seconds >= 120;
        int exit = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        // A short run ends before the optimising compiler has paid for itself.
                        "-XX:TieredStopAtLevel=" + (isLong ? 4 : 1),
                        "-XX:-OmitStackTraceInFastThrow",
                        "-Dwireshift.root=" + SharedData.checkout(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        JAZZER + "Jazzer",
                        "--target_class=" + Entry.class.getName(),
                        "--target_args=" + name,
                        "--instrumentation_includes=io.wireshift.**",
                        "--instrumentation_excludes=io.wireshift.conformance.**",
                        "--custom_hook_includes=io.wireshift.**",
                        "--disabled_hooks=" + detectors(),
                        // Tracing comparisons finds keywords, but is several times slower, so only a long run does it.
                        "--trace=" + (isLong ? "cmp" : "cov"),
                        "--keep_going=20",
                        "--reproducer_path=" + Files.createDirectories(folder.resolve("reproducers")),
                        "-artifact_prefix=" + findings + File.separator,
                        "-max_total_time=" + seconds,
                        "-max_len=" + Seeds.MOST_BYTES,
                        "-timeout=10",
                        corpus.toString(),
                        findings.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        String output = Files.readString(log, ISO_8859_1);
        long found = output.lines()
                .filter(line -> line.contains("== Java Exception"))
                .count();
        Matcher done = DONE.matcher(output);
        boolean clean = exit == 0 && found == 0;
        System.out.printf(
                "%-22s %4d seeds, %s, %d findings%s%n",
                name,
                seeds.size(),
                done.find() ? done.group(1) + " runs in " + done.group(2) + " s" : "stopped early",
                found,
                clean ? "" : "; see " + log);
        return clean;
    }

    /** Returns all of Jazzer's bug detectors, to be turned off: they steer inputs toward hosts, commands and files. */
    private static String detectors() throws ReflectiveOperationException {
        List<?> names = (List<?>) Class.forName(JAZZER + "sanitizers.Constants")
                .getField("SANITIZER_HOOK_NAMES")
                .get(null);
        return names.stream().map(String::valueOf).collect(Collectors.joining(File.pathSeparator));
    }
}
