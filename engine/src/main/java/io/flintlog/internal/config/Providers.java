package io.flintlog.internal.config;

import io.flintlog.ConfigException;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.spi.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Finds the providers of formats, sinks, the recorder and the integrations, one by one: those that the engine's own class
 * loader sees, then any more that the application's sees.
 */
public final class Providers<T> {
    /** After an error the service loader usually moves on, but need not. */
    private static final int MAX_ERRORS = 16;

    private final Iterator<T> own;
    private final Iterator<T> ofApplication;

    Providers(Class<T> type) {
        ClassLoader ownLoader = Providers.class.getClassLoader();
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        Iterator<T> plain = OwnProviders.find(type);
        own = plain != null ? plain : ServiceLoader.load(type, ownLoader).iterator();
        ofApplication = application == null || application.equals(ownLoader)
                ? Collections.emptyIterator()
                : ServiceLoader.load(type, application).iterator();
    }

    public static <T> List<T> load(Class<T> type) {
        Providers<T> providers = new Providers<>(type);
        List<T> all = new ArrayList<>();
        for (T provider; (provider = providers.next()) != null; ) {
            all.add(provider);
        }
        return all;
    }

    /** Null after the last. */
    @Nullable
    T next() {
        T provider = nextOf(own, true);
        // The application's loader may hold a second copy of Flintlog, whose providers do not fit our interfaces.
        return provider != null ? provider : nextOf(ofApplication, false);
    }

    /** What a provider threw, as a problem of the key that chose it. Its cause marks it as worth a later retry. */
    public static ConfigException failure(Settings settings, String key, String product, Throwable broken) {
        ConfigException failure = settings.invalid(key, "cannot make " + product + ": " + Diagnostics.describe(broken));
        failure.initCause(broken);
        return failure;
    }

    static void reportBroken(Throwable broken) {
        Diagnostics.report("cannot load a provider: " + Diagnostics.describe(broken));
    }

    private @Nullable T nextOf(Iterator<T> found, boolean reportErrors) {
        for (int errors = 0; errors < MAX_ERRORS; errors++) {
            try {
                return found.hasNext() ? found.next() : null;
            } catch (ServiceConfigurationError | LinkageError broken) {
                if (reportErrors) {
                    reportBroken(broken);
                }
            }
        }
        return null;
    }
}
