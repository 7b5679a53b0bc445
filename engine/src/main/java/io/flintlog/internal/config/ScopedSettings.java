package io.flintlog.internal.config;

import static java.util.Objects.requireNonNull;

import io.flintlog.ConfigException;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.Levels;
import io.flintlog.spi.Settings;
import java.io.File;
import java.nio.charset.Charset;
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

    /** Keys that start with this take their defaults from the top-level keys of the same name. */
    private final @Nullable String inherited;

    /** If it is set, it gets every key that is read, with its value. */
    private final @Nullable Map<String, @Nullable String> reads;

    ScopedSettings(Configuration configuration, String prefix) {
        this(configuration, prefix, null, null);
    }

    private ScopedSettings(
            Configuration configuration,
            String prefix,
            @Nullable String inherited,
            @Nullable Map<String, @Nullable String> reads) {
        this.configuration = configuration;
        this.prefix = prefix;
        this.inherited = inherited;
        this.reads = reads;
    }

    ScopedSettings inheriting(String keyStart) {
        return new ScopedSettings(configuration, prefix, keyStart, reads);
    }

    ScopedSettings recordingTo(Map<String, @Nullable String> log) {
        return new ScopedSettings(configuration, prefix, inherited, log);
    }

    private boolean isInherited(String key) {
        return inherited != null && key.startsWith(inherited);
    }

    /** The whole name of the key that gives the value. */
    private String nameOf(String key) {
        return isInherited(key) && configuration.lookUp(prefix + key) == null && configuration.lookUp(key) != null
                ? key
                : prefix + key;
    }

    void allow(String key) {
        configuration.allow(prefix + key);
    }

    @Override
    public @Nullable String text(String key) {
        Setting setting = configuration.lookUp(nameOf(key));
        String value = setting == null ? null : setting.value();
        if (reads != null) {
            reads.put(key, value);
        }
        return value;
    }

    @Override
    public Map<String, String> section(String start) {
        Map<String, String> section = new LinkedHashMap<>();
        for (String scope : isInherited(start) ? List.of("", prefix) : List.of(prefix)) {
            for (Setting setting : configuration.under(scope + start)) {
                String key = Setting.canonical(setting.key().substring(scope.length() + start.length()));
                section.put(key, requireNonNull(text(start + key)));
            }
        }
        return section;
    }

    /** As {@link #section}, with the keys spelled as they were given. */
    public Map<String, String> sectionAsSpelled(String start) {
        Map<String, String> section = new LinkedHashMap<>();
        for (Setting setting : configuration.under(prefix + start)) {
            String key = setting.key().substring(prefix.length() + start.length());
            section.put(key, requireNonNull(text(start + key)));
        }
        return section;
    }

    /** The parts of a value that has commas between them. */
    List<String> list(String key) {
        String value = text(key);
        List<String> parts = new ArrayList<>();
        for (String part : value == null ? new String[0] : value.split(",", -1)) {
            if (!part.isBlank()) {
                parts.add(part.strip());
            }
        }
        return parts;
    }

    Charset charset(String key, Charset fallback) {
        String value = text(key);
        try {
            Charset charset = value == null ? byDefault(key, fallback, fallback.name()) : Charset.forName(value);
            if (charset.canEncode()) {
                return charset;
            }
        } catch (IllegalArgumentException unknown) {
            // Rejected below.
        }
        return rejected(key, "expected a charset such as UTF-8 or windows-1252", fallback, fallback.name());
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
        String name = nameOf(key);
        Setting setting = configuration.lookUp(name);
        return new ConfigException(Diagnostics.oneLine(
                setting == null
                        ? name + ": " + problem
                        : name + " = \"" + setting.shownValue() + "\" (" + setting.source() + "): " + problem));
    }

    /** Throws the problem, or on the implicit start reports it with the remedy. */
    public void reject(String key, String problem, String remedy) {
        configuration.reject(invalid(key, problem), remedy);
    }

    private <T> T byDefault(String key, T fallback, String shown) {
        configuration.noteDefault(prefix + key, shown);
        return fallback;
    }

    <T> T rejected(String key, String problem, T fallback, String shown) {
        reject(key, problem, "using " + shown);
        return byDefault(key, fallback, shown);
    }
}
