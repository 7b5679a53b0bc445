package io.flintlog.internal.config;

import java.time.Duration;
import java.util.Locale;

/** Reads and shows counts, sizes and durations. */
final class Quantities {
    static final long INVALID = Long.MIN_VALUE;

    private static final long SECOND = 1_000_000_000;
    private static final long DAY = 86_400 * SECOND;

    /** A century: deadlines computed from a duration must not overflow. */
    private static final long MAX_NANOS = 36_500 * DAY;

    private Quantities() {}

    static long count(String text) {
        try {
            return Long.parseLong(text.replace("_", ""));
        } catch (NumberFormatException e) {
            return INVALID;
        }
    }

    /** Units are powers of 1024, as in other loggers. */
    static long bytes(String text) {
        return scaled(
                text,
                switch (unit(text)) {
                    case "", "b", "byte", "bytes" -> 1;
                    case "k", "kb", "kib" -> 1L << 10;
                    case "m", "mb", "mib" -> 1L << 20;
                    case "g", "gb", "gib" -> 1L << 30;
                    case "t", "tb", "tib" -> 1L << 40;
                    default -> INVALID;
                });
    }

    static long nanos(String text) {
        long nanos = scaled(
                text,
                switch (unit(text)) {
                    case "ms", "millis", "millisecond", "milliseconds" -> 1_000_000;
                    case "s", "sec", "secs", "second", "seconds" -> SECOND;
                    case "m", "min", "mins", "minute", "minutes" -> 60 * SECOND;
                    case "h", "hr", "hour", "hours" -> 3600 * SECOND;
                    case "d", "day", "days" -> DAY;
                    case "w", "week", "weeks" -> 7 * DAY;
                    default -> INVALID;
                });
        return Math.min(nanos, MAX_NANOS);
    }

    private static int numberLength(String text) {
        int end = 0;
        while (end < text.length()
                && (text.charAt(end) == '.' || (text.charAt(end) >= '0' && text.charAt(end) <= '9'))) {
            end++;
        }
        return end;
    }

    private static String unit(String text) {
        return PropertiesFile.trim(text.substring(numberLength(text))).toLowerCase(Locale.ROOT);
    }

    private static long scaled(String text, long unit) {
        try {
            return unit == INVALID
                    ? INVALID
                    : Math.round(Double.parseDouble(text.substring(0, numberLength(text))) * unit);
        } catch (NumberFormatException e) {
            return INVALID;
        }
    }

    static String showSize(long bytes) {
        String[] units = {"B", "KB", "MB", "GB", "TB"};
        int unit = 0;
        long amount = bytes;
        for (; amount != 0 && amount % 1024 == 0 && unit < units.length - 1; unit++) {
            amount /= 1024;
        }
        return amount + units[unit];
    }

    static String showDuration(Duration duration) {
        return duration.toMillis() % 1000 == 0 ? duration.toSeconds() + "s" : duration.toMillis() + "ms";
    }
}
