package io.flintlog;

/** How much an event matters, in rising order. */
public enum Level {
    TRACE,
    DEBUG,
    VERBOSE,
    INFO,
    WARN,
    ERROR,
    FATAL,
    CRITICAL;

    /** Whether this level is the other one or above it. */
    public boolean isAtLeast(Level other) {
        return ordinal() >= other.ordinal();
    }
}
