package io.flintlog.internal.queue;

/** The end of the queue at one moment. Only the flusher asks whether it has been passed. */
public final class QueuePosition {
    final long[] slots;

    /** Once its events have left the slots: how many events had entered the reserve by then. Else negative. */
    long reserveEntries = -1;

    QueuePosition(long[] slots) {
        this.slots = slots;
    }

    /**
     * A count of claimed slots whose events have all left the queue, or zero if that cannot be told now. It needs no heap.
     * Lanes empty at their own pace, so with several the count means something only when all are empty.
     */
    public static long slotsPassed(EventQueue queue) {
        // In this order, an event that is queued or moved to the reserve meanwhile can only lower the result.
        long claimed = queue.slotsClaimed();
        int waiting = queue.lanes.size();
        boolean inOrder = waiting == 0 || queue.laneCapacity() == queue.capacity();
        return inOrder && queue.reserve.size() == 0 ? claimed - waiting : 0;
    }
}
