package io.wireshift.connect.workers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wireshift.internal.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;

/** A distributed worker in a JVM of its own, with the settings in deploy/connect and old libraries on its class path. */
final class Worker implements AutoCloseable {
    static final Path DEPLOY = SharedData.checkout().resolve("deploy/connect");

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("wireshift.patience", 180));

    final String name;

    private final String broker;
    private final String registry;
    private final String url;
    private final Path log;
    private final Process process;

    /** Starts the worker that a module has gathered, and does not wait for it. */
    Worker(String name, Path folder, String broker, String registry) throws IOException {
        this.name = name;
        this.broker = broker;
        this.registry = registry;
        this.url = "http://127.0.0.1:" + freePort();
        this.log = Files.createDirectories(Path.of("target")).resolve(name + ".log");
        String settings = deployed("worker.properties")
                        .replace("http://127.0.0.1:8083", url)
                        .replace(
                                "/opt/connect/plugins",
                                folder.resolve("plugins").toString())
                        .replace("=connect", "=" + name)
                + "task.shutdown.graceful.timeout.ms=1000\n";
        this.process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dfile.encoding=UTF-8",
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                        "-cp",
                        Archive.gathered("old-libraries") + "/*" + File.pathSeparator + Archive.gathered(name) + "/*",
                        "org.apache.kafka.connect.cli.ConnectDistributed",
                        Files.writeString(folder.resolve(name + ".properties"), settings)
                                .toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private String deployed(String file) throws IOException {
        return Files.readString(DEPLOY.resolve(file))
                .replace("127.0.0.1:9092", broker)
                .replace("http://127.0.0.1:8081", registry);
    }

    /** Returns a connector's settings from deploy/connect, with some replaced. */
    Map<String, String> settings(String file, Map<String, String> changes) throws IOException {
        Map<String, String> settings = JSON.readValue(deployed(file), new TypeReference<>() {});
        settings.putAll(changes);
        return settings;
    }

    void create(String connector, Map<String, String> settings) throws Exception {
        await("the connector " + connector, () -> {
            HttpResponse<String> answer = call("PUT", "/connectors/" + connector + "/config", settings);
            assertThat(answer.statusCode()).as(answer.body()).isNotEqualTo(400);
            return answer.statusCode() < 300;
        });
    }

    void delete(String connector) throws Exception {
        await(
                "the end of " + connector,
                () -> Set.of(204, 404)
                        .contains(call("DELETE", "/connectors/" + connector, Map.of())
                                .statusCode()));
    }

    /** Returns the state of a connector's task, and its trace if it failed. */
    String task(String connector) throws Exception {
        var task = JSON.readTree(call("GET", "/connectors/" + connector + "/status", Map.of())
                        .body())
                .path("tasks")
                .path(0);
        return task.path("state").asText() + task.path("trace").asText();
    }

    HttpResponse<String> call(String method, String path, Map<String, String> body)
            throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(url + path))
                        .timeout(PATIENCE)
                        .header("Content-Type", "application/json")
                        .method(
                                method,
                                method.equals("PUT")
                                        ? HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body))
                                        : HttpRequest.BodyPublishers.noBody())
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        for (long end = System.nanoTime() + PATIENCE.toNanos();
                process.isAlive() && System.nanoTime() < end;
                Thread.sleep(200)) {
            try {
                if (condition.call()) {
                    return;
                }
            } catch (ConnectException | NoSuchFileException notYet) {
                // The worker is starting, or the sink has written nothing.
            }
        }
        String text = log();
        throw new AssertionError("waited in vain for " + what + "; " + log + " ends:\n"
                + text.substring(Math.max(0, text.length() - 4000)));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public String toString() {
        return name;
    }
}
