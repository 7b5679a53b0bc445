package io.flintlog.rotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.testsupport.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyncTest {
    @TempDir
    Path path;

    /** The JVM's own record of each fsync of the live file, up to the moment that the work ends. */
    private long syncsDuring(String policy, Consumer<Engine> work) throws IOException {
        LogFolder folder = new LogFolder(path);
        try (jdk.jfr.Recording recording = new jdk.jfr.Recording();
                Engine engine = folder.engine("type=watched", "sync=" + policy)) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            work.accept(engine);
            recording.stop();
            recording.dump(path.resolve("syncs.jfr"));
        }
        return RecordingFile.readAllEvents(path.resolve("syncs.jfr")).stream()
                .filter(event ->
                        event.hasField("path") && folder.live().toString().equals(event.getString("path")))
                .count();
    }

    @ParameterizedTest
    @CsvSource({"never, 0", "error, 3", "1h, 0"})
    void syncsAsThePolicySays(String policy, int syncs) throws IOException {
        assertThat(syncsDuring(
                        policy,
                        engine -> Stream.of(Level.values()).forEach(level -> {
                            engine.logger("c").at(level, "m").fire();
                            engine.flush(Recording.PATIENCE);
                        })))
                .isEqualTo(syncs);
    }

    @Test
    void anIntervalSyncsALastEventOnceAndThenRests() throws IOException {
        assertThat(syncsDuring("100ms", engine -> {
                    LogFolder.log(engine, 0, 1);
                    // Ticks are further apart than the interval, so each of them could sync.
                    int ticks = WatchedSinks.ticks.get();
                    await().until(() -> WatchedSinks.ticks.get() > ticks + 4);
                }))
                .isOne();
    }
}
