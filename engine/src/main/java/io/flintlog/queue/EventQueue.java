package io.flintlog.queue;

import io.flintlog.capture.CapturedEvent;
import io.flintlog.capture.Faults;
import io.flintlog.capture.Gate;
import io.flintlog.diagnostics.Daemons;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Carries events from any number of callers to one flusher, bounded in slots and in bytes, and counts every one. */
public final class EventQueue implements Gate.Intake {
    /** Enough to outlast the flusher taking one run; if it was descheduled meanwhile, the newest event goes. */
    private static final int EVICTION_ATTEMPTS = 1000;

    private static final long HOLE_NANOS = 1_000_000_000;

    private final Slots slots;
    private final Overflow overflow;
    private final Doorbell doorbell = new Doorbell();
    private final Backpressure backpressure;
    private final Faults faults;

    /** Events up to this weight are bounded by the number of slots, and skip the shared counter below. */
    private final long lightWeight;

    private final long heavyLimit;
    private final AtomicLong heavyBytes = new AtomicLong();

    /** The queue allows one consumer at a time. Callers take that role to evict the oldest, and after the close. */
    private final ReentrantLock consumer = new ReentrantLock();

    private final Standstill headStandstill = new Standstill(-1);
    private final QueueCounts counts = new QueueCounts();

    /** Null while the engine runs. At exit and after the close, each caller must see to its own event. */
    private volatile @Nullable Runnable afterOffer;

    public EventQueue(QueueSettings settings, Faults faults) {
        this.slots = new Slots(settings.capacity());
        this.overflow = settings.overflow();
        this.backpressure = new Backpressure(settings, doorbell);
        this.faults = faults;
        this.heavyLimit = settings.memory();
        this.lightWeight = 2 * settings.memory() / slots.capacity();
    }

    @Override
    public void submit(CapturedEvent event) {
        if (!tryOffer(event) && !offerToFullQueue(event)) {
            counts.rejected(event);
        }
        try {
            doorbell.ringIfAsleep();
            Runnable duty = afterOffer;
            if (duty != null) {
                duty.run();
            }
        } catch (StackOverflowError noStackLeft) {
            // The event is accounted for, and the flusher never sleeps for long.
        }
    }

    private boolean tryOffer(CapturedEvent event) {
        long heavy = heavyPart(event);
        return heavy == 0 ? slots.offer(event) : tryOfferHeavy(event, heavy);
    }

    private boolean tryOfferHeavy(CapturedEvent event, long weight) {
        long before = heavyBytes.getAndAdd(weight);
        if (before > heavyLimit / 2) {
            doorbell.ring();
        }
        // One event always fits, however low the limit is.
        if ((before == 0 || before + weight <= heavyLimit) && slots.offer(event)) {
            return true;
        }
        heavyBytes.addAndGet(-weight);
        return false;
    }

    private long heavyPart(CapturedEvent event) {
        long weight = event.weight();
        return weight > lightWeight ? weight : 0;
    }

    private boolean offerToFullQueue(CapturedEvent event) {
        counts.sawDepth(slots.size());
        if (overflow == Overflow.DROP_OLDEST) {
            return offerByEvicting(event);
        }
        if (overflow == Overflow.DROP_NEWEST || Daemons.isCurrent()) {
            doorbell.ring();
            return false;
        }
        return backpressure.holdUntil(() -> tryOffer(event));
    }

    private boolean offerByEvicting(CapturedEvent event) {
        doorbell.ring();
        for (int failures = 0; failures < EVICTION_ATTEMPTS; ) {
            if (!evictOldest()) {
                failures++;
                Thread.onSpinWait();
            }
            if (tryOffer(event)) {
                return true;
            }
        }
        return false;
    }

    private boolean evictOldest() {
        if (!consumer.tryLock()) {
            return false;
        }
        try {
            CapturedEvent oldest = poll();
            if (oldest != null) {
                release(oldest);
                counts.lost(oldest);
            }
            return oldest != null;
        } finally {
            consumer.unlock();
        }
    }

    private @Nullable CapturedEvent poll() {
        for (Object head = slots.relaxedPoll(); head != null; head = slots.relaxedPoll()) {
            if (head instanceof CapturedEvent event) {
                counts.taken(event.level().ordinal());
                return event;
            }
        }
        return null;
    }

    /** Moves the oldest events into the array and returns their number. Each must be {@link #release}d. */
    public int drainTo(CapturedEvent[] run) {
        backpressure.beat();
        consumer.lock();
        try {
            counts.sawDepth(slots.size());
            int count = 0;
            for (CapturedEvent event; count < run.length && (event = poll()) != null; ) {
                run[count++] = event;
            }
            return count;
        } finally {
            consumer.unlock();
        }
    }

    /** Gives back the bytes of an event that has been encoded. */
    public void release(CapturedEvent event) {
        long heavy = heavyPart(event);
        if (heavy > 0) {
            heavyBytes.addAndGet(-heavy);
        }
    }

    /**
     * To be called while the slot at the head is claimed but empty. If it stays so, and a caller's fault explains it, the
     * queue moves past it.
     */
    public void watchForHole() {
        consumer.lock();
        try {
            if (headStandstill.observe(consumed()) > HOLE_NANOS && counts().faultsExceedHoles() && slots.fillHole()) {
                counts.holeFilled();
            }
        } finally {
            consumer.unlock();
        }
    }

    /** At exit: nobody waits without bound, and each caller runs the duty after its offer. */
    public void goDirect(Runnable duty) {
        backpressure.stopBlocking();
        consumer.lock();
        try {
            if (afterOffer == null) {
                afterOffer = duty;
            }
        } finally {
            consumer.unlock();
        }
    }

    /**
     * Ends the flusher's service and returns what is still queued. A later event is passed to the heir by its own
     * caller, which keeps each thread's order.
     */
    public List<CapturedEvent> seal(Gate.Intake heir) {
        backpressure.stopBlocking();
        consumer.lock();
        try {
            afterOffer = new PassOn(heir);
            return takeAll();
        } finally {
            consumer.unlock();
        }
    }

    private List<CapturedEvent> takeAll() {
        List<CapturedEvent> rest = new ArrayList<>();
        long end = slots.currentProducerIndex();
        while (consumed() < end) {
            CapturedEvent event = poll();
            if (event != null) {
                release(event);
                rest.add(event);
            } else {
                watchForHole();
                Daemons.park(10_000);
            }
        }
        return rest;
    }

    private final class PassOn implements Runnable {
        private final Gate.Intake heir;

        PassOn(Gate.Intake heir) {
            this.heir = heir;
        }

        @Override
        public void run() {
            consumer.lock();
            try {
                for (CapturedEvent event : takeAll()) {
                    heir.submit(event);
                }
            } finally {
                consumer.unlock();
            }
        }
    }

    /** While the flusher is known to start soon, its silence is no standstill. */
    public void setStarting(boolean starting) {
        backpressure.setStarting(starting);
    }

    /** Parks the flusher until an event comes, for the time at most. */
    public void sleep(long nanos) {
        doorbell.sleep(slots, nanos);
    }

    /** Tells waiting callers that the engine is alive, although the queue is not moving. */
    public void beat() {
        backpressure.beat();
    }

    public Doorbell doorbell() {
        return doorbell;
    }

    /** The number of slots ever claimed. */
    public long produced() {
        return slots.currentProducerIndex();
    }

    /** The number of slots ever emptied. */
    public long consumed() {
        return slots.currentConsumerIndex();
    }

    public int depth() {
        return slots.size();
    }

    public int capacity() {
        return slots.capacity();
    }

    public QueueCounts counts() {
        long[] faulted = faults.take();
        if (faulted != null) {
            counts.faulted(faulted);
        }
        return counts;
    }
}
