package io.flintlog.spi;

import io.flintlog.ConfigException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys under {@code sink.<name>.}, without that prefix. Ask for every key that you know, even when its value is not
 * needed: a key that nobody asked for is reported as unknown.
 *
 * <p>A bad value throws {@link ConfigException}. On the implicit start it is reported and the fallback is returned.
 */
public interface Settings {
    /** The value, trimmed; null if the key is unset or empty. */
    @Nullable
    String text(String key);

    /** Every key that starts with the prefix, in lower case with dots and without the prefix, and its value. */
    Map<String, String> section(String prefix);

    /** A file or folder. */
    @Nullable
    Path path(String key);

    /** {@code true}, {@code yes}, {@code on} and {@code 1}, or their opposites. */
    boolean flag(String key, boolean fallback);

    /** A whole number in the given range. */
    long number(String key, long fallback, long min, long max);

    /** Bytes in the given range, written as {@code 512KB} or {@code 100 MB}. */
    long size(String key, long fallback, long min, long max);

    /** A duration above zero, written as {@code 250ms} or {@code 7d}. */
    Duration duration(String key, Duration fallback);

    /** A constant of the fallback's enum, in any case, with {@code -} for {@code _}. */
    <E extends Enum<E>> E choice(String key, E fallback);

    /** A time zone: {@code local}, {@code UTC}, an offset or a region. */
    ZoneId zone(String key, ZoneId fallback);

    /** An exception to throw that names the key, its value unless that is secret, its source and the problem. */
    ConfigException invalid(String key, String problem);
}
