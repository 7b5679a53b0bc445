package io.flintlog.internal.output;

import io.flintlog.spi.Sink;
import java.io.IOException;

/** Keeps track of what a sink that buffers by itself has not flushed. Only its writer counts. */
@SuppressWarnings("NonAtomicVolatileUpdate") // one thread writes each count
final class SinkFlushes {
    private volatile long writes;

    /** The number of writes that came before the last flush, whether that failed or not. */
    private volatile long attempted;

    private volatile boolean failed;
    private volatile boolean requested;

    // The writer's side.

    /** Comes before the write, since a sink may settle its records while it is still in it. */
    void noteWrite() {
        writes++;
    }

    /** Flushes if somebody is waiting for that, or if there is something to flush and this is a good moment. */
    void flushIfDue(Sink sink, boolean goodMoment) throws IOException {
        if (requested || (goodMoment && (failed || attempted < writes))) {
            requested = false;
            boolean succeeded = false;
            try {
                sink.flush();
                succeeded = true;
            } finally {
                failed = !succeeded;
                attempted = writes;
            }
        }
    }

    // The waiters' side.

    long writes() {
        return writes;
    }

    boolean covers(long earlierWrites) {
        return attempted >= earlierWrites;
    }

    void request() {
        requested = true;
    }

    boolean hasFailed() {
        return failed;
    }
}
