package io.flintlog.internal.queue;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Parks and wakes the flusher. Waking a thread costs a caller microseconds. So a flusher that was busy a moment ago takes
 * short naps and wakes by itself, and callers wake only one that has gone to sleep.
 */
public final class Doorbell {
    private volatile @Nullable Thread flusher;
    private volatile boolean asleep;

    /** The flusher calls this once. */
    public void attach() {
        flusher = Thread.currentThread();
    }

    /** Ends the current or the next nap or sleep. */
    public void ring() {
        LockSupport.unpark(flusher);
    }

    void ringIfAsleep() {
        if (asleep) {
            asleep = false;
            ring();
        }
    }

    /**
     * No wake-up is lost: we set the flag and then read the producer index, while a caller moves that index with a
     * compare-and-set and then reads the flag.
     */
    void sleep(Lanes lanes, long nanos) {
        asleep = true;
        if (lanes.size() == 0) {
            LockSupport.parkNanos(nanos);
        }
        asleep = false;
    }
}
