package io.flintlog.internal.queue;

import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.diagnostics.Standstill;
import io.flintlog.internal.event.CapturedEvent;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Holds the callers that found the queue full, under the policies {@code wait} and {@code block}.
 *
 * <p>Output may be waiting for the very thread that is held here: a sink's client library logs on a thread of its own,
 * or the caller holds a lock that the sink needs. Such a thread cannot be told from others for certain. So when output
 * stands still, every waiting thread may put a limited share of events in the {@link Reserve} and go on.
 */
final class Backpressure {
    private static final long PAUSE_NANOS = 2_000_000;
    private static final long LOOKOUT_PAUSE_NANOS = 500_000;

    /** A sink whose helper logs at every write pays this for each, so it is short. */
    private static final long HELPER_WAIT_NANOS = 10_000_000;

    private static final int LEAST_SHARE = 32;
    private static final int GREATEST_SHARE = 1024;

    private final EventQueue queue;
    private final OutputProgress progress;
    private final OutputThreads outputThreads;
    private final NanoClock clock;
    private final long stallNanos;
    private final int shareEvents;

    /** A large queue keeps the flusher busy for long, and polling early would only take CPU time from it. */
    private final long firstPauseNanos;

    private final AtomicInteger waiters = new AtomicInteger();
    private final AtomicBoolean hasLookout = new AtomicBoolean();
    private final Map<Thread, ReserveShare> shares = new WeakHashMap<>();

    /** Once one caller has waited out a stuck flusher, the others need not. */
    private volatile long stuckAtHeartbeat = -1;

    private volatile boolean blocks;
    private volatile boolean starting;

    Backpressure(
            EventQueue queue,
            QueueSettings settings,
            OutputProgress progress,
            OutputThreads outputThreads,
            NanoClock clock) {
        this.queue = queue;
        this.progress = progress;
        this.outputThreads = outputThreads;
        this.clock = clock;
        this.stallNanos = settings.stall().toNanos();
        this.shareEvents = Math.max(LEAST_SHARE, Math.min(GREATEST_SHARE, settings.capacity()));
        this.firstPauseNanos = Math.max(20_000, settings.capacity() / settings.lanes() * 30L);
        this.blocks = settings.overflow() == Overflow.BLOCK;
    }

    /** From now on, the policy {@code block} gives up on a stuck flusher, as {@code wait} does. */
    void stopBlocking() {
        blocks = false;
    }

    void setStarting(boolean value) {
        starting = value;
    }

    /** Waits until the event is in the queue; false if it must be dropped. */
    boolean offerWhenRoom(CapturedEvent event) {
        // An engine that is starting waits for its predecessor's threads.
        if (outputThreads.includeCaller() || (starting && OutputThreads.isCallerOfAnyEngine())) {
            long moves = progress.moves();
            return queue.offerPastBounds(event, ReserveShare.unlimited(moves), moves);
        }
        ReserveShare share = shareOfCaller();
        OutputThreads.countWait(1);
        int crowd = waiters.incrementAndGet();
        try {
            return await(event, share, crowd);
        } finally {
            waiters.decrementAndGet();
            OutputThreads.countWait(-1);
        }
    }

    private boolean await(CapturedEvent event, ReserveShare share, int crowd) {
        Standstill flusher = new Standstill(clock, progress.heartbeats());
        Standstill output = new Standstill(clock, progress.moves());
        long sinkMovesBefore = progress.sinkMoves();
        long nextEvidenceAt = stallNanos / 4;
        long lastHeartbeats = -1;
        // With many blocked callers, each polls less often, so that the flusher gets CPU time.
        long longestPause = Math.min(Standstill.POLL_NANOS, PAUSE_NANOS * (1 + crowd / 16));
        for (long pause = firstPauseNanos * crowd; ; pause *= 2) {
            if (progress.sinkMoves() != sinkMovesBefore) {
                share.markOutwaitedSink();
            }
            if (queue.tryOffer(event)) {
                return true;
            }
            if (!starting) {
                long moves = progress.moves();
                long stillNanos = output.observe(moves);
                if (stillNanos >= nextEvidenceAt) {
                    nextEvidenceAt = 2 * stillNanos;
                    if (outputThreads.dependOnCaller()) {
                        share.markNeeded(moves);
                    }
                }
                boolean mayPass = share.wasLetPast(moves) || stillNanos >= waitBeforeReserve(share);
                if (mayPass && queue.offerPastBounds(event, share, moves)) {
                    return true;
                }
                if (share.isNeeded(moves) || isStuck(flusher)) {
                    return false;
                }
            }
            queue.doorbell().ring();
            pause = Math.min(pause, longestPause);
            long heartbeats = progress.heartbeats();
            park(pause, heartbeats != lastHeartbeats);
            lastHeartbeats = heartbeats;
        }
    }

    /**
     * While the flusher works, one waiter looks often and the others seldom. If all woke together, they would fill the queue
     * at once, push the flusher off its core meanwhile, and then leave the other cores idle.
     */
    private void park(long pause, boolean flusherWorks) {
        if (!flusherWorks) {
            clock.park(pause);
        } else if (hasLookout.compareAndSet(false, true)) {
            try {
                clock.park(Math.min(pause, LOOKOUT_PAUSE_NANOS));
            } finally {
                hasLookout.set(false);
            }
        } else {
            clock.park(Math.max(pause, 3 * Math.min(pause, PAUSE_NANOS)));
        }
    }

    /** Well below the stall time, so that a helper is let go before its sink is taken for stuck. */
    private long waitBeforeReserve(ReserveShare share) {
        boolean mayBeHelper = progress.isAwaitingSink() && !share.hasOutwaitedSink();
        return mayBeHelper ? Math.min(HELPER_WAIT_NANOS, stallNanos / 4) : stallNanos / 4;
    }

    private boolean isStuck(Standstill flusher) {
        long heartbeats = progress.heartbeats();
        if (blocks || (heartbeats != stuckAtHeartbeat && flusher.observe(heartbeats) < stallNanos)) {
            return false;
        }
        stuckAtHeartbeat = heartbeats;
        return true;
    }

    private ReserveShare shareOfCaller() {
        synchronized (shares) {
            ReserveShare share = shares.get(Thread.currentThread());
            if (share == null) {
                share = new ReserveShare(shareEvents);
                shares.put(Thread.currentThread(), share);
            }
            return share;
        }
    }
}
