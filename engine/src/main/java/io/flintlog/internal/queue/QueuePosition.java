package io.flintlog.internal.queue;

/** The end of the queue at one moment. Only the flusher asks whether it has been passed. */
public final class QueuePosition {
    final long[] slots;

    /** Once its events have left the slots: how many events had entered the reserve by then. Else negative. */
    long reserveEntries = -1;

    QueuePosition(long[] slots) {
        this.slots = slots;
    }
}
