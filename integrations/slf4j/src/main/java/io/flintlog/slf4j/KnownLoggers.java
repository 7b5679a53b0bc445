package io.flintlog.slf4j;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** What the integrations with frameworks need to know of SLF4J's state. */
public final class KnownLoggers {
    private KnownLoggers() {}

    /** Whether SLF4J has chosen Flintlog as its provider. */
    public static boolean areFlintlogs() {
        return LoggerFactory.getILoggerFactory() instanceof Loggers;
    }

    /** The names of the SLF4J and java.util.logging loggers that have been made. */
    public static Set<String> names() {
        Set<String> names = new HashSet<>(
                Collections.list(java.util.logging.LogManager.getLogManager().getLoggerNames()));
        if (LoggerFactory.getILoggerFactory() instanceof Loggers loggers) {
            names.addAll(loggers.names());
        }
        names.remove("");
        return names;
    }
}
