package io.flintlog.internal.queue;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** What the later stages tell the callers that wait at a full queue. */
public final class OutputProgress {
    /** The flusher writes its count every few events, so it gets a cache line that no caller reads, in mid-array. */
    private static final int HEARTBEATS = 8;

    private final AtomicLongArray padded = new AtomicLongArray(2 * HEARTBEATS);
    private final AtomicLong runs = new AtomicLong();
    private final AtomicLong sinkMoves = new AtomicLong();
    private volatile boolean awaitingSink;

    /** The flusher is alive: it is working, or waiting for a sink as it was told to. Only it calls this. */
    public void beat() {
        padded.lazySet(HEARTBEATS, padded.getPlain(HEARTBEATS) + 1);
    }

    void runTaken() {
        runs.incrementAndGet();
    }

    /** Whether the flusher is waiting for room in a sink's buffer. */
    public void setAwaitingSink(boolean awaiting) {
        awaitingSink = awaiting;
    }

    /** The sink that the flusher is waiting for has written something. */
    public void awaitedSinkMoved() {
        sinkMoves.incrementAndGet();
    }

    public long heartbeats() {
        return padded.get(HEARTBEATS);
    }

    long sinkMoves() {
        return sinkMoves.get();
    }

    /** Rises whenever events move, which a heartbeat does not show. */
    public long moves() {
        return runs.get() + sinkMoves.get();
    }

    boolean isAwaitingSink() {
        return awaitingSink;
    }
}
