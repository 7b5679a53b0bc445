package io.flintlog.spring;

import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.diagnostics.Diagnostics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Turns Spring's properties into Flintlog's settings. */
final class BootSettings {
    static final String ACCESS_LOG = "flintlog.access-log.enabled";

    private static final String PREFIX = "flintlog.";

    private final ConfigurableEnvironment environment;
    private final Blueprint blueprint = new Blueprint();

    BootSettings(ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    Blueprint blueprint(@Nullable String configLocation, @Nullable LogFile logFile) {
        blueprint.allow(ACCESS_LOG.substring(PREFIX.length()));
        adopt("spring.application.name", "service.name");
        adopt("spring.application.version", "service.version");
        if (logFile != null) {
            addFile(logFile);
        }
        adopt("logging.threshold.console", "sink.console.level");
        adopt("logging.structured.format.console", "sink.console.format");
        if (configLocation != null) {
            if (configLocation.endsWith(".properties") && !configLocation.startsWith("classpath:")) {
                blueprint.set("config", configLocation.replaceFirst("^file:", ""), "logging.config");
            } else {
                Diagnostics.report("logging.config is ignored: it must be the path of a .properties file");
            }
        }
        addOwnKeys();
        return blueprint;
    }

    /** As with Logback: the console stays, and the file is rolled daily and at 10 MB, and kept for a week. */
    private void addFile(LogFile file) {
        blueprint.set("sink.file.path", file.toString(), "logging.file");
        blueprint.preset("sink.console.enabled", "true");
        blueprint.preset("sink.file.rotate.at", "daily");
        blueprint.preset("sink.file.rotate.size", "10MB");
        blueprint.preset("sink.file.keep.age", "7d");
        blueprint.preset("sink.file.compress", "gzip");
        adopt("logging.logback.rollingpolicy.max-file-size", "sink.file.rotate.size");
        adopt("logging.threshold.file", "sink.file.level");
        adopt("logging.structured.format.file", "sink.file.format");
        // To Logback, zero means no limit.
        String days = environment.getProperty("logging.logback.rollingpolicy.max-history");
        if (days != null) {
            blueprint.set(
                    "sink.file.keep.age",
                    (days.strip().equals("0") ? "36500" : days) + "d",
                    "logging.logback.rollingpolicy.max-history");
        }
        if (!environment
                .getProperty("logging.logback.rollingpolicy.total-size-cap", "0")
                .matches("0\\D*")) {
            adopt("logging.logback.rollingpolicy.total-size-cap", "sink.file.keep.size");
        }
    }

    private void adopt(String property, String key) {
        String value = environment.getProperty(property);
        if (value != null) {
            set(key, value, property);
        }
    }

    /** The weakest source comes first, so that the strongest wins however each spells a key. */
    private void addOwnKeys() {
        List<PropertySource<?>> sources =
                new ArrayList<>(environment.getPropertySources().stream().toList());
        Collections.reverse(sources);
        for (PropertySource<?> source : sources) {
            // The engine reads these two itself.
            boolean isSystem = source.getName().equals(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME)
                    || source.getName().equals(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME);
            if (!isSystem && source instanceof EnumerablePropertySource<?> listed) {
                valuesIn(listed).forEach((key, value) -> set(key, value, source.getName()));
            }
        }
    }

    /** A YAML list arrives as {@code key[0]}, {@code key[1]}, and is joined with commas. */
    private Map<String, String> valuesIn(EnumerablePropertySource<?> source) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String name : source.getPropertyNames()) {
            Object value = name.regionMatches(true, 0, PREFIX, 0, PREFIX.length()) ? source.getProperty(name) : null;
            if (value != null) {
                String key = name.substring(PREFIX.length())
                        .replaceFirst("\\[\\d+]$", "")
                        .replaceAll("\\.?\\[(.*?)]", ".$1");
                values.merge(
                        key, environment.resolvePlaceholders(value.toString()), (first, next) -> first + "," + next);
            }
        }
        return values;
    }

    /** YAML reads a bare {@code off} as false. */
    private void set(String key, String value, String source) {
        boolean isLevel = key.matches("(.*\\.)?level(\\..*)?|location");
        blueprint.set(key, isLevel && value.equals("false") ? "off" : value, source);
    }
}
