package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The headers that say who is calling, and the secrets in them that no message may show. */
final class Credentials {
    static final String HIDDEN = "[hidden]";

    private static final String AUTHORIZATION = "Authorization";
    private static final String BASIC_SOURCE = "basic.auth.credentials.source";
    private static final String USER_INFO = "basic.auth.user.info";
    private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
    private static final String TOKEN = "bearer.auth.token";

    private static final Set<String> OAUTH = Set.of("issuer.endpoint.url", "client.id", "client.secret", "scope");

    /** The claims' names say where a token's issuer put things that this client never reads. */
    private static final Set<String> WITH_ANY_SOURCE = Set.of(
            "credentials.source",
            "logical.cluster",
            "identity.pool.id",
            "scope.claim.name",
            "sub.claim.name",
            "cache.expiry.buffer.seconds");

    /** A shorter word in a header is a flag or a number, and hiding it would garble messages. */
    private static final int SHORTEST_SECRET_HEADER = 6;

    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<Endpoint, String> fromUrls = new HashMap<>();
    private final List<String> secrets = new ArrayList<>();

    private final @Nullable Tokens tokens;

    /** Logs in with {@code user:password} alone. */
    Credentials(String userInfo) {
        headers.put(AUTHORIZATION, basic(userInfo));
        tokens = null;
        secrets.removeIf(String::isEmpty);
    }

    Credentials(List<Endpoint> endpoints, Settings settings) {
        settings.under("request.header.").forEach((name, value) -> {
            add("request.header." + name, name, value);
            // Word by word, since a server may echo a token without the scheme before it.
            Arrays.stream(value.split("\\s+", -1))
                    .filter(word -> word.length() >= SHORTEST_SECRET_HEADER)
                    .forEach(secrets::add);
        });
        for (Endpoint endpoint : endpoints) {
            if (endpoint.userInfo() != null) {
                fromUrls.put(endpoint, basic(endpoint.userInfo()));
            }
        }
        readBasic(settings);
        tokens = readBearer(settings);
        if (!fromUrls.isEmpty() && headers.containsKey(AUTHORIZATION)) {
            throw new SetupException("the registry has credentials both in its URL and in the settings; keep one");
        }
        secrets.removeIf(String::isEmpty);
        secrets.sort(Comparator.comparingInt(String::length).reversed());
    }

    void addTo(HttpRequest.Builder request, Endpoint endpoint, @Nullable String token) {
        headers.forEach(request::setHeader);
        if (token != null) {
            request.setHeader(AUTHORIZATION, "Bearer " + token);
        }
        Optional.ofNullable(fromUrls.get(endpoint)).ifPresent(value -> request.setHeader(AUTHORIZATION, value));
    }

    /** Returns the OAuth token to send now, if there is an issuer to ask. */
    @Nullable
    String token() {
        return tokens == null ? null : tokens.get();
    }

    void discard(String token) {
        if (tokens != null) {
            tokens.discard(token);
        }
    }

    String redact(String message) {
        String safe = message;
        for (String secret : secrets) {
            safe = safe.replace(secret, HIDDEN);
        }
        return safe;
    }

    private void readBasic(Settings settings) {
        settings.allowOnly("basic.auth.", Set.of("credentials.source", "user.info"));
        Optional<String> userInfo = settings.text(USER_INFO);
        String source = settings.text(BASIC_SOURCE).orElse(userInfo.isPresent() ? "USER_INFO" : "URL");
        if (source.equals("USER_INFO")) {
            String pair = userInfo.filter(value -> value.contains(":"))
                    .orElseThrow(() -> new SetupException("set " + USER_INFO + " to user:password"));
            add(USER_INFO, AUTHORIZATION, basic(pair));
        } else if (source.equals("SASL_INHERIT") && userInfo.isEmpty()) {
            Map<String, String> login =
                    settings.text(Jaas.SETTING).map(Jaas::options).orElse(Map.of());
            if (!login.containsKey("username") || !login.containsKey("password")) {
                throw new SetupException("SASL_INHERIT needs a username and a password in " + Jaas.SETTING);
            }
            add(BASIC_SOURCE, AUTHORIZATION, basic(login.get("username") + ":" + login.get("password")));
        } else if (!source.equals("URL") || userInfo.isPresent()) {
            throw Settings.unsupported(
                    BASIC_SOURCE + "=" + source, "use USER_INFO with " + USER_INFO + ", or URL or SASL_INHERIT alone");
        }
    }

    private @Nullable Tokens readBearer(Settings settings) {
        String source = settings.text(BEARER_SOURCE).orElse(settings.text(TOKEN).isPresent() ? "STATIC_TOKEN" : "");
        boolean inherits = source.equals("SASL_OAUTHBEARER_INHERIT");
        boolean isOAuth = inherits || source.equals("OAUTHBEARER");
        if (!isOAuth && !source.isEmpty() && !source.equals("STATIC_TOKEN")) {
            throw Settings.unsupported(
                    BEARER_SOURCE + "=" + source, "use STATIC_TOKEN, OAUTHBEARER or SASL_OAUTHBEARER_INHERIT");
        }
        Set<String> allowed = new HashSet<>(WITH_ANY_SOURCE);
        allowed.addAll(isOAuth ? OAUTH : Set.of("token"));
        settings.allowOnly("bearer.auth.", allowed);
        OAuthSettings oauth = new OAuthSettings(settings, inherits);
        oauth.logicalCluster().ifPresent(value -> add("bearer.auth.logical.cluster", "target-sr-cluster", value));
        oauth.identityPool()
                .ifPresent(value -> add("bearer.auth.identity.pool.id", "Confluent-Identity-Pool-Id", value));
        if (isOAuth) {
            // This claims the header, so that a second source of it is refused. Each request puts its token there.
            add(BEARER_SOURCE, AUTHORIZATION, "Bearer");
            return new Tokens(oauth, settings);
        }
        if (!source.isEmpty()) {
            String token = settings.text(TOKEN).orElseThrow(() -> new SetupException("STATIC_TOKEN needs " + TOKEN));
            secrets.add(token);
            add(TOKEN, AUTHORIZATION, "Bearer " + token);
        }
        return null;
    }

    private String basic(String userInfo) {
        String encoded = Base64.getEncoder().encodeToString(userInfo.getBytes(StandardCharsets.UTF_8));
        secrets.add(encoded);
        secrets.add(userInfo.substring(userInfo.indexOf(':') + 1));
        return "Basic " + encoded;
    }

    private void add(String setting, String header, String value) {
        try {
            HttpRequest.newBuilder().header(header, value);
        } catch (IllegalArgumentException e) {
            // The JDK's message quotes the value, so it is not passed on.
            throw Settings.unsupported(setting, "HTTP does not let a client send that header, or that value in it");
        }
        if (headers.put(header, value) != null) {
            throw new SetupException(setting + " and another setting both give the " + header + " header; keep one");
        }
    }
}
