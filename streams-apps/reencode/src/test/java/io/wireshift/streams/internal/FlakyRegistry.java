package io.wireshift.streams.internal;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.wireshift.registry.internal.Registries;
import io.wireshift.registry.internal.Registry;
import io.wireshift.registry.internal.RegistryServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A registry server on loopback, behind a front that a test can make fail. */
final class FlakyRegistry implements AutoCloseable {
    /** Statuses with which to answer the next requests. */
    final Queue<Integer> failures = new ConcurrentLinkedQueue<>();

    final List<String> paths = new CopyOnWriteArrayList<>();

    /** If not 0, the status of every answer. */
    volatile int alwaysFailWith;

    private final RegistryServer real;
    private final HttpServer front = HttpServer.create(RegistryServer.loopback(0), 0);
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    FlakyRegistry(Registry registry) throws IOException {
        real = RegistryServer.start(registry, RegistryServer.loopback(0));
        front.createContext("/", this::answer);
        front.start();
    }

    /** Returns a client that leaves all retries to the job. */
    Registry client() {
        var address = front.getAddress();
        return Registries.open(
                "http://" + address.getAddress().getHostAddress() + ":" + address.getPort(),
                Map.of("max.retries", "0"));
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            paths.add(exchange.getRequestURI().getPath());
            Integer failure = alwaysFailWith == 0 ? failures.poll() : Integer.valueOf(alwaysFailWith);
            if (failure != null) {
                exchange.sendResponseHeaders(failure, -1);
                return;
            }
            var body = HttpRequest.BodyPublishers.ofByteArray(
                    exchange.getRequestBody().readAllBytes());
            var response = http.send(
                    HttpRequest.newBuilder(URI.create(real.url() + exchange.getRequestURI()))
                            .header("Content-Type", "application/json")
                            .method(exchange.getRequestMethod(), body)
                            .build(),
                    HttpResponse.BodyHandlers.ofByteArray());
            exchange.sendResponseHeaders(response.statusCode(), response.body().length);
            exchange.getResponseBody().write(response.body());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        front.stop(0);
        real.close();
    }
}
