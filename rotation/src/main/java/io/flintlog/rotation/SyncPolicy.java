package io.flintlog.rotation;

import io.flintlog.Level;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Settings;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;

/** The {@code sync} key: when written records are forced to the disk. */
final class SyncPolicy {
    private final boolean onError;

    /** Zero for none. */
    private final long intervalNanos;

    private long lastSyncAt = System.nanoTime();

    SyncPolicy(Settings settings) {
        String value =
                Objects.requireNonNullElse(settings.text("sync"), "never").toLowerCase(Locale.ROOT);
        onError = value.equals("error") || value.equals("on-error");
        boolean isInterval = Character.isDigit(value.charAt(0));
        if (!onError && !isInterval && !value.equals("never")) {
            throw settings.invalid("sync", "expected never, error or an interval such as 1s");
        }
        intervalNanos = isInterval ? settings.duration("sync", Duration.ZERO).toNanos() : 0;
    }

    boolean isOn() {
        return onError || intervalNanos > 0;
    }

    /** Whether these records must be on the disk before they count as written. */
    boolean isUrgent(Batch batch, int records) {
        for (int i = 0; onError && i < records; i++) {
            if (needsSync(batch.level(i))) {
                return true;
            }
        }
        return false;
    }

    /** Whether {@code sync=error} applies to the level. */
    static boolean needsSync(Level level) {
        return level.isAtLeast(Level.ERROR);
    }

    /** A true answer starts the next interval. */
    boolean isDue(boolean ending) {
        boolean due = intervalNanos > 0 && (ending || System.nanoTime() - lastSyncAt >= intervalNanos);
        if (due) {
            lastSyncAt = System.nanoTime();
        }
        return due;
    }
}
