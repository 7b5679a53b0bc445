package io.flintlog.lifecycle;

import io.flintlog.ConfigException;
import io.flintlog.config.Spelling;
import io.flintlog.diagnostics.Diagnostics;
import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import io.flintlog.spi.SinkUnavailableException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Makes sinks by type. */
final class SinkCatalog {
    private static final Map<String, String> ARTIFACTS = Map.of(
            "file",
            "flintlog-rotation",
            "native",
            "flintlog-sinks-native",
            "journald",
            "flintlog-sinks-native",
            "oslog",
            "flintlog-sinks-native",
            "eventlog",
            "flintlog-sinks-native");

    private final Map<String, SinkProvider> providers = new TreeMap<>();

    SinkCatalog() {
        for (SinkProvider provider : Providers.load(SinkProvider.class)) {
            for (String type : provider.types()) {
                providers.putIfAbsent(type, provider);
            }
        }
    }

    boolean has(String type) {
        return providers.containsKey(type);
    }

    Sink create(String type, SinkContext context) {
        SinkProvider provider = providers.get(type);
        if (provider == null) {
            throw context.settings().invalid("type", whyMissing(type));
        }
        try {
            return provider.create(type, context);
        } catch (ConfigException | SinkUnavailableException bad) {
            throw bad;
        } catch (RuntimeException | LinkageError broken) {
            ConfigException failure =
                    context.settings().invalid("type", "cannot make the sink: " + Diagnostics.describe(broken));
            failure.initCause(broken);
            throw failure;
        }
    }

    private String whyMissing(String type) {
        String artifact = ARTIFACTS.get(type);
        if (artifact != null) {
            return "a sink of type " + type + " needs the artifact io.flintlog:" + artifact;
        }
        Set<String> types = new TreeSet<>(providers.keySet());
        types.addAll(ARTIFACTS.keySet());
        types.add("console");
        return "there is no sink type \"" + type + "\"; the nearest is " + Spelling.nearest(type, types) + ", of "
                + String.join(", ", types);
    }
}
