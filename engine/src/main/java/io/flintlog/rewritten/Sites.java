package io.flintlog.rewritten;

import io.flintlog.EventBuilder;
import io.flintlog.Timer;
import io.flintlog.internal.caller.DisabledEvent;
import io.flintlog.internal.caller.Firing;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.caller.RunningTimer;

/** The targets of rewritten calls. A site is written {@code class;method;line;file}. */
public final class Sites {
    private Sites() {}

    /** Stands for {@link EventBuilder#fire()}. */
    public static void fire(EventBuilder event, String site) {
        if (event instanceof OpenEvent captured) {
            Firing.fire(captured, site, null);
        }
    }

    /** Stands for {@link Timer#close()}. */
    public static void close(Timer timer, String site) {
        ((RunningTimer) timer).closeFrom(site);
    }

    /** Stands for the start of an event that was stripped. */
    public static EventBuilder stripped() {
        return DisabledEvent.INSTANCE;
    }
}
