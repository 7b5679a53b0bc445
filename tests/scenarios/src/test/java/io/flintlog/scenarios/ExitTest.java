package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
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
        Program program = Program.java(folder, Burst.class, ending).patient().start();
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

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"wait", "block"})
    void exitsBesideAPipeThatNobodyReadsAndFillsTheFile(String policy) throws Exception {
        Program.Result result = Program.java(
                        folder,
                        Burst.class,
                        "-Dflintlog.queue.overflow=" + policy,
                        "-Dflintlog.sink.console.buffer=64KB",
                        "-Dflintlog.sink.file.path=app.log",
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
                for (int n = 0; n < 200; n++) {
                    Log.info("late").with("t", 0).with("n", n).fire();
                }
            }));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"started", "first-call"})
    void writesWhatALateShutdownHookLogs(String state) throws Exception {
        Program.Result result = Program.java(folder, LateHook.class, "-Dflintlog.sink.file.path=app.log", state)
                .patient()
                .finish();

        assertThat(Callers.countInOrder(StrictJson.parseFile(folder.resolve("app.log"))))
                .isEqualTo(200);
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
                    .set("shutdown.timeout", "3s")
                    .sink("dead", new Valve())
                    .init();
            LateHook.main(new String[] {"started"});
        }
    }

    @Test
    void aDeadSinkIsWaitedForOnceAndNotForEachLateEvent() throws Exception {
        // Two hundred waits of three seconds would outlast the patience of finish().
        Program.Result result = Program.java(folder, LateHookAtDeadSink.class, "-Dflintlog.sink.file.path=app.log")
                .finish();

        assertThat(Callers.countInOrder(StrictJson.parseFile(folder.resolve("app.log"))))
                .isEqualTo(200);
        assertThat(result.err()).contains("sink \"dead\"");
    }

    /** Its slow sink prints a dot for each record, and never catches up. */
    static final class BesideASlowSink {
        public static void main(String[] args) {
            Sink slow = batch -> {
                while (batch.count() > 0) {
                    LockSupport.parkNanos(20_000_000);
                    System.out.print('.');
                    batch.written(1);
                }
            };
            Engine engine = Recording.builder(
                            "shutdown.timeout=4s", "queue.stall=1m", "sink.slow.buffer=64KB", "sink.file.path=app.log")
                    .sink("slow", slow)
                    .init();
            for (int n = 0; n < 5000; n++) {
                Log.info("event").with("t", 0).with("n", n).fire();
            }
            if (args[0].equals("close")) {
                engine.close();
            }
        }
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"exit", "close"})
    void aSlowSinkCostsAHealthyOneNothingAndItsOwnLossIsExact(String ending) throws Exception {
        Program.Result result =
                Program.java(folder, BesideASlowSink.class, ending).finish();

        assertThat(Callers.countInOrder(StrictJson.parseFile(folder.resolve("app.log"))))
                .isEqualTo(5000);
        assertThat(result.err()).hasLineCount(1).startsWith("flintlog: sink \"slow\": ");
        long reported = Long.parseLong(result.err().replaceAll("\\D", ""));
        assertThat(result.output().length() + reported)
                .as("the record under way is both")
                .isBetween(5000L, 5001L);
    }

    static final class LateHookAtSlowSink {
        public static void main(String[] args) {
            Sink slow = batch -> {
                while (batch.count() > 0) {
                    LockSupport.parkNanos(2_000_000_000);
                    batch.written(1);
                }
            };
            Flintlog.builder().set("shutdown.timeout", "3s").sink("slow", slow).init();
            LateHook.main(new String[] {"started"});
        }
    }

    @Test
    @Tag("slow")
    void aSinkThatTakesMostOfTheTimeoutForEachEventGetsOneTimeoutInAll() throws Exception {
        // Two hundred waits of two seconds would outlast the patience of finish().
        Program.Result result = Program.java(folder, LateHookAtSlowSink.class, "-Dflintlog.sink.file.path=app.log")
                .finish();

        assertThat(Callers.countInOrder(StrictJson.parseFile(folder.resolve("app.log"))))
                .isEqualTo(200);
        assertThat(result.err()).hasLineCount(1).contains("sink \"slow\"", "later ones are not waited for");
    }

    static final class HelperAtExit {
        public static void main(String[] args) {
            ExecutorService client = Executors.newSingleThreadExecutor(work -> {
                Thread thread = new Thread(work);
                thread.setDaemon(true);
                return thread;
            });
            client.execute(() -> {});
            Sink sink = batch -> {
                String lines =
                        new String(batch.bytes(), batch.start(0), batch.end(batch.count() - 1) - batch.start(0), UTF_8);
                if (lines.contains("\"n\":199")) {
                    CompletableFuture.runAsync(() -> Log.info("client: sent").fire(), client)
                            .join();
                }
                System.out.print(lines);
            };
            Recording.builder("shutdown.timeout=1h").sink("s", sink).init();
            LateHook.main(new String[] {"started"});
        }
    }

    @Test
    void aSinksHelperThatLogsDuringTheExitDoesNotWaitForItsOwnSink() throws Exception {
        Program.Result result = Program.java(folder, HelperAtExit.class).finish();

        assertThat(result.output()).hasLineCount(202).contains("client: sent");
        assertThat(result.err()).doesNotContain("were not written");
    }

    static final class HookBehindAWorker {
        public static void main(String[] args) {
            Semaphore writing = new Semaphore(0);
            Sink slow = batch -> {
                String lines =
                        new String(batch.bytes(), batch.start(0), batch.end(batch.count() - 1) - batch.start(0), UTF_8);
                writing.release();
                LockSupport.parkNanos(400_000_000);
                System.out.print(lines);
            };
            Engine engine = Recording.patient().sink("slow", slow).init();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                await().until(() -> String.valueOf(engine).contains("EXITING")
                        && Thread.getAllStackTraces().keySet().stream()
                                .noneMatch(thread -> thread.getName().equals("flintlog-exit")));
                Callers.start(1, t -> Log.info("from a worker").fire());
                writing.acquireUninterruptibly();
                Log.error("last words").fire();
            }));
        }
    }

    @Test
    void aHookDoesNotLeaveItsEventToAThreadThatTheJvmWillNotWaitFor() throws Exception {
        assertThat(Program.java(folder, HookBehindAWorker.class).finish().output())
                .contains("last words");
    }

    static final class HookWithTheConsolesLock {
        public static void main(String[] args) {
            Log.info("started").fire();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                Object chatty = new Object() {
                    @Override
                    public String toString() {
                        Log.info("inside printf").fire();
                        return "";
                    }
                };
                System.out.printf("%s", chatty);
                Log.info("afterwards").fire();
            }));
        }
    }

    @Test
    void aHookThatHoldsALockWhichTheSinkNeedsCostsItNothing() throws Exception {
        Program.Result result = Program.java(folder, HookWithTheConsolesLock.class, "-Dflintlog.shutdown.timeout=1h")
                .finish();

        assertThat(result.output()).contains("inside printf", "afterwards");
    }

    static final class CopiesToAnotherEngine {
        public static void main(String[] args) {
            Logger audit = Recording.patient("sink.file.path=audit.log").build().logger("audit");
            CountDownLatch exiting = new CountDownLatch(1);
            Runtime.getRuntime().addShutdownHook(new Thread(exiting::countDown));
            Recording.patient()
                    .sink("tee", (Sink) batch -> {
                        await().until(() -> exiting.getCount() == 0);
                        IntStream.range(0, batch.count())
                                .forEach(n -> audit.info("copy").fire());
                    })
                    .init();
            IntStream.range(0, 10_000).forEach(n -> Log.info("event").fire());
        }
    }

    @Test
    void whatASinkCopiesToAnotherEngineAtTheExitIsWritten() throws Exception {
        assertThat(Program.java(folder, CopiesToAnotherEngine.class).finish()).isEqualTo(new Program.Result(0, "", ""));
        assertThat(folder.resolve("audit.log")).content().hasLineCount(10_000);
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
