package io.flintlog.internal.output;

import io.flintlog.internal.config.SinkMethods;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.OutputThread;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.spi.Sink;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time use a sink, and closes it once. A sink that the application gave as an object outlives its
 * writer at a reload, and that writer may be stuck in it.
 */
public final class SinkLease {
    private final Sink sink;
    private @Nullable SinkLease earlier;
    private boolean held;
    private boolean closeRequested;
    private boolean closed;

    public SinkLease(Sink sink) {
        this.sink = sink;
    }

    boolean hasFlush() {
        return SinkMethods.hasFlush(sink);
    }

    /** If the other lease, of an engine that is ending, is for the same object, this one waits for it. */
    @SuppressWarnings("ReferenceEquality") // it is the object that must have one writer
    public synchronized void follow(SinkLease other) {
        earlier = other.sink == sink ? other : earlier;
    }

    private synchronized boolean isHeldEarlier() {
        if (earlier != null && !earlier.isHeld()) {
            earlier = null;
        }
        return earlier != null;
    }

    private synchronized boolean isHeld() {
        return held || isHeldEarlier();
    }

    /** The sink, or null while another thread has it and after it is closed. */
    synchronized @Nullable Sink tryAcquire() {
        if (held || closed || isHeldEarlier()) {
            return null;
        }
        held = true;
        return sink;
    }

    /** The holder closes the sink first if that was asked for. */
    void release(Problems problems) {
        synchronized (this) {
            held = false;
            closed = closeRequested;
            if (!closed) {
                return;
            }
        }
        try {
            sink.close();
        } catch (Throwable failure) {
            problems.report("", failure);
        }
    }

    /** The next release closes the sink. */
    public synchronized void requestClose() {
        closeRequested = true;
    }

    /** Closes a sink that has no writer, on a thread of its own since it may block. */
    public void closeIfIdle(String name, long deadline) {
        synchronized (this) {
            closeRequested = true;
            if (held || closed) {
                return;
            }
        }
        Problems problems = new Problems("sink \"" + name + "\"");
        Thread closer = Daemons.create(OutputThread.SINK_PREFIX + name, () -> {
            if (tryAcquire() != null) {
                release(problems);
            }
        });
        closer.start();
        Daemons.join(closer, deadline);
    }
}
