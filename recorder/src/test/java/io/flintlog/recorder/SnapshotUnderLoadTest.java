package io.flintlog.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.Logger;
import io.flintlog.spi.LogEvent;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A snapshot ends at its trigger and has no hole, though the ring is overwritten many times while it is written. */
class SnapshotUnderLoadTest {
    @TempDir
    Path folder;

    private static void flood(Logger log, int events) {
        for (int n = 0; n < events; n++) {
            log.debug("query").with("sql", "x".repeat(n % 300)).fire();
        }
    }

    private static void whileFlooded(Engine engine, Executable work) throws Throwable {
        AtomicBoolean done = new AtomicBoolean();
        Thread load = new Thread(() -> {
            while (!done.get()) {
                flood(engine.logger("load"), 300);
            }
        });
        flood(engine.logger("load"), 3000);
        load.start();
        try {
            await().atMost(Recording.PATIENCE).until(() -> engine.stats().fired() > 6000);
            work.execute();
        } finally {
            done.set(true);
            load.join();
        }
    }

    /** The events of each snapshot, which must fill most of the ring and have no gap. */
    private List<List<LogEvent>> wholeSnapshots() throws IOException {
        List<List<LogEvent>> snapshots = new ArrayList<>();
        for (Path file : Recorded.files(folder, ".cbor.lz4")) {
            Recorded found = Recorded.read(file);
            long first = found.events.get(0).seq();
            assertThat(found.damage).isEmpty();
            assertThat(found.events.stream().mapToLong(LogEvent::seq).toArray())
                    .hasSizeGreaterThan(100)
                    .isEqualTo(
                            LongStream.range(first, first + found.events.size()).toArray());
            snapshots.add(found.events);
        }
        assertThat(Recorded.files(folder, ".tmp")).isEmpty();
        return snapshots;
    }

    private static LogEvent last(List<LogEvent> events) {
        return events.get(events.size() - 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"64KB", "1MB"})
    void eachOfSeveralFatalEventsEndsItsOwn(String size) throws Throwable {
        try (Engine engine = Recorded.builder(folder).set("recorder.size", size).build()) {
            whileFlooded(engine, () -> {
                engine.logger(null).fatal("first").fire();
                engine.logger(null).fatal("second").fire();
                flood(engine.logger(null), 100);
                engine.logger(null).fatal("third").fire();
                flood(engine.logger(null), 30_000);
            });
        }

        assertThat(wholeSnapshots().stream()
                        .map(events -> last(events).message().toString()))
                .containsExactlyInAnyOrder("first", "second", "third");
    }

    @Test
    void anUncaughtExceptionEndsItsOwn() throws Throwable {
        Thread.UncaughtExceptionHandler earlier = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
        // With a short queue, the flusher reaches the exception soon on any machine.
        try (Engine engine =
                Recorded.builder(folder).set("queue.capacity", "1024").build()) {
            whileFlooded(engine, () -> {
                Thread crashing = new Thread(() -> {
                    throw new IllegalStateException("boom");
                });
                crashing.start();
                crashing.join();
            });
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(earlier);
        }

        assertThat(wholeSnapshots())
                .singleElement()
                .satisfies(events -> assertThat(last(events).error().message()).hasToString("boom"));
    }

    @Test
    void oneThatIsAskedForAndOneAtShutdownHaveNoHole() throws Throwable {
        try (Engine engine = Recorded.builder(folder)
                .set("recorder.snapshot.shutdown", "true")
                .build()) {
            whileFlooded(engine, () -> assertThat(engine.snapshot("test")).isPresent());
            engine.logger(null).info("the end").fire();
        }

        List<List<LogEvent>> snapshots = wholeSnapshots();
        assertThat(snapshots).hasSize(2);
        assertThat(last(snapshots.get(1)).message()).hasToString("the end");
    }

    static final class FatalInAHook {
        public static void main(String[] arguments) {
            Engine engine = Recorded.builder(Path.of("."))
                    .set("recorder.snapshot.shutdown", "true")
                    .build();
            flood(engine.logger(null), 3000);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                await().atMost(Recording.PATIENCE)
                        .until(() -> Recorded.files(Path.of("."), ".cbor.lz4").size() == 1);
                engine.logger(null).fatal("late").fire();
            }));
        }
    }

    @Test
    void aFatalEventFromAShutdownHookGetsItsSnapshotWithNoDirectMemoryToSpare() throws Throwable {
        Program.Result result = Program.java(folder, FatalInAHook.class, "-XX:MaxDirectMemorySize=1k")
                .finish();

        assertThat(result.err()).isEmpty();
        assertThat(wholeSnapshots().stream().map(events -> last(events).level()))
                .containsExactly(Level.DEBUG, Level.FATAL);
    }
}
