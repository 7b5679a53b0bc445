package io.flintlog.slf4j;

import io.flintlog.internal.caller.CallSite;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.values.LazyValue;
import io.flintlog.internal.values.Printable;
import java.util.Objects;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import org.jspecify.annotations.Nullable;

/** Turns the records of java.util.logging into events. */
final class JulHandler extends Handler implements CallSite.Relay {
    private static final Formatter MESSAGES = new SimpleFormatter();

    /** The message by java.util.logging's own rules. The engine calls toString() under its guards. */
    record Text(LogRecord record) {
        @Override
        public String toString() {
            return String.valueOf(MESSAGES.formatMessage(printable()));
        }

        /** A copy whose parameters load nothing lazy. Other handlers see the record too, so it is not changed. */
        private LogRecord printable() {
            Object[] given = record.getParameters();
            if (given == null) {
                return record;
            }
            Object[] parameters = new Object[given.length];
            for (int i = 0; i < given.length; i++) {
                parameters[i] = given[i] == null ? null : Printable.of(given[i]);
            }
            LogRecord copy = new LogRecord(record.getLevel(), record.getMessage());
            copy.setResourceBundle(record.getResourceBundle());
            copy.setParameters(parameters);
            return copy;
        }
    }

    @Override
    public void publish(@Nullable LogRecord record) {
        if (record != null && !isDoubled()) {
            fire(new Component(Objects.requireNonNullElse(record.getLoggerName(), "")), record);
        }
    }

    static void fire(Component component, LogRecord record) {
        boolean isLiteral = record.getResourceBundle() == null
                && (record.getParameters() == null || record.getParameters().length == 0);
        OpenEvent event =
                component.start(JdkLevels.level(record.getLevel().intValue()), isLiteral ? record.getMessage() : "");
        if (event != null) {
            if (!isLiteral) {
                event.setMessage(LazyValue.text(new Text(record)));
            }
            event.setCause(record.getThrown());
            event.fire();
        }
    }

    /** An application that came from Logback may still install jul-to-slf4j, which brings the same records. */
    private static boolean isDoubled() {
        for (Handler handler : java.util.logging.Logger.getLogger("").getHandlers()) {
            if (handler.getClass().getName().equals("org.slf4j.bridge.SLF4JBridgeHandler")) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void flush() {
        // The engine writes within a millisecond by itself.
    }

    /** At the exit java.util.logging removes every handler, while other shutdown hooks are still logging. */
    @Override
    public void close() {
        JulBridge.reattach();
    }
}
