package io.flintlog.internal.queue;

/**
 * Shared by synchronous callers, the flusher and the writers. While it is open, they all wait for each other by yielding,
 * which costs a fraction of a park and a wake-up. Only callers open it, and it closes by itself.
 */
public final class YieldWindow {
    /** Longer than a turn of all these threads on one core, or the flusher would park between two calls. */
    private static final long OPEN_NANOS = 100_000;

    private volatile long openUntil = System.nanoTime();
    private volatile long slotsHandedOver;

    public void keepOpen(long now) {
        // Not each time, since a store takes the cache line from all who watch it.
        if (openUntil - now < OPEN_NANOS * 3 / 4) {
            openUntil = now + OPEN_NANOS;
        }
    }

    public boolean isOpen(long now) {
        return openUntil - now > 0;
    }

    /** The events in this many of the queue's slots are in their sinks' buffers. It may lag while the window is closed. */
    public long slotsHandedOver() {
        return slotsHandedOver;
    }

    /** Only the flusher calls this. */
    public void handedOver(long slots) {
        if (slots > slotsHandedOver) {
            slotsHandedOver = slots;
        }
    }
}
