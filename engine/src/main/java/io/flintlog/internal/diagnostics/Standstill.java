package io.flintlog.internal.diagnostics;

/**
 * Measures how long one waiter has seen no progress. A long gap between two of its looks counts as a short one: a
 * garbage collection or a suspended process stops the waiter too, and is no reason to drop events.
 */
public final class Standstill {
    /** A waiter must look at least this often. */
    public static final long LOOK_NANOS = 50_000_000;

    private long progress;
    private long lookedAt = System.nanoTime();
    private long stillNanos;

    public Standstill(long progress) {
        this.progress = progress;
    }

    /** The nanoseconds for which the progress counter has had this value. */
    public long observe(long currentProgress) {
        long now = System.nanoTime();
        stillNanos = currentProgress == progress ? stillNanos + Math.min(now - lookedAt, 2 * LOOK_NANOS) : 0;
        progress = currentProgress;
        lookedAt = now;
        return stillNanos;
    }
}
