package io.flintlog.internal.diagnostics;

/** Lets a waiter leave before its deadline, by how long the thing that it waits for has stood still. */
public interface Patience {
    /** A waiter asks at least this often. */
    long POLL_NANOS = 10_000_000;

    boolean isOver(long stillNanos);
}
