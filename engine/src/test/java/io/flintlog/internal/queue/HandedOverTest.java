package io.flintlog.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.internal.QueueRig;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.config.Overflow;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class HandedOverTest {
    private final QueueRig rig = new QueueRig(1024, 1, 1 << 20, Overflow.WAIT);

    private void handOver(int number) {
        OpenEvent event = (OpenEvent) rig.log.info(Integer.toString(number));
        event.handedOverBy(7);
        event.fire();
    }

    @Test
    void atTheExitAWorkersBacklogIsDrainedInTheBackgroundAndNotEventByEvent() {
        Thread worker = Thread.currentThread();
        CompletableFuture<Void> sinkMoves = new CompletableFuture<>();
        List<Thread> drains = new CopyOnWriteArrayList<>();
        rig.queue.runAfterEachOffer(() -> {
            drains.add(Thread.currentThread());
            if (!worker.equals(Thread.currentThread())) {
                sinkMoves.join();
            }
        });

        handOver(0);
        await().until(() -> !drains.isEmpty());
        for (int number = 1; number < 100; number++) {
            handOver(number);
        }
        sinkMoves.complete(null);

        await().until(() -> drains.size() > 1);
        assertThat(drains).hasSize(2).doesNotContain(worker);
        assertThat(rig.take()).hasSize(100);
    }
}
