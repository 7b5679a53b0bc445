package io.flintlog.internal.queue;

import static java.util.Objects.requireNonNull;

import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.diagnostics.StackProbe;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.Ledger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Ends a queue's service: what is queued stays for the flusher or is dropped, and later events go to a successor. */
public final class QueueCloser {
    /** Gets the events that are fired after the seal. */
    public interface Successor {
        /** False if the event is lost. */
        boolean take(CapturedEvent event);
    }

    private final EventQueue queue;
    private final Ledger ledger;
    private final OutputThreads outputThreads;
    private volatile @Nullable Successor successor;

    /** Keeps late events in order. Its holder may be waiting for the next engine. */
    private final ReentrantLock forwarding = new ReentrantLock();

    QueueCloser(EventQueue queue, Ledger ledger, OutputThreads outputThreads) {
        this.queue = queue;
        this.ledger = ledger;
        this.outputThreads = outputThreads;
    }

    /**
     * What is queued now stays for the flusher. A later event is passed to the successor by a caller, which keeps each
     * thread's order. If this throws, it may be called again.
     */
    public void seal(Successor next) {
        synchronized (queue.consumer) {
            if (!queue.sealed) {
                forwardLaterEventsTo(next);
                long[] end = queue.lanes.position();
                for (Slots lane; (lane = awaitOldestBefore(end)) != null; ) {
                    queue.reserve.takeOldestOf(lane);
                }
                queue.sealed = true;
            }
        }
    }

    /** For an engine that could not start: what is in the slots now counts as late too. */
    public void sealUnused(Successor next) {
        forwardLaterEventsTo(next);
        queue.sealed = true;
    }

    private void forwardLaterEventsTo(Successor next) {
        successor = next;
        queue.replaceAfterOffer(new Runnable() {
            @Override
            public void run() {
                forwardLateEvents();
            }
        });
    }

    /** Passes on what was queued after the seal. The closer calls it last, for output threads, which may not wait. */
    public void forwardLateEvents() {
        StackProbe.requireSome();
        synchronized (queue.consumer) {
            // Waits for a seal that is under way.
            if (!queue.sealed) {
                return;
            }
        }
        boolean mayWait = !outputThreads.includeCaller();
        do {
            if (mayWait) {
                forwarding.lock();
            } else if (!forwarding.tryLock()) {
                return;
            }
            try {
                long[] end = queue.lanes.position();
                for (CapturedEvent event; (event = takeOldestBefore(end)) != null; ) {
                    forward(event);
                }
            } finally {
                forwarding.unlock();
            }
        } while (queue.lanes.size() > 0);
    }

    private @Nullable CapturedEvent takeOldestBefore(long[] end) {
        synchronized (queue.consumer) {
            Slots lane = awaitOldestBefore(end);
            return lane == null ? null : lane.take();
        }
    }

    private void forward(CapturedEvent event) {
        queue.release(event);
        boolean taken = false;
        try {
            taken = requireNonNull(successor).take(event);
        } catch (Throwable noStackOrHeap) {
            // It is counted below.
        }
        if (taken) {
            ledger.passedOn();
        } else {
            ledger.dequeued(event.level().ordinal(), 1);
            ledger.lost(event);
        }
    }

    /** Counts all that is queued for the flusher as lost, because it is stuck. */
    public void dropAll() {
        synchronized (queue.consumer) {
            long[] end = queue.lanes.position();
            for (Slots lane; !queue.sealed && (lane = awaitOldestBefore(end)) != null; ) {
                queue.drop(requireNonNull(lane.take()));
            }
        }
        for (CapturedEvent event; (event = queue.reserve.poll()) != null; ) {
            queue.drop(event);
        }
    }

    /** The lane with the oldest event, while any is left before the position. A caller may still be storing it. */
    private @Nullable Slots awaitOldestBefore(long[] end) {
        while (!queue.lanes.hasPassed(end)) {
            Slots lane = queue.lanes.withOldest();
            if (lane != null) {
                return lane;
            }
            queue.repairHole();
            Daemons.park(10_000);
        }
        return null;
    }
}
