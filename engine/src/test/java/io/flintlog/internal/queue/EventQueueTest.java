package io.flintlog.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Level;
import io.flintlog.internal.QueueRig;
import io.flintlog.internal.config.Overflow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventQueueTest {
    private static List<Integer> numbers(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    @Test
    void everyEventIsTakenInOrderOrCountedWhateverTheSettings() {
        Random random = new Random(12);
        for (int round = 0; round < 90; round++) {
            Overflow overflow = List.of(Overflow.WAIT, Overflow.DROP_NEWEST, Overflow.DROP_OLDEST)
                    .get(round % 3);
            QueueRig rig =
                    new QueueRig(2 << random.nextInt(7), 1 + random.nextInt(4), 1024 << random.nextInt(8), overflow);
            List<Integer> taken = new ArrayList<>();
            for (int n = 0; n < 300; n++) {
                rig.log
                        .info(Integer.toString(n))
                        .with("text", "x".repeat(random.nextInt(2000)))
                        .fire();
                if (random.nextInt(60) == 0) {
                    taken.addAll(rig.take());
                }
                assertThat(taken.size() + rig.queue.depth() + rig.ledger.lostAtQueue())
                        .isEqualTo(n + 1L)
                        .isEqualTo(rig.fired());
            }
            taken.addAll(rig.take());
            long lost = rig.ledger.lostAtQueue();
            rig.log.info("300").with("text", "x".repeat(900_000)).fire();

            assertThat(taken).isSorted().doesNotHaveDuplicates().hasSize(300 - (int) lost);
            assertThat(rig.take()).as("no bytes are left charged").containsExactly(300);
        }
    }

    @Test
    void waitGivesUpOnAStuckFlusherOnceAndWaitsAgainWhenItHasMoved() {
        QueueRig rig = new QueueRig(4, 1, 1 << 20, Overflow.WAIT);

        rig.fire(0, 500);
        Duration firstWait = rig.clock.elapsed();
        List<Integer> kept = rig.take();
        rig.fire(500, 1000);

        assertThat(firstWait).isBetween(Duration.ofSeconds(1), Duration.ofMillis(1300));
        assertThat(kept).as("the slots and one share of the reserve").isEqualTo(numbers(0, 4 + 32));
        assertThat(rig.clock.elapsed().minus(firstWait)).isGreaterThan(Duration.ofSeconds(1));
    }

    @Test
    void waitHoldsACallerForAsLongAsTheFlusherIsAlive() {
        QueueRig rig = new QueueRig(4, 1, 1 << 20, Overflow.WAIT);
        rig.clock.whileParked(() -> {
            rig.queue.progress().beat();
            if (rig.clock.elapsed().toMinutes() >= 10) {
                rig.take();
            }
        });

        rig.fire(0, 500);

        assertThat(rig.ledger.lostAtQueue()).isZero();
    }

    @Test
    void blockHoldsACallerForAsLongAsItTakes() {
        QueueRig rig = new QueueRig(4, 1, 1 << 20, Overflow.BLOCK);
        List<Integer> taken = new ArrayList<>();
        rig.clock.whileParked(() -> taken.addAll(rig.clock.elapsed().toMinutes() < 10 ? List.of() : rig.take()));

        rig.fire(0, 500);
        taken.addAll(rig.take());

        assertThat(taken).isEqualTo(numbers(0, 500));
        assertThat(rig.clock.elapsed()).isGreaterThan(Duration.ofMinutes(10));
    }

    @Test
    void aCallerThatASinkMayBeWaitingForIsLetPastWithinMilliseconds() {
        QueueRig rig = new QueueRig(4, 1, 1 << 20, Overflow.BLOCK);
        rig.queue.progress().setAwaitingSink(true);

        rig.fire(0, 30);

        assertThat(rig.clock.elapsed()).isLessThan(Duration.ofMillis(20));
        assertThat(rig.take()).isEqualTo(numbers(0, 30));
    }

    @Test
    void aCallerThatIsMerelyFasterThanTheSinkGetsNoSecondShare() {
        QueueRig rig = new QueueRig(4, 1, 1 << 20, Overflow.BLOCK);
        rig.queue.progress().setAwaitingSink(true);
        AtomicInteger parks = new AtomicInteger();
        List<Integer> taken = new ArrayList<>();
        rig.clock.whileParked(() -> {
            if (parks.incrementAndGet() % 500 == 0) {
                rig.queue.progress().awaitedSinkMoved();
            }
            taken.addAll(parks.get() == 10_000 ? rig.take() : List.of());
        });

        rig.fire(0, 38);

        assertThat(taken).isEqualTo(numbers(0, 4 + 32));
    }

    @Test
    void aNamedHelperNeverWaitsAndLosesOnlyWhatTheReserveCannotHold() throws InterruptedException {
        QueueRig rig = new QueueRig(4, 1, 1 << 20, Overflow.BLOCK);
        rig.threads.add("flintlog-sink-db");
        Thread helper = new Thread(() -> rig.fire(0, 20_000), "pool of flintlog-sink-db");

        helper.start();
        helper.join();

        assertThat(rig.clock.elapsed()).isZero();
        assertThat(rig.queue.depth()).isBetween(5_000, 12_000);
        assertThat(rig.queue.depth() + rig.ledger.lostAtQueue()).isEqualTo(20_000);
    }

    @Test
    void aPositionIsPassedAlthoughLaterEventsKeepTheReserveInUse() throws InterruptedException {
        QueueRig rig = new QueueRig(4, 1, 1 << 20, Overflow.BLOCK);
        rig.threads.add("flintlog-sink-db");
        rig.fire(0, 4);
        QueuePosition position = rig.queue.position();
        List<Boolean> passed = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            Thread helper = new Thread(() -> rig.fire(0, 600), "flintlog-sink-db");
            helper.start();
            helper.join();
            passed.add(rig.queue.hasPassed(position));
            rig.take();
        }

        assertThat(passed).containsExactly(false, false, true);
    }

    @Test
    void keysCountTowardsTheMemoryBound() {
        QueueRig rig = new QueueRig(1024, 1, 100_000, Overflow.DROP_NEWEST);

        IntStream.range(0, 1000)
                .forEach(n -> rig.log.info("0").with("k".repeat(500) + n, n).fire());

        assertThat(rig.queue.depth()).isBetween(50, 200);
    }

    @Test
    void theSealLeavesEarlierEventsToTheFlusherAndPassesOnLaterOnes() {
        QueueRig rig = new QueueRig(8, 2, 1 << 20, Overflow.WAIT);
        List<String> passedOn = new ArrayList<>();
        rig.fire(0, 3);

        rig.queue.newCloser().seal(event -> !event.template().equals("4") && passedOn.add(event.template()));
        rig.fire(3, 6);

        assertThat(rig.take()).containsExactly(0, 1, 2);
        assertThat(passedOn).containsExactly("3", "5");
        assertThat(rig.fired()).isEqualTo(4).isEqualTo(rig.ledger.fired(Level.INFO));
        assertThat(rig.ledger.lostAtQueue()).isOne();
    }
}
