package io.flintlog.internal.config;

import io.flintlog.ConfigException;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.spi.Settings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds the providers of formats, sinks, the recorder and the integrations. */
public final class Providers {
    private Providers() {}

    /** Those that the engine's own class loader sees, then any more that the application's sees. */
    public static <T> List<T> load(Class<T> type) {
        ClassLoader own = Providers.class.getClassLoader();
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        List<T> providers = new ArrayList<>();
        addAll(providers, ServiceLoader.load(type, own), true);
        if (application != null && !application.equals(own)) {
            // That loader may hold a second copy of Flintlog, whose providers do not fit our interfaces.
            addAll(providers, ServiceLoader.load(type, application), false);
        }
        return providers;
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

    private static <T> void addAll(List<T> providers, ServiceLoader<T> loader, boolean reportErrors) {
        Iterator<T> found = loader.iterator();
        // After an error the iterator usually moves on, but need not.
        for (int errors = 0; errors < 16; ) {
            try {
                if (!found.hasNext()) {
                    return;
                }
                providers.add(found.next());
            } catch (ServiceConfigurationError | LinkageError broken) {
                errors++;
                if (reportErrors) {
                    reportBroken(broken);
                }
            }
        }
    }
}
