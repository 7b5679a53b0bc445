package io.flintlog.internal.dispatch;

import io.flintlog.internal.queue.QueuePosition;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A request to the flusher: pass every event up to a position in the queue on to the sinks' buffers, and then act. */
final class Barrier {
    final QueuePosition position;
    private final @Nullable Runnable action;
    private final Thread waiter = Thread.currentThread();

    /** Whoever sets it decides: the flusher that the action runs, the waiter that it never will. */
    private final AtomicBoolean decided = new AtomicBoolean();

    private volatile boolean passed;

    /** The action must not throw. */
    Barrier(QueuePosition position, @Nullable Runnable action) {
        this.position = position;
        this.action = action;
    }

    void pass() {
        if (decided.compareAndSet(false, true)) {
            if (action != null) {
                action.run();
            }
            passed = true;
            if (!(action instanceof NextWait next && next.willWake(waiter))) {
                LockSupport.unpark(waiter);
            }
        }
    }

    boolean isForCall() {
        return action instanceof NextWait;
    }

    boolean isPassed() {
        return passed;
    }

    /** False if it is too late, because the flusher is passing it. */
    boolean cancel() {
        return decided.compareAndSet(false, true);
    }
}
