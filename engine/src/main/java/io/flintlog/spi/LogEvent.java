package io.flintlog.spi;

import io.flintlog.Level;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of one event. The view and all that it returns are reused: nothing may be kept after the call that
 * it was passed to. Its text is the user's own and may hold any character, lone surrogates included.
 */
public interface LogEvent {
    /** Nanoseconds since 1970-01-01T00:00:00Z; never negative. */
    long epochNanos();

    /** A number that rises with every event of the engine. */
    long seq();

    /** The level. */
    Level level();

    /** The component, if the event has one; never empty. */
    @Nullable
    String component();

    /** The message, with its arguments filled in. */
    CharSequence message();

    /** The message as the caller wrote it, before its arguments were filled in. */
    String template();

    /** The name of the thread that fired the event; never empty. */
    String threadName();

    /** The id of the thread that fired the event. */
    long threadId();

    /** The call site, if it was captured. */
    @Nullable
    StackTraceElement caller();

    /** 32 lower-case hex digits, not all zero, if the event belongs to a trace. */
    @Nullable
    String traceId();

    /** 16 lower-case hex digits, not all zero, if the event belongs to a span. */
    @Nullable
    String spanId();

    /** The cause, if the event has one. */
    @Nullable
    Failure error();

    /** The fields of the context, the logger and the call, in that order. */
    Fields fields();
}
