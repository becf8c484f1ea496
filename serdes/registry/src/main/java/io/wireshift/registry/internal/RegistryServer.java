package io.wireshift.registry.internal;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.wireshift.SetupException;
import io.wireshift.WireshiftException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Offers a directory or mock registry over Confluent's REST API, for development and tests. It asks nobody's name. */
public final class RegistryServer implements AutoCloseable {
    private static final String NO_DELAY = "sun.net.httpserver.nodelay";
    private static final int THREADS = 32;
    private static final int CLOSE_WAIT_SECONDS = 5;
    private static final int MOST_BYTES_DISCARDED = 4 * BoundedBody.LIMIT;

    /** A web page may post a form to a local port unasked, but none of these. */
    private static final Pattern MEDIA_TYPES =
            Pattern.compile("(?i)application/(json|octet-stream|vnd\\.schemaregistry(\\.v1)?\\+json)\\s*(;.*)?");

    private final HttpServer server;
    private final ExecutorService workers = Executors.newFixedThreadPool(THREADS, work -> {
        Thread thread = new Thread(work, "wireshift-registry-server");
        thread.setDaemon(true);
        return thread;
    });
    private final Routes routes;

    private RegistryServer(HttpServer server, Routes routes) {
        this.server = server;
        this.routes = routes;
    }

    /** Returns an address that only this machine can reach. Port 0 picks a free one. */
    public static InetSocketAddress loopback(int port) {
        if (port < 0 || port > 65_535) {
            throw new SetupException("the registry's port must be from 0 to 65535, not " + port);
        }
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    /** Serves a directory, which is created if it is absent. */
    public static RegistryServer start(Path directory, InetSocketAddress address) {
        return start(new LocalRegistry(new DirectoryStore(directory)), address);
    }

    /** Serves a registry that was opened as {@code file:DIR} or {@code mock://scope}. */
    public static RegistryServer start(Registry registry, InetSocketAddress address) {
        if (registry instanceof CachingRegistry caching && caching.api() instanceof LocalRegistry local) {
            return start(local, address);
        }
        throw new SetupException("only a file: or mock:// registry can be served");
    }

    private static RegistryServer start(LocalRegistry registry, InetSocketAddress address) {
        registry.create();
        // The JDK writes headers and body apart, so Nagle's algorithm would add 40 ms to each answer. This property
        // is its only switch, and is read when the process makes its first server.
        System.getProperties().putIfAbsent(NO_DELAY, "true");
        try {
            RegistryServer started = new RegistryServer(HttpServer.create(address, 0), new Routes(registry));
            started.server.createContext("/", started::handle);
            started.server.setExecutor(started.workers);
            started.server.start();
            return started;
        } catch (IOException e) {
            throw new SetupException(
                    "the registry cannot listen on " + address.getHostString() + ":" + address.getPort() + ": "
                            + e.getMessage() + ". Choose another port, or 0 for any free one",
                    e);
        }
    }

    /** Returns the URL at which a client on this machine reaches the server. */
    public String url() {
        InetAddress bound = server.getAddress().getAddress();
        InetAddress host = bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
        String name = host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
        return "http://" + name + ":" + server.getAddress().getPort();
    }

    /** Stops listening, and lets a write that has begun end. */
    @Override
    public void close() {
        server.stop(0);
        workers.shutdown();
        try {
            workers.awaitTermination(CLOSE_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                Request request = Request.of(exchange.getRequestMethod(), exchange.getRequestURI(), body(exchange));
                send(exchange, 200, routes.answer(request));
            } catch (RuntimeException e) {
                Refusal refusal = refusalOf(e);
                String error = Json.object()
                        .put("error_code", refusal.code())
                        .put("message", refusal.getMessage())
                        .toString();
                send(exchange, refusal.status(), error);
            }
        }
    }

    private static Refusal refusalOf(RuntimeException failure) {
        if (failure instanceof Refusal refusal) {
            return refusal;
        }
        if (failure instanceof Json.Malformed) {
            return new Refusal(400, "in the request's body: " + failure.getMessage());
        }
        return failure instanceof WireshiftException known
                ? new Refusal(Refusal.STORE_FAILED, known.getMessage())
                : new Refusal(500, failure.toString());
    }

    private static String body(HttpExchange exchange) throws IOException {
        InputStream in = exchange.getRequestBody();
        byte[] bytes = in.readNBytes(BoundedBody.LIMIT + 1);
        if (bytes.length > BoundedBody.LIMIT) {
            // A client that is cut off while it sends never sees the answer, and takes the fault for an outage.
            int discarded = 0;
            for (int read = 0; read >= 0 && discarded < MOST_BYTES_DISCARDED; read = in.read(bytes)) {
                discarded += read;
            }
            throw new Refusal(413, "the request passes the limit of " + BoundedBody.LIMIT + " bytes");
        }
        String type = exchange.getRequestHeaders().getFirst("Content-Type");
        if (bytes.length > 0 && type != null && !MEDIA_TYPES.matcher(type).matches()) {
            throw new Refusal(415, "send the header Content-Type: " + Json.MEDIA_TYPE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new Json.Malformed("UTF-8");
        }
    }

    private static void send(HttpExchange exchange, int status, String body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", Json.MEDIA_TYPE);
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
