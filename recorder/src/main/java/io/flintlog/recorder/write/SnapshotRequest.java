package io.flintlog.recorder.write;

import io.flintlog.recorder.file.FrozenRing;
import io.flintlog.spi.LogEvent;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the place in the stream of events at which a thread asked for a snapshot, and freezes the ring there. The flusher
 * must do that, since under load it has overwritten the place by the time that the waiting thread wakes.
 *
 * <p>The place is before the first event that is later than the request, but after all of the asking thread's own.
 */
final class SnapshotRequest implements AutoCloseable {
    /** How far the flusher's clock may be ahead. An event from further in the future was relayed with its own time. */
    private static final long CLOCK_TOLERANCE_NANOS = 20_000_000;

    private final Supplier<FrozenRing> freeze;

    @SuppressWarnings("deprecation") // threadId() needs Java 19
    private final long threadId = Thread.currentThread().getId();

    private final long askedAt = now();
    private @Nullable FrozenRing frozen;
    private boolean closed;

    SnapshotRequest(Supplier<FrozenRing> freeze) {
        this.freeze = freeze;
    }

    private static long now() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000_000L + now.getNano();
    }

    /** Runs on the flusher, before the event goes in the ring. */
    synchronized void before(LogEvent event) {
        if (closed) {
            return;
        }
        if (event.threadId() == threadId) {
            // The asking thread is waiting, so this belongs in the snapshot, whatever its time.
            thaw();
        } else if (frozen == null
                && event.epochNanos() > askedAt
                && event.epochNanos() <= now() + CLOCK_TOLERANCE_NANOS) {
            frozen = freeze.get();
        }
    }

    /** Runs on the flusher, after the event has gone in the ring. */
    synchronized void after(LogEvent event) {
        // An uncaught exception is fired after the request, and is the last event of its snapshot.
        if (!closed && event.threadId() == threadId && event.error() != null && "flintlog".equals(event.component())) {
            frozen = freeze.get();
        }
    }

    /** The ring at the request's place, for the caller to close. With no later event, that is the ring as it is. */
    synchronized FrozenRing take() {
        FrozenRing taken = frozen != null ? frozen : freeze.get();
        frozen = null;
        closed = true;
        return taken;
    }

    private void thaw() {
        if (frozen != null) {
            frozen.close();
            frozen = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        thaw();
    }
}
