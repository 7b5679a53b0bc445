package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Stats;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReloadTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("flintlog.properties");
    }

    private void save(String text) throws IOException {
        Path next = Files.writeString(folder.resolve("next"), text.replace("@", folder + "/"));
        Files.move(next, file(), StandardCopyOption.ATOMIC_MOVE);
    }

    private Flintlog.Builder builder() {
        return Recording.patient("config=" + file(), "reload.interval=1ms");
    }

    /** Levels change last, so a component of its own shows that a reload is complete. */
    private void reload(Engine engine, int number, String text) throws IOException {
        save(text + "\nlevel.mark" + number + "=trace");
        awaitMark(engine, number);
    }

    private static void awaitMark(Engine engine, int number) {
        await().pollInterval(Duration.ofMillis(1))
                .until(() -> engine.logger("mark" + number).isEnabled(Level.TRACE));
    }

    private static long ourThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("flintlog-"))
                .count();
    }

    @Test
    @Tag("slow")
    void twoHundredReloadsUnderLoadLoseDoubleAndLeakNothing() throws Exception {
        long threadsBefore = ourThreads();
        save("sink.file.path=@0.log");
        AtomicBoolean done = new AtomicBoolean();
        ByteArrayOutputStream steady = new ByteArrayOutputStream();
        Stats stats;
        try (StandardError err = new StandardError();
                Engine engine = builder().sink("steady", steady).build()) {
            Callers callers = Callers.start(4, t -> {
                for (int n = 0; !done.get(); n++) {
                    engine.logger("load")
                            .info("event")
                            .with("t", t)
                            .with("n", n)
                            .fire();
                    LockSupport.parkNanos(n % 8 == 0 ? 1_000_000 : 0);
                }
            });
            for (int i = 1; i <= 200; i++) {
                if (i == 100) {
                    save("sink.file.path=@invalid.log\nlevel=loud");
                    await().until(() -> err.text().contains("was not reloaded"));
                    assertThat(engine.logger("mark99").isEnabled(Level.TRACE)).isTrue();
                } else {
                    // The same path under other keys needs the lock that the old sink holds.
                    reload(
                            engine,
                            i,
                            "sink.file.path=@" + i / 3 + ".log\nsink.file.rotate.size=" + (100 + i)
                                    + "MB\nredact.keys=k" + i + "\nsink.steady.buffer=" + (1 + i / 10) + "MB");
                }
            }
            done.set(true);
            callers.join();
            assertThat(engine.flush(Recording.PATIENCE)).isTrue();
            stats = engine.stats();
            assertThat(err.lines()).singleElement().asString().contains("level = \"loud\"", "line 2");
            assertThat(ourThreads()).isLessThanOrEqualTo(threadsBefore + 5);
        }

        List<JsonNode> events = new ArrayList<>();
        for (int i = 0; i <= 200 / 3; i++) {
            events.addAll(StrictJson.parseFile(folder.resolve(i + ".log")));
        }
        assertThat(Callers.countInOrder(events))
                .isPositive()
                .isEqualTo(stats.fired())
                .isEqualTo(stats.sinks().get("file").written());
        assertThat(Callers.countInOrder(StrictJson.parseLines(steady.toString(UTF_8))))
                .isEqualTo(stats.fired());
        assertThat(folder.resolve("invalid.log")).doesNotExist();
        await().until(() -> ourThreads() <= threadsBefore);
        Requires.linux();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            assertThat(descriptors.map(link -> link.toFile()).filter(ReloadTest.this::isInFolder))
                    .isEmpty();
        }
    }

    private boolean isInFolder(File link) {
        try {
            return link.getCanonicalPath().startsWith(folder.toString());
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    @Test
    void followsALinkThatIsSwappedAsKubernetesDoes() throws Exception {
        Files.writeString(
                Files.createDirectory(folder.resolve("v1")).resolve("flintlog.properties"), "level.mark1=error");
        Files.writeString(
                Files.createDirectory(folder.resolve("v2")).resolve("flintlog.properties"), "level.mark1=trace");
        Files.setLastModifiedTime(
                folder.resolve("v2/flintlog.properties"),
                Files.getLastModifiedTime(folder.resolve("v1/flintlog.properties")));
        Files.createSymbolicLink(folder.resolve("..data"), Path.of("v1"));
        Files.createSymbolicLink(file(), Path.of("..data/flintlog.properties"));
        try (Engine engine = builder().sink("out", new ByteArrayOutputStream()).build()) {
            assertThat(engine.logger("mark1").isEnabled(Level.WARN)).isFalse();

            Files.move(
                    Files.createSymbolicLink(folder.resolve("..next"), Path.of("v2")),
                    folder.resolve("..data"),
                    StandardCopyOption.ATOMIC_MOVE);

            awaitMark(engine, 1);
        }
    }

    @Test
    void changesWhatTheFileChangesAndNothingElse() throws Exception {
        save("level.gone=debug");
        try (StandardError err = new StandardError();
                Recording out = new Recording("config=" + file(), "reload.interval=1ms", "level.built=error")) {
            out.engine().setLevel("live", Level.DEBUG);
            out.log().info("before").with("pin", 1).fire();

            reload(out.engine(), 1, "redact.keys=pin\nlevel.built=trace\nqueue.capacity=64\nsink.file.path=@new.log");
            out.log().info("after").with("pin", 2).fire();

            assertThat(out.events())
                    .extracting(event -> event.get("pin").asText())
                    .containsExactly("1", "[REDACTED]");
            assertThat(StrictJson.parseFile(folder.resolve("new.log"))).hasSize(1);
            assertThat(List.of("live", "gone", "built"))
                    .filteredOn(name -> out.engine().logger(name).isEnabled(Level.DEBUG))
                    .containsExactly("live");
            assertThat(err.lines()).singleElement().asString().contains("queue.* takes effect at the next start");

            Files.delete(file());
            await().until(() -> err.text().contains("the running one stays"));
            reload(out.engine(), 2, "");
            assertThat(out.engine().stats().sinks()).containsOnlyKeys("out");
        }
    }

    @Test
    void aSinkThatIsStuckWhenItIsRemovedHasItsLossCounted() throws Exception {
        save("");
        Valve valve = new Valve();
        try (StandardError err = new StandardError();
                Engine engine = builder()
                        .set("shutdown.timeout", "100ms")
                        .sink("stuck", valve)
                        .build()) {
            engine.logger("a").info("held").fire();
            valve.awaitWriter();

            reload(engine, 1, "sink.stuck.enabled=false\nsink.file.path=@new.log");

            assertThat(engine.stats().dropped()).isEqualTo(1);
            assertThat(err.text()).contains("1 events were not written before the configuration was reloaded");
        }
    }

    /** Counts the threads in its write, which waits for a permit and ignores interrupts, as a socket does. */
    private static final class SocketSink implements Sink {
        final Semaphore permits = new Semaphore(0);
        final AtomicInteger writers = new AtomicInteger();
        final AtomicInteger mostWriters = new AtomicInteger();
        final AtomicInteger closes = new AtomicInteger();

        @Override
        public void write(Batch batch) {
            mostWriters.accumulateAndGet(writers.incrementAndGet(), Math::max);
            permits.acquireUninterruptibly();
            writers.decrementAndGet();
        }

        @Override
        public void close() {
            closes.addAndGet(writers.get() == 0 ? 1 : 100);
        }
    }

    @Test
    void aSinkObjectHasOneWriterEvenIfTheOldOneIsStuckInIt() throws Exception {
        save("");
        SocketSink sink = new SocketSink();
        try (StandardError err = new StandardError();
                Engine engine = builder()
                        .set("shutdown.timeout", "100ms")
                        .sink("db", sink)
                        .build()) {
            engine.logger("a").warn("held").fire();
            await().until(sink.permits::hasQueuedThreads);
            reload(engine, 1, "sink.db.level=info");
            reload(engine, 2, "sink.db.level=warn");
            engine.logger("a").warn("later").fire();
            assertThat(engine.flush(Duration.ofMillis(100))).isFalse();

            sink.permits.release(100);
            await().until(() -> engine.stats().sinks().get("db").written() == 1);
        }
        await().until(() -> sink.closes.get() > 0);
        assertThat(sink.mostWriters).hasValue(1);
        assertThat(sink.closes).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sink.db.enabled=false"})
    void aSinkObjectThatIsDisabledCanComeBackAndIsClosedOnceWithItsEngine(String atFirst) throws Exception {
        save(atFirst);
        SocketSink sink = new SocketSink();
        sink.permits.release(100);
        try (Engine engine = builder()
                .sink("db", sink)
                .sink("other", new ByteArrayOutputStream())
                .build()) {
            reload(engine, 1, "sink.db.enabled=false");
            reload(engine, 2, "");
            engine.logger("a").info("back").fire();
            reload(engine, 3, "sink.db.enabled=false");
            assertThat(sink.closes).hasValue(0);
        }
        assertThat(sink.mostWriters).hasValue(1);
        assertThat(sink.closes).hasValue(1);
    }

    @Test
    void aLevelChangesAtOnceWhileTheFlusherIsHeldUp() throws Exception {
        save("");
        Valve valve = new Valve();
        try (Engine engine =
                builder().set("sink.out.buffer", "1KB").sink("out", valve).build()) {
            IntStream.range(0, 1000)
                    .forEach(n -> engine.logger("a").info("flood").fire());
            reload(engine, 1, "level=warn");

            assertThat(engine.logger("a").isEnabled(Level.INFO)).isFalse();
            valve.open();
        }
    }

    @Test
    @Tag("slow")
    void aSinkThatMovesIsDrainedHoweverLongThatTakes() throws Exception {
        save("");
        Sink slow = batch -> {
            while (batch.count() > 0) {
                LockSupport.parkNanos(5_000_000);
                batch.written(1);
            }
        };
        try (Engine engine =
                builder().set("shutdown.timeout", "3s").sink("db", slow).build()) {
            IntStream.range(0, 1000)
                    .forEach(n -> engine.logger("a").info("event").fire());
            reload(engine, 1, "sink.db.level=warn");

            assertThat(engine.stats().sinks().get("db").written()).isEqualTo(1000);
        }
    }

    @Test
    void aSinkIsChosenByTheRealComponentAndShowsTheRedactedOne() {
        try (Recording out = new Recording("sink.out.level=off,tenant.acme=info", "redact.patterns=acme|globex")) {
            out.engine().logger("tenant.acme").info("wanted").fire();
            out.engine().logger("tenant.globex").info("unwanted").fire();

            assertThat(out.only().get("component").asText()).isEqualTo("tenant.[REDACTED]");
        }
    }

    @Test
    void aSinkCanTakeSomeComponentsOnly() {
        try (Recording out = new Recording("sink.out.level=off,access=info,access.health=warn")) {
            for (String component : List.of("access", "access.health", "orders")) {
                out.engine().logger(component).info(component).fire();
            }

            assertThat(out.messages()).containsExactly("access");
        }
    }
}
