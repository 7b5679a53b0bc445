package io.flintlog.internal.config;

import static java.util.Objects.requireNonNull;

import io.flintlog.LogFormat;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes the formats of one plan. Sinks share an instance unless their settings shape it differently. */
public final class FormatCatalog {
    private final Service service;
    private final Set<String> keys = new LinkedHashSet<>();
    private final Map<String, Format> shared = new HashMap<>();

    /** By all that shaped them: their name, the terminal and the values that they read. */
    private final Map<List<Object>, Format> shaped = new HashMap<>();

    private final Map<String, FormatProvider> providers = new TreeMap<>();

    FormatCatalog(Service service) {
        this.service = service;
        for (FormatProvider provider : Providers.load(FormatProvider.class)) {
            try {
                keys.addAll(provider.keys());
                for (String name : provider.names()) {
                    providers.putIfAbsent(name, provider);
                }
            } catch (RuntimeException | LinkageError broken) {
                Providers.reportBroken(broken);
            }
        }
    }

    /** A format's name, however it was typed. */
    static String idOf(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Format unshared(String name, Settings settings) {
        return requireNonNull(providers.get(name)).create(name, new Context(settings, false));
    }

    boolean has(String name) {
        return providers.containsKey(name);
    }

    /** Why there is no format of this name. */
    String whyMissing(String name) {
        for (LogFormat format : LogFormat.values()) {
            if (format.id().equals(name) || providers.isEmpty()) {
                return "the format " + MissingProviders.explain("flintlog-formats");
            }
        }
        return "no such format; the nearest is " + Spelling.nearest(name, providers.keySet()) + ", of "
                + String.join(", ", providers.keySet());
    }

    /** The keys of a sink that some format reads. */
    Set<String> keys() {
        return keys;
    }

    /** Whether the format is not one of Flintlog's own. */
    boolean isForeign(String name) {
        FormatProvider provider = providers.get(name);
        return provider != null && !provider.getClass().getName().startsWith("io.flintlog.formats.");
    }

    Format shared(String name, ScopedSettings settings, boolean terminal) {
        Format format = shared.get(name);
        if (format != null) {
            return format;
        }
        Map<String, @Nullable String> reads = new TreeMap<>();
        Context context = new Context(settings.recordingTo(reads), terminal);
        format = requireNonNull(requireNonNull(providers.get(name)).create(name, context), "its provider gave null");
        if (!context.askedAboutSink) {
            shared.put(name, format);
        } else if (!isForeign(name)) {
            // Flintlog's own formats read all their keys when they are made.
            Format twin = shaped.putIfAbsent(
                    List.of(name, context.askedAboutTerminal && terminal, new TreeMap<>(reads)), format);
            return twin != null ? twin : format;
        }
        return format;
    }

    private final class Context implements FormatContext {
        private final Settings settings;
        private final boolean terminal;
        boolean askedAboutSink;
        boolean askedAboutTerminal;

        Context(Settings settings, boolean terminal) {
            this.settings = settings;
            this.terminal = terminal;
        }

        @Override
        public Service service() {
            return service;
        }

        @Override
        public Settings settings() {
            askedAboutSink = true;
            return settings;
        }

        @Override
        public boolean isTerminal() {
            askedAboutSink = true;
            askedAboutTerminal = true;
            return terminal;
        }
    }
}
