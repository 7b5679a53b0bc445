package io.flintlog.internal.event;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the events that never reached the queue because their caller had no stack or heap left. Callers update the
 * fields directly, holding this object's monitor, since a method call could overflow the stack again.
 */
public final class CallerLosses {
    public final long[] byRank = new long[Levels.OFF];
    public volatile boolean any;

    /** The counts by level rank since the last call, or null if there are none. */
    public long @Nullable [] take() {
        if (!any) {
            return null;
        }
        synchronized (this) {
            long[] counts = byRank.clone();
            Arrays.fill(byRank, 0);
            any = false;
            return counts;
        }
    }
}
