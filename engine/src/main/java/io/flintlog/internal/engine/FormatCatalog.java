package io.flintlog.internal.engine;

import static java.util.Objects.requireNonNull;

import io.flintlog.ConfigException;
import io.flintlog.LogFormat;
import io.flintlog.internal.config.MissingProviders;
import io.flintlog.internal.config.Spelling;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.dispatch.Encoder;
import io.flintlog.internal.dispatch.Route;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Makes the encoders of one engine, one for each format in use unless a sink's own settings shape it. */
final class FormatCatalog {
    private final Service service;
    private final Map<String, Encoder> shared = new HashMap<>();
    private final Map<String, FormatProvider> providers = new TreeMap<>();

    FormatCatalog(Service service) {
        this.service = service;
        for (FormatProvider provider : Providers.load(FormatProvider.class)) {
            for (String name : provider.names()) {
                providers.putIfAbsent(name, provider);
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
        Set<String> keys = new LinkedHashSet<>();
        for (FormatProvider provider : providers.values()) {
            keys.addAll(provider.keys());
        }
        return keys;
    }

    Encoder encoder(String name, Settings settings, boolean terminal) {
        Encoder encoder = shared.get(name);
        if (encoder == null) {
            Context context = new Context(settings, terminal);
            encoder = new Encoder(requireNonNull(providers.get(name)).create(name, context));
            if (!context.askedAboutSink) {
                shared.put(name, encoder);
            }
        }
        return encoder;
    }

    /** The formats that single events choose on one sink, made by the flusher when the first such event comes. */
    Route.FormatChoice choiceFor(Settings settings, boolean terminal, Encoder usual, Problems problems) {
        return new Route.FormatChoice() {
            private final Map<LogFormat, Encoder> chosen = new HashMap<>();

            @Override
            public Encoder encoder(LogFormat format) {
                Encoder encoder = chosen.get(format);
                if (encoder == null) {
                    encoder = create(format.id());
                    chosen.put(format, encoder);
                }
                return encoder;
            }

            private Encoder create(String name) {
                try {
                    if (has(name)) {
                        return FormatCatalog.this.encoder(name, settings, terminal);
                    }
                    problems.report("an event chose " + name + ", but " + whyMissing(name));
                } catch (ConfigException bad) {
                    problems.report("an event chose " + name + ", but " + bad.getMessage());
                }
                return usual;
            }
        };
    }

    private final class Context implements FormatContext {
        private final Settings settings;
        private final boolean terminal;
        boolean askedAboutSink;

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
            return terminal;
        }
    }
}
