package io.flintlog.network.connection;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The {@code tls.*} keys. Certificates and host names are always checked; a private authority goes in {@code tls.ca}. */
public final class Tls {
    private static final String AUTHORITIES = "tls.ca";
    private static final String CERTIFICATE = "tls.cert";
    private static final String KEY = "tls.key";

    private interface Step<T> {
        T run() throws IOException, GeneralSecurityException;
    }

    /** Null stands for the JVM's defaults. */
    private final TrustManager @Nullable [] trust;

    private final KeyManager @Nullable [] identity;

    private Tls(TrustManager @Nullable [] trust, KeyManager @Nullable [] identity) {
        this.trust = trust;
        this.identity = identity;
    }

    /** Null for an endpoint in plain text. */
    public static @Nullable Tls read(Options options, Endpoint endpoint) {
        for (String key : List.of(AUTHORITIES, CERTIFICATE, KEY)) {
            // Somebody who sets these does not mean to send in the clear.
            if (options.settings().text(key) != null && !endpoint.usesTls()) {
                throw options.invalid(key, "the url has the scheme " + endpoint.scheme() + ", which does not use TLS");
            }
        }
        return endpoint.usesTls() ? new Tls(readTrust(options), readIdentity(options)) : null;
    }

    private static TrustManager @Nullable [] readTrust(Options options) {
        Path file = options.path(AUTHORITIES);
        return file == null
                ? null
                : reading(options, AUTHORITIES, () -> {
                    KeyStore store = emptyStore();
                    for (Certificate certificate : Pem.certificates(file)) {
                        store.setCertificateEntry("authority-" + store.size(), certificate);
                    }
                    TrustManagerFactory factory =
                            TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
                    factory.init(store);
                    return factory.getTrustManagers();
                });
    }

    private static KeyManager @Nullable [] readIdentity(Options options) {
        Path certificateFile = options.path(CERTIFICATE);
        Path keyFile = options.path(KEY);
        if (certificateFile == null) {
            if (keyFile != null) {
                throw options.invalid(CERTIFICATE, "it is needed beside " + KEY);
            }
            return null;
        }
        List<Certificate> chain = reading(options, CERTIFICATE, () -> Pem.certificates(certificateFile));
        return reading(options, keyFile == null ? CERTIFICATE : KEY, () -> {
            char[] password = "in memory".toCharArray();
            KeyStore store = emptyStore();
            store.setKeyEntry(
                    "client",
                    Pem.privateKey(
                            keyFile == null ? certificateFile : keyFile,
                            chain.get(0).getPublicKey()),
                    password,
                    chain.toArray(Certificate[]::new));
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, password);
            return factory.getKeyManagers();
        });
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        return store;
    }

    private static <T> T reading(Options options, String key, Step<T> step) {
        try {
            return step.run();
        } catch (IOException | GeneralSecurityException e) {
            // A missing "file" may be a key that was pasted in place of its path.
            throw options.invalid(
                    key,
                    e instanceof java.io.FileNotFoundException
                            ? "expected a readable PEM file"
                            : "cannot use the file: " + e.getMessage());
        }
    }

    public TrustManager @Nullable [] trust() {
        return trust;
    }

    public KeyManager @Nullable [] identity() {
        return identity;
    }

    public SSLContext context() throws IOException {
        try {
            if (trust == null && identity == null) {
                return SSLContext.getDefault();
            }
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(identity, trust, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot set up TLS: " + e.getMessage(), e);
        }
    }
}
