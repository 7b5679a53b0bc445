package io.flintlog.slf4j;

import io.flintlog.Level;

/** The levels of java.util.logging and System.Logger, which share their numbers. */
final class JdkLevels {
    private JdkLevels() {}

    static Level level(int number) {
        if (number < 800) {
            return number < 500 ? Level.TRACE : number < 700 ? Level.DEBUG : Level.VERBOSE;
        }
        return number < 900 ? Level.INFO : number < 1000 ? Level.WARN : Level.ERROR;
    }

    /** The level that lets through what a component with this threshold logs. */
    static java.util.logging.Level admitting(int threshold) {
        if (threshold > Level.ERROR.ordinal()) {
            return java.util.logging.Level.OFF;
        }
        return switch (Level.values()[threshold]) {
            case TRACE -> java.util.logging.Level.ALL;
            case DEBUG -> java.util.logging.Level.FINE;
            case VERBOSE -> java.util.logging.Level.CONFIG;
            case INFO -> java.util.logging.Level.INFO;
            case WARN -> java.util.logging.Level.WARNING;
            default -> java.util.logging.Level.SEVERE;
        };
    }
}
