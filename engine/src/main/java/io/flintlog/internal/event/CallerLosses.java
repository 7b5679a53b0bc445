package io.flintlog.internal.event;

/**
 * Counts the events that never reached the queue because their caller had no stack or heap left, until the
 * {@link Ledger} collects them. Callers update the fields directly, holding this object's monitor, since a method call
 * could overflow the stack again.
 */
public final class CallerLosses {
    public final long[] byRank = new long[Levels.OFF];
    public volatile boolean any;
}
