package io.flintlog.internal.config;

import io.flintlog.ConfigException;
import io.flintlog.internal.event.BeanMapper;
import io.flintlog.spi.Enricher;
import io.flintlog.spi.EventFilter;
import io.flintlog.spi.EventSink;
import io.flintlog.spi.Sink;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a program asks of an engine, before any other source has been read. */
public final class Blueprint {
    final List<Setting> presets = new ArrayList<>();
    final List<Setting> settings = new ArrayList<>();
    final List<Setting> overrides = new ArrayList<>();
    final List<String> foreignKeys = new ArrayList<>();
    private final Map<String, Sink> sinks = new LinkedHashMap<>();

    final List<EventFilter> filters = new ArrayList<>();
    final List<Enricher> enrichers = new ArrayList<>();

    /** The sinks that integrations have added. They do not take the default console's place. */
    final Set<String> extraSinks = new HashSet<>();

    @Nullable
    BeanMapper mapper;

    private boolean waitsForRemoteSinks;
    private boolean relayed;
    private @Nullable HostEnvironment host;

    public void setHost(HostEnvironment environment) {
        host = environment;
    }

    /** Null unless a framework starts the engine. */
    public @Nullable HostEnvironment host() {
        return host;
    }

    /** Marks the engine as that of an appender. The other library has the console, so none is on by default. */
    public void setRelayed() {
        relayed = true;
    }

    public boolean isRelayed() {
        return relayed;
    }

    /** Makes network sinks inherit {@code queue.overflow} too, for a program whose only work is to log. */
    public void waitForRemoteSinks() {
        waitsForRemoteSinks = true;
    }

    public boolean waitsForRemoteSinks() {
        return waitsForRemoteSinks;
    }

    public void set(String key, String value) {
        settings.add(new Setting(key, value, "builder"));
    }

    /** A value from a framework's own configuration, which errors name as its source. */
    public void set(String key, String value, String source) {
        settings.add(new Setting(key, value, source));
    }

    /** A key that an integration reads, and that is therefore not unknown. */
    public void allow(String key) {
        foreignKeys.add(key);
    }

    /** A default that every source overrides. */
    public void preset(String key, String value) {
        presets.add(new Setting(key, value, "default"));
    }

    /** A value that overrides every source. */
    public void override(String key, String value) {
        overrides.add(new Setting(key, value, "command line"));
    }

    public void add(String name, Sink sink) {
        if (name.isBlank() || name.contains(".")) {
            throw new ConfigException("a sink's name must not be blank or contain a dot: \"" + name + "\"");
        }
        if (sinks.putIfAbsent(name, sink) != null) {
            throw new ConfigException("two sinks are named \"" + name + "\"");
        }
    }

    public void addFilter(EventFilter filter) {
        filters.add(filter);
    }

    public void addEnricher(Enricher enricher) {
        enrichers.add(enricher);
    }

    public void setMapper(BeanMapper beanMapper) {
        mapper = beanMapper;
    }

    /** The same settings with these sinks of the integrations, in place of any earlier ones. */
    public Blueprint withExtraSinks(Map<String, EventSink> extra) {
        Blueprint copy = withSinks(ownSinks());
        for (Map.Entry<String, EventSink> sink : extra.entrySet()) {
            if (copy.sinks.putIfAbsent(sink.getKey(), new EventSinkAdapter(sink.getValue())) == null) {
                copy.extraSinks.add(sink.getKey());
            }
        }
        return copy;
    }

    /** The sinks that the application itself gave as objects. */
    public Map<String, Sink> ownSinks() {
        Map<String, Sink> own = new LinkedHashMap<>(sinks);
        own.keySet().removeAll(extraSinks);
        return own;
    }

    /** The same settings with other sink objects. */
    public Blueprint withSinks(Map<String, Sink> others) {
        Blueprint copy = new Blueprint();
        copy.presets.addAll(presets);
        copy.settings.addAll(settings);
        copy.overrides.addAll(overrides);
        copy.foreignKeys.addAll(foreignKeys);
        copy.sinks.putAll(others);
        copy.host = host;
        copy.filters.addAll(filters);
        copy.enrichers.addAll(enrichers);
        copy.mapper = mapper;
        copy.relayed = relayed;
        copy.waitsForRemoteSinks = waitsForRemoteSinks;
        return copy;
    }

    /** The sinks that were given as objects, by name. */
    public Map<String, Sink> sinks() {
        return sinks;
    }
}
