package io.flintlog.recorder.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Level;
import io.flintlog.Stats;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.Setting;
import io.flintlog.internal.dispatch.Recorder;
import io.flintlog.recorder.RecordingReader;
import io.flintlog.recorder.event.StoredEvent;
import io.flintlog.recorder.event.StoredFields;
import io.flintlog.spi.Service;
import io.flintlog.testsupport.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test plays the engine and its flusher, and so decides what comes between a trigger and its snapshot. */
class FlightRecorderTest implements Recorder.Host {
    private static final long OTHER_THREAD = -1;

    private record Shop(String name, String version, String host, Map<String, String> attributes) implements Service {}

    @TempDir
    Path folder;

    private final List<String> reports = new CopyOnWriteArrayList<>();
    private Recorder recorder;
    private Stats stats;
    private Runnable flusher = () -> {};
    private volatile Runnable onStats = () -> {};
    private long seq;

    @BeforeEach
    void start() {
        try (Recording recording = new Recording()) {
            stats = recording.engine().stats();
        }
        Configuration configuration = new Configuration(false);
        configuration.putAll(List.of(new Setting("recorder.size", "256KB", "test")));
        recorder = new FlightRecorderProvider()
                .create(folder, configuration.settings("recorder."), new Shop("shop", "1", "host", Map.of()));
        recorder.start(this);
    }

    @AfterEach
    void stop() {
        recorder.finish();
        recorder.close();
    }

    private void record(int events, Level level, Instant time, long threadId) {
        long nanos = time.getEpochSecond() * 1_000_000_000L + time.getNano();
        for (int i = 0; i < events; i++) {
            String text = "x".repeat((int) (++seq % 200));
            recorder.record(new StoredEvent(
                    nanos,
                    seq,
                    level,
                    "c",
                    text,
                    text,
                    "t",
                    threadId,
                    null,
                    null,
                    null,
                    null,
                    StoredFields.of(Map.of())));
        }
    }

    private static Instant later() {
        Instant asked = Instant.now();
        await().until(() -> Instant.now().isAfter(asked));
        return Instant.now();
    }

    private static void assertEndsWithNoHoleAt(long lastSeq, Path snapshot) throws IOException {
        List<Long> found = new ArrayList<>();
        try (RecordingReader reader = RecordingReader.open(snapshot)) {
            reader.readAvailable(event -> found.add(event.seq()));
        }
        assertThat(found)
                .hasSizeGreaterThan(1500)
                .isEqualTo(LongStream.rangeClosed(lastSeq - found.size() + 1, lastSeq)
                        .boxed()
                        .toList());
    }

    private List<Path> snapshots() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".lz4")).toList();
        }
    }

    @Test
    void aRequestedSnapshotEndsWithWhatWasQueuedBeforeTheCall() throws IOException {
        Instant before = Instant.now().minusSeconds(1);
        flusher = () -> {
            record(5000, Level.DEBUG, before, OTHER_THREAD);
            record(20_000, Level.DEBUG, later(), OTHER_THREAD);
        };

        assertEndsWithNoHoleAt(5000, recorder.snapshot("test").orElseThrow());
        assertThat(reports).isEmpty();
    }

    @Test
    void neitherAWrongTimeNorTheCallersOwnEventsEndItEarly() throws IOException {
        flusher = () -> {
            record(2500, Level.DEBUG, Instant.now().plusSeconds(3600), OTHER_THREAD);
            record(2500, Level.DEBUG, later(), OTHER_THREAD);
            record(1, Level.DEBUG, later(), Thread.currentThread().getId());
            record(20_000, Level.DEBUG, later(), OTHER_THREAD);
        };

        assertEndsWithNoHoleAt(5001, recorder.snapshot("test").orElseThrow());
    }

    @Test
    void eventsThatCannotBeSavedCostTheSnapshotAndAreReported() throws IOException {
        record(5000, Level.DEBUG, Instant.EPOCH, OTHER_THREAD);
        Path away = folder.resolveSibling(folder.getFileName() + "-away");
        flusher = () -> {
            try {
                Files.move(folder, away);
                Files.createFile(folder);
                record(5000, Level.DEBUG, later(), OTHER_THREAD);
                Files.delete(folder);
                Files.move(away, folder);
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        };

        assertThat(recorder.snapshot("test")).isEmpty();
        assertThat(snapshots()).isEmpty();
        assertThat(reports).anyMatch(report -> report.contains("could not be saved"));
    }

    @Test
    void itsThreadReportsAnErrorAndGoesOnTakingSnapshots() throws IOException {
        onStats = () -> {
            throw new OutOfMemoryError("Java heap space");
        };
        await().until(() -> !reports.isEmpty());

        record(5000, Level.DEBUG, Instant.EPOCH, OTHER_THREAD);
        record(1, Level.FATAL, Instant.EPOCH, OTHER_THREAD);

        await().until(() -> snapshots().size() == 1);
        assertEndsWithNoHoleAt(5001, snapshots().get(0));
        assertThat(reports.get(0)).contains("cannot renew the status", "OutOfMemoryError");
    }

    @Override
    public Stats stats() {
        onStats.run();
        return stats;
    }

    @Override
    public List<Map.Entry<String, Duration>> openTimers() {
        return List.of();
    }

    @Override
    public void awaitFlusher() {
        flusher.run();
    }

    @Override
    public void recordUncaught(Throwable failure) {
        reports.add("uncaught " + failure);
    }

    @Override
    public void report(String problem) {
        reports.add(problem);
    }
}
