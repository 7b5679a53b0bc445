package io.flintlog.internal.config;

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
        if (hasConsole && !hasFormat && blueprint.host() == null) {
            add(configuration, "sink.console.pattern", PATTERN);
        }
        add(configuration, "objects", "text");
        add(configuration, "queue.overflow", "block");
    }

    private static void add(Configuration configuration, String key, String value) {
        if (!isSet(configuration, key)) {
            configuration.putAll(List.of(new Setting(key, value, "drop-in")));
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
