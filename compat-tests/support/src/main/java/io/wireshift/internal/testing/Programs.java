package io.wireshift.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;

/** Runs other programs to their end, for tests that use them as judges. */
public final class Programs {
    private static final int MINUTES = 5;

    private Programs() {}

    /** What one run gave. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Result(int exitCode, byte[] output, String errors) {}

    /** Returns the command that runs a class in a JVM like this one. */
    public static List<String> java(String classPath, String mainClass, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classPath,
                mainClass));
        command.addAll(List.of(arguments));
        return command;
    }

    /** Runs a program that must succeed, and returns its standard output. */
    public static String output(byte[] input, List<String> command) {
        Result result = run(input, command);
        Assertions.assertEquals(0, result.exitCode(), () -> command.get(0) + " failed: " + result.errors());
        return new String(result.output(), UTF_8);
    }

    /** Runs a program with the given bytes as its standard input. One that does not end fails the test. */
    public static Result run(byte[] input, List<String> command) {
        try {
            File in = Files.write(Files.createTempFile("program", ".in"), input).toFile();
            File out = File.createTempFile("program", ".out");
            File errors = File.createTempFile("program", ".err");
            try {
                int exitCode = await(
                        new ProcessBuilder(command)
                                .redirectInput(in)
                                .redirectOutput(out)
                                .redirectError(errors)
                                .start(),
                        command);
                return new Result(
                        exitCode,
                        Files.readAllBytes(out.toPath()),
                        new String(Files.readAllBytes(errors.toPath()), UTF_8));
            } finally {
                List.of(in, out, errors).forEach(File::delete);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int await(Process process, List<String> command) {
        try {
            Assertions.assertTrue(
                    process.waitFor(MINUTES, TimeUnit.MINUTES),
                    command.get(0) + " did not end in " + MINUTES + " minutes");
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } finally {
            process.destroyForcibly();
        }
    }
}
