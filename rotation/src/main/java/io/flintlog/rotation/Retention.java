package io.flintlog.rotation;

import io.flintlog.spi.Settings;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The {@code keep.*} and {@code compress} keys: what becomes of archives. */
final class Retention {
    private static final long MAX_PERIODS = 100_000_000;

    private final long maxFiles;
    private final long maxBytes;
    private final Duration maxAge;

    /** Zero stands for no limit, as in Logback's maxHistory. */
    private final long maxPeriods;

    private final @Nullable Periods periods;
    private final boolean countsEachPeriod;
    private final Compression compression;

    Retention(Settings settings, RollPolicy rolling, @Nullable Naming naming) {
        maxFiles = settings.number("keep.files", -1, 0, Integer.MAX_VALUE);
        maxBytes = settings.size("keep.size", -1, 1, Long.MAX_VALUE);
        maxAge = settings.duration("keep.age", Duration.ZERO);
        maxPeriods = settings.number("keep.periods", 0, 0, MAX_PERIODS);
        periods = rolling.periods();
        if (maxPeriods > 0 && periods == null) {
            throw settings.invalid("keep.periods", "there are no periods without rotate.at or a %d in archive");
        }
        countsEachPeriod = naming != null && naming.order() != Naming.Order.RISING;
        Compression implied = naming == null ? Compression.NONE : naming.compression();
        compression = settings.choice("compress", implied);
        if (implied != Compression.NONE && compression != implied) {
            throw settings.invalid("compress", "the pattern in archive ends in " + implied.suffix());
        }
    }

    boolean isOn() {
        return maxFiles >= 0 || maxBytes >= 0 || !maxAge.isZero() || maxPeriods > 0 || compression != Compression.NONE;
    }

    Compression compression() {
        return compression;
    }

    /** When the archive becomes too old. */
    Instant expiry(Archive archive) {
        Instant byAge = maxAge.isZero() ? Instant.MAX : archive.lastWritten().plus(maxAge);
        Instant byPeriod =
                periods == null || maxPeriods == 0 ? Instant.MAX : periods.start(archive.time(), maxPeriods + 1);
        return byAge.isBefore(byPeriod) ? byAge : byPeriod;
    }

    long maxFiles() {
        return maxFiles < 0 ? Long.MAX_VALUE : maxFiles;
    }

    /** {@link #maxFiles} applies to the archives for which this is the same: all, or in a window those of one period. */
    String groupOf(Archive archive) {
        return countsEachPeriod ? archive.dates() : "";
    }

    boolean isTooLarge(long bytes) {
        return maxBytes >= 0 && bytes > maxBytes;
    }
}
