package io.flintlog.internal.queue;

import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Standstill;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** Holds callers that found the queue full, and decides when to let them go. */
final class Backpressure {
    private static final long PAUSE_NANOS = 2_000_000;

    private final Doorbell doorbell;
    private final long stallNanos;

    /** A large queue keeps the flusher busy for long, and every early look would only take its core away. */
    private final long firstPauseNanos;

    private final AtomicInteger waiters = new AtomicInteger();

    /** Rises while the flusher works, or waits for a sink as it was told to. */
    private final AtomicLong heartbeat = new AtomicLong();

    /** Once one caller has sat out a standstill, the others need not. */
    private volatile long stalledAtBeat = -1;

    private volatile boolean unbounded;
    private volatile boolean starting;

    Backpressure(QueueSettings settings, Doorbell doorbell) {
        this.doorbell = doorbell;
        this.stallNanos = settings.stall().toNanos();
        this.firstPauseNanos = Math.max(20_000, settings.capacity() / settings.lanes() * 30L);
        this.unbounded = settings.overflow() == Overflow.BLOCK;
    }

    void beat() {
        heartbeat.incrementAndGet();
    }

    /** From now on, even the policy {@code block} gives up at a standstill. */
    void stopBlocking() {
        unbounded = false;
    }

    void setStarting(boolean value) {
        starting = value;
    }

    /** Repeats the attempt until it succeeds; false if the flusher stood still for too long first. */
    boolean holdUntil(BooleanSupplier attempt) {
        Standstill standstill = new Standstill(heartbeat.get());
        int crowd = waiters.incrementAndGet();
        try {
            // A crowd polls more slowly, or it would starve the flusher that it waits for.
            long longestPause = Math.min(Standstill.LOOK_NANOS, PAUSE_NANOS * (1 + crowd / 16));
            for (long pause = firstPauseNanos * crowd; !attempt.getAsBoolean(); pause *= 2) {
                long beat = heartbeat.get();
                if (!unbounded && !starting && (beat == stalledAtBeat || standstill.observe(beat) >= stallNanos)) {
                    stalledAtBeat = beat;
                    return false;
                }
                doorbell.ring();
                pause = Math.min(pause, longestPause);
                Daemons.park(pause);
            }
            return true;
        } finally {
            waiters.decrementAndGet();
        }
    }
}
