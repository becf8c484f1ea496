package io.wireshift.connect.workers;

import io.wireshift.internal.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A PostgreSQL server of the test's own, on loopback and a free port. */
final class Postgres implements AutoCloseable {
    private static final Path DEBIAN = Path.of("/usr/lib/postgresql");

    final int port = Worker.freePort();

    private final String data;

    /** Starts a server in an empty folder. */
    Postgres(Path folder) throws IOException {
        // It will not run as root, so another user must be able to write here.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        this.data = folder.resolve("data").toString();
        run("initdb", "-D", data, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync");
        run(
                "pg_ctl",
                "start",
                "-w",
                "-D",
                data,
                "-l",
                folder.resolve("log").toString(),
                "-o",
                "-p " + port + " -h 127.0.0.1 -k '' -c wal_level=logical -c fsync=off");
    }

    void sql(String statements) throws IOException {
        for (String statement : statements.lines().toList()) {
            run("psql", "-h", "127.0.0.1", "-p", String.valueOf(port), "-U", "postgres", "-c", statement);
        }
    }

    private static void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                System.getProperty("user.name").equals("root") ? List.of("runuser", "-u", "nobody", "--") : List.of());
        try (Stream<Path> versions = Files.isDirectory(DEBIAN) ? Files.list(DEBIAN) : Stream.empty()) {
            command.add(versions.map(version -> version.resolve("bin/" + program))
                    .filter(Files::exists)
                    .map(Path::toString)
                    .max(Comparator.naturalOrder())
                    .orElse(program));
        }
        command.addAll(List.of(arguments));
        Programs.output(new byte[0], command);
    }

    @Override
    public void close() throws IOException {
        run("pg_ctl", "stop", "-D", data, "-m", "immediate");
    }
}
