package io.flintlog.internal.queue;

import static java.util.Objects.requireNonNull;

import io.flintlog.internal.event.CapturedEvent;

/**
 * The queue's slots, in one or more MPSC queues. A thread always uses the same lane, which keeps its events in order.
 * Any thread may offer and measure; the rest is for whoever holds the consumer's role.
 */
final class Lanes {
    private final Slots[] lanes;

    /** During a drain, the events that each lane has left. An empty lane's next slot is one that a caller is writing. */
    private final int[] ready;

    /** The count is rounded up to a power of two, and the lanes share the capacity. */
    Lanes(int count, int capacity) {
        lanes = new Slots[count == 1 ? 1 : Integer.highestOneBit(count - 1) << 1];
        ready = new int[lanes.length];
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = new Slots(Math.max(2, capacity / lanes.length));
        }
    }

    Slots of(CapturedEvent event) {
        return lanes[(int) event.threadId() & (lanes.length - 1)];
    }

    /** Takes the oldest events, merged by their times, and returns their number. */
    int drainTo(CapturedEvent[] run) {
        int count = 0;
        if (lanes.length == 1) {
            for (CapturedEvent event; count < run.length && (event = lanes[0].take()) != null; ) {
                run[count++] = event;
            }
            return count;
        }
        for (int i = 0; i < lanes.length; i++) {
            ready[i] = lanes[i].size();
        }
        for (int lane; count < run.length && (lane = laneOfOldest()) >= 0; ready[lane]--) {
            run[count++] = requireNonNull(lanes[lane].take());
        }
        return count;
    }

    private int laneOfOldest() {
        int oldest = -1;
        long oldestTicks = 0;
        for (int i = 0; i < lanes.length; i++) {
            CapturedEvent head = ready[i] > 0 ? lanes[i].head() : null;
            if (head != null && (oldest < 0 || head.nanoTime() - oldestTicks < 0)) {
                oldest = i;
                oldestTicks = head.nanoTime();
            }
        }
        return oldest;
    }

    /** Fills one slot that has stood claimed but empty for long, if there is one. */
    boolean fillHole() {
        for (Slots lane : lanes) {
            if (lane.fillLastingHole()) {
                return true;
            }
        }
        return false;
    }

    /** For each lane, the number of slots ever claimed. */
    long[] position() {
        long[] position = new long[lanes.length];
        for (int i = 0; i < lanes.length; i++) {
            position[i] = lanes[i].currentProducerIndex();
        }
        return position;
    }

    boolean hasPassed(long[] position) {
        for (int i = 0; i < lanes.length; i++) {
            if (lanes[i].currentConsumerIndex() < position[i]) {
                return false;
            }
        }
        return true;
    }

    long produced() {
        long sum = 0;
        for (Slots lane : lanes) {
            sum += lane.currentProducerIndex();
        }
        return sum;
    }

    long consumed() {
        long sum = 0;
        for (Slots lane : lanes) {
            sum += lane.currentConsumerIndex();
        }
        return sum;
    }

    int size() {
        int sum = 0;
        for (Slots lane : lanes) {
            sum += lane.size();
        }
        return sum;
    }

    int laneCapacity() {
        return lanes[0].capacity();
    }

    int capacity() {
        return lanes.length * laneCapacity();
    }
}
