package io.flintlog.internal.engine;

/**
 * How long a shutdown has waited for one sink, or for the flusher. All waits together get one {@code shutdown.timeout},
 * whichever threads make them. Quick ones are free, so a hook may log any number of events to a healthy sink.
 */
final class WaitBudget {
    /** What a healthy thread gets to finish in, even when the time is used up. */
    static final long GRACE_NANOS = 250_000_000;

    private long usedNanos;
    private long chargedUntil = System.nanoTime();
    private boolean exhausted;
    private long givenUpAtProgress = -1;
    private boolean reported;

    /** The end of a wait that began at the start, for a thread that has had its events since the second time. */
    synchronized long deadline(long start, long servedAt, long timeoutNanos) {
        long left = exhausted ? 0 : timeoutNanos - usedNanos;
        return servedAt + Math.max(left - (servedAt - start), GRACE_NANOS);
    }

    /** Waits that overlap are charged once. */
    synchronized void charge(long start, long end) {
        if (end - start > GRACE_NANOS && end - chargedUntil > 0) {
            usedNanos += Math.min(end - start, end - chargedUntil);
            chargedUntil = end;
        }
    }

    /** With time left, as for a sink that keeps failing, it is waited for again once it has moved. */
    synchronized void giveUp(long progress, boolean timeIsUp) {
        givenUpAtProgress = progress;
        exhausted |= timeIsUp;
        reported = false;
    }

    synchronized boolean isGivenUp(long progress) {
        return exhausted || progress == givenUpAtProgress;
    }

    /** Whether standard error has said that its later events are not waited for. */
    synchronized boolean isReported() {
        return reported;
    }

    synchronized void markReported() {
        reported = true;
    }
}
