package io.wireshift.connect.workers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wireshift.connect.workers.sample.OrderSink;
import io.wireshift.connect.workers.sample.OrderSource;
import io.wireshift.connect.workers.sample.Orders;
import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** What the build has left for the workers, and the folder of plugins that is made from it. */
final class Archive {
    private static final Path MODULES = SharedData.checkout().resolve("connect-plugins");

    private Archive() {}

    /** Returns the folder of jars that one of the gathering modules has filled. */
    static Path gathered(String module) {
        return MODULES.resolve("workers/" + module + "/target/dependency");
    }

    /** Unpacks the archive, and returns its top folder. */
    static Path unzip(Path into) throws IOException {
        try (Stream<Path> built = Files.find(
                        MODULES.resolve("archive/target"),
                        2,
                        (file, unused) -> file.toString().endsWith(".zip"));
                FileSystem zip = FileSystems.newFileSystem(
                        built.max(Comparator.comparing(file -> file.toFile().lastModified()))
                                .orElseThrow());
                Stream<Path> tops = Files.list(zip.getPath("/"))) {
            Path top = tops.findFirst().orElseThrow();
            return copy(top, into.resolve(top.getFileName().toString()));
        }
    }

    /** Lays out the archive, Debezium, and the sample connectors with old versions of the archive's libraries beside them. */
    static void install(Path plugins) throws IOException {
        unzip(plugins);
        copy(gathered("debezium"), plugins.resolve("debezium"));
        Path sample = copy(gathered("old-libraries"), plugins.resolve("sample"));
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(sample.resolve("sample.jar")))) {
            for (Class<?> type : List.of(
                    Orders.class, OrderSource.class, OrderSource.Task.class, OrderSink.class, OrderSink.Task.class)) {
                String name = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new JarEntry(name));
                try (InputStream bytes = type.getClassLoader().getResourceAsStream(name)) {
                    bytes.transferTo(jar);
                }
            }
            for (Class<?> type : List.of(OrderSource.class, OrderSink.class)) {
                jar.putNextEntry(
                        new JarEntry("META-INF/services/" + type.getSuperclass().getName()));
                jar.write(type.getName().getBytes(UTF_8));
            }
        }
    }

    private static Path copy(Path from, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file).toString()));
            }
        }
        return to;
    }
}
