package io.flintlog.rotation;

import io.flintlog.spi.Settings;
import java.time.Duration;
import java.time.Instant;

/** The {@code keep.*} and {@code compress} keys: what becomes of archives. */
final class Retention {
    private enum Compression {
        NONE,
        GZIP
    }

    private final long maxFiles;
    private final long maxBytes;
    private final Duration maxAge;
    private final boolean compresses;

    Retention(Settings settings) {
        maxFiles = settings.number("keep.files", -1, 0, Integer.MAX_VALUE);
        maxBytes = settings.size("keep.size", -1, 1, Long.MAX_VALUE);
        maxAge = settings.duration("keep.age", Duration.ZERO);
        compresses = settings.choice("compress", Compression.NONE) == Compression.GZIP;
    }

    boolean isOn() {
        return maxFiles >= 0 || maxBytes >= 0 || !maxAge.isZero() || compresses;
    }

    boolean compresses() {
        return compresses;
    }

    /** When the archive becomes too old. */
    Instant expiry(Archive archive) {
        return maxAge.isZero() ? Instant.MAX : archive.lastWritten().plus(maxAge);
    }

    boolean isTooMany(int archives) {
        return maxFiles >= 0 && archives > maxFiles;
    }

    boolean isTooLarge(long bytes) {
        return maxBytes >= 0 && bytes > maxBytes;
    }
}
