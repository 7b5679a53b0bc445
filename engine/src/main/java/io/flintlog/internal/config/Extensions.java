package io.flintlog.internal.config;

import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.spi.Enricher;
import io.flintlog.spi.EventFilter;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;

/** The application's filters and enrichers: those of the builder, then those whose classes the keys name. */
public record Extensions(List<EventFilter> filters, List<Enricher> enrichers) {

    static Extensions read(ScopedSettings settings, Blueprint blueprint) {
        List<EventFilter> filters = new ArrayList<>(blueprint.filters);
        for (String name : settings.list("filters")) {
            add(name, EventFilter.class, filters, settings, "filters");
        }
        List<Enricher> enrichers = new ArrayList<>(blueprint.enrichers);
        for (String name : settings.list("enrichers")) {
            add(name, Enricher.class, enrichers, settings, "enrichers");
        }
        return new Extensions(filters, enrichers);
    }

    private static <T> void add(String name, Class<T> type, List<T> all, ScopedSettings settings, String key) {
        String problem;
        try {
            Class<?> named = load(name);
            if (type.isAssignableFrom(named)) {
                all.add(type.cast(named.getConstructor().newInstance()));
                return;
            }
            problem = name + " does not implement " + type.getName();
        } catch (ClassNotFoundException missing) {
            problem = "there is no class " + name;
        } catch (NoSuchMethodException | IllegalAccessException | InstantiationException unusable) {
            problem = name + " must be a public class with a public constructor that takes nothing";
        } catch (InvocationTargetException | LinkageError broken) {
            Throwable cause = broken.getCause();
            problem = "cannot make " + name + ": " + Diagnostics.describe(cause != null ? cause : broken);
        }
        settings.reject(key, problem, "going on without it");
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException notTheApplications) {
            return Class.forName(name, false, Extensions.class.getClassLoader());
        }
    }
}
