package io.flintlog.spring;

import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.HostEnvironment;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Flintlog keys that the properties of one or more applications amount to. Their values are plain text. */
final class Keys {
    private static final String SINK = "sink.";

    private enum Origin {
        /** A default of Boot's, which every source of Flintlog's overrides. */
        PRESET,
        /** A property of Boot's. */
        BOOT,
        /** A {@code flintlog.*} property. */
        OWN
    }

    private record Key(String name, String value, Origin origin, String source) {
        /** Empty for a key of the engine. */
        String sink() {
            int end = name.indexOf('.', SINK.length());
            return name.regionMatches(true, 0, SINK, 0, SINK.length()) && end > 0
                    ? name.substring(SINK.length(), end).toLowerCase(Locale.ROOT)
                    : "";
        }

        Key inSink(String other) {
            return new Key(SINK + other + name.substring(SINK.length() + sink().length()), value, origin, source);
        }
    }

    private final List<Key> keys = new ArrayList<>();
    private final @Nullable HostEnvironment host;
    private boolean sinksAreInOldFile;

    Keys(@Nullable HostEnvironment host) {
        this.host = host;
    }

    void preset(String name, String value) {
        keys.add(new Key(name, value, Origin.PRESET, "default"));
    }

    void set(String name, String value, String property) {
        keys.add(new Key(name, value, Origin.BOOT, property));
    }

    void setOwn(String name, String value, String source) {
        keys.add(new Key(name, value, Origin.OWN, source));
    }

    /** Notes that a Logback or Log4j 2 file gives the sinks. */
    void leaveSinksToOldFile() {
        sinksAreInOldFile = true;
    }

    Blueprint toBlueprint() {
        Blueprint blueprint = new Blueprint();
        blueprint.allow(BootSettings.ACCESS_LOG.substring(BootSettings.PREFIX.length()));
        if (host != null) {
            blueprint.setHost(host);
        }
        for (Origin origin : Origin.values()) {
            for (Key key : keys) {
                // Spring has resolved the placeholders, so what looks like one now is text.
                String value = key.value().replace("${", "$${");
                if (key.origin() == origin && origin == Origin.PRESET) {
                    blueprint.preset(key.name(), value);
                } else if (key.origin() == origin) {
                    blueprint.set(key.name(), value, key.source());
                }
            }
        }
        return blueprint;
    }

    /**
     * These keys, and those of an application that starts later. Its file is written beside the files that are open, and
     * the service keeps its name. If it keeps the layouts, Boot's properties count only for a file that is new.
     */
    Keys plus(Keys later, boolean keepsLayouts) {
        Keys all = new Keys(host);
        all.keys.addAll(keys);
        all.sinksAreInOldFile = sinksAreInOldFile;
        Map<String, String> openPaths = paths();
        Map<String, String> laterPaths = later.paths();
        Map<String, String> names = new HashMap<>();
        laterPaths.forEach((sink, path) -> {
            String name = sinkFor(path, sink, openPaths);
            names.put(sink, name);
            if (!name.equals(sink)) {
                all.preset(SINK + name + ".type", "file");
            }
        });
        for (Key key : later.keys) {
            String sink = names.getOrDefault(key.sink(), key.sink());
            boolean isOfNewFile = laterPaths.containsKey(key.sink()) && !openPaths.containsKey(sink);
            boolean counts = key.origin() == Origin.OWN
                    || (!sinksAreInOldFile && !later.sinksAreInOldFile && (isOfNewFile || !keepsLayouts));
            if (counts && !key.name().startsWith("service.")) {
                all.keys.add(sink.isEmpty() ? withEarlierRedaction(key) : key.inSink(sink));
            }
        }
        return all;
    }

    /** The earlier applications still log, so what they hide must stay hidden. */
    private Key withEarlierRedaction(Key later) {
        Key joined = later;
        for (Key earlier : keys) {
            if (earlier.name().equalsIgnoreCase(later.name())
                    && later.name().matches("(?i)redact\\.(keys|patterns)")
                    && !earlier.value().equals(later.value())) {
                joined = new Key(later.name(), earlier.value() + "," + later.value(), later.origin(), later.source());
            }
        }
        return joined;
    }

    /** The sink that writes this path already, or else a free name such as {@code file2}. */
    private static String sinkFor(String path, String wanted, Map<String, String> openPaths) {
        for (Map.Entry<String, String> open : openPaths.entrySet()) {
            if (open.getValue().equals(path)) {
                return open.getKey();
            }
        }
        String name = wanted;
        for (int number = 2; openPaths.containsKey(name); number++) {
            name = wanted + number;
        }
        return name;
    }

    private Map<String, String> paths() {
        Map<String, String> paths = new HashMap<>();
        for (Key key : keys) {
            if (key.name().equalsIgnoreCase(SINK + key.sink() + ".path")) {
                paths.put(key.sink(), new File(key.value()).getAbsolutePath());
            }
        }
        return paths;
    }

    boolean saysTheSameAs(Keys other) {
        return lastValues().equals(other.lastValues());
    }

    private Map<List<Object>, String> lastValues() {
        Map<List<Object>, String> values = new HashMap<>();
        keys.forEach(key -> values.put(List.of(key.origin(), key.name()), key.value()));
        return values;
    }
}
