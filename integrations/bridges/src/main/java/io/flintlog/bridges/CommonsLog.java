package io.flintlog.bridges;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.io.Serializable;
import org.apache.commons.logging.Log;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LocationAwareLogger;

/** A logger of Commons Logging 1.2 and earlier. Like the ones that it replaces, it can be serialized. */
final class CommonsLog implements Log, Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final transient Logger logger;

    CommonsLog(String name) {
        this.name = name;
        logger = LoggerFactory.getLogger(name);
    }

    private void write(int level, @Nullable Object message, @Nullable Throwable cause) {
        String text = message == null ? "null" : message instanceof String plain ? plain : textOf(message);
        if (logger instanceof LocationAwareLogger located) {
            located.log(null, CommonsLog.class.getName(), level, text, null, cause);
            return;
        }
        switch (level) {
            case LocationAwareLogger.TRACE_INT -> logger.trace(text, cause);
            case LocationAwareLogger.DEBUG_INT -> logger.debug(text, cause);
            case LocationAwareLogger.INFO_INT -> logger.info(text, cause);
            case LocationAwareLogger.WARN_INT -> logger.warn(text, cause);
            default -> logger.error(text, cause);
        }
    }

    private static String textOf(Object message) {
        try {
            return message.toString();
        } catch (Throwable broken) {
            return "[unreadable " + message.getClass().getName() + ": " + Diagnostics.describe(broken) + "]";
        }
    }

    private Object readResolve() {
        return new CommonsLog(name);
    }

    @Override
    public boolean isTraceEnabled() {
        return logger.isTraceEnabled();
    }

    @Override
    public void trace(@Nullable Object message) {
        trace(message, null);
    }

    @Override
    public void trace(@Nullable Object message, @Nullable Throwable cause) {
        if (isTraceEnabled()) {
            write(LocationAwareLogger.TRACE_INT, message, cause);
        }
    }

    @Override
    public boolean isDebugEnabled() {
        return logger.isDebugEnabled();
    }

    @Override
    public void debug(@Nullable Object message) {
        debug(message, null);
    }

    @Override
    public void debug(@Nullable Object message, @Nullable Throwable cause) {
        if (isDebugEnabled()) {
            write(LocationAwareLogger.DEBUG_INT, message, cause);
        }
    }

    @Override
    public boolean isInfoEnabled() {
        return logger.isInfoEnabled();
    }

    @Override
    public void info(@Nullable Object message) {
        info(message, null);
    }

    @Override
    public void info(@Nullable Object message, @Nullable Throwable cause) {
        if (isInfoEnabled()) {
            write(LocationAwareLogger.INFO_INT, message, cause);
        }
    }

    @Override
    public boolean isWarnEnabled() {
        return logger.isWarnEnabled();
    }

    @Override
    public void warn(@Nullable Object message) {
        warn(message, null);
    }

    @Override
    public void warn(@Nullable Object message, @Nullable Throwable cause) {
        if (isWarnEnabled()) {
            write(LocationAwareLogger.WARN_INT, message, cause);
        }
    }

    @Override
    public boolean isErrorEnabled() {
        return logger.isErrorEnabled();
    }

    @Override
    public void error(@Nullable Object message) {
        error(message, null);
    }

    @Override
    public void error(@Nullable Object message, @Nullable Throwable cause) {
        if (isErrorEnabled()) {
            write(LocationAwareLogger.ERROR_INT, message, cause);
        }
    }

    @Override
    public boolean isFatalEnabled() {
        return logger.isErrorEnabled();
    }

    @Override
    public void fatal(@Nullable Object message) {
        fatal(message, null);
    }

    @Override
    public void fatal(@Nullable Object message, @Nullable Throwable cause) {
        if (isFatalEnabled()) {
            write(LocationAwareLogger.ERROR_INT, message, cause);
        }
    }
}
