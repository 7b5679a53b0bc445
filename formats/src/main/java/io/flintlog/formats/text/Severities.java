package io.flintlog.formats.text;

import io.flintlog.Level;

/** Levels on the scales of other systems. */
public final class Severities {
    private static final int[] SYSLOG = {7, 7, 7, 6, 4, 3, 2, 2};
    private static final int[] OTLP = {1, 5, 8, 9, 13, 17, 21, 22};

    private Severities() {}

    /** Also the scale of GELF and journald. */
    public static int syslog(Level level) {
        return SYSLOG[level.ordinal()];
    }

    public static int otlp(Level level) {
        return OTLP[level.ordinal()];
    }
}
