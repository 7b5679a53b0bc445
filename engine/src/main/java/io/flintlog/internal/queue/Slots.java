package io.flintlog.internal.queue;

import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.diagnostics.Standstill;
import io.flintlog.internal.event.CapturedEvent;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** The JCTools queue. Its "atomic" flavour needs no Unsafe, so Java 25 prints no warning. */
final class Slots extends MpscAtomicArrayQueue<Object> {
    private static final Object FILLER = new Object();
    private static final long HOLE_NANOS = 1_000_000_000;

    private final Standstill hole;

    Slots(int capacity, NanoClock clock) {
        super(capacity);
        hole = new Standstill(clock, -1);
    }

    @Nullable
    CapturedEvent take() {
        for (Object head = relaxedPoll(); head != null; head = relaxedPoll()) {
            if (head instanceof CapturedEvent event) {
                return event;
            }
        }
        return null;
    }

    /** Takes events until the run is full or none is left, and does not look at them. */
    @SuppressWarnings("ReferenceEquality")
    void drainTo(EventRun run) {
        for (Object head; !run.isFull() && (head = relaxedPoll()) != null; ) {
            if (head != FILLER) {
                run.add(head);
            }
        }
    }

    /** The event that {@link #take} will give. */
    @Nullable
    CapturedEvent head() {
        for (Object head = relaxedPeek(); head != null; head = relaxedPeek()) {
            if (head instanceof CapturedEvent event) {
                return event;
            }
            relaxedPoll();
        }
        return null;
    }

    /**
     * Fills the slot at the head if, at every check for a second, it was claimed but empty. A caller whose stack
     * overflows between claiming a slot and storing into it leaves such a hole, behind which the queue would stand for
     * ever.
     */
    boolean fillLastingHole() {
        long head = currentConsumerIndex();
        boolean isHole = !isEmpty() && relaxedPeek() == null;
        return hole.observe(isHole ? head : -1) > HOLE_NANOS
                && isHole
                && buffer.compareAndSet((int) (head & mask), null, FILLER);
    }
}
