package io.flintlog.jul;

import io.flintlog.Level;
import io.flintlog.internal.config.Setting;
import io.flintlog.internal.relay.Relay;
import io.flintlog.internal.relay.RelayedEvent;
import java.util.List;
import java.util.Map;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import org.jspecify.annotations.Nullable;

/**
 * Sends records on to Flintlog's sinks and recorder, and leaves the loggers' levels and other handlers alone. It is for
 * software that keeps its own log manager, such as Quarkus. It needs no formatter.
 */
public final class FlintlogHandler extends Handler {
    private static final Formatter MESSAGES = new SimpleFormatter();
    private static final boolean HAS_JBOSS_RECORDS = hasJBossRecords();

    private final Relay relay;

    /** Starts the engine, or joins it, with Flintlog's usual configuration. */
    public FlintlogHandler() {
        this(Map.of());
    }

    /** The same with some of Flintlog's keys, which override {@code flintlog.properties}. */
    public FlintlogHandler(Map<String, String> keys) {
        List<Setting> settings = keys.entrySet().stream()
                .map(key -> new Setting(key.getKey(), key.getValue(), "FlintlogHandler"))
                .toList();
        relay = new Relay(this, this, settings);
        relay.open(Relay.Status.NONE);
    }

    private static boolean hasJBossRecords() {
        try {
            Class.forName("org.jboss.logmanager.ExtLogRecord", false, FlintlogHandler.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    @Override
    public void publish(@Nullable LogRecord record) {
        if (record != null && isLoggable(record)) {
            relay.send(levelOf(record.getLevel().intValue()), record.getLoggerName(), event -> copy(record, event));
        }
    }

    /** FINE is JBoss's DEBUG, FINER its TRACE, and 1100 its FATAL. */
    private static Level levelOf(int number) {
        if (number >= java.util.logging.Level.SEVERE.intValue()) {
            return number >= 1100 ? Level.FATAL : Level.ERROR;
        }
        if (number >= java.util.logging.Level.INFO.intValue()) {
            return number >= java.util.logging.Level.WARNING.intValue() ? Level.WARN : Level.INFO;
        }
        if (number >= java.util.logging.Level.CONFIG.intValue()) {
            return Level.VERBOSE;
        }
        return number >= java.util.logging.Level.FINE.intValue() ? Level.DEBUG : Level.TRACE;
    }

    private static void copy(LogRecord record, RelayedEvent event) {
        event.setTime(record.getInstant());
        boolean async = record.getLongThreadID() != Thread.currentThread().getId();
        if (!HAS_JBOSS_RECORDS || !JBossRecords.copy(record, event, async)) {
            event.setMessage(null, () -> MESSAGES.formatMessage(record));
            event.setSource(
                    async ? "#" + record.getLongThreadID() : null,
                    record.getLongThreadID(),
                    async,
                    event.wantsCaller() ? callerOf(record, null, -1) : null,
                    Map.of());
        }
        event.setCause(record.getThrown());
    }

    static @Nullable StackTraceElement callerOf(LogRecord record, @Nullable String file, int line) {
        String type = record.getSourceClassName();
        String method = record.getSourceMethodName();
        return type == null || method == null ? null : new StackTraceElement(type, method, file, line);
    }

    /** Does not wait: the engine writes within a millisecond by itself. */
    @Override
    public void flush() {}

    /** If this is the last handler, closes the engine once it has written everything. */
    @Override
    public void close() {
        relay.close();
    }
}
