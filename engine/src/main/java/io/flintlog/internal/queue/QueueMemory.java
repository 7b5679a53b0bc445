package io.flintlog.internal.queue;

import io.flintlog.internal.event.CapturedEvent;

/** Bounds the heap that large events hold. Small ones are bounded by the number of slots, and skip this shared count. */
final class QueueMemory {
    private final long limit;
    private final long heaviestSmallEvent;

    /** Guarded by this object's monitor. A caller gives bytes back directly, since it may have no stack for a call. */
    long usedBytes;

    QueueMemory(long limit, int slots) {
        this.limit = limit;
        this.heaviestSmallEvent = 2 * limit / slots;
    }

    /** What the event is charged: its weight if it is large, else nothing. */
    long chargeOf(CapturedEvent event) {
        return event.weight() > heaviestSmallEvent ? event.weight() : 0;
    }

    /** One event always fits, however low the limit is. */
    synchronized boolean tryCharge(long bytes, boolean pastLimit) {
        if (!pastLimit && usedBytes > 0 && usedBytes + bytes > limit) {
            return false;
        }
        usedBytes += bytes;
        return true;
    }

    void release(CapturedEvent event) {
        long bytes = chargeOf(event);
        if (bytes > 0) {
            synchronized (this) {
                usedBytes -= bytes;
            }
        }
    }

    synchronized boolean isHalfFull() {
        return usedBytes > limit / 2;
    }

    synchronized long bytesPastLimit() {
        return Math.max(0, usedBytes - limit);
    }
}
