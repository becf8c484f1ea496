package io.wireshift.registry.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.KeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Makes key stores from PEM text, which may all be on one line, as a properties file leaves it. */
final class Pem {
    private Pem() {}

    static KeyStore trustStore(String text) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate certificate : certificates(text)) {
            store.setCertificateEntry("trusted-" + store.size(), certificate);
        }
        return store;
    }

    static KeyStore keyStore(String text, char[] password) throws GeneralSecurityException, IOException {
        Certificate[] chain = certificates(text);
        KeyFactory keys = KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm());
        KeyStore store = emptyStore();
        store.setKeyEntry("client", keys.generatePrivate(key(text, password)), password, chain);
        return store;
    }

    private static KeySpec key(String text, char[] password) throws GeneralSecurityException, IOException {
        List<byte[]> plain = blocks(text, "PRIVATE KEY");
        if (!plain.isEmpty()) {
            return new PKCS8EncodedKeySpec(plain.get(0));
        }
        List<byte[]> encrypted = blocks(text, "ENCRYPTED PRIVATE KEY");
        if (encrypted.isEmpty()) {
            throw new InvalidKeySpecException("the PEM text has no PKCS #8 key; convert it with openssl pkcs8 -topk8");
        }
        EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(encrypted.get(0));
        // Under PBES2, only the parameters name the cipher.
        boolean pbes2 = List.of("PBES2", "1.2.840.113549.1.5.13").contains(info.getAlgName());
        String algorithm = pbes2 ? info.getAlgParameters().toString() : info.getAlgName();
        Cipher cipher = Cipher.getInstance(algorithm);
        cipher.init(
                Cipher.DECRYPT_MODE,
                SecretKeyFactory.getInstance(algorithm).generateSecret(new PBEKeySpec(password)),
                info.getAlgParameters());
        return info.getKeySpec(cipher);
    }

    private static Certificate[] certificates(String text) throws CertificateException {
        List<Certificate> found = new ArrayList<>();
        for (byte[] block : blocks(text, "CERTIFICATE")) {
            found.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
        }
        if (found.isEmpty()) {
            throw new CertificateException("the PEM text has no certificate");
        }
        return found.toArray(Certificate[]::new);
    }

    private static List<byte[]> blocks(String text, String label) throws CertificateException {
        List<byte[]> blocks = new ArrayList<>();
        Matcher block =
                Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END").matcher(text);
        while (block.find()) {
            try {
                blocks.add(Base64.getMimeDecoder().decode(block.group(1)));
            } catch (IllegalArgumentException e) {
                throw new CertificateException("a " + label + " in the PEM text is not base64", e);
            }
        }
        return blocks;
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
