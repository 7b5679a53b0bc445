package io.flintlog.spi;

import org.jspecify.annotations.Nullable;

/** The cause of an event, as it was when it was attached. */
public interface Failure {
    /** The name of the exception's class. */
    String type();

    /** The exception's message, if it has one. */
    @Nullable
    String message();

    /** The stack trace as Java prints it, with causes and suppressed exceptions, in lines separated by LF. */
    CharSequence stack();
}
