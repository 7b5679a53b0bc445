package io.flintlog.rotation;

import static io.flintlog.rotation.LogFolder.log;
import static io.flintlog.rotation.LogFolder.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.testsupport.StandardError;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An Error in the sink or in its archiver. */
class ErrorsTest {
    @TempDir
    Path path;

    @AfterEach
    void mendTheClock() {
        ClockedSinks.onReading = () -> {};
    }

    /** The first leaves no room for the sink's own buffer, and the second none for a large record. */
    @ParameterizedTest
    @ValueSource(strings = {"1k", "600k"})
    void writesRollsAndCompressesWithNoDirectMemoryToSpare(String limit) throws Exception {
        LogFolder folder = new LogFolder(path);
        try (Engine earlierRun = folder.engine()) {
            log(earlierRun, 0, 50);
        }
        try (Puppet application = new Puppet(
                path,
                List.of(),
                "-XX:MaxDirectMemorySize=" + limit,
                "-Dflintlog.limit.event=2MB",
                "path=app.log",
                "rotate.events=100",
                "compress=gzip")) {
            application.log(50, 250);

            assertThat(application.log(250, Level.INFO, 700_000)).isEqualTo(new Puppet.Counts(201, 0, 0, 0));
            application.exit();
            assertThat(application.diagnostics()).isEmpty();
        }

        assertThat(folder.live().toFile().length()).isGreaterThan(700_000);
        assertThat(folder.named(".*\\.gz")).hasSize(2);
        assertThat(folder.numbers()).isEqualTo(range(0, 251));
    }

    /** Not even this can be described, as when the heap is full. */
    private static final class Indescribable extends OutOfMemoryError {
        private static final long serialVersionUID = 1;

        @Override
        public String getMessage() {
            throw new OutOfMemoryError();
        }
    }

    static Stream<Error> errors() {
        return Stream.of(new OutOfMemoryError(), new StackOverflowError(), new NoClassDefFoundError());
    }

    private static void throwOnce(String thread, int afterReadings, Error error) {
        AtomicInteger readings = new AtomicInteger();
        ClockedSinks.onReading = () -> {
            if (Thread.currentThread().getName().contains(thread) && readings.getAndIncrement() == afterReadings) {
                throw error;
            }
        };
    }

    @ParameterizedTest
    @MethodSource("errors")
    void anErrorAtAnyStepOfOpeningAndRollingLosesAndDoublesNothing(Error error) throws IOException {
        ClockedSinks.now = Instant.now();
        for (int step = 0; step < 10; step++) {
            LogFolder folder = new LogFolder(path.resolve("step" + step));
            throwOnce("flintlog-sink-", step, error);
            try (StandardError stderr = new StandardError()) {
                try (Engine engine = folder.engine("type=clocked", "rotate.events=2")) {
                    log(engine, 0, 12);
                }
                assertThat(stderr.text()).contains(error.getClass().getName());
            }

            assertThat(folder.numbers()).as("step %d", step).isEqualTo(range(0, 12));
            assertThat(folder.named("app-2.*")).isEmpty();
        }
    }

    @Test
    void theArchiverOutlivesAnErrorThatItCannotEvenReport() throws IOException {
        LogFolder folder = new LogFolder(path);
        ClockedSinks.now = Instant.now();
        throwOnce("flintlog-archiver-", 0, new Indescribable());
        try (Engine engine = folder.engine("type=clocked", "rotate.events=2", "compress=gzip")) {
            log(engine, 0, 3);

            await().until(() -> folder.named(".*\\.gz").size() == 1);
        }
        assertThat(folder.numbers()).isEqualTo(range(0, 3));
    }
}
