package io.flintlog.internal.queue;

import static java.util.Objects.requireNonNull;

import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.event.CapturedEvent;
import org.jspecify.annotations.Nullable;

/**
 * The queue's slots, in one or more MPSC queues. A thread always uses the same lane, which keeps its events in order.
 * Any thread may offer and measure; the rest is for whoever holds the consumer lock.
 */
final class Lanes {
    private final Slots[] lanes;

    /** During a drain, the events that each lane has left. Peeking at an empty lane would slow its callers. */
    private final int[] ready;

    /** The count is rounded up to a power of two, and the lanes share the capacity. */
    Lanes(int count, int capacity, NanoClock clock) {
        lanes = new Slots[count == 1 ? 1 : Integer.highestOneBit(count - 1) << 1];
        ready = new int[lanes.length];
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = new Slots(Math.max(2, capacity / lanes.length), clock);
        }
    }

    Slots of(CapturedEvent event) {
        return lanes[(int) event.threadId() & (lanes.length - 1)];
    }

    /** Fills the run with the oldest events, merged by their times. */
    void drainTo(EventRun run) {
        if (lanes.length == 1) {
            lanes[0].drainTo(run);
            return;
        }
        countReady();
        for (int lane; !run.isFull() && (lane = laneOfOldest()) >= 0; ready[lane]--) {
            run.add(requireNonNull(lanes[lane].take()));
        }
    }

    /** The lane whose next event is the oldest; null if none can be taken now. */
    @Nullable
    Slots withOldest() {
        countReady();
        int lane = laneOfOldest();
        return lane < 0 ? null : lanes[lane];
    }

    private void countReady() {
        for (int i = 0; i < lanes.length; i++) {
            ready[i] = lanes[i].size();
        }
    }

    private int laneOfOldest() {
        int oldest = -1;
        long oldestTime = 0;
        for (int i = 0; i < lanes.length; i++) {
            CapturedEvent head = ready[i] > 0 ? lanes[i].head() : null;
            if (head != null && (oldest < 0 || head.nanoTime() - oldestTime < 0)) {
                oldest = i;
                oldestTime = head.nanoTime();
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

    long claimed() {
        long sum = 0;
        for (Slots lane : lanes) {
            sum += lane.currentProducerIndex();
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
