package io.wireshift.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.wireshift.registry.internal.RegistryServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** A server on loopback with a fixed answer for each path, which a test can make fail. */
final class MockRegistry implements AutoCloseable {
    static final HttpHandler DROP = HttpExchange::close;
    static final HttpHandler STALL = exchange -> LockSupport.parkNanos(60_000_000_000L);

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    /** How the next requests are answered. */
    final Queue<HttpHandler> faults = new ConcurrentLinkedQueue<>();

    final List<String> paths = new CopyOnWriteArrayList<>();
    /** If set, how every request is answered. */
    volatile HttpHandler outage;

    private final Map<String, String> answers = new ConcurrentHashMap<>();
    private final ExecutorService workers = Executors.newCachedThreadPool();
    private final HttpServer server;

    MockRegistry() {
        try {
            server = HttpServer.create(RegistryServer.loopback(0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(workers);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            exchange.getRequestBody().readAllBytes();
            paths.add(path);
            HttpHandler fault = outage != null ? outage : faults.poll();
            HttpHandler usual = answers.containsKey(path)
                    ? answer(200, answers.get(path))
                    : answer(
                            404,
                            "{\"error_code\":" + (path.contains("/schemas/") ? 40403 : 40401) + ",\"message\":\"no\"}");
            (fault != null ? fault : usual).handle(exchange);
        });
        server.start();
    }

    static HttpHandler answer(int status, String body) {
        return exchange -> {
            byte[] bytes = body.getBytes(UTF_8);
            exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.close();
        };
    }

    void put(String path, Object json) {
        answers.put(path, new ObjectMapper().valueToTree(json).toString());
    }

    void schema(int id, String type, String text) {
        put("/schemas/ids/" + id, Map.of("schemaType", type, "schema", text));
    }

    Clients clients() {
        return new Clients("http://127.0.0.1:" + server.getAddress().getPort());
    }

    @Override
    public void close() {
        workers.shutdownNow();
        server.stop(0);
    }
}
