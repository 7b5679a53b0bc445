package io.flintlog.capture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts events that were lost because the caller had no stack or heap left. Callers update the fields in place,
 * holding this object's monitor, since a method call could overflow the stack again.
 */
public final class Faults {
    final long[] byRank = new long[Levels.OFF];
    volatile boolean fresh;

    /** The counts by level rank since the last call, or null if there are none. */
    public long @Nullable [] take() {
        if (!fresh) {
            return null;
        }
        synchronized (this) {
            long[] counts = byRank.clone();
            Arrays.fill(byRank, 0);
            fresh = false;
            return counts;
        }
    }
}
