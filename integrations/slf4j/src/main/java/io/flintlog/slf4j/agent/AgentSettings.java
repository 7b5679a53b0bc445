package io.flintlog.slf4j.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The agent's own settings: system properties, then the environment, then its properties file. */
final class AgentSettings {
    private static final String INSTRUMENTATION = "otel.instrumentation.";

    private final Map<String, String> values = new HashMap<>();

    AgentSettings() {
        putAll(System.getenv());
        putAll(System.getProperties());
        String file = text("otel.javaagent.configuration-file");
        if (file != null) {
            Map<String, String> stronger = new HashMap<>(values);
            putAll(read(file));
            values.putAll(stronger);
        }
    }

    private static Properties read(String file) {
        String path = file.startsWith("~") ? System.getProperty("user.home") + file.substring(1) : file;
        Properties properties = new Properties();
        try (Reader in = new InputStreamReader(new FileInputStream(path), UTF_8)) {
            properties.load(in);
        } catch (IOException | IllegalArgumentException unreadable) {
            // The agent has reported it, and goes on without the file too.
        }
        return properties;
    }

    private void putAll(Map<?, ?> source) {
        for (Map.Entry<?, ?> entry : source.entrySet()) {
            String key = canonical(String.valueOf(entry.getKey()));
            if (key.startsWith("otel.") && entry.getValue() instanceof String value && !value.isBlank()) {
                values.put(key, value.strip());
            }
        }
    }

    private static String canonical(String key) {
        return key.toLowerCase(Locale.ROOT).replace('-', '.').replace('_', '.');
    }

    /** The value of the first of the keys that is set. */
    @Nullable
    String text(String... keys) {
        for (String key : keys) {
            String value = values.get(canonical(key));
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    /** The same for keys after {@code otel.instrumentation.}. */
    @Nullable
    String option(String... keys) {
        for (String key : keys) {
            String value = text(INSTRUMENTATION + key);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    boolean flag(String... keys) {
        return Boolean.parseBoolean(option(keys));
    }

    List<String> list(String... keys) {
        return split(option(keys));
    }

    static List<String> split(@Nullable String value) {
        List<String> items = new ArrayList<>();
        for (String item : value == null ? new String[0] : value.split(",", -1)) {
            if (!item.isBlank()) {
                items.add(item.strip());
            }
        }
        return items;
    }

    /** Whether an instrumentation is on, by the first of its names that has a switch. */
    boolean isEnabled(String... names) {
        for (String name : names) {
            if (option(name + ".enabled") != null) {
                return flag(name + ".enabled");
            }
        }
        return option("common.default-enabled") == null || flag("common.default-enabled");
    }
}
