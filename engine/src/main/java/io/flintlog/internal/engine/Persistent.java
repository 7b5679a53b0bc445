package io.flintlog.internal.engine;

import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Problems;

/** Work that must be completed even through a passing shortage of heap or threads. Its steps may be repeated. */
abstract class Persistent implements Runnable {
    private static final long PAUSE_NANOS = 10_000_000;

    private final Problems problems;

    Persistent(String subject) {
        problems = new Problems(subject);
    }

    abstract void attempt();

    /** How long the attempts may go on. */
    abstract long patienceNanos();

    /** Never throws. */
    @Override
    public final void run() {
        boolean failedBefore = false;
        long giveUpAt = 0;
        while (true) {
            try {
                attempt();
                return;
            } catch (Throwable failure) {
                giveUpAt = failedBefore ? giveUpAt : System.nanoTime() + patienceNanos();
                failedBefore = true;
                if (System.nanoTime() - giveUpAt > 0) {
                    problems.report("", failure);
                    return;
                }
            }
            Daemons.park(PAUSE_NANOS);
        }
    }
}
