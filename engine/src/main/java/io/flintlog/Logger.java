package io.flintlog;

import io.flintlog.internal.caller.ComponentLogger;
import org.jspecify.annotations.Nullable;

/**
 * Starts events for one component, with fields that all of them carry. Immutable and thread-safe.
 *
 * <p>Each <code>{}</code> in a message takes the next argument, and a backslash before it keeps it as it is.
 * Arguments that are left over follow the message in brackets. A {@link Throwable} as the last argument becomes the
 * event's cause.
 */
public sealed interface Logger permits ComponentLogger {
    /** A logger like this one whose events also carry the field, with the value that it has now. */
    @CheckReturnValue
    Logger bind(@Nullable String key, @Nullable Object value);

    /** Starts a timer that logs through this logger when it is closed. */
    @CheckReturnValue
    Timer time(@Nullable String name);

    /** Whether an event at this level would be logged. */
    boolean isEnabled(@Nullable Level level);

    /** Starts an event at the given level; a null level means INFO. */
    @CheckReturnValue
    EventBuilder at(@Nullable Level level, @Nullable String message);

    /** Starts an event whose message has one <code>{}</code>. */
    @CheckReturnValue
    EventBuilder at(@Nullable Level level, @Nullable String message, @Nullable Object argument);

    /** Starts an event whose message has two <code>{}</code>. */
    @CheckReturnValue
    EventBuilder at(@Nullable Level level, @Nullable String message, @Nullable Object first, @Nullable Object second);

    /** Starts an event whose message has any number of <code>{}</code>. */
    @CheckReturnValue
    EventBuilder at(@Nullable Level level, @Nullable String message, @Nullable Object @Nullable ... arguments);

    /** Starts an event at TRACE. */
    @CheckReturnValue
    default EventBuilder trace(@Nullable String message) {
        return at(Level.TRACE, message);
    }

    /** Starts an event at TRACE, with one <code>{}</code> argument. */
    @CheckReturnValue
    default EventBuilder trace(@Nullable String message, @Nullable Object argument) {
        return at(Level.TRACE, message, argument);
    }

    /** Starts an event at TRACE, with two <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder trace(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return at(Level.TRACE, message, first, second);
    }

    /** Starts an event at TRACE, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder trace(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return at(Level.TRACE, message, arguments);
    }

    /** Starts an event at DEBUG. */
    @CheckReturnValue
    default EventBuilder debug(@Nullable String message) {
        return at(Level.DEBUG, message);
    }

    /** Starts an event at DEBUG, with one <code>{}</code> argument. */
    @CheckReturnValue
    default EventBuilder debug(@Nullable String message, @Nullable Object argument) {
        return at(Level.DEBUG, message, argument);
    }

    /** Starts an event at DEBUG, with two <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder debug(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return at(Level.DEBUG, message, first, second);
    }

    /** Starts an event at DEBUG, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder debug(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return at(Level.DEBUG, message, arguments);
    }

    /** Starts an event at VERBOSE. */
    @CheckReturnValue
    default EventBuilder verbose(@Nullable String message) {
        return at(Level.VERBOSE, message);
    }

    /** Starts an event at VERBOSE, with one <code>{}</code> argument. */
    @CheckReturnValue
    default EventBuilder verbose(@Nullable String message, @Nullable Object argument) {
        return at(Level.VERBOSE, message, argument);
    }

    /** Starts an event at VERBOSE, with two <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder verbose(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return at(Level.VERBOSE, message, first, second);
    }

    /** Starts an event at VERBOSE, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder verbose(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return at(Level.VERBOSE, message, arguments);
    }

    /** Starts an event at INFO. */
    @CheckReturnValue
    default EventBuilder info(@Nullable String message) {
        return at(Level.INFO, message);
    }

    /** Starts an event at INFO, with one <code>{}</code> argument. */
    @CheckReturnValue
    default EventBuilder info(@Nullable String message, @Nullable Object argument) {
        return at(Level.INFO, message, argument);
    }

    /** Starts an event at INFO, with two <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder info(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return at(Level.INFO, message, first, second);
    }

    /** Starts an event at INFO, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder info(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return at(Level.INFO, message, arguments);
    }

    /** Starts an event at WARN. */
    @CheckReturnValue
    default EventBuilder warn(@Nullable String message) {
        return at(Level.WARN, message);
    }

    /** Starts an event at WARN, with one <code>{}</code> argument. */
    @CheckReturnValue
    default EventBuilder warn(@Nullable String message, @Nullable Object argument) {
        return at(Level.WARN, message, argument);
    }

    /** Starts an event at WARN, with two <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder warn(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return at(Level.WARN, message, first, second);
    }

    /** Starts an event at WARN, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder warn(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return at(Level.WARN, message, arguments);
    }

    /** Starts an event at ERROR. */
    @CheckReturnValue
    default EventBuilder error(@Nullable String message) {
        return at(Level.ERROR, message);
    }

    /** Starts an event at ERROR, with one <code>{}</code> argument. */
    @CheckReturnValue
    default EventBuilder error(@Nullable String message, @Nullable Object argument) {
        return at(Level.ERROR, message, argument);
    }

    /** Starts an event at ERROR, with two <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder error(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return at(Level.ERROR, message, first, second);
    }

    /** Starts an event at ERROR, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder error(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return at(Level.ERROR, message, arguments);
    }

    /** Starts an event at FATAL. */
    @CheckReturnValue
    default EventBuilder fatal(@Nullable String message) {
        return at(Level.FATAL, message);
    }

    /** Starts an event at FATAL, with one <code>{}</code> argument. */
    @CheckReturnValue
    default EventBuilder fatal(@Nullable String message, @Nullable Object argument) {
        return at(Level.FATAL, message, argument);
    }

    /** Starts an event at FATAL, with two <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder fatal(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return at(Level.FATAL, message, first, second);
    }

    /** Starts an event at FATAL, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder fatal(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return at(Level.FATAL, message, arguments);
    }

    /** Starts an event at CRITICAL. */
    @CheckReturnValue
    default EventBuilder critical(@Nullable String message) {
        return at(Level.CRITICAL, message);
    }

    /** Starts an event at CRITICAL, with one <code>{}</code> argument. */
    @CheckReturnValue
    default EventBuilder critical(@Nullable String message, @Nullable Object argument) {
        return at(Level.CRITICAL, message, argument);
    }

    /** Starts an event at CRITICAL, with two <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder critical(@Nullable String message, @Nullable Object first, @Nullable Object second) {
        return at(Level.CRITICAL, message, first, second);
    }

    /** Starts an event at CRITICAL, with any number of <code>{}</code> arguments. */
    @CheckReturnValue
    default EventBuilder critical(@Nullable String message, @Nullable Object @Nullable ... arguments) {
        return at(Level.CRITICAL, message, arguments);
    }
}
