package io.flintlog.internal.queue;

import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.event.CallerLosses;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.EventIntake;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Carries events from any number of callers to one flusher, bounded in slots and in bytes, and counts every one. */
public final class EventQueue implements EventIntake {
    /** Enough to outlast the flusher taking one run; if it was descheduled meanwhile, the newest event goes. */
    private static final int EVICTION_ATTEMPTS = 1000;

    private static final int RUN_AT_CLOSE = 256;

    private final Lanes lanes;
    private final Overflow overflow;
    private final Doorbell doorbell = new Doorbell();
    private final Backpressure backpressure;
    private final CallerLosses faults;

    /** Events up to this weight are bounded by the number of slots, and skip the shared counter below. */
    private final long lightWeight;

    private final long heavyLimit;
    private final AtomicLong heavyBytes = new AtomicLong();

    /** The queue allows one consumer at a time. Callers take that role to evict the oldest, and after the close. */
    private final ReentrantLock consumer = new ReentrantLock();

    private final QueueCounts counts = new QueueCounts();

    /** Null while the engine runs. At exit and after the close, each caller must see to its own event. */
    private volatile @Nullable Runnable afterOffer;

    public EventQueue(QueueSettings settings, CallerLosses faults) {
        this.lanes = new Lanes(settings.lanes(), settings.capacity());
        this.overflow = settings.overflow();
        this.backpressure = new Backpressure(settings, doorbell);
        this.faults = faults;
        this.heavyLimit = settings.memory();
        this.lightWeight = 2 * settings.memory() / lanes.capacity();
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
        return heavy == 0 ? lanes.of(event).offer(event) : tryOfferHeavy(event, heavy);
    }

    private boolean tryOfferHeavy(CapturedEvent event, long weight) {
        long before = heavyBytes.getAndAdd(weight);
        if (before > heavyLimit / 2) {
            doorbell.ring();
        }
        // One event always fits, however low the limit is.
        if ((before == 0 || before + weight <= heavyLimit) && lanes.of(event).offer(event)) {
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
        counts.sawDepth(lanes.size());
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
            if (!evictOldest(lanes.of(event))) {
                failures++;
                Thread.onSpinWait();
            }
            if (tryOffer(event)) {
                return true;
            }
        }
        return false;
    }

    private boolean evictOldest(Slots lane) {
        if (!consumer.tryLock()) {
            return false;
        }
        try {
            CapturedEvent oldest = lane.take();
            if (oldest != null) {
                counts.taken(oldest.level().ordinal(), 1);
                release(oldest);
                counts.lost(oldest);
            }
            return oldest != null;
        } finally {
            consumer.unlock();
        }
    }

    /** Moves the oldest events into the array and returns their number. Each must be {@link #release}d. */
    public int drainTo(CapturedEvent[] run) {
        backpressure.beat();
        consumer.lock();
        try {
            counts.sawDepth(lanes.size());
            int count = lanes.drainTo(run);
            countTaken(run, count);
            return count;
        } finally {
            consumer.unlock();
        }
    }

    private void countTaken(CapturedEvent[] run, int count) {
        int first = 0;
        for (int i = 1; i <= count; i++) {
            if (i == count || run[i].level() != run[first].level()) {
                counts.taken(run[first].level().ordinal(), i - first);
                first = i;
            }
        }
    }

    /** Gives back the bytes of an event that has been encoded. */
    public void release(CapturedEvent event) {
        long heavy = heavyPart(event);
        if (heavy > 0) {
            heavyBytes.addAndGet(-heavy);
        }
    }

    /** To be called often. The queue moves past a slot that stays claimed but empty, if a caller's fault explains it. */
    public void watchForHole() {
        consumer.lock();
        try {
            if (counts().faultsExceedHoles() && lanes.fillHole()) {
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
    public List<CapturedEvent> seal(EventIntake heir) {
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
        CapturedEvent[] run = new CapturedEvent[RUN_AT_CLOSE];
        long[] end = position();
        while (!hasPassed(end)) {
            int count = drainTo(run);
            for (int i = 0; i < count; i++) {
                release(run[i]);
                rest.add(run[i]);
            }
            if (count == 0) {
                watchForHole();
                Daemons.park(10_000);
            }
        }
        return rest;
    }

    private final class PassOn implements Runnable {
        private final EventIntake heir;

        PassOn(EventIntake heir) {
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
        doorbell.sleep(lanes, nanos);
    }

    /** Tells waiting callers that the engine is alive, although the queue is not moving. */
    public void beat() {
        backpressure.beat();
    }

    public Doorbell doorbell() {
        return doorbell;
    }

    /** The end of the queue now. */
    public long[] position() {
        return lanes.position();
    }

    /** Whether every event before the position has been taken. */
    public boolean hasPassed(long[] position) {
        return lanes.hasPassed(position);
    }

    /** The number of slots ever claimed. */
    public long produced() {
        return lanes.produced();
    }

    /** The number of slots ever emptied. */
    public long consumed() {
        return lanes.consumed();
    }

    public int depth() {
        return lanes.size();
    }

    /** What one thread alone can fill. */
    public int laneCapacity() {
        return lanes.laneCapacity();
    }

    public int capacity() {
        return lanes.capacity();
    }

    public QueueCounts counts() {
        long[] faulted = faults.take();
        if (faulted != null) {
            counts.faulted(faulted);
        }
        return counts;
    }
}
