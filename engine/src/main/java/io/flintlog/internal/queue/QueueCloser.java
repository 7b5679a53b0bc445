package io.flintlog.internal.queue;

import static java.util.Objects.requireNonNull;

import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.diagnostics.StackProbe;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.Ledger;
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
        if (!queue.lockUnlessSealed()) {
            return;
        }
        try {
            if (!queue.sealed) {
                forwardLaterEventsTo(next);
                long[] end = queue.lanes.position();
                for (Slots lane; (lane = awaitOldestBefore(end)) != null; ) {
                    queue.reserve.takeOldestOf(lane);
                }
                queue.sealed = true;
            }
        } finally {
            queue.consumer.unlock();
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
        boolean mayWait = !outputThreads.includeCaller();
        do {
            if (mayWait) {
                queue.consumer.lock();
            } else if (!queue.consumer.tryLock()) {
                return;
            }
            try {
                if (!queue.sealed) {
                    return;
                }
                long[] end = queue.lanes.position();
                for (Slots lane; (lane = awaitOldestBefore(end)) != null; ) {
                    forward(requireNonNull(lane.take()));
                }
            } finally {
                queue.consumer.unlock();
            }
        } while (queue.lanes.size() > 0);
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
            ledger.dequeued(event.level(), 1);
            ledger.lost(event);
        }
    }

    /** Counts all that is queued for the flusher as lost, because it is stuck. */
    public void dropAll() {
        if (queue.lockUnlessSealed()) {
            try {
                long[] end = queue.lanes.position();
                for (Slots lane; !queue.sealed && (lane = awaitOldestBefore(end)) != null; ) {
                    queue.drop(requireNonNull(lane.take()));
                }
            } finally {
                queue.consumer.unlock();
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
