package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.ThreadMXBean;
import io.flintlog.Engine;
import io.flintlog.EventBuilder;
import io.flintlog.LogFormat;
import io.flintlog.Logger;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import io.flintlog.testsupport.Web;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueueModesTest {
    @ParameterizedTest
    @CsvSource({"4,block,false", "3,drop-oldest,false", "64,drop-newest,false", "1,block,true", "4,drop-oldest,true"})
    void eachThreadKeepsItsOrderAndEachEventIsAccountedFor(int lanes, String overflow, boolean garbageFree)
            throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Engine engine = Recording.patient(
                        "queue.lanes=" + lanes,
                        "queue.capacity=256",
                        "queue.overflow=" + overflow,
                        "garbage-free=" + garbageFree)
                .sink("out", out)
                .build()) {
            Callers.logging(engine.logger("a"), 9, 4000).join();
            assertThat(engine.flush(Recording.PATIENCE))
                    .isEqualTo(engine.stats().dropped() == 0);

            List<JsonNode> events = StrictJson.parseLines(out.toString(UTF_8));
            assertThat(Callers.countInOrder(events) + Callers.announced(events)).isEqualTo(36_000);
            assertThat(engine.stats().fired()).isEqualTo(36_000);
            assertThat(overflow.equals("block") ? engine.stats().dropped() : 0).isZero();
        }
    }

    @Test
    void lanesThatHaveWaitedAreMergedByTime() throws Exception {
        Valve valve = new Valve();
        try (Engine engine = Recording.patient("queue.lanes=4", "queue.overflow=block", "sink.out.buffer=1KB")
                .sink("out", valve)
                .build()) {
            // Fills the sink's buffer, which holds the flusher.
            await().until(() -> {
                engine.logger("a").info("x".repeat(2000)).fire();
                return engine.stats().queueDepth() > 2;
            });
            for (int turn = 0; turn < 40; turn++) {
                int n = turn;
                Callers.start(
                                1,
                                t -> engine.logger("a")
                                        .info("turn")
                                        .with("t", 0)
                                        .with("n", n)
                                        .fire())
                        .join();
            }
            valve.open();
            assertThat(engine.flush(Recording.PATIENCE)).isTrue();

            assertThat(Callers.countInOrder(valve.events())).isEqualTo(40);
        }
    }

    @Test
    void anEventThatIsUsedAgainKeepsNothingOfItsPast() {
        List<String> outputs = new ArrayList<>();
        for (boolean garbageFree : List.of(false, true)) {
            Random random = new Random(9);
            try (Recording out = new Recording(
                    "garbage-free=" + garbageFree, "queue.capacity=16", "limit.fields=50", "level.off=off")) {
                Exception cause = new Exception("x", null, false, false) {};
                for (int i = 0; i < 15_000; i++) {
                    EventBuilder event = out.engine()
                            .logger(random.nextBoolean() ? "a" : null)
                            .info("m {}", new Object[random.nextInt(3)]);
                    for (int field = random.nextInt(random.nextInt(20) == 0 ? 60 : 4); field > 0; field--) {
                        event = random.nextBoolean() ? event.with("k" + field, i) : event.with("k" + field, "v" + i);
                    }
                    switch (random.nextInt(8)) {
                        case 0 ->
                            event.cause(cause).traceparent(Web.TRACEPARENT).fire();
                        case 1 ->
                            event.withLazy("lazy", () -> 1)
                                    .format(LogFormat.NDJSON)
                                    .fire();
                        case 2 -> event.component("off").fire();
                        case 3 -> event.time(Instant.EPOCH).every(2).fire();
                        default -> event.fire();
                    }
                }
                outputs.add(out.text().replaceAll("\"timestamp\":\"2[^\"]*", ""));
            }
        }

        assertThat(outputs.get(1).lines().toList())
                .hasSizeGreaterThan(10_000)
                .isEqualTo(outputs.get(0).lines().toList());
    }

    @Test
    void garbageFreeAllocatesNothingForAnEventOnAnyThread(@TempDir Path folder) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Engine engine = Recording.patient(
                        "garbage-free=true",
                        "queue.capacity=2048",
                        "queue.overflow=block",
                        "sink.file.buffer=64KB",
                        "sink.file.path=" + folder.resolve("app.log"))
                .build()) {
            Logger log = engine.logger("orders");
            long[] ids = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("flintlog-") || thread.equals(Thread.currentThread()))
                    .mapToLong(Thread::getId)
                    .toArray();
            long bytes = 0;
            for (int pass = 0; pass < 2; pass++) {
                long before =
                        LongStream.of(threads.getThreadAllocatedBytes(ids)).sum();
                for (int i = 0; i < 200_000; i++) {
                    log.info("Order {}", "é")
                            .with("l", i)
                            .with("d", i / 7.0)
                            .with("f", i / 8f)
                            .with("c", 'x')
                            .with("b", true)
                            .with("s", "text\n")
                            .fire();
                }
                assertThat(engine.flush(Recording.PATIENCE)).isTrue();
                bytes = LongStream.of(threads.getThreadAllocatedBytes(ids)).sum() - before;
            }

            // The smallest object takes 16 bytes. Waiting for a full queue takes a few, now and then.
            assertThat(bytes / 200_000.0).isLessThan(2);
        }
    }
}
