package io.wireshift.internal.testing;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Runs the real Thrift compiler: {@code thrift} on the path, or the one that the property {@code wireshift.thrift} names. */
public final class ThriftCompiler {
    private ThriftCompiler() {}

    /** Generates Java from a file and from those that it includes. */
    public static void generateJava(Path file, Path folder) {
        generate("java:generated_annotations=suppress", file, folder);
    }

    /** Runs one generator, which must succeed. */
    public static void generate(String generator, Path file, Path folder) {
        String thrift = System.getProperty("wireshift.thrift", "thrift");
        try {
            Programs.output(
                    new byte[0], List.of(thrift, "-r", "--gen", generator, "-out", folder.toString(), file.toString()));
        } catch (UncheckedIOException e) {
            throw new IllegalStateException(
                    "this needs the Thrift compiler; install it, as Debian's thrift-compiler", e);
        }
    }
}
