package io.flintlog.internal.queue;

import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.Levels;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** What became of the events at the queue, by level rank. An event that simply passes through costs its caller none. */
public final class QueueCounts {
    private static final int RANKS = Levels.OFF;

    /** Written by whoever holds the consumer's role. */
    private final AtomicLongArray taken = new AtomicLongArray(RANKS);

    private final AtomicLongArray rejected = new AtomicLongArray(RANKS);
    private final AtomicLongArray lost = new AtomicLongArray(RANKS);
    private final AtomicLong lostToRecorder = new AtomicLong();
    private final AtomicLong faults = new AtomicLong();
    private final AtomicLong holes = new AtomicLong();
    private final AtomicInteger highWater = new AtomicInteger();

    void taken(int rank, int events) {
        taken.lazySet(rank, taken.get(rank) + events);
    }

    /** An event that never got a slot. */
    void rejected(CapturedEvent event) {
        rejected.incrementAndGet(event.level().ordinal());
        lost(event);
    }

    /** An event that no sink will see. */
    public void lost(CapturedEvent event) {
        if (event.isShipped()) {
            lost.incrementAndGet(event.level().ordinal());
        } else {
            lostToRecorder.incrementAndGet();
        }
    }

    void faulted(long[] byRank) {
        for (int rank = 0; rank < RANKS; rank++) {
            rejected.addAndGet(rank, byRank[rank]);
            lost.addAndGet(rank, byRank[rank]);
            faults.addAndGet(byRank[rank]);
        }
    }

    boolean faultsExceedHoles() {
        return faults.get() > holes.get();
    }

    void holeFilled() {
        holes.incrementAndGet();
    }

    void sawDepth(int depth) {
        int seen = highWater.get();
        while (depth > seen && !highWater.compareAndSet(seen, depth)) {
            seen = highWater.get();
        }
    }

    /** All fired events, given the number of slots ever claimed. */
    public long fired(long produced) {
        return produced - holes.get() + sumFrom(rejected, 0);
    }

    public long firedAt(int rank) {
        return taken.get(rank) + rejected.get(rank);
    }

    public long lostInAll() {
        return lostFrom(0) + lostToRecorder.get();
    }

    /** The lost events at this rank and above that were meant for the sinks. */
    public long lostFrom(int rank) {
        return sumFrom(lost, rank);
    }

    public int highWater() {
        return highWater.get();
    }

    private static long sumFrom(AtomicLongArray byRank, int first) {
        long sum = 0;
        for (int rank = first; rank < RANKS; rank++) {
            sum += byRank.get(rank);
        }
        return sum;
    }
}
