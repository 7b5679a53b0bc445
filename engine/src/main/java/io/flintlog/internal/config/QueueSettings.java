package io.flintlog.internal.config;

import java.time.Duration;

/** The {@code queue.*} keys and {@code garbage-free}. {@code memory} bounds, in bytes, the heap that large events may hold. */
public record QueueSettings(
        int capacity, int lanes, long memory, Overflow overflow, Duration stall, Idle idle, boolean garbageFree) {
    /** What the flusher does when the queue is empty. */
    public enum Idle {
        PARK,
        SPIN
    }
}
