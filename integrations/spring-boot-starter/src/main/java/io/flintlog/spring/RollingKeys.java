package io.flintlog.spring;

import static io.flintlog.spring.BootSystemProperties.LOG4J_POLICY;
import static io.flintlog.spring.BootSystemProperties.LOGBACK_POLICY;

import io.flintlog.ConfigException;
import io.flintlog.internal.diagnostics.Diagnostics;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys that roll the sink {@code file} as Boot's default policy would, under the same archive names. */
final class RollingKeys {
    private static final String FILE = "sink.file.";

    /** The schedules that have a key, with {@code ?} written as {@code *}. */
    private static final Map<String, String> SCHEDULES = Map.of(
            "0 * * * * *", "minutely",
            "0 0 * * * *", "hourly",
            "0 0 0 * * *", "daily",
            "0 0 0 1 * *", "monthly");

    private final Keys keys;
    private final Function<String, @Nullable String> variables;
    private final String path;

    RollingKeys(Keys keys, Function<String, @Nullable String> variables, String path) {
        this.keys = keys;
        this.variables = variables;
        this.path = path;
    }

    void addForLogback() {
        put("archive", LOGBACK_POLICY + "file-name-pattern", usualArchive());
        put("rotate.size", LOGBACK_POLICY + "max-file-size", "10MB");
        // Zero means no limit. With no limit on the history, Logback deletes nothing at all.
        if (!isZero(valueOf(LOGBACK_POLICY + "max-history", "7"))) {
            put("keep.periods", LOGBACK_POLICY + "max-history", "7");
            if (!isZero(valueOf(LOGBACK_POLICY + "total-size-cap", "0"))) {
                put("keep.size", LOGBACK_POLICY + "total-size-cap", "0");
            }
        }
    }

    void addForLog4j() {
        put("archive", LOG4J_POLICY + "file-name-pattern", usualArchive());
        keys.preset(FILE + "archive.index", "window-max");
        keys.preset(FILE + "archive.first", "1");
        put("keep.files", LOG4J_POLICY + "max-history", "7");
        String strategy = valueOf(LOG4J_POLICY + "strategy", "size");
        switch (strategy.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
            case "size" -> addLog4jSize();
            case "time" -> checkInterval();
            case "sizeandtime" -> {
                addLog4jSize();
                checkInterval();
            }
            case "cron" -> addSchedule();
            default ->
                throw new ConfigException(Diagnostics.oneLine(LOG4J_POLICY + "strategy = \"" + strategy
                        + "\": expected one of size, time, size-and-time, cron"));
        }
    }

    private void addLog4jSize() {
        put("rotate.size", LOG4J_POLICY + "max-file-size", "10MB");
    }

    private void checkInterval() {
        if (!valueOf(LOG4J_POLICY + "time-interval", "1").equals("1")) {
            Diagnostics.report(LOG4J_POLICY + "time-interval has no equivalent: the file is rolled whenever the date in"
                    + " its archive's name changes");
        }
    }

    private void addSchedule() {
        String cron = valueOf(LOG4J_POLICY + "cron", "0 0 0 * * ?");
        String schedule = SCHEDULES.get(cron.replace('?', '*').replaceAll("\\s+", " "));
        if (schedule == null) {
            Diagnostics.report(LOG4J_POLICY + "cron has no equivalent unless it means each minute, hour, day or month:"
                    + " the file is rolled daily. Set flintlog.sink.file.rotate.at or .rotate.every to choose");
        }
        keys.preset(FILE + "rotate.at", schedule == null ? "daily" : schedule);
    }

    private String usualArchive() {
        return path + ".%d{yyyy-MM-dd}.%i.gz";
    }

    private static boolean isZero(String amount) {
        return amount.matches("0+\\s*\\p{Alpha}*");
    }

    private String valueOf(String property, String fallback) {
        String value = variables.apply(BootSystemProperties.variableOf(property));
        return value == null || value.isBlank() ? fallback : value.strip();
    }

    private void put(String key, String property, String fallback) {
        String value = valueOf(property, "");
        if (value.isEmpty()) {
            keys.preset(FILE + key, fallback);
        } else {
            keys.set(FILE + key, value, property);
        }
    }
}
