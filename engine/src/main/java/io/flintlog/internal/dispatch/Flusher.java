package io.flintlog.internal.dispatch;

import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.diagnostics.Patience;
import io.flintlog.internal.diagnostics.Standstill;
import io.flintlog.internal.diagnostics.WaitResult;
import io.flintlog.internal.queue.EventQueue;
import io.flintlog.internal.queue.EventRun;
import io.flintlog.internal.queue.QueuePosition;
import io.flintlog.internal.queue.YieldWindow;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The loop of the thread that empties the queue: when it works, hands over, naps and sleeps. It survives any throwable. */
public final class Flusher implements Runnable {
    /** Under constant load, a sink that gets few events still gets them this soon. */
    private static final long HAND_OVER_NANOS = 5_000_000;

    private static final long NAPS_BEFORE_SLEEP_NANOS = 50_000_000;
    private static final long SLEEP_NANOS = 1_000_000_000;
    private static final long LONGEST_PAUSE_AFTER_FAILURE_NANOS = 10_000_000;

    private final EventQueue queue;
    private final Dispatcher dispatcher;
    private final boolean spins;

    /** Short enough that callers at full speed cannot fill the queue meanwhile. */
    private final long napNanos;

    private final Queue<Barrier> barriers = new ConcurrentLinkedQueue<>();

    /** Null until a synchronous call first yields. */
    private volatile @Nullable YieldWindow window;

    /** The queue's moves when a synchronous call last timed out here; negative once the flusher has got on. */
    private volatile long stuckAt = -1;

    private long lastEventAt = System.nanoTime();
    private long lastHandOverAt = lastEventAt;
    private boolean holdsEvents;
    private volatile boolean stopping;
    private volatile boolean finished;

    public Flusher(EventQueue queue, Dispatcher dispatcher, QueueSettings.Idle idle) {
        this.queue = queue;
        this.dispatcher = dispatcher;
        this.spins = idle == QueueSettings.Idle.SPIN;
        this.napNanos = Math.min(1_000_000, queue.laneCapacity() * 10L);
    }

    @Override
    public void run() {
        queue.doorbell().attach();
        for (long pause = 0; !finished; ) {
            try {
                step();
                pause = 0;
            } catch (Throwable failure) {
                pause = Math.min(2 * pause + 100_000, LONGEST_PAUSE_AFTER_FAILURE_NANOS);
                recover(failure, pause);
            }
        }
    }

    private void recover(Throwable failure, long pauseNanos) {
        try {
            dispatcher.problems.report("", failure);
        } catch (Throwable noHeapLeft) {
            // Even the first use of a string literal allocates.
        }
        Daemons.park(pauseNanos);
    }

    private void step() {
        // Read first: the queue was sealed before it was set, so an empty run after it means that all is done.
        boolean last = stopping;
        int count = dispatcher.dispatchRun();
        long now = System.nanoTime();
        if (count > 0) {
            holdsEvents = true;
            lastEventAt = now;
        }
        boolean caughtUp = count < EventRun.CAPACITY;
        YieldWindow callers = window;
        if (callers != null && callers.isOpen(now)) {
            long slots = QueuePosition.slotsPassed(queue);
            handOver(true);
            callers.handedOver(slots);
        } else if ((caughtUp && count > 0) || now - lastHandOverAt > HAND_OVER_NANOS) {
            handOver(false);
        }
        if (stuckAt >= 0 && (count > 0 || queue.depth() == 0)) {
            stuckAt = -1;
        }
        passBarriers();
        queue.repairHole();
        if (last && count == 0) {
            handOver(true);
            finished = true;
        } else if (caughtUp && !stopping && !yieldForNextCall(count > 0)) {
            idle(now - lastEventAt);
        }
    }

    private void handOver(boolean urgent) {
        dispatcher.handOver(urgent);
        lastHandOverAt = System.nanoTime();
    }

    private void passBarriers() {
        for (Barrier barrier; (barrier = barriers.peek()) != null && queue.hasPassed(barrier.position); ) {
            handOver(true);
            barrier.pass();
            barriers.remove(barrier);
        }
    }

    /** Returns whether there is work, and false at once unless synchronous calls are coming. */
    @SuppressWarnings("ThreadPriorityCheck") // nothing but speed depends on the scheduler
    private boolean yieldForNextCall(boolean madeProgress) {
        YieldWindow callers = window;
        for (boolean yields = !madeProgress; callers != null && callers.isOpen(System.nanoTime()); yields = true) {
            if (yields) {
                Thread.yield();
            }
            if (queue.slotsClaimed() != callers.slotsHandedOver() || !barriers.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private void idle(long quietNanos) {
        // A stray interrupt would turn every park into a spin.
        Thread.interrupted();
        if (!barriers.isEmpty() && queue.depth() == 0) {
            // A wait for a sink may have used up the wake-up that came with the barrier.
            return;
        }
        if (quietNanos < NAPS_BEFORE_SLEEP_NANOS) {
            nap();
            return;
        }
        if (holdsEvents) {
            dispatcher.release();
            holdsEvents = false;
        }
        if (queue.depth() > 0 || spins) {
            nap();
        } else {
            queue.sleep(SLEEP_NANOS);
            // A sink that has recovered meanwhile announces its loss before the event that woke us.
            handOver(true);
            if (queue.depth() > 0) {
                lastEventAt = System.nanoTime();
            }
        }
    }

    private void nap() {
        if (spins) {
            for (int i = 0; i < 1000 && queue.depth() == 0 && barriers.isEmpty(); i++) {
                Thread.onSpinWait();
            }
        } else {
            LockSupport.parkNanos(napNanos);
        }
    }

    public YieldWindow yieldWindow() {
        YieldWindow existing = window;
        return existing != null ? existing : createWindow();
    }

    private synchronized YieldWindow createWindow() {
        YieldWindow existing = window;
        YieldWindow result = existing != null ? existing : new YieldWindow();
        window = result;
        return result;
    }

    /** Waits until every event fired so far is in its sinks' buffers, with a notice of any loss that is due. */
    public boolean awaitQueued(long deadline) {
        return awaitQueued(deadline, null) == WaitResult.DONE;
    }

    public WaitResult awaitQueued(long deadline, @Nullable Patience patience) {
        WaitResult result = await(new Barrier(queue.position(), null), deadline, patience);
        return finished ? WaitResult.DONE : result;
    }

    /** The same for a synchronous call. The next wait has not begun if the flusher has ended. */
    public WaitResult awaitQueued(long deadline, Patience patience, NextWait next) {
        WaitResult result = await(new Barrier(queue.position(), next), deadline, patience);
        return finished ? WaitResult.DONE : result;
    }

    /** Whether a synchronous call has timed out, and the flusher has not moved since. */
    public boolean isStillStuck() {
        long moves = stuckAt;
        return moves >= 0 && moves == queue.progress().moves();
    }

    /**
     * Has the flusher run the action, which must not throw, after the events fired so far. False if it has not, and
     * never will.
     */
    public boolean runAfterQueued(Runnable action, Patience patience) {
        return await(new Barrier(queue.position(), action), System.nanoTime() + Long.MAX_VALUE / 2, patience)
                == WaitResult.DONE;
    }

    private WaitResult await(Barrier barrier, long deadline, @Nullable Patience patience) {
        Standstill standstill =
                new Standstill(NanoClock.SYSTEM, queue.progress().moves());
        barriers.add(barrier);
        queue.doorbell().ring();
        while (!barrier.isPassed()) {
            long left = deadline - System.nanoTime();
            boolean failed = left <= 0 || finished;
            if (failed && barrier.isForCall()) {
                // Before the barrier is cancelled, so that a flusher which catches up just now takes this back.
                stuckAt = queue.progress().moves();
                queue.doorbell().ring();
            }
            if ((failed
                            || (patience != null
                                    && patience.isOver(
                                            standstill.observe(queue.progress().moves()))))
                    && barrier.cancel()) {
                barriers.remove(barrier);
                return failed ? WaitResult.FAILED : WaitResult.LEFT;
            }
            Daemons.park(
                    Math.max(10_000, Math.min(left, patience != null ? Patience.POLL_NANOS : Standstill.POLL_NANOS)));
        }
        if (stuckAt >= 0) {
            stuckAt = -1;
        }
        return WaitResult.DONE;
    }

    /** Has the loop end once it has dispatched what is left. The queue must have been sealed. */
    public void stop() {
        stopping = true;
        queue.doorbell().ring();
    }
}
