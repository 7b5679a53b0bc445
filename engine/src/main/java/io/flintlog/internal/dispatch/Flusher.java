package io.flintlog.internal.dispatch;

import io.flintlog.internal.caller.EngineEvents;
import io.flintlog.internal.caller.EventPool;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.diagnostics.Standstill;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.queue.EventQueue;
import io.flintlog.internal.redact.Redactor;
import io.flintlog.spi.LogEvent;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The thread that empties the queue. It survives any throwable. */
public final class Flusher implements Runnable {
    /** Events are taken in runs, which keeps the flusher off the cache lines that the callers are writing. */
    private static final int RUN_LENGTH = 512;

    private static final int RUN_WORTH_RENEWING = 128;

    /** Under constant load, a sink that gets few events still gets them this soon. */
    private static final long HAND_OVER_NANOS = 5_000_000;

    private static final long NAPS_BEFORE_SLEEP_NANOS = 50_000_000;
    private static final long SLEEP_NANOS = 1_000_000_000;

    private final EventQueue queue;
    private final LoggerContext loggers;
    private final @Nullable EventPool pool;
    private final WallClock clock = new WallClock(Clock.systemUTC());
    private final Runnable whenQuiet;
    private final boolean spins;

    /** Short enough that callers at full speed cannot fill the queue meanwhile. */
    private final long napNanos;

    private final Thread thread = Daemons.create("flintlog-flusher", this);
    private final Queue<Barrier> barriers = new ConcurrentLinkedQueue<>();
    private final AtomicLong cut = new AtomicLong();
    private final Problems problems = new Problems("the flusher");
    private CapturedEvent[] run = new CapturedEvent[RUN_LENGTH];
    private volatile Route[] routes = {};
    private EventView view = new EventView(clock, null);
    private @Nullable Recorder recorder;
    private int recordFrom;
    private long seq;
    private long lastEventAt = System.nanoTime();
    private long lastHandOverAt = lastEventAt;
    private boolean holdsEvents;
    private volatile @Nullable EventIntake heir;
    private volatile boolean finished;

    /** {@code whenQuiet} runs at least once a second while no events come. */
    public Flusher(
            EventQueue queue,
            LoggerContext loggers,
            @Nullable EventPool pool,
            QueueSettings.Idle idle,
            Runnable whenQuiet) {
        this.queue = queue;
        this.loggers = loggers;
        this.pool = pool;

        this.whenQuiet = whenQuiet;
        this.spins = idle == QueueSettings.Idle.SPIN;
        this.napNanos = Math.min(1_000_000, queue.laneCapacity() * 10L);
    }

    /** Must come before the start, or from an action that the flusher runs. */
    public void use(List<Route> next, @Nullable Redactor redactor) {
        for (Route route : routes) {
            if (!next.contains(route)) {
                route.leaveService();
            }
        }
        for (Route route : next) {
            route.enterService();
        }
        routes = next.toArray(new Route[0]);
        view = new EventView(clock, redactor);
    }

    /** Must come before the start. */
    public void recordTo(Recorder target, int fromRank) {
        recorder = target;
        recordFrom = fromRank;
    }

    /** Starts the thread; its first event gets the number after {@code lastSeq}. */
    public void start(long lastSeq) {
        seq = lastSeq;
        thread.start();
    }

    @Override
    public void run() {
        queue.doorbell().attach();
        EventIntake successor;
        while ((successor = heir) == null) {
            try {
                step();
            } catch (Throwable failure) {
                survive(failure);
            }
        }
        try {
            clock.check();
            for (CapturedEvent event : queue.seal(successor)) {
                dispatch(event);
            }
            handOver(true);
        } finally {
            finished = true;
            for (Barrier barrier : barriers) {
                barrier.passed.countDown();
            }
        }
    }

    private void survive(Throwable failure) {
        try {
            problems.report(Diagnostics.describe(failure));
        } catch (Throwable noHeapLeft) {
            // Going on matters more than the report.
        }
        Daemons.park(Standstill.LOOK_NANOS);
    }

    private void step() {
        int count = queue.drainTo(run);
        if (count > 0) {
            dispatchRun(count);
            holdsEvents = true;
        }
        long now = System.nanoTime();
        lastEventAt = count > 0 ? now : lastEventAt;
        boolean caughtUp = count < run.length;
        if ((caughtUp && count > 0) || now - lastHandOverAt > HAND_OVER_NANOS) {
            handOver(false);
        }
        passBarriers();
        queue.watchForHole();
        if (caughtUp) {
            idle(now - lastEventAt);
        }
    }

    private void dispatchRun(int count) {
        clock.check();
        CapturedEvent[] events = run;
        // Under G1, storing a reference in an object that has grown old costs a memory fence. Those stores took a third
        // of the flusher's time.
        if (count >= RUN_WORTH_RENEWING && pool == null) {
            view = view.renewed();
            run = new CapturedEvent[RUN_LENGTH];
        }
        for (int i = 0; i < count; i++) {
            dispatch(events[i]);
            queue.release(events[i]);
            if (pool != null) {
                pool.give(events[i]);
            }
        }
        Arrays.fill(events, 0, count, null);
    }

    private void dispatch(CapturedEvent event) {
        try {
            view.show(event, ++seq);
        } catch (Throwable noHeapLeft) {
            queue.counts().lost(event);
            return;
        }
        if (event.wasCut()) {
            cut.incrementAndGet();
        }
        if (recorder != null && event.level().ordinal() >= recordFrom) {
            record(recorder);
        }
        if (event.isShipped()) {
            for (Route route : routes) {
                route.offer(view);
            }
            if (!loggers.observers().isEmpty()) {
                showObservers();
            }
        }
    }

    private void showObservers() {
        for (Consumer<LogEvent> observer : loggers.observers()) {
            try {
                observer.accept(view);
            } catch (Throwable failure) {
                problems.report("an observer failed: " + Diagnostics.describe(failure));
            }
        }
    }

    private void record(Recorder target) {
        try {
            target.record(view);
        } catch (Throwable failure) {
            problems.report("cannot record an event: " + Diagnostics.describe(failure));
        }
    }

    private void handOver(boolean urgent) {
        for (Route route : routes) {
            route.handOver();
            long lost = route.lossToAnnounce(urgent);
            if (lost > 0) {
                clock.check();
                view.show(EngineEvents.lossNotice(loggers, lost), ++seq);
                route.announce(view, lost);
            }
        }
        lastHandOverAt = System.nanoTime();
    }

    private void passBarriers() {
        for (Barrier barrier; (barrier = barriers.peek()) != null && queue.hasPassed(barrier.position); ) {
            handOver(true);
            try {
                // Whoever takes it out of the queue decides whether its action runs.
                if (barriers.remove(barrier) && barrier.action != null) {
                    barrier.action.run();
                }
            } finally {
                barrier.passed.countDown();
            }
        }
    }

    private void idle(long quietNanos) {
        // A stray interrupt would turn every park into a spin.
        Thread.interrupted();
        if (quietNanos < NAPS_BEFORE_SLEEP_NANOS) {
            pause();
            return;
        }
        if (holdsEvents) {
            letGoOfEvents();
        }
        whenQuiet.run();
        if (queue.depth() > 0 || spins) {
            pause();
        } else {
            queue.sleep(SLEEP_NANOS);
            // A sink that has recovered meanwhile tells of its loss before the event that woke us.
            handOver(true);
            if (queue.depth() > 0) {
                lastEventAt = System.nanoTime();
            }
        }
    }

    private void pause() {
        if (spins) {
            for (int i = 0; i < 1000 && queue.depth() == 0 && barriers.isEmpty(); i++) {
                Thread.onSpinWait();
            }
        } else {
            LockSupport.parkNanos(napNanos);
        }
    }

    private void letGoOfEvents() {
        view = view.emptied();
        for (Route route : routes) {
            route.release();
        }
        holdsEvents = false;
    }

    /** Waits until every event fired so far is in its sinks' buffers, with a notice of any loss that is due. */
    public boolean awaitQueued(long deadline) {
        Barrier barrier = new Barrier(queue.position(), null);
        barriers.add(barrier);
        queue.doorbell().ring();
        if (!finished && barrier.await(deadline)) {
            return true;
        }
        barriers.remove(barrier);
        return finished;
    }

    /** Has the flusher run the action after the events fired so far. False if it has not, and never will. */
    public boolean runAfterQueued(Runnable action, long deadline) {
        Barrier barrier = new Barrier(queue.position(), action);
        barriers.add(barrier);
        queue.doorbell().ring();
        barrier.await(deadline);
        return !barriers.remove(barrier) && barrier.await(System.nanoTime() + Long.MAX_VALUE / 2);
    }

    /** Whether some sink has lost events that no notice has told of. */
    public boolean owesNotices() {
        for (Route route : routes) {
            if (route.unannounced() > 0) {
                return true;
            }
        }
        return false;
    }

    /** Ends the thread once it has emptied the queue; later events go to the heir. False if it is stuck. */
    public boolean stop(EventIntake successor, long deadline) {
        heir = successor;
        queue.doorbell().ring();
        return Daemons.join(thread, deadline);
    }

    public long cutEvents() {
        return cut.get();
    }

    /** Exact once the thread has ended. */
    public long lastSeq() {
        return seq;
    }
}
