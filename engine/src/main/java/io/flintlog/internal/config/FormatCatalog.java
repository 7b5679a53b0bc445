package io.flintlog.internal.config;

import static java.util.Objects.requireNonNull;

import io.flintlog.ConfigException;
import io.flintlog.LogFormat;
import io.flintlog.internal.diagnostics.Problems;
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

/** Makes the formats of one plan. Sinks share an instance unless their own settings shape it. */
public final class FormatCatalog {
    private final Service service;
    private final Set<String> keys = new LinkedHashSet<>();
    private final Map<String, Format> shared = new HashMap<>();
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

    Format shared(String name, Settings settings, boolean terminal) {
        Format format = shared.get(name);
        if (format == null) {
            Context context = new Context(settings, terminal);
            format =
                    requireNonNull(requireNonNull(providers.get(name)).create(name, context), "its provider gave null");
            if (!context.askedAboutSink) {
                shared.put(name, format);
            }
        }
        return format;
    }

    /** The formats that single events choose on one sink, made by the flusher when the first such event comes. */
    SinkPlan.FormatChoice choiceFor(Settings settings, boolean terminal, Format usual, Problems problems) {
        return new SinkPlan.FormatChoice() {
            private final Map<LogFormat, Format> made = new HashMap<>();

            @Override
            public Format format(LogFormat chosen) {
                Format format = made.get(chosen);
                if (format == null) {
                    format = create(chosen.id());
                    made.put(chosen, format);
                }
                return format;
            }

            private Format create(String name) {
                try {
                    if (has(name)) {
                        return shared(name, settings, terminal);
                    }
                    problems.report("an event chose " + name + ", but " + whyMissing(name));
                } catch (ConfigException bad) {
                    problems.report("an event chose " + name + ", but " + bad.getMessage());
                } catch (RuntimeException | LinkageError broken) {
                    problems.report("an event chose " + name + ", which cannot be made: ", broken);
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
