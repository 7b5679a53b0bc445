package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.Scope;
import io.flintlog.SinkStats;
import io.flintlog.Stats;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.BufferedReader;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

class ResourcesTest {
    @TempDir
    Path folder;

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    static final class EightMillion {
        public static void main(String[] args) throws Exception {
            Callers.logging(Log.logger("c"), 8, 1_000_000).join();
        }
    }

    @Test
    @Tag("slow")
    void eightMillionEventsReachTheFileInOrderInASmallHeap() throws Exception {
        Program.Result result = Program.java(
                        folder, EightMillion.class, "-Xmx128m", "-Dflintlog.sink.file.path=app.log")
                .patient()
                .finish();

        int[] next = new int[8];
        try (BufferedReader lines = Files.newBufferedReader(folder.resolve("app.log"))) {
            for (String line; (line = lines.readLine()) != null; ) {
                int t = line.charAt(line.indexOf("\"t\":") + 4) - '0';
                if (Integer.parseInt(line, line.lastIndexOf(':') + 1, line.length() - 1, 10) != next[t]++) {
                    throw new AssertionError("out of order: " + line);
                }
            }
        }
        assertThat(next).containsOnly(1_000_000);
        assertThat(result.output() + result.err()).isEmpty();
    }

    static final class LargeEventsAtDeadSink {
        public static void main(String[] args) throws Exception {
            Valve dead = new Valve();
            Engine engine =
                    Recording.builder("queue.stall=200ms").sink("dead", dead).init();
            Callers.start(
                            4,
                            t -> IntStream.range(0, 250)
                                    .forEach(n -> Log.info("big")
                                            .with("v", "x".repeat(1_000_000))
                                            .fire()))
                    .join();
            Flintlog.flush(Duration.ofMillis(500));
            SinkStats sink = engine.stats().sinks().get("dead");
            System.out.println(engine.stats().fired() + " " + engine.stats().queueHighWater() + " "
                    + (heapInUse() >> 20) + " " + sink.errors());
            Runtime.getRuntime().halt(0);
        }
    }

    @Test
    @Tag("slow")
    void largeEventsAtADeadSinkAreBoundedInBytes() throws Exception {
        Program.Result result = Program.java(
                        folder, LargeEventsAtDeadSink.class, "-Xmx64m", "-XX:+ExitOnOutOfMemoryError")
                .finish();

        String[] figures = result.output().strip().split(" ", -1);
        assertThat(figures[0]).as("fired").isEqualTo("1000");
        assertThat(Integer.parseInt(figures[1])).as("most events in the queue").isLessThan(10);
        assertThat(Integer.parseInt(figures[2])).as("MB in use").isLessThan(24);
        assertThat(figures[3]).as("errors").isEqualTo("0");
    }

    @Test
    void keepsNoValueAliveAfterItIsWritten() {
        try (Recording recording = new Recording()) {
            List<WeakReference<Object>> values = new ArrayList<>();
            for (int length : List.of(50_000_000, 500_000)) {
                String value = "x".repeat(length);
                Exception failure = new Exception(value);
                values.add(new WeakReference<>(value));
                values.add(new WeakReference<>(failure));
                recording
                        .log()
                        .info("{}", "argument")
                        .with("v", value)
                        .cause(failure)
                        .fire();
            }

            await().until(() -> heapInUse() > 0 && values.stream().allMatch(value -> value.get() == null));
            assertThat(recording.events()).hasSize(2);
        }
    }

    static final class VirtualThreads {
        public static void main(String[] args) throws Exception {
            ExecutorService executor = (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
            Object monitor = new Object();
            for (int n = 0; n < 100_000; n++) {
                int id = n;
                executor.execute(() -> {
                    try (Scope scope = Log.context("id", id)) {
                        if (id % 10 == 0) {
                            synchronized (monitor) {
                                Log.info("locked").fire();
                            }
                        } else {
                            Log.info("free").fire();
                        }
                    }
                });
            }
            executor.shutdown();
            System.exit(executor.awaitTermination(2, TimeUnit.MINUTES) ? 0 : 1);
        }
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21, disabledReason = "virtual threads need Java 21")
    void aHundredThousandVirtualThreadsEachLogOnce() throws Exception {
        // On a busy machine all may be waiting at once, each with its stack on the heap.
        Program.Result result = Program.java(folder, VirtualThreads.class, "-Xmx512m", "-Dflintlog.queue.capacity=4096")
                .patient()
                .finish();

        List<JsonNode> events = StrictJson.parseLines(result.output());
        assertThat(events.stream()
                        .map(event -> event.get("id").asInt())
                        .distinct()
                        .count())
                .isEqualTo(100_000);
        assertThat(events.get(0).get("thread").asText()).matches("#\\d+");
        assertThat(result.err()).isEmpty();
    }

    @Test
    @Tag("slow")
    void sleepsWhenIdleAndIsWokenByTheNextEvent() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Semaphore writes = new Semaphore(0);
        try (Engine engine =
                Flintlog.builder().sink("out", (Sink) batch -> writes.release()).build()) {
            long[] ids = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread ->
                            !before.contains(thread) && thread.getName().startsWith("flintlog"))
                    .mapToLong(Thread::getId)
                    .toArray();
            LongSupplier waits =
                    () -> Stream.of(ManagementFactory.getThreadMXBean().getThreadInfo(ids))
                            .mapToLong(info -> info.getWaitedCount())
                            .sum();
            long waitsBefore = waits.getAsLong();
            await().pollDelay(Duration.ofSeconds(10)).atMost(Recording.PATIENCE).until(() -> true);

            // Counting wake-ups, unlike measuring CPU time, does not depend on the machine.
            assertThat(ids).hasSize(2);
            assertThat(waits.getAsLong() - waitsBefore).isBetween(1L, 300L);

            engine.logger("c").info("wake up").fire();
            await().until(writes::tryAcquire);
        }
    }

    static final class DeepStack {
        private static long calls;

        public static void main(String[] args) {
            Log.info("warm").with("a", 1).fire();
            for (int round = 0; round < 2; round++) {
                descend();
            }
            Log.info("after").fire();
            Flintlog.flush(Recording.PATIENCE);
            Stats stats = Flintlog.stats();
            System.err.print(stats.fired() + " " + stats.dropped() + " " + stats.queueDepth() + " " + calls);
        }

        /** Logs once at each depth on the way back from the end of the stack, until calls have had room for a while. */
        @SuppressWarnings("InfiniteRecursion") // it is meant to reach the end of the stack
        private static int descend() {
            int fromEnd;
            try {
                fromEnd = descend() + 1;
            } catch (StackOverflowError end) {
                fromEnd = 0;
            }
            if (fromEnd < 100) {
                try {
                    Log.info("deep").with("a", 1).fire();
                    calls++;
                } catch (StackOverflowError noRoomToCall) {
                    // Any method call would have failed here.
                }
            }
            return fromEnd;
        }
    }

    @Test
    void callersAtTheEndOfTheirStackHarmNobodyElse() throws Exception {
        Program.Result result = Program.java(folder, DeepStack.class, "-Xss256k", "-Xint", "-Dflintlog.queue.stall=1m")
                .finish();

        List<JsonNode> events = StrictJson.parseLines(result.output());
        long[] figures = Stream.of(result.err().split(" ", -1))
                .mapToLong(Long::parseLong)
                .toArray();
        assertThat(events).anyMatch(event -> event.get("message").asText().equals("after"));
        assertThat(figures[0]).as("fired").isEqualTo(figures[3] + 2);
        assertThat(figures[1]).as("dropped").isPositive().isEqualTo(Callers.announced(events));
        assertThat(events).filteredOn(event -> !event.has("dropped_events")).hasSize((int) (figures[0] - figures[1]));
        assertThat(figures[2]).as("queue depth").isZero();
    }
}
