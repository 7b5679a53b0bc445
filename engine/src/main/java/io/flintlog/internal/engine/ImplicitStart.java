package io.flintlog.internal.engine;

import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.caller.CurrentRules;
import io.flintlog.internal.config.LimitKeys;
import io.flintlog.internal.config.Sources;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.StackProbe;
import io.flintlog.internal.event.Limits;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Starts the global engine for a log call that finds none. It never throws, and no event waits on it for long. */
final class ImplicitStart implements CurrentRules.Starter {
    /** The starting thread may need a class that a waiting one is initialising, so nobody waits for ever. */
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    private static final long FIRST_RETRY_NANOS = 1_000_000_000L;
    private static final long LAST_RETRY_NANOS = 60_000_000_000L;

    private final ReentrantLock lock;
    private volatile @Nullable CallRules fallback;
    private volatile long retryAt;
    private long retryPauseNanos = FIRST_RETRY_NANOS;
    private volatile @Nullable Thread background;
    private volatile @Nullable Limits previewedLimits;

    ImplicitStart(ReentrantLock lock) {
        this.lock = lock;
    }

    @Override
    public CallRules start() {
        try {
            CallRules console = fallback;
            if (console != null && (LoaderWatch.isLoaderClosed() || System.nanoTime() - retryAt < 0)) {
                GlobalEngine.passEarlyEventsTo(console);
                return console;
            }
            if (lock.isHeldByCurrentThread() || background != null) {
                return GlobalEngine.earlyRules();
            }
            return canBlockHere() || !startInBackground() ? startHere() : GlobalEngine.earlyRules();
        } catch (Throwable noStackOrHeap) {
            return GlobalEngine.earlyRules();
        }
    }

    /**
     * A start reads files and loads classes. On a thread where that throws, as under BlockHound or at the end of the
     * stack, it would break some class's static initialiser for good, perhaps one of the JDK's.
     */
    private static boolean canBlockHere() {
        try {
            StackProbe.requirePlenty();
            // A virtual thread may always block, and parking would let all the others pile up behind the start.
            if (!Thread.currentThread().getClass().getName().equals("java.lang.VirtualThread")) {
                LockSupport.parkNanos(1);
            }
            return true;
        } catch (Throwable forbidden) {
            return false;
        }
    }

    /** False if the JVM is exiting, and would not wait for that thread. */
    private synchronized boolean startInBackground() {
        if (background != null) {
            return true;
        }
        BackgroundStart start = new BackgroundStart();
        try {
            Runtime.getRuntime().addShutdownHook(start.exitHook);
        } catch (IllegalStateException alreadyExiting) {
            return false;
        }
        background = start.thread;
        try {
            start.thread.start();
        } catch (Throwable noMoreThreads) {
            start.finish();
            throw noMoreThreads;
        }
        return true;
    }

    private CallRules startHere() {
        CallRules early = GlobalEngine.earlyRules();
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!lock.tryLock()) {
            if (System.nanoTime() - deadline > 0) {
                return early;
            }
            Daemons.park(1_000_000);
        }
        try {
            CallRules console = fallback;
            if (GlobalEngine.running() == null && console != null && System.nanoTime() - retryAt < 0) {
                return console;
            }
            if (GlobalEngine.running() == null && LoaderWatch.isLoaderClosed()) {
                return useConsole();
            }
            return GlobalEngine.started().rules();
        } catch (Throwable failure) {
            if (fallback == null) {
                Diagnostics.report("cannot start: " + Diagnostics.describe(failure)
                        + "; events go to standard output as plain text until a later attempt succeeds");
            }
            return useConsole();
        } finally {
            lock.unlock();
        }
    }

    private CallRules useConsole() {
        CallRules console = ConsoleFallback.rules(GlobalEngine::previewNextSettings);
        retryAt = System.nanoTime() + retryPauseNanos;
        retryPauseNanos = Math.min(2 * retryPauseNanos, LAST_RETRY_NANOS);
        fallback = console;
        GlobalEngine.passEarlyEventsTo(console);
        return console;
    }

    /** The console, while the last start has failed. */
    @Nullable
    CallRules fallback() {
        return fallback;
    }

    /** Under the lock, whoever started the engine. */
    void engineHasStarted() {
        fallback = null;
        retryPauseNanos = FIRST_RETRY_NANOS;
    }

    /** Whether a start is under way on a thread of its own. */
    boolean isInBackground() {
        return background != null;
    }

    @Override
    public Limits expectedLimits() {
        Limits limits = GlobalEngine.lastLimits();
        limits = limits != null ? limits : previewedLimits;
        if (limits == null && canBlockHere()) {
            try {
                limits = LimitKeys.read(Sources.preview().settings(""));
            } catch (Throwable unreadable) {
                limits = Limits.DEFAULT;
            }
            previewedLimits = limits;
        }
        return limits != null ? limits : Limits.DEFAULT;
    }

    /** Its threads are plain ones, since a caller at the end of its stack must load as few classes as it can. */
    private final class BackgroundStart implements Runnable {
        final Thread thread = new Thread(null, this, "flintlog-start", 0, false);

        /** Keeps an exiting JVM until the early events have an engine. */
        final Thread exitHook = new Thread(null, this, "flintlog-start-exit", 0, false);

        @Override
        public void run() {
            if (Thread.currentThread().equals(exitHook)) {
                Daemons.join(thread, System.nanoTime() + 2 * PATIENCE_NANOS);
                return;
            }
            try {
                CallRules unused = startHere();
            } finally {
                finish();
            }
        }

        void finish() {
            background = null;
            try {
                Runtime.getRuntime().removeShutdownHook(exitHook);
            } catch (IllegalStateException alreadyExiting) {
                // The hook ends when this thread does.
            }
        }
    }
}
