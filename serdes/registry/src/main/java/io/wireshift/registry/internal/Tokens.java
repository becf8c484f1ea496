package io.wireshift.registry.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.wireshift.NotAuthorizedException;
import io.wireshift.SetupException;
import io.wireshift.UnavailableException;
import io.wireshift.registry.internal.Cache.Bounds;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gets OAuth tokens by the client-credentials grant, and renews each before it expires. */
final class Tokens {
    private static final Pattern URL = Pattern.compile("(?i)(https?://[^/?#@]+)([/?][-\\w./?&=:~+;,%]*)?");
    private static final long ASSUMED_LIFE_SECONDS = 300;

    private record Token(String value, long born, long renewAfterNanos, long lifeNanos) {
        long age() {
            return System.nanoTime() - born;
        }

        @Override
        public String toString() {
            return "a token";
        }
    }

    private final Transport issuer;
    private final String path;
    private final String form;
    private final int bufferSeconds;
    private final AtomicReference<@Nullable Token> current = new AtomicReference<>();
    private final AtomicBoolean renewing = new AtomicBoolean();
    private final Cache<String, Token> sharedFetch = new Cache<>(Bounds.NOTHING, Bounds.NOTHING);

    Tokens(OAuthSettings oauth, Settings settings) {
        Matcher url = URL.matcher(oauth.url());
        if (!url.matches() || oauth.url().matches(".*%(?!\\p{XDigit}{2}).*")) {
            throw new SetupException("the OAuth token endpoint must be an http(s):// URL with no credentials in it");
        }
        path = url.group(2) == null ? "/" : url.group(2);
        form = "grant_type=client_credentials"
                + oauth.scope().map(scope -> "&scope=" + Urls.encode(scope)).orElse("");
        bufferSeconds = oauth.bufferSeconds();
        List<Endpoint> origin = Endpoint.parseAll(url.group(1));
        issuer = new Transport(
                "OAuth token endpoint", "an OAuth server", origin, new Credentials(oauth.client()), settings);
    }

    /** Returns a token. While the old one is good, one caller renews it and the others do not wait. */
    String get() {
        Token token = current.get();
        if (token == null || token.age() >= token.lifeNanos()) {
            return fetchInPlaceOf(token).value();
        }
        if (token.age() < token.renewAfterNanos() || !renewing.compareAndSet(false, true)) {
            return token.value();
        }
        try {
            return fetchInPlaceOf(token).value();
        } catch (UnavailableException e) {
            if (token.age() >= token.lifeNanos()) {
                throw e;
            }
            return token.value();
        } finally {
            renewing.set(false);
        }
    }

    /** Forgets a token that the registry rejected, unless another thread has replaced it already. */
    void discard(String value) {
        current.updateAndGet(token -> token != null && token.value().equals(value) ? null : token);
    }

    private Token fetchInPlaceOf(@Nullable Token old) {
        return sharedFetch
                .get(
                        path,
                        () -> Optional.ofNullable(current.get())
                                .filter(token -> !token.equals(old))
                                .or(() -> Optional.of(fetch())))
                .orElseThrow();
    }

    private Token fetch() {
        try {
            Token token = issuer.postForm(path, form, this::read);
            current.set(token);
            return token;
        } catch (Refusal e) {
            String message = "the OAuth token endpoint gave no token (HTTP " + e.status() + "): " + e.getMessage();
            // OAuth reports a wrong client or scope as 400.
            throw e.isRejection() || e.status() == 400
                    ? new NotAuthorizedException(message)
                    : new SetupException(message);
        }
    }

    private Token read(JsonNode answer) {
        String value = Json.text(answer, "access_token");
        if (!value.matches("\\p{Graph}+")) {
            throw new Json.Malformed("an \"access_token\" that fits in a header");
        }
        long life =
                TimeUnit.SECONDS.toNanos(Math.max(0, answer.path("expires_in").asLong(secondsLeft(value))));
        // A buffer longer than the token's life would renew it for every request.
        long renewAfter = Math.max(life / 2, life - TimeUnit.SECONDS.toNanos(bufferSeconds));
        return new Token(value, System.nanoTime(), renewAfter, life);
    }

    private static long secondsLeft(String token) {
        String[] parts = token.split("\\.", -1);
        long now = Instant.now().getEpochSecond();
        try {
            String claims = new String(
                    Base64.getUrlDecoder().decode(parts.length == 3 ? parts[1] : ""), StandardCharsets.UTF_8);
            return Json.parse(claims).path("exp").asLong(now + ASSUMED_LIFE_SECONDS) - now;
        } catch (IllegalArgumentException | Json.Malformed e) {
            // A token need not be a JWT.
            return ASSUMED_LIFE_SECONDS;
        }
    }
}
