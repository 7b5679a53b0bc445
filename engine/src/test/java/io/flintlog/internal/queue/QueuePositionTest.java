package io.flintlog.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.internal.QueueRig;
import io.flintlog.internal.config.Overflow;
import org.junit.jupiter.api.Test;

class QueuePositionTest {
    @Test
    void oneLaneHasPassedWhatWasTakenFromIt() {
        QueueRig rig = new QueueRig(64, 1, 1 << 20, Overflow.WAIT);
        rig.fire(0, 3);
        rig.take();
        rig.fire(3, 5);

        assertThat(QueuePosition.slotsPassed(rig.queue)).isEqualTo(3);
    }

    @Test
    void severalLanesTellOnlyWhenAllAreEmpty() {
        QueueRig rig = new QueueRig(64, 4, 1 << 20, Overflow.WAIT);
        rig.fire(0, 3);
        rig.take();
        rig.fire(3, 5);
        assertThat(QueuePosition.slotsPassed(rig.queue)).isZero();

        rig.take();
        assertThat(QueuePosition.slotsPassed(rig.queue)).isEqualTo(5);
    }

    @Test
    void anEventInTheReserveHasNotPassed() {
        QueueRig rig = new QueueRig(4, 1, 1 << 20, Overflow.WAIT);
        rig.fire(0, 4);
        assertThat(rig.queue.reserve.takeOldestOf(rig.queue.lanes.withOldest())).isTrue();

        assertThat(QueuePosition.slotsPassed(rig.queue)).isZero();
    }
}
