package io.flintlog.network.connection;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Interrupts a call that takes too long. It has no thread: another one must {@link #check} now and then. */
final class Watchdog {
    private final long timeoutNanos;

    private volatile boolean awake;
    private @Nullable Thread watched;
    private long since;
    private boolean interrupted;

    Watchdog(Duration timeout) {
        timeoutNanos = timeout.toNanos();
    }

    /** Whether somebody checks. Nobody does for a sink that is only probed. */
    boolean isAwake() {
        return awake;
    }

    synchronized void begin() {
        watched = Thread.currentThread();
        since = System.nanoTime();
    }

    /** An interrupt that came too late for the call must not hit the next one. */
    synchronized void end() {
        watched = null;
        if (interrupted) {
            interrupted = false;
            Thread.interrupted();
        }
    }

    synchronized void check() {
        awake = true;
        if (watched != null && System.nanoTime() - since > timeoutNanos) {
            interrupted = true;
            watched.interrupt();
        }
    }
}
