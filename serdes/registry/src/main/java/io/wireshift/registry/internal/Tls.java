package io.wireshift.registry.internal;

import io.wireshift.SetupException;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS from Kafka's {@code ssl.*} keys behind {@code schema.registry.}. The JDK's client always checks host names. */
final class Tls {
    private static final String HOST_CHECK = "endpoint.identification.algorithm";
    private static final Set<String> SUPPORTED = Set.of(
            "truststore.location",
            "truststore.password",
            "truststore.type",
            "truststore.certificates",
            "keystore.location",
            "keystore.password",
            "keystore.type",
            "keystore.key",
            "keystore.certificate.chain",
            "key.password",
            "keymanager.algorithm",
            "trustmanager.algorithm",
            "protocol",
            "provider",
            "enabled.protocols",
            "cipher.suites",
            HOST_CHECK);

    /** The JDK tells a peer's verdict on us from a broken connection only in words. */
    private static final Pattern LASTING_FAULT = Pattern.compile(
            "certificate|unknown_ca|handshake_failure|protocol_version|No appropriate protocol|(?i:unrecognized SSL)");

    private final Settings settings;

    private Tls(Settings settings) {
        this.settings = settings;
    }

    static void configure(HttpClient.Builder client, Settings settings) {
        settings.allowOnly("ssl.", SUPPORTED);
        if (!settings.under("ssl.").getOrDefault(HOST_CHECK, "https").strip().equalsIgnoreCase("https")) {
            throw Settings.unsupported(
                    "schema.registry.ssl." + HOST_CHECK,
                    "host names are always checked, so remove it and use a name that the certificate has");
        }
        if (!settings.under("ssl.").isEmpty()) {
            try {
                new Tls(settings).configure(client);
            } catch (IOException | GeneralSecurityException | InvalidPathException e) {
                String reason = e instanceof NoSuchFileException ? "no such file: " + e.getMessage() : e.getMessage();
                throw new SetupException("the schema.registry.ssl.* settings do not load: " + reason, e);
            }
        }
    }

    /** Returns whether a failure comes from certificates or protocols that do not match, which no wait will mend. */
    static boolean isSetupFault(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            boolean verdict = cause instanceof SSLException
                    && LASTING_FAULT.matcher(String.valueOf(cause.getMessage())).find();
            if (verdict || cause instanceof CertificateException) {
                return true;
            }
        }
        return false;
    }

    private void configure(HttpClient.Builder client) throws IOException, GeneralSecurityException {
        String protocol = get("protocol").orElse("TLS");
        Optional<String> provider = get("provider");
        SSLContext context = provider.isPresent()
                ? SSLContext.getInstance(protocol, provider.get())
                : SSLContext.getInstance(protocol);
        context.init(keyManagers(), trustManagers(), null);
        SSLParameters parameters = context.getDefaultSSLParameters();
        SSLParameters supported = context.getSupportedSSLParameters();
        narrow("enabled.protocols", supported.getProtocols(), parameters::setProtocols);
        narrow("cipher.suites", supported.getCipherSuites(), parameters::setCipherSuites);
        client.sslContext(context).sslParameters(parameters);
    }

    private void narrow(String key, String[] supported, Consumer<String[]> setter) {
        get(key).map(list -> list.split("\\s*,\\s*", -1)).ifPresent(names -> {
            if (!List.of(supported).containsAll(List.of(names))) {
                throw Settings.unsupported("schema.registry.ssl." + key, "choose from " + List.of(supported));
            }
            setter.accept(names);
        });
    }

    private TrustManager @Nullable [] trustManagers() throws IOException, GeneralSecurityException {
        Optional<String> pem = pem("truststore", get("truststore.certificates"));
        if (pem.isEmpty() && get("truststore.location").isEmpty()) {
            return null;
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(
                get("trustmanager.algorithm").orElse(TrustManagerFactory.getDefaultAlgorithm()));
        KeyStore store = pem.isPresent() ? Pem.trustStore(pem.get()) : load("truststore");
        if (store.size() == 0) {
            throw new CertificateException("the trust store shows no certificate; it may need truststore.password");
        }
        factory.init(store);
        return factory.getTrustManagers();
    }

    private KeyManager @Nullable [] keyManagers() throws IOException, GeneralSecurityException {
        Optional<String> key = get("keystore.key");
        Optional<String> chain = get("keystore.certificate.chain");
        if (key.isPresent() != chain.isPresent()) {
            throw new CertificateException("keystore.key and keystore.certificate.chain go together");
        }
        Optional<String> pem = pem("keystore", key.map(text -> text + "\n" + chain.orElseThrow()));
        if (pem.isEmpty() && get("keystore.location").isEmpty()) {
            return null;
        }
        char[] password = get("key.password")
                .or(() -> get("keystore.password"))
                .orElse("")
                .toCharArray();
        KeyManagerFactory factory = KeyManagerFactory.getInstance(
                get("keymanager.algorithm").orElse(KeyManagerFactory.getDefaultAlgorithm()));
        factory.init(pem.isPresent() ? Pem.keyStore(pem.get(), password) : load("keystore"), password);
        return factory.getKeyManagers();
    }

    /** Returns a store's PEM text, whether a setting holds it or a file does. */
    private Optional<String> pem(String store, Optional<String> inline) throws IOException, CertificateException {
        Optional<String> location = get(store + ".location");
        if (location.isEmpty()) {
            return inline;
        }
        if (inline.isPresent()) {
            throw new CertificateException("the " + store + " is given both as a file and as PEM text; keep one");
        }
        boolean isPem = get(store + ".type").orElse("").equalsIgnoreCase("PEM");
        return isPem ? Optional.of(Files.readString(Path.of(location.get()))) : Optional.empty();
    }

    private KeyStore load(String store) throws IOException, GeneralSecurityException {
        KeyStore loaded = KeyStore.getInstance(get(store + ".type").orElse("JKS"));
        try (InputStream in =
                Files.newInputStream(Path.of(get(store + ".location").orElseThrow()))) {
            loaded.load(in, get(store + ".password").map(String::toCharArray).orElse(null));
        }
        return loaded;
    }

    private Optional<String> get(String key) {
        return settings.text("ssl." + key);
    }
}
