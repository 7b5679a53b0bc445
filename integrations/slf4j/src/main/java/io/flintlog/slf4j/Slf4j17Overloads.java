package io.flintlog.slf4j;

import io.flintlog.Level;
import io.flintlog.internal.caller.CallSite;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;

/**
 * Reduces the overloads of SLF4J 1.7's logger to one method, as SLF4J 2's own base class does for its providers. It is
 * public for callers that use reflection.
 */
public abstract class Slf4j17Overloads implements Logger, CallSite.Relay {
    /** Deserialization needs it. */
    protected Slf4j17Overloads() {}

    abstract boolean isEnabled(Level level);

    abstract void write(
            Level level,
            @Nullable Marker marker,
            @Nullable String message,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable cause);

    // The level is checked first, so that a disabled call allocates nothing.

    private void one(Level level, @Nullable Marker marker, @Nullable String message, @Nullable Object argument) {
        if (isEnabled(level)) {
            write(level, marker, message, new Object[] {argument}, null);
        }
    }

    private void two(
            Level level, @Nullable Marker marker, @Nullable String message, @Nullable Object a, @Nullable Object b) {
        if (isEnabled(level)) {
            write(level, marker, message, new Object[] {a, b}, null);
        }
    }

    @Override
    public boolean isTraceEnabled() {
        return isEnabled(Level.TRACE);
    }

    @Override
    public void trace(String message) {
        write(Level.TRACE, null, message, null, null);
    }

    @Override
    public void trace(String message, Object argument) {
        one(Level.TRACE, null, message, argument);
    }

    @Override
    public void trace(String message, Object first, Object second) {
        two(Level.TRACE, null, message, first, second);
    }

    @Override
    public void trace(String message, Object... arguments) {
        write(Level.TRACE, null, message, arguments, null);
    }

    @Override
    public void trace(String message, Throwable cause) {
        write(Level.TRACE, null, message, null, cause);
    }

    @Override
    public boolean isTraceEnabled(Marker marker) {
        return isEnabled(Level.TRACE);
    }

    @Override
    public void trace(Marker marker, String message) {
        write(Level.TRACE, marker, message, null, null);
    }

    @Override
    public void trace(Marker marker, String message, Object argument) {
        one(Level.TRACE, marker, message, argument);
    }

    @Override
    public void trace(Marker marker, String message, Object first, Object second) {
        two(Level.TRACE, marker, message, first, second);
    }

    @Override
    public void trace(Marker marker, String message, Object... arguments) {
        write(Level.TRACE, marker, message, arguments, null);
    }

    @Override
    public void trace(Marker marker, String message, Throwable cause) {
        write(Level.TRACE, marker, message, null, cause);
    }

    @Override
    public boolean isDebugEnabled() {
        return isEnabled(Level.DEBUG);
    }

    @Override
    public void debug(String message) {
        write(Level.DEBUG, null, message, null, null);
    }

    @Override
    public void debug(String message, Object argument) {
        one(Level.DEBUG, null, message, argument);
    }

    @Override
    public void debug(String message, Object first, Object second) {
        two(Level.DEBUG, null, message, first, second);
    }

    @Override
    public void debug(String message, Object... arguments) {
        write(Level.DEBUG, null, message, arguments, null);
    }

    @Override
    public void debug(String message, Throwable cause) {
        write(Level.DEBUG, null, message, null, cause);
    }

    @Override
    public boolean isDebugEnabled(Marker marker) {
        return isEnabled(Level.DEBUG);
    }

    @Override
    public void debug(Marker marker, String message) {
        write(Level.DEBUG, marker, message, null, null);
    }

    @Override
    public void debug(Marker marker, String message, Object argument) {
        one(Level.DEBUG, marker, message, argument);
    }

    @Override
    public void debug(Marker marker, String message, Object first, Object second) {
        two(Level.DEBUG, marker, message, first, second);
    }

    @Override
    public void debug(Marker marker, String message, Object... arguments) {
        write(Level.DEBUG, marker, message, arguments, null);
    }

    @Override
    public void debug(Marker marker, String message, Throwable cause) {
        write(Level.DEBUG, marker, message, null, cause);
    }

    @Override
    public boolean isInfoEnabled() {
        return isEnabled(Level.INFO);
    }

    @Override
    public void info(String message) {
        write(Level.INFO, null, message, null, null);
    }

    @Override
    public void info(String message, Object argument) {
        one(Level.INFO, null, message, argument);
    }

    @Override
    public void info(String message, Object first, Object second) {
        two(Level.INFO, null, message, first, second);
    }

    @Override
    public void info(String message, Object... arguments) {
        write(Level.INFO, null, message, arguments, null);
    }

    @Override
    public void info(String message, Throwable cause) {
        write(Level.INFO, null, message, null, cause);
    }

    @Override
    public boolean isInfoEnabled(Marker marker) {
        return isEnabled(Level.INFO);
    }

    @Override
    public void info(Marker marker, String message) {
        write(Level.INFO, marker, message, null, null);
    }

    @Override
    public void info(Marker marker, String message, Object argument) {
        one(Level.INFO, marker, message, argument);
    }

    @Override
    public void info(Marker marker, String message, Object first, Object second) {
        two(Level.INFO, marker, message, first, second);
    }

    @Override
    public void info(Marker marker, String message, Object... arguments) {
        write(Level.INFO, marker, message, arguments, null);
    }

    @Override
    public void info(Marker marker, String message, Throwable cause) {
        write(Level.INFO, marker, message, null, cause);
    }

    @Override
    public boolean isWarnEnabled() {
        return isEnabled(Level.WARN);
    }

    @Override
    public void warn(String message) {
        write(Level.WARN, null, message, null, null);
    }

    @Override
    public void warn(String message, Object argument) {
        one(Level.WARN, null, message, argument);
    }

    @Override
    public void warn(String message, Object first, Object second) {
        two(Level.WARN, null, message, first, second);
    }

    @Override
    public void warn(String message, Object... arguments) {
        write(Level.WARN, null, message, arguments, null);
    }

    @Override
    public void warn(String message, Throwable cause) {
        write(Level.WARN, null, message, null, cause);
    }

    @Override
    public boolean isWarnEnabled(Marker marker) {
        return isEnabled(Level.WARN);
    }

    @Override
    public void warn(Marker marker, String message) {
        write(Level.WARN, marker, message, null, null);
    }

    @Override
    public void warn(Marker marker, String message, Object argument) {
        one(Level.WARN, marker, message, argument);
    }

    @Override
    public void warn(Marker marker, String message, Object first, Object second) {
        two(Level.WARN, marker, message, first, second);
    }

    @Override
    public void warn(Marker marker, String message, Object... arguments) {
        write(Level.WARN, marker, message, arguments, null);
    }

    @Override
    public void warn(Marker marker, String message, Throwable cause) {
        write(Level.WARN, marker, message, null, cause);
    }

    @Override
    public boolean isErrorEnabled() {
        return isEnabled(Level.ERROR);
    }

    @Override
    public void error(String message) {
        write(Level.ERROR, null, message, null, null);
    }

    @Override
    public void error(String message, Object argument) {
        one(Level.ERROR, null, message, argument);
    }

    @Override
    public void error(String message, Object first, Object second) {
        two(Level.ERROR, null, message, first, second);
    }

    @Override
    public void error(String message, Object... arguments) {
        write(Level.ERROR, null, message, arguments, null);
    }

    @Override
    public void error(String message, Throwable cause) {
        write(Level.ERROR, null, message, null, cause);
    }

    @Override
    public boolean isErrorEnabled(Marker marker) {
        return isEnabled(Level.ERROR);
    }

    @Override
    public void error(Marker marker, String message) {
        write(Level.ERROR, marker, message, null, null);
    }

    @Override
    public void error(Marker marker, String message, Object argument) {
        one(Level.ERROR, marker, message, argument);
    }

    @Override
    public void error(Marker marker, String message, Object first, Object second) {
        two(Level.ERROR, marker, message, first, second);
    }

    @Override
    public void error(Marker marker, String message, Object... arguments) {
        write(Level.ERROR, marker, message, arguments, null);
    }

    @Override
    public void error(Marker marker, String message, Throwable cause) {
        write(Level.ERROR, marker, message, null, cause);
    }
}
