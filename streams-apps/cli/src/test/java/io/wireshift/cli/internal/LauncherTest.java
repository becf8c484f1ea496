package io.wireshift.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wireshift.internal.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher, in a checkout whose Maven and Java only say how they were called. */
@Timeout(60)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;
    private Path link;

    @BeforeEach
    void layOut() throws IOException {
        checkout = folder.resolve("a checkout");
        source = script(checkout.resolve("serdes/core/src/main/A.java"), "");
        script(
                checkout.resolve("wireshift"),
                Files.readString(SharedData.checkout().resolve("wireshift")));
        script(checkout.resolve("mvnw"), """
                #!/bin/sh
                echo "Maven's words"
                echo build >> builds
                sleep 0.3
                [ ! -f broken ] || exit 1
                cd streams-apps/cli/target/launcher && mkdir dependency && touch wireshift-cli-1.jar
                """);
        java("17.0.1", "jdk.compiler@17");
        link = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("bin")).resolve("ws"), Path.of("../a checkout/wireshift"));
    }

    private void java(String version, String modules) throws IOException {
        script(folder.resolve("a jdk/bin/java"), """
                #!/bin/sh
                case $1 in
                  -version) echo 'openjdk version "%s"' >&2 ;;
                  --list-modules) echo %s ;;
                  *) echo "pid $$"; printf '%%s\\n' "$@" ;;
                esac
                """.formatted(version, modules));
    }

    private static Path script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }

    private Process start() throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(link.toString(), "convert", "two words", "*").directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.resolve("a jdk").toString());
        builder.environment().put("JAVA_OPTS", "-Xmx128m -Dx=*");
        return builder.start();
    }

    private static Outcome end(Process process) throws Exception {
        byte[] out = process.getInputStream().readAllBytes();
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, err);
    }

    @Test
    void itBuildsQuietlyAndThenBecomesJava() throws Exception {
        Process process = start();
        Outcome outcome = end(process).exits(0).says("building");

        assertThat(outcome.err).hasLineCount(1);
        assertThat(outcome.out)
                .startsWith("pid " + process.pid() + "\n")
                .contains("\n-Xmx128m\n-Dx=*\n")
                .endsWith(Main.class.getName() + "\nconvert\ntwo words\n*\n");
    }

    @Test
    void itBuildsAgainOnlyForANewerSource() throws Exception {
        end(start()).exits(0);
        assertThat(end(start()).exits(0).err).isEmpty();

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(2)));
        end(start()).exits(0).says("building");
    }

    @Test
    void twoThatStartAtOnceBuildOnceEvenAfterAKilledBuild() throws Exception {
        Process dead = new ProcessBuilder("true").start();
        dead.waitFor();
        Path build = Files.createDirectories(checkout.resolve("streams-apps/cli/target/launcher"));
        Files.createSymbolicLink(build.resolve("lock"), Path.of(String.valueOf(dead.pid())));

        for (Process process : List.of(start(), start(), start())) {
            end(process).exits(0);
        }
        assertThat(checkout.resolve("builds")).hasContent("build");
    }

    @Test
    void aFailedBuildShowsItsOutputAndIsTriedAgain() throws Exception {
        Path broken = Files.createFile(checkout.resolve("broken"));
        assertThat(end(start()).exits(3).says("Maven's words", "the build failed").out)
                .isEmpty();

        Files.delete(broken);
        end(start()).exits(0).says("building");
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402,jdk.compiler", "11.0.2,jdk.compiler", "21,java.base"})
    void anOldJavaOrOneWithNoCompilerIsNamed(String version, String modules) throws Exception {
        java(version, modules);

        end(start()).exits(3).says("JDK 17 or newer");
    }
}
