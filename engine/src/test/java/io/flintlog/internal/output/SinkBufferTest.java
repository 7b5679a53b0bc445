package io.flintlog.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Level;
import io.flintlog.internal.FakeClock;
import io.flintlog.internal.config.BufferSettings;
import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.SinkEnvironment;
import io.flintlog.internal.diagnostics.OutputThreads;
import io.flintlog.internal.event.SinkCounts;
import io.flintlog.internal.queue.OutputProgress;
import io.flintlog.internal.queue.YieldWindow;
import io.flintlog.spi.ByteOutput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The test is both the flusher and the writer. The buffer holds 1,000 bytes, and the stall time is one second. */
class SinkBufferTest {
    private final FakeClock clock = new FakeClock();
    private final List<Integer> written = new ArrayList<>();
    private SinkOutput output;
    private int next;

    private void open(Overflow overflow, Duration delay) {
        output = new SinkOutput(
                new SinkEnvironment("test", null, null, null),
                new SinkLease(batch -> {}),
                new BufferSettings(1000, overflow, delay),
                new byte[0],
                new SinkOutput.Shared(Duration.ofSeconds(1), new OutputProgress(), new OutputThreads(), clock));
    }

    private RecordBatch bookOne(int bytes) {
        ByteOutput record = new ByteOutput();
        record.utf8(("%" + bytes + "d").formatted(next++));
        output.account().book(1);
        RecordBatch batch = output.emptyBatch(bytes);
        batch.add(record, false, Level.INFO, null);
        return batch;
    }

    private void offer(int records) {
        for (int i = 0; i < records; i++) {
            output.accept(bookOne(200));
        }
    }

    private void writeOne() {
        RecordBatch batch = output.buffer.holdsUpTo(Long.MAX_VALUE) ? output.buffer.next(0) : null;
        if (batch != null) {
            int start = batch.start(batch.settled);
            written.add(
                    batch.isNotice()
                            ? -1
                            : Integer.parseInt(
                                    new String(batch.bytes, start, batch.end(batch.settled) - start, UTF_8).strip()));
            output.buffer.settle(batch, 1, Outcome.WRITTEN);
        }
    }

    private void writeAll() {
        while (output.buffer.holdsUpTo(Long.MAX_VALUE)) {
            writeOne();
        }
    }

    @Test
    void whatIsCountedAsWrittenIsWhatWasWrittenInOrder() {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            open(round % 2 == 0 ? Overflow.DROP_NEWEST : Overflow.DROP_OLDEST, Duration.ZERO);
            written.clear();
            for (int step = 0; step < 200; step++) {
                switch (random.nextInt(40)) {
                    case 0 -> output.dropBacklog();
                    case 1 -> output.accept(bookOne(3000));
                    case 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 -> writeOne();
                    default -> output.accept(bookOne(10 + random.nextInt(200)));
                }
                assertThat(output.counts().pending()).isNotNegative();
            }
            writeAll();

            assertThat(written).isSorted().doesNotHaveDuplicates().hasSize((int)
                    output.counts().written());
            assertThat(output.counts().pending()).isZero();
            assertThat(output.buffer.isEmpty()).isTrue();
        }
    }

    @Test
    void waitDropsNothingWhileTheSinkMovesWithinTheStallTime() {
        open(Overflow.WAIT, Duration.ZERO);
        clock.whileParked(() -> {
            if (clock.elapsed().toMillis() % 900 == 0) {
                writeOne();
            }
        });

        offer(50);
        writeAll();

        assertThat(written).hasSize(50);
        assertThat(clock.elapsed()).isGreaterThan(Duration.ofSeconds(40));
    }

    @Test
    void waitHoldsTheFlusherOnceForAStuckSinkAndAnnouncesTheLossWhenItMoves() {
        open(Overflow.WAIT, Duration.ZERO);

        offer(50);
        long beforeItMoves = output.lossToAnnounce(true);
        writeOne();

        assertThat(clock.elapsed()).isEqualTo(Duration.ofSeconds(1));
        assertThat(beforeItMoves).isZero();
        assertThat(output.lossToAnnounce(true)).isEqualTo(45);
    }

    @Test
    void aNoticeThatIsDroppedIsOwedAgain() {
        open(Overflow.DROP_OLDEST, Duration.ZERO);
        offer(7);
        writeAll();
        output.announce(2, new ByteOutput(), true, null);
        assertThat(output.notices().unannounced()).isZero();

        offer(6);

        assertThat(output.notices().unannounced())
                .isEqualTo(3)
                .isEqualTo(output.counts().dropped());
    }

    @Test
    void inTheFinalDrainASlowSinkGetsMoreRoomAndThenALimitedTime() {
        open(Overflow.BLOCK, Duration.ZERO);
        clock.whileParked(() -> output.buffer.noteProgress());
        output.beginFinalDrain(1000, Duration.ofSeconds(3).toNanos());

        offer(50);

        assertThat(clock.elapsed()).isEqualTo(Duration.ofSeconds(3));
        assertThat(output.counts().pending()).isEqualTo(10);
    }

    @Test
    void aBatchThatIsNotFullWaitsForItsDelayUnlessSomebodyFlushes() {
        open(Overflow.WAIT, Duration.ofMillis(200));
        offer(1);

        assertThat(output.buffer.next(Duration.ofMillis(100).toNanos())).isNull();
        output.hurry();
        assertThat(output.buffer.next(0)).isNotNull();
    }

    @Test
    void eventsThatComeOnlyDuringWritesWaitEverLongerButAnyOtherGoesAtOnce() {
        open(Overflow.WAIT, Duration.ZERO);
        long firedAt = -1;
        for (int round = 0; round < 9; round++) {
            RecordBatch echo = bookOne(10);
            echo.noteLastEvent(firedAt, round == 0 ? 1 : 2);
            output.accept(echo);
            RecordBatch taken = output.buffer.next(Long.MAX_VALUE);
            long start = clock.now();
            clock.park(2);
            firedAt = start + 1;
            output.buffer.echoes.wrote(taken, start, clock.now(), output.buffer.wasAwaited(taken));
            output.buffer.settle(taken, 1, Outcome.WRITTEN);
        }
        assertThat(clock.elapsed().toMillis()).isEqualTo(2 + 20 + 200 + 2000);

        RecordBatch echo = bookOne(10);
        echo.noteLastEvent(firedAt, 2);
        output.accept(echo);
        assertThat(output.buffer.next(1_000_000_000)).isNull();
        RecordBatch fresh = bookOne(10);
        fresh.noteLastEvent(clock.now(), 2);
        output.accept(fresh);
        assertThat(output.buffer.next(0).count()).isEqualTo(2);
    }

    @Test
    void synchronousCallersThatTakeTurnsAreNoLoop() {
        open(Overflow.WAIT, Duration.ZERO);
        long firedAt = -1;
        for (int round = 0; round < 20; round++) {
            RecordBatch batch = bookOne(10);
            batch.noteLastEvent(firedAt, round);
            output.accept(batch);
            output.hurry();
            RecordBatch taken = output.buffer.next(0);
            long start = clock.now();
            clock.park(2);
            firedAt = start + 1;
            output.buffer.echoes.wrote(taken, start, clock.now(), output.buffer.wasAwaited(taken));
            output.buffer.settle(taken, 1, Outcome.WRITTEN);
        }

        assertThat(output.buffer.echoes.seesLoop()).isFalse();
    }

    @Test
    void slotsCountAsSettledOnlyOnceTheirRecordsAreAndAlwaysWhenTheBufferIsEmpty() {
        Random random = new Random(5);
        open(Overflow.DROP_OLDEST, Duration.ZERO);
        YieldWindow window = new YieldWindow();
        for (int step = 0; step < 3000; step++) {
            switch (random.nextInt(30)) {
                case 0 -> output.dropBacklog();
                case 1, 2, 3, 4, 5, 6, 7, 8 -> output.accept(bookOne(10 + random.nextInt(300)));
                case 9, 10, 11, 12, 13, 14 -> window.handedOver(next);
                default -> writeOne();
            }
            long slots = window.slotsHandedOver();
            if (output.buffer.isEmpty()) {
                assertThat(output.hasSettled(slots, window)).isTrue();
            } else if (output.hasSettled(slots, window)) {
                int before = written.size();
                writeAll();
                assertThat(written.subList(before, written.size())).allMatch(slot -> slot >= slots);
            }
        }
    }

    @Test
    void laterEventsDoNotKeepEarlierSlotsFromCountingAsSettled() {
        open(Overflow.WAIT, Duration.ZERO);
        YieldWindow window = new YieldWindow();
        offer(1);
        window.handedOver(1);
        assertThat(output.hasSettled(1, window)).isFalse();
        RecordBatch first = output.buffer.next(0);
        offer(1);
        window.handedOver(2);

        output.buffer.settle(first, 1, Outcome.WRITTEN);

        assertThat(output.hasSettled(1, window)).isTrue();
        assertThat(output.hasSettled(2, window)).isFalse();
    }

    @Test
    void eventsThatWereWrittenOffAreNotWrittenLater() {
        open(Overflow.WAIT, Duration.ZERO);
        RecordBatch withStuckFlusher = bookOne(10);

        output.writeOffUnencoded();
        output.accept(withStuckFlusher);
        offer(1);
        writeAll();

        assertThat(written).containsExactly(1);
        assertThat(output.counts()).isEqualTo(new SinkCounts(2, 1, 1, 0, 0, 0));
    }

    @Test
    void aSinkThatWasGivenUpOnInMidWriteSeesNoMoreRecords() {
        open(Overflow.WAIT, Duration.ZERO);
        IntStream.range(0, 3).forEach(n -> output.accept(bookOne(10)));
        BatchView view = new BatchView(output.buffer, output.retries, new byte[0]);
        view.show(output.buffer.next(0), Integer.MAX_VALUE);
        view.written(1);

        output.dropBacklog();
        view.written(1);

        assertThat(view.count()).isZero();
        assertThat(output.counts()).isEqualTo(new SinkCounts(3, 1, 2, 0, 0, 0));
    }
}
