package io.wireshift.benchmarks.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Message;
import io.wireshift.internal.testing.Programs;
import io.wireshift.internal.testing.Protoc;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.compiler.specific.SpecificCompiler;
import org.apache.avro.specific.SpecificRecord;

/**
 * Classes that the reference compilers generate from a workload's schemas. They are made when a benchmark is set up, since
 * the workloads are no part of the project. What javac makes of them is kept under {@code target}.
 */
final class GeneratedCode {
    private GeneratedCode() {}

    /** Writes Java sources under a folder: a compiler's output, and any code that is to call it directly. */
    interface Sources {
        void writeTo(Path folder) throws IOException;
    }

    /** Returns the class of a workload's Avro record. */
    static Class<? extends SpecificRecord> avro(Workload workload) throws IOException {
        return load(compile(avroSources(workload.avro)), workload.avro.getFullName())
                .asSubclass(SpecificRecord.class);
    }

    /** Returns the default instance of a workload's Protobuf message. */
    static Message protobuf(Workload workload) throws IOException {
        Descriptor type = workload.protobuf;
        String name = type.getFile().getOptions().getJavaPackage() + "." + type.getName();
        try {
            return (Message) load(compile(protobufSources(workload.file(".proto"))), name)
                    .getMethod("getDefaultInstance")
                    .invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name + " is not a generated message", e);
        }
    }

    static Sources avroSources(Schema schema) {
        return folder -> new SpecificCompiler(schema).compileToDestination(null, folder.toFile());
    }

    static Sources protobufSources(Path file) {
        return folder -> {
            Programs.Result result =
                    Protoc.run(new byte[0], List.of("-I" + file.getParent(), "--java_out=" + folder, file.toString()));
            if (result.exitCode() != 0) {
                throw new IOException("protoc failed on " + file + ": " + result.errors());
            }
        };
    }

    static Class<?> load(ClassLoader loader, String name) {
        try {
            return loader.loadClass(name);
        } catch (ClassNotFoundException e) {
            throw new LinkageError("no class " + name + " was generated", e);
        }
    }

    /** Compiles sources together, against the benchmarks' class path, and returns the loader of their classes. */
    static ClassLoader compile(Sources... all) throws IOException {
        Path cache =
                Files.createDirectories(SharedData.checkout().resolve("serdes/benchmarks/target/workload-classes"));
        Path work = Files.createTempDirectory(cache, "work");
        try {
            for (Sources sources : all) {
                sources.writeTo(work);
            }
            List<Path> files = tree(work).stream().filter(Files::isRegularFile).toList();
            Path classes = cache.resolve(digest(files));
            if (!Files.isDirectory(classes)) {
                Path made = Files.createDirectory(work.resolve("classes"));
                javac(files, made);
                Files.move(made, classes);
            }
            return new URLClassLoader(new URL[] {classes.toUri().toURL()}, GeneratedCode.class.getClassLoader());
        } finally {
            for (Path path : tree(work)) {
                Files.delete(path);
            }
        }
    }

    /** Lists a folder, with each thing in it before what holds it. */
    private static List<Path> tree(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    private static String digest(List<Path> files) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(Runtime.version().toString().getBytes(UTF_8));
            for (Path file : files) {
                digest.update(Files.readAllBytes(file));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs in a process of its own, so that it leaves no mark on the JIT's profiles. */
    private static void javac(List<Path> files, Path classes) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-proc:none",
                "-nowarn",
                "-encoding",
                "UTF-8",
                "-d",
                classes.toString(),
                "-cp",
                System.getProperty("java.class.path")));
        files.forEach(file -> command.add(file.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("the generated code does not compile:\n" + said);
        }
    }
}
