package io.flintlog.lifecycle;

import io.flintlog.Level;
import io.flintlog.SinkStats;
import io.flintlog.Stats;
import io.flintlog.capture.CapturedEvent;
import io.flintlog.capture.Gate;
import io.flintlog.diagnostics.Diagnostics;
import io.flintlog.flush.Flusher;
import io.flintlog.flush.Route;
import io.flintlog.queue.EventQueue;
import io.flintlog.queue.QueueCounts;
import io.flintlog.write.SinkBuffer;
import io.flintlog.write.SinkWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The queue, the flusher and the writers of one engine, and the ways to wait for them. */
final class Pipeline {
    /** What a healthy thread gets to finish in, even when a stuck sink has used up the time. */
    private static final long GRACE_NANOS = 250_000_000;

    final EventQueue queue;
    final Flusher flusher;
    private final List<SinkPlan> sinks;
    private final List<Route> routes = new ArrayList<>();

    /** At exit, for each sink that was waited for in vain, its progress then. It is not waited for until it moves. */
    private final Map<Route, Long> givenUp = new ConcurrentHashMap<>();

    private volatile long flusherGivenUpAt = -1;

    Pipeline(EnginePlan plan, Gate gate, Runnable whenQuiet) {
        queue = new EventQueue(plan.queue(), gate.faults());
        sinks = plan.sinks();
        for (SinkPlan sink : sinks) {
            SinkEnvironment shared = sink.environment();
            shared.pipeline.set(this);
            SinkBuffer buffer =
                    new SinkBuffer(sink.buffer(), plan.queue().stall(), queue, shared.problems, shared.ledger);
            SinkWriter writer = new SinkWriter(
                    sink.name(), sink.sink(), buffer, sink.encoder().header(), shared.problems, shared.ending);
            routes.add(new Route(writer, sink.threshold(), sink.encoder(), sink.choice(), queue));
        }
        flusher = new Flusher(queue, routes, gate, plan.queue().idle(), whenQuiet);
    }

    void start(long lastSeq) {
        flusher.start(lastSeq);
        for (Route route : routes) {
            route.writer().start();
        }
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
        return awaitSinks(deadline, leaving);
    }

    private boolean awaitSinks(long deadline, boolean leaving) {
        boolean settled = true;
        for (Route route : routes) {
            SinkBuffer buffer = route.writer().buffer();
            if (leaving && isGivenUp(route)) {
                settled = false;
            } else if (!buffer.awaitSettled(deadline, leaving)) {
                settled = false;
                if (leaving) {
                    givenUp.put(route, buffer.progress());
                }
            }
        }
        return settled;
    }

    /** Drains for the last time, in which no sink may block the others. */
    void drainToLeave(long deadline) {
        for (SinkPlan sink : sinks) {
            sink.environment().ending.begin();
        }
        for (Route route : routes) {
            route.writer().buffer().stopBlocking();
        }
        drain(deadline, true);
    }

    /** Lets the sinks complete their background work, where the exit does not close them. */
    void tickOnceMore(long deadline) {
        for (Route route : routes) {
            if (!isGivenUp(route)) {
                route.writer().awaitTick(deadline);
            }
        }
    }

    private boolean isGivenUp(Route route) {
        return givenUp.getOrDefault(route, -1L) == route.writer().buffer().progress();
    }

    /** Ends all threads. Events that are fired later go to the heir. */
    void stop(Gate.Intake heir, long deadline) {
        if (!flusher.stop(heir, withGrace(deadline))) {
            for (CapturedEvent event : queue.seal(heir)) {
                queue.counts().lost(event);
            }
        }
        awaitSinks(withGrace(deadline), true);
        for (Route route : routes) {
            route.writer().stop();
        }
        for (Route route : routes) {
            route.writer().awaitStop(withGrace(isGivenUp(route) ? System.nanoTime() : deadline));
        }
    }

    private static long withGrace(long deadline) {
        long now = System.nanoTime();
        return now + Math.max(deadline - now, GRACE_NANOS);
    }

    /** Says on standard error what each sink has lost without saying so in its own output. */
    void reportUnwritten(String moment) {
        for (Route route : routes) {
            SinkStats counts = route.counts();
            long unwritten = counts.pending()
                    - counts.spooled()
                    + queue.depth()
                    + counts.dropped()
                    - route.writer().buffer().announced();
            if (counts.spooled() > 0) {
                route.writer().problems().mention(counts.spooled() + " events stay in its spool for the next start");
            }
            if (unwritten > 0) {
                Diagnostics.report(
                        "sink \"" + route.writer().name() + "\": " + unwritten + " events were not written " + moment);
            }
        }
    }

    Stats stats() {
        QueueCounts counts = queue.counts();
        Map<Level, Long> byLevel = new EnumMap<>(Level.class);
        for (Level level : Level.values()) {
            byLevel.put(level, counts.firedAt(level.ordinal()));
        }
        Map<String, SinkStats> bySink = new LinkedHashMap<>();
        for (Route route : routes) {
            bySink.put(route.writer().name(), route.counts());
        }
        return new EngineCounts(
                counts.fired(queue.produced()),
                Collections.unmodifiableMap(byLevel),
                dropped(),
                flusher.cutEvents(),
                queue.depth(),
                counts.highWater(),
                queue.capacity(),
                Collections.unmodifiableMap(bySink));
    }

    long dropped() {
        long dropped = queue.counts().lostInAll();
        for (Route route : routes) {
            dropped += route.writer().buffer().counts(0).dropped();
        }
        return dropped;
    }
}
