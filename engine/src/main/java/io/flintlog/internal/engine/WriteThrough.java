package io.flintlog.internal.engine;

import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.diagnostics.Patience;
import io.flintlog.internal.diagnostics.Problems;
import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes each log call during the exit wait until its event is written, since the JVM may halt as soon as it returns.
 *
 * <p>A sink may be waiting for the very thread that logs: its client library's, or one that holds a lock. So a caller
 * stops waiting for a sink that stands still, if there is evidence of that, or if the sink stood still for the stall time
 * while somebody else was waiting first. A waiter who stays then drains once more, for the event that was left.
 */
final class WriteThrough implements Runnable {
    private static final long SHORT_STANDSTILL_NANOS = 10_000_000;

    private final Pipeline pipeline;
    private final FinalDrain drain;
    private final Lifecycle lifecycle;
    private final long stallNanos;
    private final Problems problems = new Problems("the exit");
    private final Round fullRound = new Round(null);

    /** The threads that have waited out a standstill once. A helper must not cost its sink that time for each line. */
    private final Set<Thread> suspects = Collections.newSetFromMap(new WeakHashMap<>());

    private int waiters;
    private boolean hookIsWaiting;
    private boolean eventWasLeft;

    WriteThrough(Pipeline pipeline, FinalDrain drain, Lifecycle lifecycle, Duration stall) {
        this.pipeline = pipeline;
        this.drain = drain;
        this.lifecycle = lifecycle;
        this.stallNanos = stall.toNanos();
    }

    /** Runs on a caller, after it has queued its event. */
    @Override
    public void run() {
        if (pipeline.threads.includeCaller() || OutputThreads.leaveToCallersEngine(fullRound) || !awaitStart()) {
            return;
        }
        Round round;
        try {
            round = new Round(new CallerPatience(hasWaiters()));
        } catch (OutOfMemoryError noHeapLeft) {
            round = fullRound;
        }
        enter(false);
        await(round, false);
    }

    private boolean awaitStart() {
        return lifecycle.state() != EngineState.STARTING
                || (!OutputThreads.isCallerOfAnyEngine()
                        && lifecycle.awaitStart(System.nanoTime() + 3 * drain.timeoutNanos()));
    }

    /** The exit hook counts as a waiter from here to {@link #finishHook}. */
    void beginHook() {
        enter(true);
    }

    void finishHook() {
        await(fullRound, true);
    }

    private synchronized boolean hasWaiters() {
        return waiters > 0;
    }

    private synchronized void enter(boolean isHook) {
        waiters++;
        hookIsWaiting |= isHook;
    }

    private void await(Round round, boolean isHook) {
        try {
            round.run();
            if (takeLeftEvents(round, isHook)) {
                round.run();
            }
        } finally {
            synchronized (this) {
                waiters--;
            }
        }
    }

    private synchronized boolean takeLeftEvents(Round round, boolean isHook) {
        hookIsWaiting &= !isHook;
        // While the hook waits, they stay its duty: no other thread is sure to keep the JVM alive.
        boolean takes = eventWasLeft && !hookIsWaiting && !round.hasLeft();
        eventWasLeft &= !takes;
        return takes;
    }

    private final class Round extends Persistent {
        private final @Nullable CallerPatience patience;

        Round(@Nullable CallerPatience patience) {
            super("the exit");
            this.patience = patience;
        }

        boolean hasLeft() {
            return patience != null && patience.hasLeft;
        }

        @Override
        void attempt() {
            drain.drain(patience);
            drain.reportUnwrittenAtExit();
        }

        @Override
        long patienceNanos() {
            return drain.timeoutNanos();
        }
    }

    private final class CallerPatience implements Patience {
        private final boolean cameSecond;
        private long nextEvidenceAt = SHORT_STANDSTILL_NANOS;
        boolean hasLeft;

        CallerPatience(boolean cameSecond) {
            this.cameSecond = cameSecond;
        }

        @Override
        public boolean isOver(long stillNanos) {
            if (stillNanos >= nextEvidenceAt) {
                nextEvidenceAt = 2 * stillNanos;
                if (pipeline.threads.dependOnCaller()) {
                    return leave(true);
                }
            }
            return cameSecond && stillNanos >= longestStandstill() && leave(false);
        }

        private long longestStandstill() {
            synchronized (WriteThrough.this) {
                return suspects.contains(Thread.currentThread())
                        ? SHORT_STANDSTILL_NANOS
                        : Math.min(stallNanos, drain.timeoutNanos() / 2);
            }
        }

        private boolean leave(boolean onEvidence) {
            boolean covered;
            synchronized (WriteThrough.this) {
                if (!onEvidence && waiters < 2) {
                    return false;
                }
                suspects.add(Thread.currentThread());
                eventWasLeft = true;
                covered = hookIsWaiting || (onEvidence && waiters > 1);
            }
            hasLeft = true;
            if (!covered) {
                problems.mention(
                        "a sink stands still, and may be waiting for a thread that logs; that thread's events are not waited for, and may be lost");
            }
            return true;
        }
    }
}
