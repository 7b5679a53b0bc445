package io.flintlog.stress.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.internal.diagnostics.Daemons;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Ends JVMs whose threads are logging at full speed to a file and to a slow sink, and accounts for the file's events. */
final class ExitsUnderLoad {
    private static final int THREADS = 8;
    private static final List<String> ENDINGS = List.of("SIGTERM", "exit", "shutdown");

    private ExitsUnderLoad() {}

    static void run(Path folder, Random random, int exits) throws Exception {
        long firedInAll = 0;
        for (int i = 0; i < exits; i++) {
            String ending = ENDINGS.get(i % ENDINGS.size());
            Program program = Program.java(
                            folder,
                            ExitsUnderLoad.class,
                            "-Xmx128m",
                            ending,
                            "" + (5000 + random.nextInt(30_000)),
                            "" + random.nextLong())
                    .start();
            if (ending.equals("SIGTERM")) {
                await().until(() -> program.outSoFar().contains("loaded"));
                program.process().destroy();
            }
            Program.Result result = program.finish();
            long fired = Long.parseLong(result.out().lines().reduce("", (earlier, last) -> last));
            Tally file = new Tally();
            for (JsonNode event : StrictJson.parseFile(folder.resolve("app.log"))) {
                file.add(event.get("message").asText());
            }
            Files.delete(folder.resolve("app.log"));
            assertThat(file.found()).as("after %s: %s", ending, result.err()).isEqualTo(fired);
            assertThat(file.repeated()).isZero();
            assertThat(result.err()).doesNotContain("\"file\"", "Exception in thread");
            firedInAll += fired;
        }
        System.out.printf(
                "%d exits under load: %,d events fired, and each found once in the file%n", exits, firedInAll);
    }

    /** The arguments are the ending, the number of events before it, and a seed. */
    public static void main(String[] args) throws InterruptedException {
        Sink slow = batch -> {
            while (batch.count() > 0) {
                LockSupport.parkNanos(1_000_000);
                batch.written(1);
            }
        };
        Recording.builder(
                        "shutdown.timeout=3s",
                        "queue.stall=1m",
                        "sink.file.path=app.log",
                        "sink.file.rotate.size=1GB",
                        "sink.slow.buffer=1MB")
                .sink("slow", slow)
                .init();
        AtomicLong fired = new AtomicLong();
        AtomicBoolean stopped = new AtomicBoolean();
        List<Thread> callers = new ArrayList<>();
        for (int t = 0; t < THREADS; t++) {
            int number = t;
            Thread caller = new Thread(() -> {
                for (int n = 0; !stopped.get(); n++) {
                    Log.info("soak {} {}", number, n).fire();
                    fired.incrementAndGet();
                }
            });
            caller.setDaemon(true);
            caller.start();
            callers.add(caller);
        }
        // Like a server's graceful shutdown, it lets the requests go on for a while.
        long graceNanos = new Random(Long.parseLong(args[2])).nextLong(500_000_000);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            LockSupport.parkNanos(graceNanos);
            stopped.set(true);
            callers.forEach(caller -> Daemons.join(caller, System.nanoTime() + Recording.PATIENCE.toNanos()));
            System.out.println(fired);
        }));
        while (fired.get() < Long.parseLong(args[1])) {
            Thread.sleep(1);
        }
        System.out.println("loaded");
        switch (args[0]) {
            case "SIGTERM" -> new CountDownLatch(1).await();
            case "shutdown" -> Flintlog.shutdown();
            default -> System.exit(0);
        }
    }
}
