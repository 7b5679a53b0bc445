package io.flintlog.internal.queue;

import io.flintlog.internal.event.CapturedEvent;
import java.util.LinkedList;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Extra room in front of the slots, for when a caller must not wait. The oldest events move here, which frees a slot
 * and keeps their order.
 */
final class Reserve {
    private static final long LEAST_BYTES = 1 << 20;

    /** Linked, because an ArrayDeque that fails to grow loses its content. */
    @SuppressWarnings("JdkObsolete")
    private final Queue<CapturedEvent> events = new LinkedList<>();

    private final QueueMemory memory;
    private final long limit;
    private long smallEventBytes;
    private long entries;
    private volatile int size;

    Reserve(QueueMemory memory, long queueBytes) {
        this.memory = memory;
        this.limit = Math.max(LEAST_BYTES, queueBytes / 2);
    }

    /** Moves the lane's oldest event here; false if there is none. If the heap is full, the event stays where it is. */
    synchronized boolean takeOldestOf(Slots lane) {
        CapturedEvent oldest = lane.head();
        if (oldest == null) {
            return false;
        }
        events.add(oldest);
        entries++;
        smallEventBytes += unchargedWeight(oldest);
        size = events.size();
        lane.take();
        return true;
    }

    synchronized @Nullable CapturedEvent poll() {
        CapturedEvent oldest = events.poll();
        if (oldest != null) {
            smallEventBytes -= unchargedWeight(oldest);
            size = events.size();
        }
        return oldest;
    }

    private long unchargedWeight(CapturedEvent event) {
        return event.weight() - memory.chargeOf(event);
    }

    synchronized long freeBytes() {
        return limit - smallEventBytes - memory.bytesPastLimit();
    }

    /** The number of events that have ever entered. */
    synchronized long entries() {
        return entries;
    }

    synchronized boolean hasPassed(long entry) {
        return entries - size >= entry;
    }

    int size() {
        return size;
    }
}
