package io.flintlog.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.internal.diagnostics.OwnLoader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Gives what {@link java.util.ServiceLoader} would, in the usual case: a plain class path whose service files list only
 * Flintlog's own providers. The service loader needs some 60 classes of the JDK for that, which delay the first line.
 */
final class OwnProviders<T> implements Iterator<T> {
    private static final String OWN_PACKAGES = "io.flintlog.";
    private static final String LOCAL_FILE = "file:";

    private final Class<T> type;
    private final Iterator<String> names;

    private OwnProviders(Class<T> type, Iterator<String> names) {
        this.type = type;
        this.names = names;
    }

    /** Null in any other case, which is left to the service loader. */
    static <T> @Nullable Iterator<T> find(Class<T> type) {
        return OwnLoader.isClassPath() ? find(type, ClassLoader.getSystemClassLoader()) : null;
    }

    /** The service files are those that the loader sees. */
    static <T> @Nullable Iterator<T> find(Class<T> type, ClassLoader loader) {
        String resource = "META-INF/services/" + type.getName();
        List<String> names = new ArrayList<>();
        try {
            for (Enumeration<URL> files = loader.getResources(resource); files.hasMoreElements(); ) {
                for (String line : new String(read(files.nextElement(), resource), UTF_8).split("\n", -1)) {
                    String name = line.trim();
                    if (!name.isEmpty() && !isOwnClassName(name)) {
                        return null;
                    }
                    if (!name.isEmpty() && !names.contains(name)) {
                        names.add(name);
                    }
                }
            }
        } catch (IOException unreadable) {
            return null;
        }
        return new OwnProviders<>(type, names.iterator());
    }

    private static boolean isOwnClassName(String name) {
        for (int i = 0; i < name.length(); i++) {
            char next = name.charAt(i);
            if (next != '.' && !Character.isJavaIdentifierPart(next)) {
                return false;
            }
        }
        return name.startsWith(OWN_PACKAGES);
    }

    /** A jar is opened directly if its URL needs no decoding, since a URL connection is slow to load. */
    private static byte[] read(URL url, String resource) throws IOException {
        String path = url.getPath();
        int jarEnd = path.indexOf("!/");
        if (url.getProtocol().equals("jar")
                && path.startsWith(LOCAL_FILE)
                && path.substring(jarEnd + 2).equals(resource)
                && path.indexOf('%') < 0) {
            try (ZipFile jar = new ZipFile(path.substring(LOCAL_FILE.length(), jarEnd))) {
                ZipEntry entry = jar.getEntry(resource);
                if (entry != null) {
                    return jar.getInputStream(entry).readAllBytes();
                }
            }
        }
        try (InputStream in = url.openStream()) {
            return in.readAllBytes();
        }
    }

    @Override
    public boolean hasNext() {
        return names.hasNext();
    }

    /** Fails in the service loader's words, and like it goes on with the next provider afterwards. */
    @Override
    public T next() {
        String name = names.next();
        try {
            Class<?> provider = Class.forName(name, false, type.getClassLoader());
            if (!type.isAssignableFrom(provider)) {
                throw failure(name + " not a subtype", null);
            }
            return type.cast(provider.getConstructor().newInstance());
        } catch (ClassNotFoundException missing) {
            throw failure("Provider " + name + " not found", null);
        } catch (ReflectiveOperationException | VirtualMachineError broken) {
            Throwable cause = broken.getCause();
            throw failure("Provider " + name + " could not be instantiated", cause != null ? cause : broken);
        }
    }

    private ServiceConfigurationError failure(String problem, @Nullable Throwable cause) {
        return new ServiceConfigurationError(type.getName() + ": " + problem, cause);
    }
}
