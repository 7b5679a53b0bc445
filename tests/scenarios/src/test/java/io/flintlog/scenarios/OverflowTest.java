package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Logger;
import io.flintlog.SinkStats;
import io.flintlog.Stats;
import io.flintlog.internal.engine.RunningEngine;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverflowTest {
    private final StandardError stderr = new StandardError();
    private final Valve valve = new Valve();

    @AfterEach
    void restore() {
        valve.open();
        stderr.close();
    }

    private Flintlog.Builder tiny(String policy) {
        return Recording.builder(
                        "queue.capacity=16", "queue.stall=100ms", "sink.out.buffer=4KB", "queue.overflow=" + policy)
                .sink("out", valve);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wait", "drop-newest", "drop-oldest"})
    void countsAndAnnouncesEveryEventThatAPausedSinkCosts(String policy) throws Exception {
        try (Engine engine = tiny(policy).build()) {
            Callers.logging(engine.logger("c"), 8, 2000).join();
            valve.open();

            assertThat(engine.flush(Recording.PATIENCE))
                    .as("a flush after a loss")
                    .isFalse();
            assertThat(engine.flush(Recording.PATIENCE)).as("the next flush").isTrue();
            Stats stats = engine.stats();
            SinkStats sink = stats.sinks().get("out");
            assertThat(stats.fired())
                    .isEqualTo(16_000)
                    .isEqualTo(sink.offered())
                    .isEqualTo(stats.fired(Level.INFO));
            assertThat(sink.written())
                    .isEqualTo(Callers.countInOrder(valve.events()))
                    .isEqualTo(16_000 - stats.dropped());
            assertThat(sink.dropped())
                    .isPositive()
                    .isEqualTo(stats.dropped())
                    .isEqualTo(Callers.announced(valve.events()));
            assertThat(sink.pending()).isZero();
            assertThat(stats.queueHighWater()).isEqualTo(16);
            assertThat(valve.events())
                    .filteredOn(event -> event.has("dropped_events"))
                    .allMatch(event -> event.get("level").asText().equals("WARN"));
        }
    }

    @Test
    void blockHoldsCallersPastTheStallTimeAndLosesNothing() throws Exception {
        try (Engine engine = tiny("block").build()) {
            Callers callers = Callers.logging(engine.logger("c"), 8, 2000);
            await().during(Duration.ofMillis(500)).until(callers::anyAlive);
            valve.open();
            callers.join();

            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            assertThat(Callers.countInOrder(valve.events())).isEqualTo(16_000);
        }
    }

    @ParameterizedTest
    @CsvSource({"drop-oldest, true", "drop-newest, false"})
    void dropsAtTheEndThatThePolicyNames(String policy, boolean keepsLast) throws Exception {
        try (Engine engine = tiny(policy).set("queue.capacity", "4096").build()) {
            engine.logger("c").info("first").fire();
            valve.awaitWriter();
            for (int n = 0; n < 500; n++) {
                engine.logger("c").info("event").with("n", 1000 + n).fire();
                // One at a time, so that the last cannot slip into a gap that is too small for a whole batch.
                // The counters would not do: an event is offered before the buffer has taken or refused it.
                assertThat(((RunningEngine) engine).awaitFlusher(Recording.PATIENCE))
                        .isTrue();
            }
            valve.open();
            engine.flush(Recording.PATIENCE);

            List<Integer> kept = valve.events().stream()
                    .map(event -> event.path("n").asInt())
                    .toList();
            assertThat(kept.contains(1499)).isEqualTo(keepsLast);
            assertThat(kept.contains(1000)).isEqualTo(!keepsLast);
        }
    }

    @Test
    void dropOldestEvictsFromTheQueueWhenTheFlusherIsBusy() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Engine engine = Recording.patient("queue.capacity=4", "queue.overflow=drop-oldest", "format=counting")
                .sink("out", out)
                .build()) {
            engine.logger("c").info("hang").fire();
            await().until(TestFormats.HANGING::hasQueuedThreads);
            IntStream.range(0, 100)
                    .forEach(n -> engine.logger("c").info("e" + n).fire());
            TestFormats.HANGING.release();
        }

        assertThat(out.toString(UTF_8).lines().map(line -> line.substring(2)))
                .containsExactlyInAnyOrder("hang", "e96", "e97", "e98", "e99", "Dropped 96 events");
    }

    @Test
    void waitLosesNothingWhileASlowSinkKeepsMoving() throws Exception {
        AtomicInteger records = new AtomicInteger();
        Sink slow = batch -> {
            while (batch.count() > 0) {
                LockSupport.parkNanos(5_000_000);
                records.incrementAndGet();
                batch.written(1);
            }
        };
        try (Engine engine = Recording.patient("queue.capacity=2", "sink.out.buffer=1KB")
                .sink("out", slow)
                .build()) {
            Callers.logging(engine.logger("c"), 4, 50).join();

            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            assertThat(records).hasValue(200);
        }
    }

    @Test
    void aStuckSinkCostsItsNeighbourNothing() throws Exception {
        ByteArrayOutputStream healthy = new ByteArrayOutputStream();
        try (Engine engine = tiny("wait")
                .sink("healthy", healthy)
                .set("queue.stall", "2s")
                .set("shutdown.timeout", "200ms")
                .build()) {
            Callers.logging(engine.logger("c"), 4, 2000).join();
            await().until(() -> engine.stats().sinks().get("healthy").written() == 8000);
        }

        assertThat(Callers.countInOrder(StrictJson.parseLines(healthy.toString(UTF_8))))
                .isEqualTo(8000);
        assertThat(stderr.text())
                .contains("sink \"out\": is stuck", "sink \"out\": 8000 events were not written")
                .doesNotContain("healthy");
    }

    @Test
    void aStuckFormatLetsCallersGoAndTheCloseEnd() throws Exception {
        Engine engine = tiny("wait")
                .set("format", "counting")
                .set("shutdown.timeout", "100ms")
                .build();
        try {
            engine.logger("c").info("hang").fire();
            await().until(TestFormats.HANGING::hasQueuedThreads);
            Callers.logging(engine.logger("c"), 2, 500).join();
            engine.close();

            assertThat(engine.stats().dropped()).isEqualTo(1001);
        } finally {
            TestFormats.HANGING.release();
        }
        // The next test must not take this flusher for its own.
        await().until(() -> !TestFormats.HANGING.hasQueuedThreads());
    }

    @Test
    void anInterruptedCallerWaitsItsTurnAndStaysInterrupted() throws Exception {
        valve.open();
        AtomicInteger stillInterrupted = new AtomicInteger();
        try (Engine engine =
                tiny("wait").set("queue.capacity", "2").set("queue.stall", "1m").build()) {
            Callers.start(4, t -> {
                        Thread.currentThread().interrupt();
                        IntStream.range(0, 500)
                                .forEach(n -> engine.logger("c")
                                        .info("event")
                                        .with("t", t)
                                        .with("n", n)
                                        .fire());
                        if (engine.flush(Recording.PATIENCE) && Thread.interrupted()) {
                            stillInterrupted.incrementAndGet();
                        }
                    })
                    .join();
        }

        assertThat(stillInterrupted).hasValue(4);
        assertThat(Callers.countInOrder(valve.events())).isEqualTo(2000);
    }

    @Test
    void aToStringThatLogsItselfEndsEvenWhenTheQueueIsFull() throws Exception {
        try (Engine engine = tiny("block").build()) {
            Logger log = engine.logger("c");
            Object chatty = new Object() {
                @Override
                public String toString() {
                    log.info("inner {} {}", this, this).fire();
                    return "chatty";
                }
            };
            Callers filler = Callers.logging(log, 1, 1000);
            await().until(() -> engine.stats().queueDepth() == 16);
            Callers outer = Callers.start(
                    1,
                    t -> log.info("outer {}", chatty)
                            .with("a", 1)
                            .with("b", chatty)
                            .fire());
            valve.open();
            filler.join();
            outer.join();
        }

        assertThat(valve.events())
                .filteredOn(event -> event.has("b"))
                .singleElement()
                .satisfies(event -> {
                    assertThat(event.get("message").asText()).isEqualTo("outer chatty");
                    assertThat(event.get("a").asInt()).isOne();
                });
        assertThat(valve.events())
                .hasSizeLessThan(1100)
                .anyMatch(event -> event.toString().contains("nested too deeply"));
    }

    @Test
    void accountsForEveryEventUnderRandomSettings() throws Exception {
        Random random = new Random(20261218);
        for (int round = 0; round < 24; round++) {
            String policy =
                    List.of("wait", "block", "drop-newest", "drop-oldest").get(round % 4);
            int threads = 1 + random.nextInt(6);
            String padding = "x".repeat(random.nextInt(3000));
            Valve out = new Valve();
            out.open();
            Engine engine = Recording.patient(
                            "queue.overflow=" + policy,
                            "queue.capacity=" + (2 << random.nextInt(10)),
                            "queue.memory=" + (1 + random.nextInt(200)) + "KB",
                            "queue.idle=" + (random.nextInt(6) == 0 ? "spin" : "park"),
                            "sink.out.buffer=" + (1 + random.nextInt(64)) + "KB")
                    .sink("out", out)
                    .build();
            Callers callers = Callers.logging(engine.logger("c").bind("padding", padding), threads, 300);
            while (callers.anyAlive()) {
                SinkStats sink = engine.stats().sinks().get("out");
                assertThat(sink.pending()).isNotNegative();
                engine.flush(Duration.ofMillis(random.nextInt(3)));
            }
            engine.close();

            long dropped = engine.stats().dropped();
            assertThat(Callers.countInOrder(out.events()) + dropped)
                    .as("round %d", round)
                    .isEqualTo(threads * 300L);
            assertThat(Callers.announced(out.events())).as("round %d", round).isEqualTo(dropped);
            assertThat(policy.startsWith("drop") || dropped == 0)
                    .as("round %d", round)
                    .isTrue();
        }
    }
}
