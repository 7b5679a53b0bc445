package io.flintlog.internal.engine;

import io.flintlog.internal.diagnostics.Daemons;
import org.jspecify.annotations.Nullable;

/** An engine's present {@link EngineState}, and the only way to change it. */
final class Lifecycle {
    private static final long POLL_NANOS = 1_000_000;

    private volatile EngineState state = EngineState.STARTING;
    private @Nullable Runnable afterClose;
    private boolean sinksClosed;
    private volatile boolean awaited;

    EngineState state() {
        return state;
    }

    /** For the thread that owns the present state. */
    synchronized void moveTo(EngineState next) {
        if (!state.canBecome(next)) {
            throw new IllegalStateException(state + " cannot become " + next);
        }
        state = next;
    }

    /** Waits until no other thread is starting, reloading or closing, and then moves if that is allowed. */
    boolean tryEnter(EngineState next) {
        while (true) {
            synchronized (this) {
                if (!state.isPassing()) {
                    boolean allowed = state.canBecome(next) && !(awaited && next == EngineState.RELOADING);
                    state = allowed ? next : state;
                    return allowed;
                }
                awaited |= state == EngineState.RELOADING;
            }
            Daemons.park(POLL_NANOS);
        }
    }

    /** Whether a close or the exit has had to wait for a reload. */
    boolean isAwaited() {
        return awaited;
    }

    /** False if the time ran out. */
    boolean awaitStart(long deadline) {
        while (state == EngineState.STARTING && deadline - System.nanoTime() > 0) {
            Daemons.park(POLL_NANOS);
        }
        return state != EngineState.STARTING;
    }

    /** Runs the action once the sinks are closed: now, or on the closing thread. It must not throw. */
    void afterSinksClose(Runnable action) {
        synchronized (this) {
            if (!sinksClosed) {
                afterClose = action;
                return;
            }
        }
        action.run();
    }

    /** The closing thread calls this before it moves to CLOSED, so that the exit also waits for the action. */
    void sinksHaveClosed() {
        Runnable action;
        synchronized (this) {
            sinksClosed = true;
            action = afterClose;
            afterClose = null;
        }
        if (action != null) {
            action.run();
        }
    }
}
