package io.flintlog.internal.caller;

import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import org.jspecify.annotations.Nullable;

/**
 * All that a log call needs to know of its engine.
 *
 * @param locationFrom the level rank from which the call site is captured
 * @param pool null unless {@code garbage-free} is set
 */
public record CallRules(
        Levels levels,
        Limits limits,
        int locationFrom,
        EventIntake intake,
        @Nullable EventPool pool,
        @Nullable CallHooks hooks) {
    /** With no hooks. */
    public CallRules(Levels levels, Limits limits, int locationFrom, EventIntake intake, @Nullable EventPool pool) {
        this(levels, limits, locationFrom, intake, pool, null);
    }
}
