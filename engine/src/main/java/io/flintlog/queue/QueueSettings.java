package io.flintlog.queue;

import java.time.Duration;

/** The {@code queue.*} keys. {@code memory} bounds, in bytes, the heap that large events may hold. */
public record QueueSettings(int capacity, long memory, Overflow overflow, Duration stall, Idle idle) {
    /** What the flusher does when the queue is empty. */
    public enum Idle {
        PARK,
        SPIN
    }
}
