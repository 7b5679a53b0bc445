package io.flintlog.internal.queue;

import io.flintlog.internal.event.CapturedEvent;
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
