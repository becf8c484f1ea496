package io.wireshift.registry.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.wireshift.SetupException;
import io.wireshift.WireshiftException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.AlgorithmParameters;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
    private static final String PASSWORD = "changeit";

    @TempDir
    static Path folder;

    @AutoClose
    private ScriptedServer server;

    @BeforeAll
    static void makeKeys() throws Exception {
        makeKey("right", "ip:127.0.0.1");
        makeKey("wrong", "dns:registry.invalid");
    }

    private static void makeKey(String name, String host) throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-genkeypair", "-alias", "key", "-keyalg", "EC", "-dname", "CN=" + name));
        command.addAll(List.of("-ext", "san=" + host, "-storepass", PASSWORD, "-keystore", name));
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }

    private static KeyStore store(String name) throws Exception {
        return KeyStore.getInstance(folder.resolve(name).toFile(), PASSWORD.toCharArray());
    }

    private static String pem(String label, byte[] bytes) {
        return "-----BEGIN " + label + "----- " + Base64.getEncoder().encodeToString(bytes) + " -----END " + label
                + "-----";
    }

    private static String certificate(String name) throws Exception {
        return pem("CERTIFICATE", store(name).getCertificate("key").getEncoded());
    }

    private void serve(String name, boolean mutual) throws Exception {
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store(name), PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store(name));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        HttpsServer https = HttpsServer.create(RegistryServer.loopback(0), 0);
        https.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters ssl = context.getDefaultSSLParameters();
                ssl.setNeedClientAuth(mutual);
                parameters.setSSLParameters(ssl);
            }
        });
        server = new ScriptedServer(https, "https");
        server.script("/schemas/ids/7", ScriptedServer.SCHEMA);
    }

    private int fetch(String... settings) {
        String[] prefixed = Arrays.stream(settings)
                .map(each -> "schema.registry.ssl." + each)
                .toArray(String[]::new);
        return server.client(prefixed).schema(7, null).id();
    }

    @Test
    void aServerIsTrustedOnlyThroughTheTrustStore() throws Exception {
        serve("right", false);
        assertThatThrownBy(this::fetch).isInstanceOf(SetupException.class).hasMessageContaining("TLS");
        assertThat(fetch("truststore.location=" + folder.resolve("right"), "truststore.password=" + PASSWORD))
                .isEqualTo(7);
        Path pem = Files.writeString(folder.resolve("right.pem"), certificate("right"));
        assertThat(fetch("truststore.location=" + pem, "truststore.type=PEM")).isEqualTo(7);
    }

    @Test
    void aTrustedCertificateForAnotherHostIsRefused() throws Exception {
        serve("wrong", false);
        assertThatThrownBy(() -> fetch("truststore.certificates=" + certificate("wrong")))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("No subject alternative names matching");
        assertThat(server.requests).isEmpty();
    }

    @Test
    void theClientProvesWhoItIsFromAKeyStoreOrPemText() throws Exception {
        serve("right", true);
        String trust = "truststore.certificates=" + certificate("right");
        assertThatThrownBy(() -> fetch(trust)).isInstanceOf(WireshiftException.class);
        assertThat(server.requests).isEmpty();
        assertThat(fetch(trust, "keystore.location=" + folder.resolve("right"), "keystore.password=" + PASSWORD))
                .isEqualTo(7);
        String key = pem(
                "PRIVATE KEY",
                store("right").getKey("key", PASSWORD.toCharArray()).getEncoded());
        assertThat(fetch(trust, "keystore.key=" + key, "keystore.certificate.chain=" + certificate("right")))
                .isEqualTo(7);
    }

    @Test
    void anEncryptedPemKeyNeedsItsPassword() throws Exception {
        serve("right", true);
        String algorithm = "PBEWithHmacSHA256AndAES_256";
        Cipher cipher = Cipher.getInstance(algorithm);
        cipher.init(
                Cipher.ENCRYPT_MODE,
                SecretKeyFactory.getInstance(algorithm).generateSecret(new PBEKeySpec("secret".toCharArray())));
        byte[] sealed = cipher.doFinal(
                store("right").getKey("key", PASSWORD.toCharArray()).getEncoded());
        AlgorithmParameters parameters = AlgorithmParameters.getInstance("PBES2");
        parameters.init(cipher.getParameters().getEncoded());
        String key = pem("ENCRYPTED PRIVATE KEY", new EncryptedPrivateKeyInfo(parameters, sealed).getEncoded());
        String file =
                "keystore.location=" + Files.writeString(folder.resolve("client.pem"), key + certificate("right"));
        String trust = "truststore.certificates=" + certificate("right");
        assertThat(fetch(trust, file, "keystore.type=PEM", "key.password=secret"))
                .isEqualTo(7);
        assertThatThrownBy(() -> fetch(trust, file, "keystore.type=PEM", "key.password=other"))
                .isInstanceOf(SetupException.class);
    }
}
