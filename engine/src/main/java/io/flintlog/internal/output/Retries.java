package io.flintlog.internal.output;

import io.flintlog.internal.diagnostics.NanoClock;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What a writer does after a failed write: back off after an outage, or look for the one record at fault. */
final class Retries {
    private static final long FIRST_PAUSE_NANOS = 10_000_000;
    private static final long LONGEST_PAUSE_NANOS = 500_000_000;

    private final NanoClock clock;
    private final AtomicLong failures = new AtomicLong();
    private long pauseNanos = FIRST_PAUSE_NANOS;

    /** How many records are still to be offered one at a time. */
    private int suspects;

    /** The sink's progress at its last failure. While that stands, the sink is failing. */
    private volatile long failedAtProgress = -1;

    private volatile long failingSince;
    private volatile boolean hurried;
    private volatile @Nullable Thread pausedWriter;

    Retries(NanoClock clock) {
        this.clock = clock;
    }

    /** How many records the next write may have. */
    int maxRecords() {
        return suspects > 0 ? 1 : Integer.MAX_VALUE;
    }

    void succeeded() {
        pauseNanos = FIRST_PAUSE_NANOS;
        suspects = Math.max(0, suspects - 1);
    }

    /** After a throwable that is no outage: whether the records were offered alone, and so must be dropped. */
    boolean givesUpOn(int records) {
        boolean alone = suspects > 0;
        suspects = alone ? suspects - 1 : records;
        return alone;
    }

    /** After an outage: waits before the next attempt, unless somebody is waiting for the records. */
    void backOff(long progress) {
        if (progress != failedAtProgress) {
            failingSince = clock.now();
            failedAtProgress = progress;
        }
        failures.incrementAndGet();
        long until = clock.now() + pauseNanos;
        pauseNanos = Math.min(2 * pauseNanos, LONGEST_PAUSE_NANOS);
        pausedWriter = Thread.currentThread();
        while (!hurried && until - clock.now() > 0) {
            clock.park(until - clock.now());
        }
        pausedWriter = null;
        hurried = false;
    }

    /** Ends the present or the next pause. */
    void hurry() {
        hurried = true;
        LockSupport.unpark(pausedWriter);
    }

    boolean isFailing(long progress) {
        return progress == failedAtProgress;
    }

    long failures() {
        return failures.get();
    }

    long failingForNanos(long progress) {
        return isFailing(progress) ? clock.now() - failingSince : 0;
    }
}
