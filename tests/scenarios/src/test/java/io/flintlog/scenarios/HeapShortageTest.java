package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Engine;
import io.flintlog.Logger;
import io.flintlog.SinkStats;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The heap really runs out here, in a JVM of its own. */
class HeapShortageTest {
    @TempDir
    Path folder;

    static final class Shortage {
        private static Object[] hoard;

        public static void main(String[] args) throws Exception {
            Engine engine = Recording.patient(
                            "sink.file.path=app.log", "queue.overflow=" + args[0], "queue.capacity=256")
                    .build();
            Logger log = engine.logger("app");
            String body = "x".repeat(3000);
            AtomicInteger calls = new AtomicInteger();
            AtomicBoolean done = new AtomicBoolean();
            // A class that is first used in a full heap may break for good, which is no fault of the engine.
            log.info("event")
                    .with("body", body)
                    .with("n", calls.incrementAndGet())
                    .fire();
            engine.flush(Recording.PATIENCE);
            LockSupport.parkNanos(1);
            Callers callers = Callers.start(2, t -> {
                while (!done.get()) {
                    log.info("event")
                            .with("body", body)
                            .with("n", calls.incrementAndGet())
                            .fire();
                    LockSupport.parkNanos(100_000);
                }
            });
            await().until(() -> calls.get() > 100);
            while (engine.stats().dropped() == 0) {
                fillTheHeapFor(calls, 20);
            }
            done.set(true);
            callers.join();
            boolean flushed = engine.flush(Recording.PATIENCE);
            log.info("event")
                    .with("body", "y".repeat(900_000))
                    .with("n", calls.incrementAndGet())
                    .fire();
            SinkStats file =
                    engine.flush(Recording.PATIENCE) ? engine.stats().sinks().get("file") : null;
            System.out.print(
                    flushed + " " + calls + " " + engine.stats().fired() + " " + file.written() + " " + file.dropped());
        }

        private static void fillTheHeapFor(AtomicInteger calls, int more) {
            for (int until = calls.get() + more, size = 1 << 16; calls.get() < until || size > 1; ) {
                try {
                    Object[] next = new Object[size];
                    next[0] = hoard;
                    hoard = next;
                } catch (OutOfMemoryError full) {
                    size = Math.max(1, size / 8);
                }
            }
            hoard = null;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"block", "drop-oldest"})
    void everyEventIsWrittenOrCountedAndLoggingGoesOn(String policy) throws Exception {
        Program.Result result = Program.java(folder, Shortage.class, "-Xmx32m", "-XX:+UseSerialGC", policy)
                .finish();

        List<JsonNode> events = StrictJson.parseFile(folder.resolve("app.log"));
        long found = events.stream()
                .filter(event -> event.get("message").asText().equals("event"))
                .count();
        long calls = Long.parseLong(result.output().split(" ", -1)[1]);
        assertThat(result.output()).isEqualTo("false " + calls + " " + calls + " " + found + " " + (calls - found));
        assertThat(Callers.announced(events)).isEqualTo(calls - found);
        assertThat(result.err()).doesNotContain("Exception in thread", "UncaughtExceptionHandler");
    }
}
