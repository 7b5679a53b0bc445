package io.flintlog.internal.engine;

import io.flintlog.internal.diagnostics.OutputThreads;
import java.time.Duration;

/**
 * Makes each log call during the exit wait until its event is written, since the JVM may halt as soon as it returns.
 *
 * <p>A sink may be waiting for the very thread that logs, as for its client library's. So only the first waiter, the
 * leader, waits for long. One that comes meanwhile waits briefly, and then leaves its event to the leader, whose own
 * wait keeps the JVM alive.
 */
final class WriteThrough implements Runnable {
    private static final long SHORTEST_WAIT_NANOS = 1_000_000;

    private final Pipeline pipeline;
    private final FinalDrain drain;
    private final Lifecycle lifecycle;
    private final long followerWaitNanos;
    private final Persistent round;
    private int leaders;

    /** The events that followers have left, since the last round began and since the first leader came. */
    private boolean hasDeferred;

    private int deferrals;

    WriteThrough(Pipeline pipeline, FinalDrain drain, Lifecycle lifecycle, Duration stall) {
        this.pipeline = pipeline;
        this.drain = drain;
        this.lifecycle = lifecycle;
        this.followerWaitNanos = Math.min(stall.toNanos() / 4, WaitBudget.GRACE_NANOS);
        this.round = new Persistent("the exit") {
            @Override
            void attempt() {
                drain.drain();
                drain.reportUnwrittenAtExit();
            }

            @Override
            long patienceNanos() {
                return drain.timeoutNanos();
            }
        };
    }

    /** Runs on a caller, after it has queued its event. */
    @Override
    public void run() {
        if (pipeline.threads.includeCaller() || !awaitStart()) {
            return;
        }
        long wait = leadOrFollow();
        if (wait > 0 && (follow(wait) || deferOrLead())) {
            return;
        }
        lead();
    }

    private boolean awaitStart() {
        return lifecycle.state() != EngineState.STARTING
                || (!OutputThreads.isCallerOfAnyEngine()
                        && lifecycle.awaitStart(System.nanoTime() + 3 * drain.timeoutNanos()));
    }

    /** Zero if the caller is now a leader; else how long it may wait, which halves each time that was in vain. */
    private synchronized long leadOrFollow() {
        if (leaders == 0) {
            becomeLeader();
            return 0;
        }
        return Math.max(SHORTEST_WAIT_NANOS, followerWaitNanos >> Math.min(deferrals, 30));
    }

    private boolean follow(long nanos) {
        try {
            return !drain.isFlusherGivenUp() && pipeline.flush(System.nanoTime() + nanos, true);
        } catch (Throwable noStackOrHeap) {
            return false;
        }
    }

    /** True if a leader will see to the event; else the caller is now one. */
    private synchronized boolean deferOrLead() {
        if (leaders == 0) {
            becomeLeader();
            return false;
        }
        hasDeferred = true;
        deferrals++;
        return true;
    }

    /** {@link #lead} must follow. */
    synchronized void becomeLeader() {
        deferrals = leaders == 0 ? 0 : deferrals;
        leaders++;
    }

    /** Drains until no follower has left an event, and steps down. Followers can keep a leader for one timeout. */
    void lead() {
        long stepDownAt = System.nanoTime() + drain.timeoutNanos();
        for (boolean leading = true, again = true; again; ) {
            round.run();
            synchronized (this) {
                again = leading && hasDeferred;
                hasDeferred &= !again;
                if (leading && (!again || System.nanoTime() - stepDownAt > 0)) {
                    leading = false;
                    leaders--;
                }
            }
        }
    }
}
