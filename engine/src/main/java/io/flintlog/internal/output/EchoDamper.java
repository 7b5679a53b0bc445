package io.flintlog.internal.output;

/**
 * Slows a sink that feeds itself through a thread which is not known as its own, such as a client library's that logs
 * each request. Such events look like the application's, so none is left out.
 *
 * <p>The sign of the loop is that new events are fired only while the sink writes. So after a few such rounds, the next
 * write is put off, ten times longer each time. Any event that is fired meanwhile, or a flush, ends the wait at once.
 * Only the writer's thread uses this.
 */
final class EchoDamper {
    private static final int FREE_ROUNDS = 4;
    private static final long FIRST_DELAY_NANOS = 2_000_000;
    private static final long LONGEST_DELAY_NANOS = 60_000_000_000L;

    /** A sink that is merely slow can cause the shorter delays by chance. */
    private static final long CERTAIN_DELAY_NANOS = 20_000_000_000L;

    private long lastWriteStart;
    private long lastWriteEnd;

    /** The thread that set the sink going. If it logs again as soon as it sees its output, that is no echo. */
    private long starterThreadId;

    private int rounds;
    private long delayNanos;

    /** How long the batch waits from when it was queued, if it is the only one. */
    long delayFor(RecordBatch batch) {
        return isEcho(batch) ? delayNanos : 0;
    }

    private boolean isEcho(RecordBatch batch) {
        return !batch.isNotice()
                && batch.lastThreadId != starterThreadId
                && batch.lastFiredAt - lastWriteStart > 0
                && lastWriteEnd - batch.lastFiredAt > 0;
    }

    /** An awaited batch was not put off, so it proves nothing: synchronous callers that take turns look the same. */
    void wrote(RecordBatch batch, long start, long end, boolean awaited) {
        if (!isEcho(batch)) {
            rounds = 0;
            delayNanos = 0;
            starterThreadId = batch.lastThreadId;
        } else if (!awaited) {
            rounds = Math.min(rounds + 1, FREE_ROUNDS);
            delayNanos = rounds < FREE_ROUNDS
                    ? 0
                    : Math.min(Math.max(FIRST_DELAY_NANOS, 10 * delayNanos), LONGEST_DELAY_NANOS);
        }
        lastWriteStart = start;
        lastWriteEnd = end;
    }

    boolean seesLoop() {
        return delayNanos >= CERTAIN_DELAY_NANOS;
    }
}
