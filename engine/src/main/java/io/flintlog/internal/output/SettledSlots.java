package io.flintlog.internal.output;

import io.flintlog.internal.queue.YieldWindow;
import org.jspecify.annotations.Nullable;

/**
 * How far one sink has come, in slots of the queue, for synchronous callers to read without a lock.
 *
 * <p>A batch that is queued after the flusher has handed over N slots has no event from those N. So once all earlier
 * batches are settled, the N slots are. The buffer makes its changes under its monitor.
 */
final class SettledSlots {
    private static final long ALL = Long.MAX_VALUE;

    /** A sink that takes few of the events must not yield for as long as the others are busy. */
    private static final int MAX_YIELDS = 16;

    /** The flusher is often about to finish on another core, and one more yield would cost every caller a turn. */
    private static final long SPIN_NANOS = 8_000;

    /** Null until a synchronous call waits for this sink. */
    private volatile @Nullable YieldWindow window;

    /** No unsettled batch has an event from this many slots. */
    private volatile long settled = ALL;

    /** The same for the queued batches alone. */
    private long beforeQueued;

    /** A batch is queued, and no other is, though one may be in flight. */
    void firstQueued() {
        YieldWindow callers = window;
        beforeQueued = callers == null ? 0 : callers.slotsHandedOver();
        if (settled == ALL) {
            settled = beforeQueued;
        }
    }

    void batchSettled(boolean moreAreQueued) {
        settled = moreAreQueued ? beforeQueued : ALL;
    }

    boolean covers(long slots, YieldWindow callers) {
        if (window == null) {
            window = callers;
        }
        return settled >= slots;
    }

    /** Whether callers are yielding for this sink, so that nothing may be held back. */
    boolean isAwaited() {
        YieldWindow callers = window;
        return callers != null && callers.isOpen(System.nanoTime());
    }

    /** Keeps the writer awake while the next synchronous call is about to come. */
    @SuppressWarnings("ThreadPriorityCheck") // nothing but speed depends on the scheduler
    void yieldForNextBatch() {
        for (int i = 0; i < MAX_YIELDS && settled == ALL && isAwaited(); i++) {
            Thread.yield();
            for (long start = System.nanoTime(); settled == ALL && System.nanoTime() - start < SPIN_NANOS; ) {
                Thread.onSpinWait();
            }
        }
    }
}
