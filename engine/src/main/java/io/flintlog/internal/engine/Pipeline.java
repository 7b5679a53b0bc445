package io.flintlog.internal.engine;

import io.flintlog.Level;
import io.flintlog.SinkStats;
import io.flintlog.Stats;
import io.flintlog.internal.caller.EventPool;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.dispatch.Flusher;
import io.flintlog.internal.dispatch.Route;
import io.flintlog.internal.engine.Outlets.Outlet;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.output.SinkBuffer;
import io.flintlog.internal.output.SinkWriter;
import io.flintlog.internal.queue.EventQueue;
import io.flintlog.internal.queue.QueueCounts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The queue, the flusher and the writers of one engine, and the ways to wait for them. */
final class Pipeline {
    /** What a healthy thread gets to finish in, even when a stuck sink has used up the time. */
    private static final long GRACE_NANOS = 250_000_000;

    final EventQueue queue;
    final Flusher flusher;
    final @Nullable EventPool pool;
    private final Duration stall;
    private final Outlets outlets = new Outlets();

    /** For each sink that was waited for in vain as it left, its progress then. It is not waited for until it moves. */
    private final Map<Route, Long> givenUp = new ConcurrentHashMap<>();

    private volatile long flusherGivenUpAt = -1;

    Pipeline(EnginePlan plan, LoggerContext loggers, Runnable whenQuiet) {
        queue = new EventQueue(plan.queue(), loggers.losses());
        stall = plan.queue().stall();
        pool = plan.queue().garbageFree() ? new EventPool(loggers, queue.capacity()) : null;
        flusher = new Flusher(queue, loggers, pool, plan.queue().idle(), whenQuiet);
        serve(outletsFor(plan), plan);
    }

    @SuppressWarnings("ReferenceEquality") // the planner hands back the very plan of a sink that has not changed
    private List<Outlet> outletsFor(EnginePlan plan) {
        List<Outlet> next = new ArrayList<>();
        for (SinkPlan sink : plan.sinks()) {
            Outlet outlet = null;
            for (Outlet serving : outlets.serving()) {
                outlet = serving.plan() == sink ? serving : outlet;
            }
            next.add(outlet != null ? outlet : open(sink));
        }
        return next;
    }

    private Outlet open(SinkPlan sink) {
        SinkEnvironment shared = sink.environment();
        shared.pipeline.set(this);
        SinkBuffer buffer = new SinkBuffer(sink.buffer(), stall, queue, shared.problems, shared.ledger);
        SinkWriter writer = new SinkWriter(
                sink.name(), sink.sink(), buffer, sink.encoder().header(), shared.problems, shared.ending);
        return new Outlet(sink, new Route(writer, sink.levels(), sink.encoder(), sink.choice(), queue));
    }

    /** Runs before the flusher starts, or on it. */
    private void serve(List<Outlet> next, EnginePlan plan) {
        List<Route> routes = new ArrayList<>();
        for (Outlet outlet : next) {
            routes.add(outlet.route());
        }
        flusher.use(routes, plan.redactor());
        outlets.serve(next);
    }

    void start(long lastSeq) {
        flusher.start(lastSeq);
        for (Outlet outlet : outlets.serving()) {
            outlet.writer().start();
        }
    }

    /**
     * Changes to the plan's sinks and redaction between two events. A new sink gathers its events, and starts once the
     * old ones have closed, since it may need their file, port or spool.
     *
     * @return false, with nothing changed, if the flusher did not get to it in time
     */
    boolean changeTo(EnginePlan plan) {
        List<Outlet> next = outletsFor(plan);
        List<Outlet> added = new ArrayList<>(next);
        added.removeAll(outlets.serving());
        added.forEach(outlet -> outlet.buffer().setStarting(true));
        long timeout = plan.shutdownTimeout().toNanos();
        if (!flusher.runAfterQueued(() -> serve(next, plan), withGrace(System.nanoTime() + timeout))) {
            return false;
        }
        try {
            retire(outlets.retiring(), plan, System.nanoTime() + timeout);
        } finally {
            outlets.forgetRetired();
            for (Outlet outlet : added) {
                outlet.writer().start();
                outlet.buffer().setStarting(false);
            }
        }
        return true;
    }

    private void retire(List<Outlet> old, EnginePlan plan, long deadline) {
        for (Outlet outlet : old) {
            outlet.plan().environment().ending.begin();
            if (plan.blueprint().sinks().containsKey(outlet.plan().name())) {
                // The application gave it as an object, so it cannot be made again.
                outlet.writer().leaveSinkOpen();
            }
        }
        close(old, deadline);
        reportUnwritten(old, 0, "before the configuration was reloaded");
        old.forEach(outlet -> givenUp.remove(outlet.route()));
    }

    /** Waits until every event fired so far is written or dropped, and any loss is announced. */
    boolean drain(long deadline, boolean leaving) {
        // A sink is told of its loss only once it has room, which takes a second round.
        boolean drained = drainOnce(deadline, leaving);
        return flusher.owesNotices() ? drainOnce(deadline, leaving) && drained : drained;
    }

    private boolean drainOnce(long deadline, boolean leaving) {
        if ((leaving && flusherGivenUpAt == queue.consumed()) || !flusher.awaitQueued(deadline)) {
            flusherGivenUpAt = leaving ? queue.consumed() : -1;
            return false;
        }
        return awaitSinks(outlets.all(), deadline, leaving);
    }

    private boolean awaitSinks(List<Outlet> sinks, long deadline, boolean leaving) {
        boolean settled = true;
        for (Outlet outlet : sinks) {
            if (leaving && isGivenUp(outlet)) {
                settled = false;
            } else if (!outlet.buffer().awaitSettled(deadline, leaving)) {
                settled = false;
                if (leaving) {
                    givenUp.put(outlet.route(), outlet.buffer().progress());
                }
            }
        }
        return settled;
    }

    /** Drains for the last time, in which no sink may block the others. */
    void drainToLeave(long deadline) {
        for (Outlet outlet : outlets.serving()) {
            outlet.plan().environment().ending.begin();
            outlet.buffer().stopBlocking();
        }
        drain(deadline, true);
    }

    /** Lets the sinks complete their background work, where the exit does not close them. */
    void tickOnceMore(long deadline) {
        for (Outlet outlet : outlets.serving()) {
            if (!isGivenUp(outlet)) {
                outlet.writer().awaitTick(deadline);
            }
        }
    }

    private boolean isGivenUp(Outlet outlet) {
        return givenUp.getOrDefault(outlet.route(), -1L) == outlet.buffer().progress();
    }

    /** Ends all threads. Events that are fired later go to the heir. */
    void stop(EventIntake heir, long deadline) {
        if (!flusher.stop(heir, withGrace(deadline))) {
            for (CapturedEvent event : queue.seal(heir)) {
                queue.counts().lost(event);
            }
        }
        close(outlets.serving(), deadline);
    }

    private void close(List<Outlet> sinks, long deadline) {
        awaitSinks(sinks, withGrace(deadline), true);
        for (Outlet outlet : sinks) {
            outlet.writer().stop();
        }
        for (Outlet outlet : sinks) {
            outlet.writer().awaitStop(withGrace(isGivenUp(outlet) ? System.nanoTime() : deadline));
        }
    }

    static long withGrace(long deadline) {
        long now = System.nanoTime();
        return now + Math.max(deadline - now, GRACE_NANOS);
    }

    /** Says on standard error what each sink has lost without saying so in its own output. */
    void reportUnwritten(String moment) {
        reportUnwritten(outlets.serving(), queue.depth(), moment);
    }

    private void reportUnwritten(List<Outlet> sinks, long queued, String moment) {
        for (Outlet outlet : sinks) {
            SinkStats counts = outlet.route().counts();
            // At exit other hooks go on logging, and each waits for its own event: only what is stuck will not be
            // written.
            boolean stuck = flusherGivenUpAt >= 0 || givenUp.containsKey(outlet.route());
            long waiting = stuck ? counts.pending() - counts.spooled() + queued : 0;
            long unwritten = waiting + counts.dropped() - outlet.buffer().announced();
            if (counts.spooled() > 0) {
                outlet.writer().problems().mention(counts.spooled() + " events stay in its spool for the next start");
            }
            if (unwritten > 0) {
                Diagnostics.report(
                        "sink \"" + outlet.plan().name() + "\": " + unwritten + " events were not written " + moment);
            }
        }
    }

    Stats stats() {
        QueueCounts counts = queue.counts();
        Map<Level, Long> byLevel = new EnumMap<>(Level.class);
        for (Level level : Level.values()) {
            byLevel.put(level, counts.firedAt(level.ordinal()));
        }
        return new EngineCounts(
                counts.fired(queue.produced()),
                Collections.unmodifiableMap(byLevel),
                dropped(),
                flusher.cutEvents(),
                queue.depth(),
                counts.highWater(),
                queue.capacity(),
                outlets.counts());
    }

    long dropped() {
        return queue.counts().lostInAll() + outlets.dropped();
    }
}
