package io.flintlog.internal.queue;

import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.Levels;
import java.util.Arrays;

/**
 * The events that the flusher has taken from the queue in one go. Taking many at once keeps it off the cache lines that
 * the callers are writing. The array is filled in place, so no event is ever held by a local variable alone.
 */
public final class EventRun {
    public static final int CAPACITY = 512;

    /** Not of the events' own type, whose check would wait for each of them to reach this core's cache. */
    private Object[] events = new Object[CAPACITY];

    private int size;
    private final int[] counts = new int[Levels.OFF];

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == CAPACITY;
    }

    public CapturedEvent get(int index) {
        return (CapturedEvent) events[index];
    }

    void add(Object event) {
        events[size++] = event;
    }

    /** The number of events at each level rank. Valid until the next call. */
    int[] countByRank() {
        Arrays.fill(counts, 0);
        for (int i = 0; i < size; i++) {
            counts[get(i).level().ordinal()]++;
        }
        return counts;
    }

    public void clear() {
        Arrays.fill(events, 0, size, null);
        size = 0;
    }

    /** Empties the run by taking a young array, into which G1 stores references without a memory fence. */
    public void renew() {
        events = new Object[CAPACITY];
        size = 0;
    }
}
