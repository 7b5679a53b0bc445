package io.flintlog.internal.diagnostics;

/** How a wait for the flusher or a sink ended. */
public enum WaitResult {
    DONE,

    /** The deadline has passed, or the sink keeps failing. */
    FAILED,

    /** The waiter's {@link Patience} was over. */
    LEFT
}
