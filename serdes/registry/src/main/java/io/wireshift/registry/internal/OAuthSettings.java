package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import java.util.Map;
import java.util.Optional;

/** What the client-credentials grant needs: from {@code bearer.auth.*}, and on request from Kafka's own settings. */
final class OAuthSettings {
    private static final String KAFKAS = "sasl.oauthbearer.";

    private final Settings settings;
    private final boolean inherits;
    private final Map<String, String> jaas;

    OAuthSettings(Settings settings, boolean inherits) {
        this.settings = settings;
        this.inherits = inherits;
        this.jaas = inherits ? settings.text(Jaas.SETTING).map(Jaas::options).orElse(Map.of()) : Map.of();
        if (inherits) {
            requireKafkas("sasl.login.callback.handler.class", "OAuthBearerLoginCallbackHandler");
            requireKafkas(KAFKAS + "jwt.retriever.class", "(Default|ClientCredentials)JwtRetriever");
        }
        if (jaas.keySet().stream().anyMatch(option -> option.startsWith("ssl."))) {
            throw Settings.unsupported(
                    "the ssl.* options of " + Jaas.SETTING, "use OAUTHBEARER, with schema.registry.ssl.*");
        }
    }

    /** Another class would get its token in a way that only it knows. */
    private void requireKafkas(String key, String simpleName) {
        if (settings.text(key)
                .filter(name -> !name.matches("(class )?org\\.apache\\.kafka\\..*\\." + simpleName))
                .isPresent()) {
            throw Settings.unsupported(key, "only the client-credentials grant is inherited, so use OAUTHBEARER");
        }
    }

    String url() {
        return required("issuer.endpoint.url", kafkas("token.endpoint.url"));
    }

    /** Returns {@code id:secret}. */
    String client() {
        String id = required("client.id", credential("client.id", "clientId"));
        String secret = required("client.secret", credential("client.secret", "clientSecret"));
        boolean encodes = inherits && settings.flag(KAFKAS + "header.urlencode");
        return encodes ? Urls.encode(id) + ":" + Urls.encode(secret) : id + ":" + secret;
    }

    Optional<String> scope() {
        return own("scope").or(() -> kafkas("scope")).or(() -> option("scope"));
    }

    int bufferSeconds() {
        return settings.number("bearer.auth.cache.expiry.buffer.seconds", 300, 0);
    }

    Optional<String> logicalCluster() {
        return own("logical.cluster").or(() -> option("extension_logicalCluster"));
    }

    Optional<String> identityPool() {
        return own("identity.pool.id").or(() -> option("extension_identityPoolId"));
    }

    private String required(String key, Optional<String> inherited) {
        return own(key).or(() -> inherited)
                .orElseThrow(() -> new SetupException("OAuth needs bearer.auth." + key
                        + (inherits ? ", and Kafka's SASL settings give none to inherit" : "")));
    }

    private Optional<String> credential(String key, String option) {
        return kafkas("client.credentials." + key).or(() -> option(option));
    }

    private Optional<String> own(String key) {
        return settings.text("bearer.auth." + key);
    }

    private Optional<String> kafkas(String key) {
        return inherits ? settings.text(KAFKAS + key) : Optional.empty();
    }

    private Optional<String> option(String name) {
        return Optional.ofNullable(jaas.get(name));
    }
}
