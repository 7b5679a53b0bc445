package io.flintlog.internal.dispatch;

import java.io.File;
import java.time.Instant;
import java.time.InstantSource;

/**
 * Turns the {@link System#nanoTime} of an event into the time of day. Callers thus avoid the wall clock, which is
 * slower because it is read through a native call.
 */
final class WallClock {
    /** How far the two clocks may seem to differ while neither was set. Windows moves its own in steps of 16 ms. */
    private static final long TOLERANCE_MILLIS = File.separatorChar == '\\' ? 20 : 1;

    private static final long EXACT_ENOUGH_NANOS = 2_000;
    private static final int MAX_READINGS = 20;

    private final InstantSource source;
    private long offset;

    WallClock(InstantSource source) {
        this.source = source;
        measure();
    }

    long epochNanos(long nanoTime) {
        return Math.max(0, nanoTime + offset);
    }

    /** Follows a clock that was set, or a machine that was suspended. */
    void check() {
        long earliest = Math.floorDiv(System.nanoTime() + offset, 1_000_000);
        long now = source.millis();
        long latest = Math.floorDiv(System.nanoTime() + offset, 1_000_000);
        if (now < earliest - TOLERANCE_MILLIS || now > latest + TOLERANCE_MILLIS) {
            measure();
        }
    }

    /** Keeps the reading that took the least time. Its error makes times slightly early, never late. */
    private void measure() {
        long shortest = Long.MAX_VALUE;
        for (int i = 0; i < MAX_READINGS && shortest > EXACT_ENOUGH_NANOS; i++) {
            long before = System.nanoTime();
            Instant now = source.instant();
            long after = System.nanoTime();
            if (after - before < shortest) {
                shortest = after - before;
                offset = now.getEpochSecond() * 1_000_000_000L + now.getNano() - after;
            }
        }
    }
}
