package io.flintlog.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.internal.caller.EngineEvents;
import io.flintlog.internal.caller.LoggerContext;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.internal.diagnostics.NanoClock;
import io.flintlog.internal.event.CapturedEvent;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class DoorbellTest {
    /** Each sleep is longer than the test may take, so one lost wake-up fails it. */
    @Test
    void noWakeUpIsLost() throws InterruptedException {
        Lanes lanes = new Lanes(1, 4, NanoClock.SYSTEM);
        CapturedEvent event = EngineEvents.lossNotice(new LoggerContext(null), 1);
        Slots slots = lanes.of(event);
        Doorbell doorbell = new Doorbell();
        AtomicInteger taken = new AtomicInteger();
        Thread flusher = Daemons.create("flusher", () -> {
            doorbell.attach();
            while (taken.get() < 20_000) {
                doorbell.sleep(lanes, TimeUnit.HOURS.toNanos(1));
                if (slots.relaxedPoll() != null) {
                    taken.incrementAndGet();
                }
            }
        });
        flusher.start();

        for (int n = 1; n <= 20_000; n++) {
            assertThat(slots.offer(event)).isTrue();
            doorbell.ringIfAsleep();
            for (int spins = 0; taken.get() < n && !Thread.currentThread().isInterrupted(); spins++) {
                if (spins > 1000) {
                    LockSupport.parkNanos(1000);
                }
            }
        }
        flusher.join();
        assertThat(taken).hasValue(20_000);
    }
}
