package io.flintlog.log4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.log4j.Log4j.Route;
import io.flintlog.testsupport.StandardError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.status.StatusData;
import org.apache.logging.log4j.status.StatusListener;
import org.apache.logging.log4j.status.StatusLogger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleTest {
    @TempDir
    Path folder;

    @AfterEach
    void leavesNoThreadBehind() {
        await().untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                .map(Thread::getName)
                .noneMatch(name -> name.startsWith("flintlog-")));
    }

    @Test
    void reconfigurationsAmidLoggingLoseNothing() throws Exception {
        try (Log4j log4j = new Log4j(folder, Route.DIRECT)) {
            log4j.configure(log4j.toFile());
            Semaphore allowed = new Semaphore(0);
            CompletableFuture<Void> logging = CompletableFuture.runAsync(() -> {
                for (int i = 0; i < 4000; i++) {
                    allowed.acquireUninterruptibly();
                    log4j.log().info("{}", i);
                }
            });

            for (int round = 0; round < 4; round++) {
                allowed.release(1000);
                log4j.configure(log4j.toFile(), "fields.round=" + round / 2);
            }
            logging.join();

            assertThat(log4j.messages())
                    .isEqualTo(
                            IntStream.range(0, 4000).mapToObj(String::valueOf).toList());
        }
    }

    @Test
    void theEngineOutlastsAReconfigurationWithTheSameKeys() throws Exception {
        try (Log4j log4j = new Log4j(folder, Route.ASYNC_APPENDER)) {
            log4j.configure(log4j.toFile()).log().info("one");
            Engine first = Flintlog.engine();

            log4j.configure(log4j.toFile()).log().info("two");

            assertThat(Flintlog.engine()).isSameAs(first);
            assertThat(log4j.messages()).containsExactly("one", "two");
        }
    }

    @Test
    void theOldConfigurationsKeysNoLongerCount() throws Exception {
        Path earlier = folder.resolve("earlier.log");
        try (Log4j log4j = new Log4j(folder, Route.DIRECT)) {
            log4j.configure("sink.earlier.type=file", "sink.earlier.path=" + earlier)
                    .log()
                    .info("one");

            log4j.configure(log4j.toFile()).log().info("two");

            assertThat(log4j.messages()).containsExactly("two");
        }
        assertThat(Files.readAllLines(earlier)).hasSize(1);
    }

    @Test
    void badKeysReachTheStatusLoggerAndStderrAndCostNoEvent() throws Exception {
        List<String> statuses = new ArrayList<>();
        StatusListener listener = new StatusListener() {
            @Override
            public void log(StatusData data) {
                statuses.add(data.getLevel() + " " + data.getMessage().getFormattedMessage());
            }

            @Override
            public Level getStatusLevel() {
                return Level.WARN;
            }

            @Override
            public void close() {}
        };
        StatusLogger.getLogger().registerListener(listener);
        try (StandardError stderr = new StandardError();
                Log4j log4j = new Log4j(folder, Route.DIRECT)) {
            log4j.configure(log4j.toFile(), "queue.capacity=many", "sink.file.pth=x")
                    .log()
                    .info("m");

            assertThat(statuses)
                    .satisfiesExactly(
                            first ->
                                    assertThat(first).contains("ERROR", "queue.capacity = \"many\" (Log4j appender F)"),
                            second -> assertThat(second).contains("WARN", "sink.file.pth", "sink.file.path"));
            assertThat(stderr.text()).contains("queue.capacity", "sink.file.pth");
            assertThat(log4j.messages()).containsExactly("m");
        } finally {
            StatusLogger.getLogger().removeListener(listener);
        }
    }
}
