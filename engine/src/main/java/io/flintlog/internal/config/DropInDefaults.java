package io.flintlog.internal.config;

import java.util.ArrayList;
import java.util.List;

/** What the drop-in changes where no source has a say: a text console, objects as text, and no dropped events. */
final class DropInDefaults {
    /** What Logback writes when it finds no file. */
    private static final String PATTERN = "%d{HH:mm:ss.SSS} [%thread] %level %logger -%kvp- %msg%n";

    private DropInDefaults() {}

    static void addTo(Configuration configuration, Blueprint blueprint) {
        List<String> sinks = configuration.sinkNames(blueprint.sinks().keySet());
        boolean hasConsole = sinks.isEmpty() || sinks.contains("console");
        boolean hasFormat = isSet(configuration, "format")
                || isSet(configuration, "pattern")
                || isSet(configuration, "sink.console.format")
                || isSet(configuration, "sink.console.type");
        List<Setting> defaults = new ArrayList<>();
        if (hasConsole && !hasFormat && blueprint.host() == null) {
            addIfUnset(defaults, configuration, "sink.console.pattern", PATTERN);
        }
        addIfUnset(defaults, configuration, "objects", "text");
        addIfUnset(defaults, configuration, "queue.overflow", "block");
        configuration.putAll(defaults);
    }

    private static void addIfUnset(List<Setting> defaults, Configuration configuration, String key, String value) {
        if (!isSet(configuration, key)) {
            defaults.add(new Setting(key, value, "drop-in"));
        }
    }

    private static boolean isSet(Configuration configuration, String key) {
        for (Setting setting : configuration.under(key)) {
            if (setting.key().length() == key.length()) {
                return true;
            }
        }
        return false;
    }
}
