package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExitTest {
    @TempDir
    Path folder;

    static final class Burst {
        public static void main(String[] args) throws Exception {
            for (int n = 0; n < 10_000; n++) {
                Log.info("event").with("t", 0).with("n", n).fire();
            }
            if (args[0].equals("exit")) {
                System.exit(0);
            } else if (args[0].equals("term")) {
                Files.createFile(Path.of("fired"));
                new CountDownLatch(1).await();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"return", "exit", "term"})
    void writesEverythingWithNoSetUpAndKeepsStderrEmpty(String ending) throws Exception {
        Program program = Program.java(folder, Burst.class, ending).start();
        if (ending.equals("term")) {
            await().atMost(Recording.PATIENCE)
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> Files.exists(folder.resolve("fired")));
            program.process().destroy();
        }
        Program.Result result = program.finish();

        assertThat(Callers.countInOrder(StrictJson.parseLines(result.out()))).isEqualTo(10_000);
        assertThat(result.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wait", "block"})
    void exitsBesideAPipeThatNobodyReadsAndFillsTheFile(String policy) throws Exception {
        Program.Result result = Program.java(
                        folder,
                        Burst.class,
                        "-Dflintlog.queue.overflow=" + policy,
                        "-Dflintlog.sink.console.buffer=64KB",
                        "-Dflintlog.sink.file.path=app.log",
                        "-Dflintlog.queue.stall=300ms",
                        "-Dflintlog.shutdown.timeout=2s",
                        "return")
                .pipedOutput()
                .finish();

        assertThat(result.exitCode()).isZero();
        assertThat(Callers.countInOrder(StrictJson.parseFile(folder.resolve("app.log"))))
                .isEqualTo(10_000);
        assertThat(result.err()).containsPattern("sink \"console\": \\d+ events were not written before the exit");
    }

    @Test
    void namesAClosedPipeAndDoesNotWaitOutTheTimeout() throws Exception {
        Program program = Program.java(folder, Burst.class, "-Dflintlog.shutdown.timeout=1h", "return")
                .pipedOutput()
                .start();
        program.process().getInputStream().close();

        assertThat(program.finish().err()).containsOnlyOnce("Broken pipe").contains("events were not written");
    }

    static final class LateHook {
        public static void main(String[] args) {
            if (args[0].equals("started")) {
                Log.info("early").fire();
            }
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                LockSupport.parkNanos(500_000_000);
                for (int n = 0; n < 100; n++) {
                    Log.info("late").with("t", 0).with("n", n).fire();
                }
            }));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"started", "first-call"})
    void writesWhatALateShutdownHookLogs(String state) throws Exception {
        Program.Result result = Program.java(folder, LateHook.class, "-Dflintlog.sink.file.path=app.log", state)
                .finish();

        assertThat(Callers.countInOrder(StrictJson.parseFile(folder.resolve("app.log"))))
                .isEqualTo(100);
        assertThat(result.err()).isEmpty();
    }

    static final class BusyHook {
        public static void main(String[] args) {
            Flintlog.builder()
                    .sink("slow", batch -> LockSupport.parkNanos(5_000_000))
                    .init();
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> IntStream.range(0, 100)
                            .forEach(n -> Log.info("stopping").fire())));
        }
    }

    @Test
    void anEventThatAHookIsStillWaitingForIsNotReportedAsLost() throws Exception {
        assertThat(Program.java(folder, BusyHook.class).finish()).isEqualTo(new Program.Result(0, "", ""));
    }

    static final class LateHookAtDeadSink {
        public static void main(String[] args) {
            Flintlog.builder()
                    .set("shutdown.timeout", "2s")
                    .sink("dead", new Valve())
                    .init();
            LateHook.main(new String[] {"started"});
        }
    }

    @Test
    void aDeadSinkIsWaitedForOnceAndNotForEachLateEvent() throws Exception {
        // A hundred waits of two seconds would outlast the patience of finish().
        Program.Result result = Program.java(folder, LateHookAtDeadSink.class, "-Dflintlog.sink.file.path=app.log")
                .finish();

        assertThat(Callers.countInOrder(StrictJson.parseFile(folder.resolve("app.log"))))
                .isEqualTo(100);
        assertThat(result.err()).contains("sink \"dead\"");
    }

    static final class FullStderr {
        public static void main(String[] args) {
            Thread hog = new Thread(() -> System.err.print("x".repeat(1 << 20)));
            hog.setDaemon(true);
            hog.start();
            Flintlog.builder()
                    .set("unknown", "key")
                    .set("sink.file.path", "app.log")
                    .sink("broken", (Sink) batch -> {
                        throw new IOException("down");
                    })
                    .init();
            Log.info("still logging").fire();
        }
    }

    @Test
    void aFullStderrHoldsNothingUp() throws Exception {
        assertThat(Program.java(folder, FullStderr.class).pipedError().finish().exitCode())
                .isZero();
        assertThat(folder.resolve("app.log")).content().contains("still logging");
    }
}
