package io.flintlog.internal.engine;

/**
 * Decides whether a synchronous call yields before it parks. Yielding pays only for calls that follow each other closely,
 * to a quick sink. It is worse than parking on a busy machine, where each yield gives a whole time slice away.
 *
 * <p>All callers share it without a lock: a lost update only shifts a decision by a call or two.
 */
final class YieldPolicy {
    /** Across a longer gap, the flusher and the writer would burn more CPU time than waking them costs. */
    private static final long CLOSE_NANOS = 20_000;

    // A close call adds one to the density. A few lines in a row are not enough, and one gap does not end a long run.
    private static final int DENSE = 8;
    private static final int MAX_DENSITY = 32;
    private static final int COST_OF_GAP = 4;

    private static final int MAX_YIELDS = 64;
    private static final long MAX_WAIT_NANOS = 1_000_000;

    // The balance is the time that yielding has saved. Parked calls pay off a debt slowly, so that it is tried again.
    private static final long SAVED_NANOS = 16_000;
    private static final long REPAID_NANOS = 1_000;
    private static final long MAX_BALANCE_NANOS = 50_000_000;
    private static final long MAX_DEBT_NANOS = 20_000_000;

    private volatile long lastReturnAt;
    private volatile int density;
    private volatile long balanceNanos = MAX_WAIT_NANOS;

    /** Must be asked once for each call. */
    boolean shouldYield(long now) {
        int before = density;
        int after = now - lastReturnAt < CLOSE_NANOS
                ? Math.min(before + 1, MAX_DENSITY)
                : Math.max(before - COST_OF_GAP, 0);
        if (after != before) {
            density = after;
        }
        if (balanceNanos < 0) {
            book(REPAID_NANOS);
            return false;
        }
        return after >= DENSE;
    }

    static boolean mayGoOn(int yields, long waitedNanos) {
        return yields < MAX_YIELDS && waitedNanos < MAX_WAIT_NANOS;
    }

    void yielded(boolean written, long waitedNanos) {
        book(written && waitedNanos < MAX_WAIT_NANOS ? SAVED_NANOS : -waitedNanos);
    }

    void returned(long now) {
        lastReturnAt = now;
    }

    private void book(long nanos) {
        long before = balanceNanos;
        long after = Math.max(-MAX_DEBT_NANOS, Math.min(before + nanos, MAX_BALANCE_NANOS));
        if (after != before) {
            balanceNanos = after;
        }
    }
}
