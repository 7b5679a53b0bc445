package io.flintlog.internal.config;

import static java.util.Objects.requireNonNull;

import io.flintlog.ConfigException;
import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import io.flintlog.spi.SinkUnavailableException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Makes sinks by type. */
final class SinkCatalog {
    private static final Map<String, List<String>> TYPES_BY_ARTIFACT = Map.of(
            "flintlog-rotation",
            List.of("file"),
            "flintlog-mcp",
            List.of("mcp"),
            "flintlog-sinks-native",
            List.of("native", "journald", "oslog", "eventlog"),
            "flintlog-sinks-network",
            List.of("otlp", "syslog", "gelf", "tcp", "elasticsearch", "kafka"));

    private final Map<String, SinkProvider> providers = new TreeMap<>();

    /** Each provider costs the start a jar and some classes, so the search ends at the one that is needed. */
    private final Providers<SinkProvider> unread = new Providers<>(SinkProvider.class);

    private @Nullable SinkProvider providerOf(String type) {
        for (SinkProvider provider; !providers.containsKey(type) && (provider = unread.next()) != null; ) {
            try {
                for (String offered : provider.types()) {
                    providers.putIfAbsent(offered, provider);
                }
            } catch (RuntimeException | LinkageError broken) {
                Providers.reportBroken(broken);
            }
        }
        return providers.get(type);
    }

    boolean has(String type) {
        return providerOf(type) != null;
    }

    boolean isRemote(String type) {
        return requireNonNull(providers.get(type)).isRemote();
    }

    Sink create(String type, SinkContext context) {
        SinkProvider provider = providerOf(type);
        if (provider == null) {
            throw context.settings().invalid("type", whyMissing(type));
        }
        try {
            return provider.create(type, context);
        } catch (ConfigException | SinkUnavailableException bad) {
            throw bad;
        } catch (Throwable broken) {
            throw Providers.failure(context.settings(), "type", "the sink", broken);
        }
    }

    private String whyMissing(String type) {
        Set<String> types = new TreeSet<>(providers.keySet());
        for (Map.Entry<String, List<String>> artifact : TYPES_BY_ARTIFACT.entrySet()) {
            if (artifact.getValue().contains(type)) {
                return "a sink of type " + type + " " + MissingProviders.explain(artifact.getKey());
            }
            types.addAll(artifact.getValue());
        }
        types.add("console");
        return "there is no sink type \"" + type + "\"; the nearest is " + Spelling.nearest(type, types) + ", of "
                + String.join(", ", types);
    }
}
