package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Log;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code flush.on}, the console under a test, and {@link Sink#flush}. */
class SynchronousCallsTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @Test
    void aCallAtTheLevelReturnsOnceItsEventAndAllBeforeItAreWritten() {
        try (Engine engine =
                Recording.patient("flush.on=error").sink("out", bytes).build()) {
            for (int i = 0; i < 100; i++) {
                engine.logger(null).info("before {}.", i).fire();
                engine.logger(null).error("failure {}.", i).fire();

                assertThat(bytes.toString(UTF_8)).contains("before " + i + ".", "failure " + i + ".");
            }
        }
    }

    @Test
    void everyOneOfManyThreadsFindsItsOwnEvent() {
        try (Engine engine =
                Recording.patient("flush.on=all").sink("out", bytes).build()) {
            IntStream.range(0, 400).parallel().forEach(i -> {
                engine.logger(null).info("call {}.", i).fire();

                assertThat(bytes.toString(UTF_8)).contains("call " + i + ".");
            });
        }
    }

    /** Calls this close together wait by yielding, unless the machine is busy. */
    @ParameterizedTest
    @ValueSource(strings = {"queue.lanes=1", "queue.lanes=4", "garbage-free=true"})
    void callsWithNoPauseBetweenThemAreEachWrittenAndFlushedByEverySink(String setting) throws InterruptedException {
        Tally written = new Tally();
        Tally flushed = new BufferingTally();
        AtomicInteger early = new AtomicInteger();
        try (Engine engine = Recording.patient("flush.on=all", setting)
                .sink("written", written)
                .sink("flushed", flushed)
                .build()) {
            Callers.start(Tally.THREADS, t -> {
                        for (int n = 1; n <= 500; n++) {
                            engine.logger(null).info("#{}", t).fire();
                            if (written.seen.get(t) != n || flushed.seen.get(t) != n) {
                                early.incrementAndGet();
                            }
                        }
                    })
                    .join();
        }

        assertThat(early).hasValue(0);
        assertThat(flushed.seen.get(0)).isEqualTo(500);
    }

    /** Counts each thread's records, by the digit after their hash sign. */
    private static class Tally implements Sink {
        static final int THREADS = 4;

        final AtomicIntegerArray seen = new AtomicIntegerArray(THREADS);
        final int[] counts = new int[THREADS];

        @Override
        public void write(Batch batch) {
            for (int at = batch.start(0); at < batch.end(batch.count() - 1); at++) {
                if (batch.bytes()[at] == '#') {
                    counts[batch.bytes()[at + 1] - '0']++;
                }
            }
            afterWrite();
        }

        void afterWrite() {
            publish();
        }

        void publish() {
            for (int t = 0; t < THREADS; t++) {
                seen.set(t, counts[t]);
            }
        }
    }

    private static final class BufferingTally extends Tally {
        @Override
        void afterWrite() {}

        @Override
        public void flush() {
            publish();
        }
    }

    @Test
    void aSinkThatWasStuckInItsFlushIsWaitedForAgain() {
        Semaphore gate = new Semaphore(0);
        Sink sink = new Buffering() {
            @Override
            public void flush() throws IOException {
                gate.acquireUninterruptibly();
                super.flush();
            }
        };
        try (StandardError err = new StandardError();
                Engine engine = Recording.patient("flush.on=all", "queue.stall=100ms")
                        .sink("out", sink)
                        .build()) {
            engine.logger(null).info("first").fire();
            gate.release();
            assertThat(engine.flush(Recording.PATIENCE)).isTrue();

            long start = System.nanoTime();
            engine.logger(null).info("second").fire();
            long waited = System.nanoTime() - start;
            gate.release(100);

            assertThat(Duration.ofNanos(waited)).isGreaterThanOrEqualTo(Duration.ofMillis(100));
            assertThat(err.text()).contains("queue.stall");
        }
    }

    @Test
    void aStuckFlusherIsWaitedForOnceAndAgainAfterItHasMoved() {
        Semaphore gate = new Semaphore(0);
        try (StandardError err = new StandardError();
                Engine engine = Recording.patient("flush.on=all", "queue.stall=100ms")
                        .filter(event -> {
                            gate.acquireUninterruptibly();
                            return true;
                        })
                        .sink("out", bytes)
                        .build()) {
            // At the stall time each, these would outlast the test's timeout.
            for (int i = 0; i < 4000; i++) {
                engine.logger(null).info("a").fire();
            }
            gate.release(4000);
            assertThat(engine.flush(Recording.PATIENCE)).isTrue();

            long start = System.nanoTime();
            engine.logger(null).info("b").fire();
            long waited = System.nanoTime() - start;
            gate.release();

            assertThat(Duration.ofNanos(waited)).isGreaterThanOrEqualTo(Duration.ofMillis(100));
            assertThat(err.text()).contains("the flusher", "queue.stall");
        }
    }

    @Test
    void aCallBelowTheLevelDoesNotWait() {
        Semaphore gate = new Semaphore(0);
        try (Engine engine = Recording.patient("flush.on=error", "queue.stall=1h")
                .sink("out", (Sink) batch -> gate.acquireUninterruptibly())
                .build()) {
            engine.logger(null).warn("held").fire();

            assertThat(engine.stats().sinks().get("out").written()).isZero();
            gate.release(10);
        }
    }

    @Test
    void aStuckSinkIsWaitedForOnceAndLosesNothing() {
        Semaphore gate = new Semaphore(0);
        try (StandardError err = new StandardError();
                Engine engine = Recording.patient("flush.on=all", "queue.stall=200ms")
                        .sink("stuck", (Sink) batch -> gate.acquireUninterruptibly())
                        .build()) {
            // At the stall time each, these would outlast the test's timeout.
            for (int i = 0; i < 2000; i++) {
                engine.logger(null).info("a").fire();
            }
            gate.release(10_000);

            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            assertThat(engine.stats().sinks().get("stuck").written()).isEqualTo(2000);
            assertThat(err.text()).contains("flush.on", "queue.stall");
        }
    }

    @Test
    void aCallerThatHoldsTheSinksLockIsLetGo() {
        try (Engine engine = Recording.patient("flush.on=all", "queue.stall=1h")
                .sink("out", bytes)
                .build()) {
            synchronized (bytes) {
                engine.logger(null).info("under the lock").fire();
            }

            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            assertThat(bytes.toString(UTF_8)).contains("under the lock");
        }
    }

    @Test
    void aSinkThatLogsDoesNotWaitForItself() {
        AtomicReference<Engine> own = new AtomicReference<>();
        Sink chatty = batch -> own.get().logger(null).info("from the sink").fire();
        try (StandardError err = new StandardError();
                Engine engine = Recording.patient("flush.on=all", "queue.stall=1h")
                        .sink("chatty", chatty)
                        .sink("out", bytes)
                        .build()) {
            own.set(engine);
            engine.logger(null).info("first").fire();

            assertThat(bytes.toString(UTF_8)).contains("first");
        }
    }

    @Test
    void aTestThatCapturesTheConsoleSeesEachEventAtOnce() {
        PrintStream original = System.out;
        try (Engine engine = Recording.patient().build()) {
            for (int i = 0; i < 100; i++) {
                ByteArrayOutputStream captured = new ByteArrayOutputStream();
                System.setOut(new PrintStream(captured, true, UTF_8));

                engine.logger(null).info("call {}.", i).fire();

                assertThat(captured.toString(UTF_8).lines())
                        .singleElement()
                        .asString()
                        .contains("call " + i + ".");
            }
        } finally {
            System.setOut(original);
        }
    }

    static final class Redirected {
        public static void main(String[] args) throws InterruptedException {
            PrintStream original = System.out;
            CountDownLatch returned = new CountDownLatch(1);
            System.setOut(new PrintStream(original) {
                @Override
                public void write(byte[] line, int offset, int length) {
                    try {
                        returned.await();
                    } catch (InterruptedException stopped) {
                        return;
                    }
                    super.write(line, offset, length);
                }
            });
            Log.info("redirected").fire();
            returned.countDown();
        }
    }

    @Test
    void aServerThatRedirectsTheConsoleStaysAsynchronous() throws Exception {
        Program.Result result = Program.java(folder, Redirected.class, "-Dflintlog.queue.stall=1h")
                .patient()
                .finish();

        assertThat(result.output()).contains("redirected");
        assertThat(result.err()).isEmpty();
    }

    static final class Frozen {
        public static void main(String[] args) {
            Log.info("handled").fire();
            Log.error("the last word").fire();
            Runtime.getRuntime().halt(0);
        }
    }

    @Test
    void underLambdaNothingIsLeftWhenTheProcessStopsDead() throws Exception {
        Program.Result result = Program.java(folder, Frozen.class)
                .patient()
                .env("AWS_LAMBDA_FUNCTION_NAME", "orders")
                .finish();

        assertThat(result.output()).contains("handled", "the last word");
    }

    /** Holds its lines back until it is flushed. */
    private class Buffering implements Sink {
        private final ByteArrayOutputStream held = new ByteArrayOutputStream();

        @Override
        public void write(Batch batch) {
            held.write(batch.bytes(), batch.start(0), batch.end(batch.count() - 1) - batch.start(0));
            batch.written(batch.count());
        }

        @Override
        public void flush() throws IOException {
            held.writeTo(bytes);
            held.reset();
        }
    }

    @Test
    void aSinksOwnBufferIsFlushedForEveryKindOfWait() {
        try (Engine engine =
                Recording.patient("flush.on=error").sink("out", new Buffering()).build()) {
            for (int i = 0; i < 50; i++) {
                engine.logger(null).info("flushed {}.", i).fire();
                assertThat(engine.flush(Recording.PATIENCE)).isTrue();
                assertThat(bytes.toString(UTF_8)).contains("flushed " + i + ".");

                engine.logger(null).error("awaited {}.", i).fire();
                assertThat(bytes.toString(UTF_8)).contains("awaited " + i + ".");
            }
            engine.logger(null).info("closed").fire();
        }

        assertThat(bytes.toString(UTF_8)).contains("closed");
    }

    @Test
    void aFlushThatFailsIsReportedAndTriedAgain() {
        AtomicBoolean broken = new AtomicBoolean(true);
        Sink sink = new Buffering() {
            @Override
            public void flush() throws IOException {
                if (broken.get()) {
                    throw new IOException("the line is down");
                }
                super.flush();
            }
        };
        try (StandardError err = new StandardError();
                Engine engine = Recording.patient().sink("out", sink).build()) {
            engine.logger(null).info("kept").fire();

            assertThat(engine.flush(Recording.PATIENCE)).isFalse();
            broken.set(false);
            await().until(() -> engine.flush(Recording.PATIENCE));
            assertThat(bytes.toString(UTF_8)).contains("kept");
            assertThat(err.lines()).isEqualTo(List.of("flintlog: sink \"out\": cannot flush: the line is down"));
        }
    }
}
