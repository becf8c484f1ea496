package io.wireshift.registry.internal;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A server on loopback that gives each path its scripted answers in turn, the last one for ever. */
final class ScriptedServer implements AutoCloseable {
    static final HttpHandler SCHEMA = answer(200, "{'schema':'7'}");
    static final HttpHandler DENIAL = answer(404, "{'error_code':40403,'message':'Schema not found'}");
    static final HttpHandler DROP = HttpExchange::close;

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    final List<String> requests = new CopyOnWriteArrayList<>();
    volatile Headers lastHeaders;
    volatile String lastBody;

    private final Map<String, HttpHandler> scripts = new ConcurrentHashMap<>();
    private final ExecutorService workers = Executors.newCachedThreadPool();
    private final HttpServer server;
    private final String scheme;

    ScriptedServer() {
        this(plain(), "http");
    }

    ScriptedServer(HttpServer server, String scheme) {
        this.server = server;
        this.scheme = scheme;
        server.setExecutor(workers);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().toString());
            lastHeaders = exchange.getRequestHeaders();
            lastBody = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            scripts.getOrDefault(exchange.getRequestURI().getRawPath(), DENIAL).handle(exchange);
        });
        server.start();
    }

    private static HttpServer plain() {
        try {
            return HttpServer.create(RegistryServer.loopback(0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Single quotes in the body stand for double ones. */
    static HttpHandler answer(int status, String body) {
        return exchange -> {
            byte[] bytes = body.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.close();
        };
    }

    static HttpHandler stall(CountDownLatch arrived, CountDownLatch release) {
        return exchange -> {
            arrived.countDown();
            try {
                release.await();
                SCHEMA.handle(exchange);
            } catch (InterruptedException e) {
                exchange.close();
            }
        };
    }

    void script(String path, HttpHandler... answers) {
        AtomicInteger turn = new AtomicInteger();
        scripts.put(path, exchange -> answers[Math.min(turn.getAndIncrement(), answers.length - 1)].handle(exchange));
    }

    int port() {
        return server.getAddress().getPort();
    }

    String url() {
        return scheme + "://127.0.0.1:" + port();
    }

    RegistryClient client(String... settings) {
        return open(url(), settings);
    }

    /** Opens a client that hardly waits between retries, with settings written as {@code key=value}. */
    static RegistryClient open(String url, String... settings) {
        Map<String, String> all = new HashMap<>(Map.of("retries.wait.ms", "1"));
        for (String setting : settings) {
            String[] sides = setting.split("=", 2);
            all.put(sides[0], sides[1]);
        }
        return Registries.open(url, all);
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdownNow();
    }
}
