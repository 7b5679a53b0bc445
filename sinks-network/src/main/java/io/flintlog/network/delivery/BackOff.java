package io.flintlog.network.delivery;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** The pauses between attempts. They are random in part, so that a fleet does not come back all at once. */
final class BackOff {
    private static final long FIRST_NANOS = 100_000_000;
    private static final long LONGEST_NANOS = 5_000_000_000L;

    /** A receiver that asks for more than this is more likely to be wrong than to mean it. */
    private static final Duration LONGEST_ASKED = Duration.ofMinutes(5);

    private long ceiling = FIRST_NANOS;

    void reset() {
        ceiling = FIRST_NANOS;
    }

    long nextNanos() {
        long pause = ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling);
        ceiling = Math.min(2 * ceiling, LONGEST_NANOS);
        return pause;
    }

    /** The least pause after this failure, however little time is left. */
    static long leastNanos(IOException failure) {
        long asked = failure instanceof RetryLaterException later
                ? (later.delay.compareTo(LONGEST_ASKED) > 0 ? LONGEST_ASKED : later.delay).toNanos()
                : 0;
        return Math.max(asked, FIRST_NANOS / 2);
    }
}
