package io.flintlog.internal.caller;

import io.flintlog.Level;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.Limits;
import io.flintlog.spi.Fields.Kind;

/** The events that Flintlog logs itself. */
public final class EngineEvents {
    private static final String COMPONENT = "flintlog";

    private EngineEvents() {}

    /** The event that announces a loss in a sink's own output. It does not pass through the queue. */
    public static CapturedEvent lossNotice(LoggerContext loggers, long lost) {
        OpenEvent notice = new OpenEvent(
                new ComponentLogger(loggers, COMPONENT), Limits.DEFAULT, Level.WARN, "Dropped {} events", true);
        notice.addArgument(lost);
        notice.add("dropped_events", Kind.LONG, lost, 0);
        notice.stamp();
        if (notice.isIncomplete()) {
            throw new OutOfMemoryError("no heap left for a loss notice");
        }
        return notice;
    }

    /** Puts an uncaught exception in the recording. The sinks are left to the application's handler. */
    public static void fireUncaught(LoggerContext loggers, Throwable failure) {
        new OpenEvent(
                        new ComponentLogger(loggers, COMPONENT),
                        loggers.rules().limits(),
                        Level.ERROR,
                        "Uncaught exception",
                        false)
                .relayedFrom(null, null)
                .cause(failure)
                .fire();
    }
}
