package io.flintlog.queue;

import org.jctools.queues.atomic.MpscAtomicArrayQueue;

/** The JCTools queue. Its "atomic" flavour needs no Unsafe, so Java 25 prints no warning. */
final class Slots extends MpscAtomicArrayQueue<Object> {
    private static final Object FILLER = new Object();

    Slots(int capacity) {
        super(capacity);
    }

    /**
     * Fills the slot at the head if it is claimed but empty. A caller whose stack overflows between claiming a slot and
     * storing into it leaves such a hole, behind which the queue would stand for ever.
     */
    boolean fillHole() {
        return !isEmpty() && buffer.compareAndSet((int) (currentConsumerIndex() & mask), null, FILLER);
    }
}
