package io.flintlog.scenarios.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.SinkStats;
import io.flintlog.Stats;
import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.event.EventIntake;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Brings an engine into one state, logs to it with faults on, and checks the ledger. It runs in the faulty loader. */
public final class FaultRound implements Runnable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int EVENTS_PER_CALLER = 70;

    private final String state;
    private final Random random;
    private final Path file;
    private final Map<String, TallySink> sinks = Map.of("a", new TallySink(), "b", new TallySink());
    private final Set<Engine> engines = new LinkedHashSet<>();
    private final AtomicInteger calls = new AtomicInteger();
    private final List<Throwable> escaped = new CopyOnWriteArrayList<>();
    private final Map<String, String> settings = new HashMap<>();
    private Engine engine;
    private Logger log;

    /** The events that the previous engine has counted, or that were printed while none could start. */
    private long elsewhere;

    public FaultRound(String state, long seed, Path folder) {
        this.state = state;
        this.random = new Random(seed);
        this.file = folder.resolve("flintlog.properties");
        settings.putAll(Map.of(
                "queue.capacity",
                "16",
                "queue.memory",
                "8KB",
                "queue.stall",
                "60s",
                "shutdown.timeout",
                "60s",
                "sink.a.buffer",
                "1KB",
                "jmx",
                "false",
                "location",
                "off"));
        settings.put(
                "queue.overflow",
                List.of("wait", "block", "wait", "drop-oldest").get(random.nextInt(4)));
        settings.put("queue.lanes", random.nextInt(4) == 0 ? "2" : "1");
    }

    @Override
    public void run() {
        try {
            switch (state) {
                case "STARTING" -> whileStarting();
                case "RUNNING" -> whileRunning();
                case "RELOADING" -> whileReloading();
                case "EXITING" -> whileExiting();
                case "CLOSING" -> whileClosing();
                default -> afterClose();
            }
            FaultPoints.setOn(false);
            checkLaterCall();
            engine.close();
            checkLedger();
            assertThat(escaped).as("thrown at a caller").isEmpty();
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        } finally {
            FaultPoints.setOn(false);
        }
    }

    private void build() {
        Flintlog.Builder builder = Flintlog.builder();
        settings.forEach(builder::set);
        sinks.forEach(builder::sink);
        engine = builder.build();
        engines.add(engine);
        log = engine.logger("app");
    }

    private void whileRunning() throws InterruptedException {
        build();
        FaultPoints.setOn(true);
        join(startCallers());
        checkFlush();
    }

    /** A global engine waits for its predecessor, whose sink is held until the calls have been made. */
    private void whileStarting() throws InterruptedException {
        TallySink held = new TallySink();
        held.gate = new CountDownLatch(1);
        Engine previous = Flintlog.builder()
                .set("queue.stall", "60s")
                .set("shutdown.timeout", "60s")
                .set("sink.a.level", "error")
                .sink("a", held)
                .init();
        Log.error("for the previous engine").fire();
        Blueprint blueprint = new Blueprint();
        settings.put("queue.capacity", "1024");
        settings.put("queue.memory", "8MB");
        settings.forEach(blueprint::set);
        sinks.forEach(blueprint::add);
        EventIntake before = GlobalEngine.loggers().rules().get().intake();
        Thread starter = start(() -> {
            try {
                GlobalEngine.initInPlaceOf(previous, blueprint);
            } catch (IllegalStateException | Error injected) {
                // Unlike a log call, a start may throw.
            }
        });
        while (GlobalEngine.loggers().rules().get().intake().equals(before)) {
            Thread.sleep(1);
        }
        engine = GlobalEngine.latest();
        engines.add(engine);
        log = Log.logger("app");
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            FaultPoints.setOn(true);
            join(startCallers());
            held.gate.countDown();
            join(List.of(starter));
            FaultPoints.setOn(false);
            assertThat(Flintlog.engine()).isNotNull();
        } finally {
            System.setOut(console);
        }
        // If the start has failed, another engine or the console has the events.
        engine = GlobalEngine.latest();
        engines.add(engine);
        // Both engines see what the callers could not hand over, and whichever looks first counts it.
        elsewhere =
                previous.stats().fired() - 1 + printed.toString(UTF_8).lines().count();
    }

    private void whileReloading() throws IOException, InterruptedException {
        save("");
        settings.putAll(Map.of("config", file.toString(), "reload.interval", "1ms"));
        build();
        Logger marker = engine.logger("reloaded");
        sinks.get("b").gate = new CountDownLatch(1);
        fire("first");
        FaultPoints.setOn(true);
        save("sink.b.buffer=2KB\nlevel.reloaded=trace");
        while (!isReloading() && !marker.isEnabled(Level.TRACE)) {
            Thread.sleep(1);
        }
        List<Thread> callers = startCallers();
        Thread.sleep(random.nextInt(5));
        sinks.get("b").gate.countDown();
        join(callers);
        checkFlush();
        while (!marker.isEnabled(Level.TRACE)) {
            Thread.sleep(1);
        }
    }

    private boolean isReloading() {
        try {
            return String.valueOf(engine).contains("RELOADING");
        } catch (OutOfMemoryError injected) {
            return false;
        }
    }

    private void save(String text) throws IOException {
        Files.move(Files.writeString(file.resolveSibling("next"), text), file, StandardCopyOption.ATOMIC_MOVE);
    }

    private void whileExiting() throws InterruptedException {
        build();
        Thread hook = FaultPoints.exitHook;
        hook.setUncaughtExceptionHandler((thread, failure) -> escaped.add(failure));
        FaultPoints.setOn(true);
        List<Thread> callers = startCallers();
        hook.start();
        hook.join();
        join(callers);
        fire("from a late hook");
        FaultPoints.setOn(false);
        // The JVM would halt here, with no flush.
        checkLedger();
    }

    private void whileClosing() throws InterruptedException {
        build();
        fire("first");
        FaultPoints.setOn(true);
        List<Thread> callers = startCallers();
        Thread.sleep(random.nextInt(3));
        engine.close();
        join(callers);
    }

    private void afterClose() throws InterruptedException {
        build();
        engine.close();
        FaultPoints.setOn(true);
        join(startCallers());
        checkFlush();
    }

    private List<Thread> startCallers() {
        List<Thread> callers = new ArrayList<>();
        for (String name : List.of("x", "y")) {
            callers.add(start(() -> IntStream.range(0, EVENTS_PER_CALLER).forEach(n -> fire(name + (1000 + n)))));
        }
        return callers;
    }

    private Thread start(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((unused, failure) -> escaped.add(failure));
        thread.start();
        return thread;
    }

    private static void join(List<Thread> threads) throws InterruptedException {
        for (Thread thread : threads) {
            thread.join(PATIENCE.toMillis());
            assertThat(thread.isAlive())
                    .as("blocked at %s", List.of(thread.getStackTrace()))
                    .isFalse();
        }
    }

    private void fire(String message) {
        int call = calls.incrementAndGet();
        log.info(message)
                .with("body", call % 5 == 0 ? "x".repeat(1500) : "x")
                .cause(call % 16 == 0 ? new Exception() : null)
                .fire();
    }

    private void checkFlush() {
        boolean flushed;
        try {
            flushed = engine.flush(PATIENCE);
        } catch (Error injected) {
            // Unlike a log call, a flush may throw.
            return;
        }
        boolean complete = sinks.values().stream().allMatch(sink -> sink.lines.size() == calls.get());
        assertThat(flushed).as("the flush, with %d calls", calls.get()).isEqualTo(complete);
    }

    /** It needs all of {@code queue.memory}, so any reservation that was leaked would hold it. */
    private void checkLaterCall() throws InterruptedException {
        engine.flush(PATIENCE);
        calls.incrementAndGet();
        join(List.of(
                start(() -> log.info("later").with("body", "x".repeat(600_000)).fire())));
        boolean isOpen = !state.startsWith("CLOS");
        assertThat(engine.flush(PATIENCE)).as("the later flush").isEqualTo(isOpen);
        assertThat(sinks.values()).allMatch(sink -> sink.lines.contains("later") == isOpen);
    }

    private void checkLedger() {
        List<Stats> all = engines.stream().map(Engine::stats).toList();
        long fired = all.stream().mapToLong(Stats::fired).sum();
        assertThat(fired + elsewhere).as("fired").isEqualTo(calls.get());
        sinks.forEach((name, sink) -> {
            List<SinkStats> counts =
                    all.stream().map(stats -> stats.sinks().get(name)).toList();
            long written = counts.stream().mapToLong(SinkStats::written).sum();
            long dropped = counts.stream().mapToLong(SinkStats::dropped).sum();
            assertThat(counts).as("nothing pending").allMatch(count -> count.pending() == 0);
            assertThat(sink.lines)
                    .as("lines found in %s", name)
                    .hasSize((int) written)
                    .doesNotHaveDuplicates();
            assertThat(written + dropped).as("written and dropped: %s", counts).isEqualTo(fired);
            for (String caller : List.of("x", "y")) {
                assertThat(sink.lines.stream()
                                .filter(line -> line.startsWith(caller))
                                .toList())
                        .isSorted();
            }
        });
    }
}
