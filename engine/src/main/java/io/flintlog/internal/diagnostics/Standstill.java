package io.flintlog.internal.diagnostics;

/**
 * Measures how long one waiter has seen no progress. A long gap between two of its checks counts as a short one: a
 * garbage collection or a suspended process stops the waiter too, and is no reason to drop events.
 */
public final class Standstill {
    /** A waiter must check at least this often. */
    public static final long POLL_NANOS = 50_000_000;

    private final NanoClock clock;
    private long progress;
    private long checkedAt;
    private long stillNanos;

    public Standstill(NanoClock clock, long progress) {
        this.clock = clock;
        this.progress = progress;
        this.checkedAt = clock.now();
    }

    /** The nanoseconds for which the progress counter has had this value. */
    public long observe(long currentProgress) {
        long now = clock.now();
        stillNanos = currentProgress == progress ? stillNanos + Math.min(now - checkedAt, 2 * POLL_NANOS) : 0;
        progress = currentProgress;
        checkedAt = now;
        return stillNanos;
    }
}
