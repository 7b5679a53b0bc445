package io.flintlog.slf4j;

import io.flintlog.internal.caller.CallSite;
import io.flintlog.internal.engine.GlobalEngine;
import java.util.ResourceBundle;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** Serves {@link System#getLogger}. */
public final class SystemLoggers extends System.LoggerFinder {
    /** For the service loader. */
    public SystemLoggers() {}

    @Override
    public System.Logger getLogger(String name, Module module) {
        return new SystemLogger(name, new Component(name));
    }

    private record SystemLogger(String name, Component component) implements System.Logger, CallSite.Relay {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean isLoggable(System.Logger.Level level) {
            // The JDK asks about its own debug output at any time, even in Runtime.exit, which must not start an
            // engine.
            boolean isJdkChatter = level.getSeverity() < System.Logger.Level.INFO.getSeverity()
                    && (name.startsWith("java") || name.startsWith("jdk.") || name.startsWith("sun."));
            return level != System.Logger.Level.OFF
                    && !(isJdkChatter && GlobalEngine.running() == null)
                    && component.isEnabled(JdkLevels.level(level.getSeverity()));
        }

        @Override
        public void log(
                System.Logger.Level level,
                @Nullable ResourceBundle bundle,
                @Nullable String message,
                @Nullable Throwable thrown) {
            if (isLoggable(level)) {
                LogRecord record = record(level, bundle, message);
                record.setThrown(thrown);
                JulHandler.fire(component, record);
            }
        }

        @Override
        public void log(
                System.Logger.Level level,
                @Nullable ResourceBundle bundle,
                @Nullable String format,
                @Nullable Object @Nullable ... parameters) {
            if (isLoggable(level)) {
                LogRecord record = record(level, bundle, format);
                record.setParameters(parameters);
                JulHandler.fire(component, record);
            }
        }

        /** The two APIs fill a message in by the same rules. */
        private static LogRecord record(
                System.Logger.Level level, @Nullable ResourceBundle bundle, @Nullable String message) {
            LogRecord record = new LogRecord(
                    JdkLevels.admitting(JdkLevels.level(level.getSeverity()).ordinal()), message);
            record.setResourceBundle(bundle);
            return record;
        }
    }
}
