package io.flintlog.internal.caller;

import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import org.jspecify.annotations.Nullable;

/**
 * All that a log call needs to know of its engine.
 *
 * @param locationFrom the level rank from which the call site is captured
 * @param readsCaller false if neither the sinks nor anything else in the configuration would read a call site
 * @param pool null unless {@code garbage-free} is set
 */
public record CallRules(
        Levels levels,
        Limits limits,
        int locationFrom,
        boolean readsCaller,
        EventIntake intake,
        @Nullable EventPool pool,
        @Nullable CallHooks hooks) {
    /** With no hooks. */
    public CallRules(Levels levels, Limits limits, int locationFrom, EventIntake intake, @Nullable EventPool pool) {
        this(levels, limits, locationFrom, true, intake, pool, null);
    }
}
