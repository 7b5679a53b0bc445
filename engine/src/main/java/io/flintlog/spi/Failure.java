package io.flintlog.spi;

import org.jspecify.annotations.Nullable;

/** The cause of an event, as it was when it was attached. */
public interface Failure {
    /** The name of the exception's class. */
    String type();

    /** The exception's message or, if it has none, its localised message. */
    @Nullable
    String message();

    /**
     * The stack trace as Java prints it, with causes, suppressed exceptions and the next exceptions of an SQL chain, in
     * lines separated by LF. It starts with the exception's {@code toString()}, which need not be its type and message.
     */
    CharSequence stack();
}
