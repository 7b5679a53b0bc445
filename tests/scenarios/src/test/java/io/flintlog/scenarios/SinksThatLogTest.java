package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Logger;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Format;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads that output depends on, and that log themselves. */
class SinksThatLogTest {
    private static final int EVENTS = 5000;

    private final StandardError stderr = new StandardError();
    private final ExecutorService client = Executors.newSingleThreadExecutor();
    private final AtomicInteger received = new AtomicInteger();
    private volatile Logger log;

    @AfterEach
    void restore() {
        client.shutdownNow();
        stderr.close();
    }

    private Engine start(String policy, String stall, Sink sink) {
        Engine engine = Recording.builder(
                        "queue.overflow=" + policy, "queue.stall=" + stall, "queue.capacity=64", "sink.s.buffer=64KB")
                .sink("s", (Sink) batch -> {
                    sink.write(batch);
                    received.addAndGet(batch.count());
                })
                .build();
        log = engine.logger("app");
        return engine;
    }

    private void onClient(Runnable work) throws IOException {
        try {
            client.submit(work).get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IOException(e);
        }
    }

    private void assertNothingLost(Engine engine, int fired) {
        await().until(() -> engine.flush(Recording.PATIENCE)
                && received.get() == engine.stats().fired());
        assertThat(received).hasValue(fired);
        assertThat(engine.stats().dropped()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"block", "wait"})
    void aHelperThatTheApplicationStartedLogsIntoAFullQueue(String policy) throws Exception {
        onClient(() -> {});
        AtomicReference<Engine> engine = new AtomicReference<>();
        AtomicInteger writes = new AtomicInteger();
        engine.set(start(
                policy,
                "8s",
                batch -> onClient(() -> {
                    if (writes.get() == 0) {
                        await().until(() -> engine.get().stats().queueDepth() == 64
                                && engine.get().stats().sinks().get("s").pending() > 300);
                    }
                    for (int i = writes.incrementAndGet() <= 10 ? 5 : 0; i > 0; i--) {
                        log.warn("reconnecting").fire();
                    }
                })));
        try (Engine running = engine.get()) {
            Callers.logging(log, 2, EVENTS / 2).join();
            assertNothingLost(running, EVENTS + 50);
        }
    }

    @Test
    void aHelperThatTheSinkStartedMayLogFarMoreThanTheQueueHolds() {
        AtomicBoolean first = new AtomicBoolean(true);
        try (Engine engine = start(
                "block",
                "200ms",
                batch -> onClient(() -> {
                    if (first.getAndSet(false)) {
                        IntStream.range(0, EVENTS).forEach(n -> log.info("wire").fire());
                    }
                }))) {
            log.info("request").fire();
            assertNothingLost(engine, EVENTS + 1);
        }
    }

    @Test
    void aCallerThatHoldsALockWhichTheSinkNeedsGoesOn() {
        Object connection = new Object();
        AtomicInteger uses = new AtomicInteger();
        try (Engine engine = start("block", "200ms", batch -> {
            synchronized (connection) {
                uses.incrementAndGet();
            }
        })) {
            synchronized (connection) {
                IntStream.range(0, EVENTS).forEach(n -> log.info("query").fire());
                assertThat(uses).hasValue(0);
            }
            assertNothingLost(engine, EVENTS);
        }
    }

    /** The count at which events have stopped coming. A loop that never ends fails the wait. */
    private static long settledCount(Engine... engines) {
        AtomicLong last = new AtomicLong(-1);
        await().until(() -> {
            Stream.of(engines).forEach(engine -> engine.flush(Recording.PATIENCE));
            long fired = Stream.of(engines)
                    .mapToLong(engine -> engine.stats().fired())
                    .sum();
            return last.getAndSet(fired) == fired;
        });
        return last.get();
    }

    @Test
    void sinksThatLogAtEveryWriteDoNotFeedEachOtherForEver() {
        Sink chatty = batch -> log.info("sent").fire();
        ByteArrayOutputStream quiet = new ByteArrayOutputStream();
        try (Engine engine = Recording.patient()
                .sink("a", chatty)
                .sink("b", chatty)
                .sink("c", chatty)
                .sink("quiet", quiet)
                .build()) {
            log = engine.logger("app");
            log.info("request").fire();

            long fired = settledCount(engine);
            assertThat(fired).isBetween(4L, 16L);
            assertThat(quiet.toString(UTF_8)).hasLineCount((int) fired);
        }
    }

    @Test
    void aHelperWithNoSpecialNameThatLogsAtEveryWriteIsSlowedToAHalt() throws Exception {
        onClient(() -> {});
        try (Engine engine =
                start("wait", "1m", batch -> onClient(() -> log.info("sent").fire()))) {
            log.info("request").fire();

            await().until(() -> stderr.text().contains("seems to cause an event with each write"));
            int echoes = received.get();
            log.info("request").fire();

            assertThat(echoes).isLessThan(20);
            await().until(() -> received.get() >= echoes + 2);
        }
    }

    @Test
    void anApplicationThatLogsWheneverItSeesItsOutputIsNotTakenForSuchAHelper() {
        Semaphore seen = new Semaphore(0);
        Semaphore logged = new Semaphore(0);
        try (Engine engine = start("wait", "1m", batch -> {
            seen.release();
            logged.acquireUninterruptibly();
        })) {
            log.info("first").fire();
            for (int n = 0; n < 100; n++) {
                seen.acquireUninterruptibly();
                log.info("next").fire();
                logged.release();
            }
            logged.release();
            assertNothingLost(engine, 101);
        }
        assertThat(stderr.text()).isEmpty();
    }

    @Test
    void aSinkGetsWhatAnotherLogsAboutTheApplicationsEventsEvenIfItLogsItself() {
        AtomicInteger alerts = new AtomicInteger();
        Sink chatty = batch -> {
            alerts.addAndGet(countOf("alert", batch));
            log.info("sent").fire();
        };
        Sink alerting = batch -> IntStream.range(0, countOf("request", batch))
                .forEach(n -> log.error("alert").fire());
        try (Engine engine = Recording.patient()
                .sink("chatty", chatty)
                .sink("alerting", alerting)
                .build()) {
            log = engine.logger("app");
            for (int n = 0; n < 300; n++) {
                log.info("request").fire();
                LockSupport.parkNanos(n % 7 * 50_000L);
            }

            settledCount(engine);
            assertThat(alerts).hasValue(300);
        }
    }

    private static int countOf(String message, Batch batch) {
        String lines = new String(batch.bytes(), batch.start(0), batch.end(batch.count() - 1) - batch.start(0), UTF_8);
        return (int) lines.lines().filter(line -> line.contains(message)).count();
    }

    @Test
    void whatAFormatLogsIsWrittenOnce() {
        List<String> messages = new CopyOnWriteArrayList<>();
        Sink sink = new Sink() {
            @Override
            public void write(Batch batch) {}

            @Override
            public Format format() {
                return (event, out) -> {
                    messages.add(event.template());
                    log.warn("deprecated setting").fire();
                };
            }
        };
        try (Engine engine = Recording.patient().sink("s", sink).build()) {
            log = engine.logger("app");
            log.info("request").fire();

            assertThat(settledCount(engine)).isEqualTo(2);
        }
        assertThat(messages).containsExactly("request", "deprecated setting");
    }

    @Test
    void twoEnginesThatLogToEachOtherComeToRest() {
        try (Engine second = Recording.patient()
                        .sink("out", (Sink) batch -> log.info("back").fire())
                        .build();
                Engine first = Recording.patient()
                        .sink("out", (Sink)
                                batch -> second.logger("bridge").info("over").fire())
                        .build()) {
            log = first.logger("app");
            log.info("request").fire();

            assertThat(settledCount(first, second)).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSinkThatLogsToAnotherEngineIsAnOrdinaryCallerThere(boolean onNamedHelper) {
        try (Recording audit = new Recording("queue.overflow=block", "queue.capacity=16");
                Engine engine = Recording.builder("queue.overflow=block")
                        .sink("out", (Sink) batch -> {
                            Runnable copy = () -> IntStream.range(0, batch.count())
                                    .forEach(n -> audit.log().info("copy").fire());
                            if (onNamedHelper) {
                                CompletableFuture.runAsync(
                                                copy, work -> new Thread(work, "client of flintlog-sink-out").start())
                                        .join();
                            } else {
                                copy.run();
                            }
                        })
                        .build()) {
            IntStream.range(0, EVENTS)
                    .forEach(n -> engine.logger("app").info("request").fire());

            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            assertThat(audit.messages()).hasSize(EVENTS);
        }
    }

    @Test
    void aSinkMayCloseItsOwnEngine() {
        AtomicReference<Engine> engine = new AtomicReference<>();
        engine.set(start("wait", "1s", batch -> engine.get().close()));

        log.info("last").fire();

        await().until(() -> String.valueOf(engine.get()).contains("CLOSED"));
        assertThat(engine.get().stats().sinks().get("s").written()).isOne();
    }
}
