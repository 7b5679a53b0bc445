package io.flintlog.internal.output;

import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.diagnostics.Standstill;
import io.flintlog.internal.queue.OutputProgress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Decides what the flusher does when a sink's buffer is full: wait for the sink, or drop. */
final class OverflowControl {
    private final SinkBuffer buffer;
    private final Overflow policy;
    private final long stallNanos;
    private final OutputProgress engineProgress;
    private final NanoClock clock;

    /** Once the flusher has waited out a standstill, it does not wait again until the sink moves. */
    private volatile long stuckAtProgress = -1;

    private volatile boolean starting;

    /** How much longer the sink may hold the flusher in all. Only the final drain sets a limit. */
    private final AtomicLong holdNanosLeft = new AtomicLong(Long.MAX_VALUE);

    private volatile boolean finalDrain;

    OverflowControl(
            SinkBuffer buffer, Overflow policy, Duration stall, OutputProgress engineProgress, NanoClock clock) {
        this.buffer = buffer;
        this.policy = policy;
        this.stallNanos = stall.toNanos();
        this.engineProgress = engineProgress;
        this.clock = clock;
    }

    /** False if the batch must be dropped. */
    boolean makeRoom(int bytes) {
        if (buffer.hasRoomFor(bytes)) {
            return true;
        }
        if (policy == Overflow.DROP_OLDEST) {
            buffer.dropOldestToFit(bytes);
            return true;
        }
        if (policy == Overflow.DROP_NEWEST || isStuck()) {
            return false;
        }
        Standstill standstill = new Standstill(clock, buffer.progress());
        buffer.setWaitingFlusher(Thread.currentThread());
        try {
            return awaitRoom(bytes, standstill);
        } finally {
            buffer.setWaitingFlusher(null);
        }
    }

    private boolean awaitRoom(int bytes, Standstill standstill) {
        while (!buffer.hasRoomFor(bytes)) {
            long progress = buffer.progress();
            boolean blocks = starting || (policy == Overflow.BLOCK && !finalDrain);
            if (!blocks && standstill.observe(progress) >= stallNanos) {
                stuckAtProgress = progress;
                return false;
            }
            if (holdNanosLeft.get() <= 0) {
                return false;
            }
            engineProgress.beat();
            long before = clock.now();
            clock.park(Math.min(Standstill.POLL_NANOS, stallNanos / 4));
            if (finalDrain) {
                holdNanosLeft.addAndGet(before - clock.now());
            }
        }
        return true;
    }

    boolean isStuck() {
        return buffer.progress() == stuckAtProgress;
    }

    /** While the writer is known to start soon, its silence is no standstill. */
    void setStarting(boolean value) {
        starting = value;
    }

    /**
     * From now on, a slow sink must not keep the others from their last events. Its buffer grows to take what is still
     * queued, and past that it holds the flusher for a limited time.
     */
    synchronized void beginFinalDrain(long extraBytes, long holdNanos) {
        if (!finalDrain) {
            holdNanosLeft.set(holdNanos);
            finalDrain = true;
            buffer.grow(policy == Overflow.WAIT || policy == Overflow.BLOCK ? extraBytes : 0);
        }
    }

    void stopHolding() {
        holdNanosLeft.set(0);
    }
}
