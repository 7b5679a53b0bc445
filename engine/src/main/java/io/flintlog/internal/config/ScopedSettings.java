package io.flintlog.internal.config;

import static java.util.Objects.requireNonNull;

import io.flintlog.ConfigException;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.Levels;
import io.flintlog.spi.Settings;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Typed access to the keys under one prefix. */
public final class ScopedSettings implements Settings {
    private final Configuration configuration;
    private final String prefix;

    ScopedSettings(Configuration configuration, String prefix) {
        this.configuration = configuration;
        this.prefix = prefix;
    }

    @Override
    public @Nullable String text(String key) {
        Setting setting = configuration.lookUp(prefix + key);
        return setting == null ? null : setting.value();
    }

    @Override
    public Map<String, String> section(String start) {
        Map<String, String> section = new LinkedHashMap<>();
        for (Setting setting : configuration.under(prefix + start)) {
            String key = Setting.canonical(setting.key().substring(prefix.length() + start.length()));
            section.put(key, requireNonNull(text(start + key)));
        }
        return section;
    }

    /** The value in lower case, or the fallback. */
    public String keyword(String key, String fallback) {
        String value = text(key);
        return value == null ? byDefault(key, fallback, fallback) : value.toLowerCase(Locale.ROOT);
    }

    @Override
    public @Nullable Path path(String key) {
        String value = text(key);
        if (value == null) {
            return null;
        }
        if (File.separatorChar == '/') {
            if (isAbsoluteOnWindows(value)) {
                throw invalid(key, "this is a Windows path, and this system is not Windows");
            }
            value = value.replace('\\', '/');
        }
        try {
            return Path.of(value.startsWith("~/") ? System.getProperty("user.home") + value.substring(1) : value);
        } catch (InvalidPathException e) {
            throw invalid(key, "not a valid path: " + e.getReason());
        }
    }

    private static boolean isAbsoluteOnWindows(String path) {
        return path.startsWith("\\\\")
                || (Character.isLetter(path.charAt(0)) && (path.startsWith(":\\", 1) || path.startsWith(":/", 1)));
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        return switch (keyword(key, String.valueOf(fallback))) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> rejected(key, "expected true or false", fallback, String.valueOf(fallback));
        };
    }

    @Override
    public long number(String key, long fallback, long min, long max) {
        String value = text(key);
        String shown = inRange(fallback, min, max) ? Long.toString(fallback) : "none";
        if (value == null) {
            return byDefault(key, fallback, shown);
        }
        long number = Quantities.count(value);
        return inRange(number, min, max)
                ? number
                : rejected(key, "expected a whole number " + range(min, max, false), fallback, shown);
    }

    @Override
    public long size(String key, long fallback, long min, long max) {
        String value = text(key);
        String shown = inRange(fallback, min, max) ? Quantities.showSize(fallback) : "none";
        if (value == null) {
            return byDefault(key, fallback, shown);
        }
        long bytes = Quantities.bytes(value);
        return inRange(bytes, min, max)
                ? bytes
                : rejected(key, "expected a size such as 512KB or 1.5 MB, " + range(min, max, true), fallback, shown);
    }

    private static boolean inRange(long value, long min, long max) {
        return value != Quantities.INVALID && value >= min && value <= max;
    }

    private static String range(long min, long max, boolean sizes) {
        String from = "from " + (sizes ? Quantities.showSize(min) : min);
        return max == Long.MAX_VALUE ? from + " up" : from + " to " + (sizes ? Quantities.showSize(max) : max);
    }

    @Override
    public Duration duration(String key, Duration fallback) {
        String value = text(key);
        String shown = fallback.isZero() ? "none" : Quantities.showDuration(fallback);
        if (value == null) {
            return byDefault(key, fallback, shown);
        }
        long nanos = Quantities.nanos(value);
        return nanos > 0
                ? Duration.ofNanos(nanos)
                : rejected(key, "expected a duration above zero with a unit: ms, s, m, h, d or w", fallback, shown);
    }

    @Override
    public <E extends Enum<E>> E choice(String key, E fallback) {
        String value = keyword(key, wordFor(fallback)).replace('_', '-').replace(' ', '-');
        List<String> words = new ArrayList<>();
        for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
            if (wordFor(constant).equals(value)) {
                return constant;
            }
            words.add(wordFor(constant));
        }
        return rejected(key, "expected one of " + String.join(", ", words), fallback, wordFor(fallback));
    }

    private static String wordFor(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public ZoneId zone(String key, ZoneId fallback) {
        String value = text(key);
        if (value == null) {
            return byDefault(key, fallback, fallback.getId());
        }
        if (value.equalsIgnoreCase("local")) {
            return ZoneId.systemDefault();
        }
        for (String region : ZoneId.getAvailableZoneIds()) {
            if (region.equalsIgnoreCase(value)) {
                return ZoneId.of(region);
            }
        }
        try {
            return ZoneId.of(value.toUpperCase(Locale.ROOT));
        } catch (DateTimeException e) {
            return rejected(
                    key, "expected local, UTC, an offset or a region such as Europe/Paris", fallback, fallback.getId());
        }
    }

    /** The rank of the lowest level to include. */
    public int threshold(String key, int fallback) {
        int threshold = LevelNames.threshold(keyword(key, LevelNames.show(fallback)));
        return threshold >= 0 ? threshold : rejected(key, LevelNames.EXPECTED, fallback, LevelNames.show(fallback));
    }

    /** The {@code level} and {@code level.<component>} keys. */
    public Levels levels(int fallback) {
        Levels levels = new Levels(threshold("level", fallback));
        for (Setting setting : configuration.under(prefix + "level.")) {
            String component = setting.key().substring(prefix.length() + "level.".length());
            levels = levels.with(component, threshold("level." + component, levels.threshold(component)));
        }
        return levels;
    }

    @Override
    public ConfigException invalid(String key, String problem) {
        Setting setting = configuration.lookUp(prefix + key);
        return new ConfigException(Diagnostics.oneLine(
                setting == null
                        ? prefix + key + ": " + problem
                        : prefix + key + " = \"" + setting.shownValue() + "\" (" + setting.source() + "): " + problem));
    }

    private <T> T byDefault(String key, T fallback, String shown) {
        configuration.noteDefault(prefix + key, shown);
        return fallback;
    }

    private <T> T rejected(String key, String problem, T fallback, String shown) {
        configuration.reject(invalid(key, problem), "using " + shown);
        return byDefault(key, fallback, shown);
    }
}
