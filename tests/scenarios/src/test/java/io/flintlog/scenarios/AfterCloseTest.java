package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.Stats;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of the global engine's settings, files and counts once it is closed. */
class AfterCloseTest {
    @TempDir
    Path folder;

    static final class HookAfterClose {
        public static void main(String[] args) throws IOException {
            Path file = Files.writeString(Path.of("secrets.properties"), "redact.keys=password");
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> Log.logger("pool")
                            .debug("closing")
                            .with("password", "hunter2")
                            .fire()));
            try (Engine engine = Recording.builder("config=" + file, "reload=false", "sink.file.path=app.log")
                    .init()) {
                engine.setLevel("pool", Level.DEBUG);
                Log.info("opening").with("password", "hunter2").fire();
            }
            Files.delete(file);
        }
    }

    @Test
    void aLateEventGetsTheLastRedactionSinksAndLevels() throws Exception {
        assertThat(Program.java(folder, HookAfterClose.class).patient().finish())
                .isEqualTo(new Program.Result(0, "", ""));

        assertThat(StrictJson.parseFile(folder.resolve("app.log")))
                .extracting(
                        event -> event.get("seq") + " " + event.get("message").asText() + " "
                                + event.get("password").asText())
                .containsExactly("1 opening [REDACTED]", "2 closing [REDACTED]");
    }

    static final class SinkObjects {
        public static void main(String[] args) throws IOException {
            Sink client = new Sink() {
                private boolean closed;

                @Override
                public void write(Batch batch) {
                    System.out.println(closed ? "written after its close" : "written");
                }

                @Override
                public void close() {
                    closed = true;
                    Log.info("client: goodbye").fire();
                    Log.warn("client: connection reset")
                            .with("password", "hunter2")
                            .fire();
                }
            };
            Recording.builder("redact.keys=password", "format=logfmt")
                    .sink("client", client)
                    .sink("stream", Files.newOutputStream(Path.of("stream.log")))
                    .init();
            Log.info("first").fire();
            Flintlog.shutdown();
            Stats stats = Flintlog.stats();
            System.out.println(stats.fired() + " " + stats.sinks().get("client").written() + " "
                    + Thread.getAllStackTraces().keySet().stream()
                            .anyMatch(thread -> thread.getName().equals("flintlog-flusher")));
            Log.info("late").with("password", "hunter2").fire();
        }
    }

    @Test
    void theCountsAreFinalAndAClosedSinkIsNotUsedAgain() throws Exception {
        Program.Result result =
                Program.java(folder, SinkObjects.class).patient().finish();

        assertThat(result.output())
                .startsWith("written\n1 1 false\n")
                .contains("late", "[REDACTED]")
                .hasLineCount(3);
        assertThat(folder.resolve("stream.log")).content().hasLineCount(2).contains("late");
        assertThat(result.err())
                .hasLineCount(2)
                .contains("connection reset password=[REDACTED]", "sink \"client\": it was closed with its engine");
    }

    static final class RestartAtAStuckSink {
        public static void main(String[] args) {
            Semaphore socket = new Semaphore(0);
            Recording.builder("shutdown.timeout=100ms")
                    .sink("db", (Sink) batch -> socket.acquireUninterruptibly())
                    .init();
            Log.info("held").fire();
            await().until(socket::hasQueuedThreads);
            Flintlog.shutdown();
            System.out.print(Flintlog.flush(Duration.ZERO));
            Log.info("late").fire();
            Flintlog.flush(Duration.ofMillis(300));
            System.out.print(" " + socket.getQueueLength());
            socket.release(10);
            await().until(() -> Flintlog.stats().sinks().get("db").written() == 1);
        }
    }

    @Test
    void aFlushAdmitsWhatTheCloseDroppedAndAStuckSinkGetsNoSecondWriter() throws Exception {
        assertThat(Program.java(folder, RestartAtAStuckSink.class).finish().output())
                .isEqualTo("false 1");
    }

    static final class ShutdownsUnderLoad {
        public static void main(String[] args) throws Exception {
            Callers callers = Callers.logging(Log.logger("c"), 3, 20_000);
            do {
                Flintlog.shutdown();
            } while (callers.anyAlive());
        }
    }

    @Test
    void shutdownsUnderLoadKeepOneFileWithEveryEventInOrder() throws Exception {
        Files.writeString(
                folder.resolve("flintlog.properties"),
                "sink.file.path=logs/app.log\nsink.file.rotate.size=1GB\nqueue.capacity=512");

        assertThat(Program.java(folder, ShutdownsUnderLoad.class).patient().finish())
                .isEqualTo(new Program.Result(0, "", ""));

        assertThat(folder.resolve("logs/app-2.log")).doesNotExist();
        assertThat(Callers.countInOrder(StrictJson.parseFile(folder.resolve("logs/app.log"))))
                .isEqualTo(60_000);
    }
}
