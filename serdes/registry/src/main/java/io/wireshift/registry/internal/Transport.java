package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends a request to one server after another until one gives an answer, or the retries are used up. */
final class Transport {
    private static final int LONGEST_MESSAGE = 2000;

    private final Credentials credentials;
    private final List<Endpoint> endpoints;
    private final String role;
    private final String kind;
    private final Backoff backoff;
    private final HttpClient client;
    private final long timeoutMillis;
    private volatile int preferred;

    /** A try that another might better. */
    private static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        final boolean ofSetup;
        final long retryAfterMillis;

        Failure(String reason, boolean ofSetup, long retryAfterMillis) {
            super(reason, null, false, false);
            this.ofSetup = ofSetup;
            this.retryAfterMillis = retryAfterMillis;
        }
    }

    /** What to send, to whichever server. */
    private record Call(
            String method,
            String path,
            String mediaType,
            @Nullable String body) {}

    Transport(List<Endpoint> endpoints, Settings settings) {
        this("registry", "a schema registry", endpoints, new Credentials(endpoints, settings), settings);
    }

    /** Messages call the servers by their role, and say what kind of thing a wrong one should have been. */
    Transport(String role, String kind, List<Endpoint> endpoints, Credentials credentials, Settings settings) {
        this.role = role;
        this.kind = kind;
        this.endpoints = endpoints;
        this.credentials = credentials;
        backoff = new Backoff(settings);
        int connectMillis = settings.number("http.connect.timeout.ms", 60_000, 1);
        timeoutMillis = settings.number("http.read.timeout.ms", 60_000, 1);
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofMillis(connectMillis));
        proxy(settings).ifPresent(builder::proxy);
        Tls.configure(builder, settings);
        client = builder.build();
        preferred = settings.flag("url.randomize") ? ThreadLocalRandom.current().nextInt(endpoints.size()) : 0;
    }

    private static Optional<ProxySelector> proxy(Settings settings) {
        settings.allowOnly("proxy.", Set.of("host", "port"));
        Optional<String> host = settings.text("proxy.host");
        // Confluent's default port, which configurations spell out, is -1.
        if (host.isPresent()
                != settings.text("proxy.port")
                        .filter(port -> !port.equals("-1"))
                        .isPresent()) {
            throw new SetupException("set both proxy.host and proxy.port, or neither");
        }
        return host.map(name -> ProxySelector.of(
                InetSocketAddress.createUnresolved(name, settings.number("proxy.port", 0, 1, 65_535))));
    }

    /** The reader runs within the try, so that an answer of the wrong shape is retried as the outage it is. */
    <T> T get(String path, Function<JsonNode, T> reader) {
        return call(new Call("GET", path, Json.MEDIA_TYPE, null), reader.compose(Json::parse));
    }

    String getText(String path) {
        return call(new Call("GET", path, Json.MEDIA_TYPE, null), text -> text);
    }

    <T> T post(String path, JsonNode body, Function<JsonNode, T> reader) {
        return call(new Call("POST", path, Json.MEDIA_TYPE, body.toString()), reader.compose(Json::parse));
    }

    <T> T postForm(String path, String form, Function<JsonNode, T> reader) {
        return call(new Call("POST", path, "application/x-www-form-urlencoded", form), reader.compose(Json::parse));
    }

    JsonNode change(String method, String path, @Nullable JsonNode body) {
        return call(new Call(method, path, Json.MEDIA_TYPE, body == null ? null : body.toString()), Json::parse);
    }

    private <T> T call(Call call, Function<String, T> reader) {
        for (int round = 0; ; round++) {
            Map<String, Failure> failures = new LinkedHashMap<>();
            int first = preferred;
            for (int i = 0; i < endpoints.size(); i++) {
                int index = (first + i) % endpoints.size();
                Endpoint endpoint = endpoints.get(index);
                try {
                    return exchange(endpoint, call, reader);
                } catch (Failure failure) {
                    failures.put(endpoint.base(), failure);
                    preferred = (index + 1) % endpoints.size();
                }
            }
            if (failures.values().stream().allMatch(failure -> failure.ofSetup)) {
                throw new SetupException("TLS to the " + role + " failed: " + describe(failures)
                        + ". Check the URL and the schema.registry.ssl.* settings");
            }
            if (!backoff.allowsRetry(round)) {
                throw new UnavailableException("the " + role + " is unavailable: " + describe(failures), null);
            }
            long asked = failures.values().stream()
                    .mapToLong(failure -> failure.retryAfterMillis)
                    .max()
                    .orElse(0);
            Waiting.sleep(backoff.millisBefore(round, asked));
        }
    }

    /** A token may be revoked before it expires, so a rejected one is replaced, once. */
    private <T> T exchange(Endpoint endpoint, Call call, Function<String, T> reader) throws Failure {
        String token = credentials.token();
        HttpResponse<String> response = send(endpoint, call, token);
        if (token != null && response.statusCode() == 401) {
            credentials.discard(token);
            token = credentials.token();
            response = send(endpoint, call, token);
        }
        return read(endpoint, response, reader, token);
    }

    private HttpResponse<String> send(Endpoint endpoint, Call call, @Nullable String token) throws Failure {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(endpoint.base() + call.path()))
                .header("Accept", Json.MEDIA_TYPE + ", application/json");
        if (call.body() != null) {
            request.header("Content-Type", call.mediaType())
                    .method(call.method(), HttpRequest.BodyPublishers.ofString(call.body()));
        } else if (call.method().equals("DELETE")) {
            request.DELETE();
        }
        credentials.addTo(request, endpoint, token);
        // The request's own time-out ends with the headers, and would let a stalled body hang.
        CompletableFuture<HttpResponse<String>> answer = client.sendAsync(request.build(), info -> new BoundedBody());
        try {
            return answer.get(timeoutMillis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw Waiting.interrupted(e);
        } catch (TimeoutException e) {
            throw new Failure("no answer within " + timeoutMillis + " ms", false, 0);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() != null ? e.getCause() : e;
            String otherwise = cause instanceof ConnectException ? "cannot connect" : "the connection failed";
            throw new Failure(Optional.ofNullable(cause.getMessage()).orElse(otherwise), Tls.isSetupFault(cause), 0);
        } finally {
            answer.cancel(true);
        }
    }

    private <T> T read(
            Endpoint endpoint, HttpResponse<String> response, Function<String, T> reader, @Nullable String token)
            throws Failure {
        int status = response.statusCode();
        if (status / 100 == 2) {
            try {
                return reader.apply(response.body());
            } catch (Json.Malformed e) {
                throw new Failure("its answer is not that of " + kind + ": " + e.getMessage(), false, 0);
            }
        }
        JsonNode error = errorOf(response.body());
        // The second pair is how an OAuth server reports a fault.
        String words = error.path("message")
                .asText((error.path("error").asText("") + " "
                                + error.path("error_description").asText(""))
                        .strip());
        String message = token == null ? words : words.replace(token, Credentials.HIDDEN);
        if (status == 408 || status == 429 || status >= 500) {
            long retryAfter = response.headers()
                    .firstValue("Retry-After")
                    .map(Backoff::retryAfterMillis)
                    .orElse(0L);
            throw new Failure(("HTTP " + status + " " + message).strip(), false, retryAfter);
        }
        int code = error.path("error_code").asInt();
        int known = code / 100 == status ? code : status;
        String said = printable(message.isEmpty() ? "HTTP " + status : message);
        throw new Refusal(known, said + advice(status, known, endpoint));
    }

    private String advice(int status, int code, Endpoint endpoint) {
        if (status == 401 || status == 403) {
            return ". Check the credentials for " + endpoint.base();
        }
        boolean wrongPlace = code == 404 || status / 100 == 3;
        return wrongPlace ? ". Check that " + endpoint.base() + " is the URL of " + kind : "";
    }

    private static JsonNode errorOf(String body) {
        try {
            return Json.parse(body);
        } catch (Json.Malformed e) {
            // A proxy's error page; its status is all there is to go by.
            return Json.object();
        }
    }

    private String describe(Map<String, Failure> failures) {
        return String.join(
                "; ",
                failures.entrySet().stream()
                        .map(each -> each.getKey() + ": "
                                + printable(String.valueOf(each.getValue().getMessage())))
                        .toList());
    }

    /** A server's words may echo a secret, run on for pages or steer a terminal. */
    private String printable(String words) {
        String safe = credentials.redact(words).replaceAll("\\p{Cc}+", " ");
        return safe.length() > LONGEST_MESSAGE ? safe.substring(0, LONGEST_MESSAGE) + " ..." : safe;
    }
}
