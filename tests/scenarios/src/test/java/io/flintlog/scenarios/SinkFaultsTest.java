package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SinkFaultsTest {
    private final StandardError stderr = new StandardError();
    private final List<String> received = new CopyOnWriteArrayList<>();

    @AfterEach
    void restore() {
        stderr.close();
    }

    private static String firstMessage(Batch batch) {
        String line = new String(batch.bytes(), batch.start(0), batch.end(0) - batch.start(0), UTF_8);
        return StrictJson.parse(line).get("message").asText();
    }

    private void receiveAll(Batch batch) {
        while (batch.count() > 0) {
            received.add(firstMessage(batch));
            batch.written(1);
        }
    }

    @Test
    void flushIsTrueOnlyOnceTheSinkHasTheEvents() throws Exception {
        Valve valve = new Valve();
        try (Engine engine = Recording.patient().sink("out", valve).build()) {
            engine.logger("c").info("slow").fire();
            valve.awaitWriter();

            assertThat(engine.flush(Duration.ofMillis(100))).isFalse();
            assertThat(engine.stats().sinks().get("out").pending()).isOne();
            valve.open();
            assertThat(engine.flush(ChronoUnit.FOREVER.getDuration())).isTrue();
            assertThat(valve.events()).hasSize(1);
        }
    }

    @Test
    void anErrorFromASinkCostsOnlyTheRecordThatCausesIt() {
        Sink picky = batch -> {
            if (new String(batch.bytes(), batch.start(0), batch.end(batch.count() - 1) - batch.start(0), UTF_8)
                    .contains("poison")) {
                throw new OutOfMemoryError("in the sink");
            }
            receiveAll(batch);
        };
        try (Engine engine = Recording.patient().sink("out", picky).build()) {
            Stream.of("before", "poison", "after")
                    .forEach(message -> engine.logger("c").info(message).fire());
            engine.flush(Recording.PATIENCE);
            engine.logger("c").info("later").fire();
        }

        assertThat(received).containsExactlyInAnyOrder("before", "after", "Dropped 1 events", "later");
        assertThat(stderr.lines()).containsExactly("flintlog: sink \"out\": java.lang.OutOfMemoryError: in the sink");
    }

    @Test
    void anErrorFromAFormatCostsOnlyItsEvent() {
        try (Recording recording = new Recording("format=counting")) {
            recording.log().info("throw").fire();
            recording.engine().flush(Recording.PATIENCE);
            recording.log().info("later").fire();

            assertThat(recording.text()).isEqualTo("2 Dropped 1 events\n3 later\n");
            assertThat(recording.engine().stats().sinks().get("out").errors()).isOne();
        }
        assertThat(stderr.lines()).singleElement().asString().contains("cannot encode an event", "in the format");
    }

    @Test
    void keepsEventsThroughAnOutageAndReportsItOnce() {
        AtomicInteger failures = new AtomicInteger();
        Sink flaky = batch -> {
            received.add(firstMessage(batch));
            batch.written(1);
            if (batch.count() > 0 && failures.incrementAndGet() > 0) {
                throw new IOException("cable pulled");
            }
        };
        Valve gate = new Valve();
        try (Engine engine = Recording.patient()
                .sink("out", (Sink) batch -> {
                    gate.write(0);
                    flaky.write(batch);
                })
                .build()) {
            IntStream.range(0, 5).forEach(n -> engine.logger("c").info("e" + n).fire());
            await().until(() -> engine.stats().sinks().get("out").pending() == 5);
            gate.open();

            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            assertThat(engine.stats().sinks().get("out").errors())
                    .isEqualTo(failures.get())
                    .isPositive();
        }
        assertThat(received).containsExactly("e0", "e1", "e2", "e3", "e4");
        assertThat(stderr.lines()).containsExactly("flintlog: sink \"out\": cable pulled");
    }

    @Test
    void startsAFreshLineAfterAStreamFailedInMidRecord() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        OutputStream failsOnce = new OutputStream() {
            private boolean failed;

            @Override
            public void write(int b) throws IOException {
                if (bytes.size() == 10 && !failed) {
                    failed = true;
                    throw new IOException("full");
                }
                bytes.write(b);
            }

            @Override
            public void write(byte[] source, int offset, int length) throws IOException {
                super.write(source, offset, length);
            }
        };
        try (Engine engine = Recording.patient().sink("out", failsOnce).build()) {
            engine.logger("c").info("whole").fire();
        }

        assertThat(StrictJson.parse(bytes.toString(UTF_8).lines().toList().get(1))
                        .get("message")
                        .asText())
                .isEqualTo("whole");
    }

    @Test
    void aSinkThatLogsAndFlushesNeitherLoopsNorHangs() {
        AtomicReference<Engine> self = new AtomicReference<>();
        Sink chatty = batch -> {
            receiveAll(batch);
            self.get().logger("sink").info("wrote").fire();
            self.get().flush(Recording.PATIENCE);
        };
        ByteArrayOutputStream other = new ByteArrayOutputStream();
        try (Engine engine =
                Recording.patient().sink("chatty", chatty).sink("other", other).build()) {
            self.set(engine);
            engine.logger("c").info("one").fire();
            await().until(() -> other.toString(UTF_8).contains("wrote"));
        }

        assertThat(received).containsExactly("one");
        assertThat(other.toString(UTF_8).lines()).hasSize(2);
    }

    @Test
    void closeEndsEveryThreadAndClosesTheSink() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        AtomicBoolean closed = new AtomicBoolean();
        Sink sink = new Sink() {
            @Override
            public void write(Batch batch) {
                receiveAll(batch);
            }

            @Override
            public void close() {
                closed.set(true);
            }
        };
        try (Engine engine = Recording.patient().sink("out", sink).build()) {
            engine.logger("c").info("last").fire();
        }

        assertThat(received).containsExactly("last");
        assertThat(closed).isTrue();
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> thread.getName().startsWith("flintlog"))
                .isSubsetOf(before);
    }
}
