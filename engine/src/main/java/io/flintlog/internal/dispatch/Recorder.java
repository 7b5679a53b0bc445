package io.flintlog.internal.dispatch;

import io.flintlog.Stats;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Keeps events on the flusher's own thread, with no buffer between. */
public interface Recorder {
    /** Found with {@link java.util.ServiceLoader}. */
    interface Provider {
        /** Reads the {@code recorder.*} keys, and touches no file. */
        Recorder create(Path folder, Settings settings, Service service);
    }

    /** What a recorder may ask of its engine. */
    interface Host {
        Stats stats();

        /** The name and age of each timer that is running. */
        List<Map.Entry<String, Duration>> openTimers();

        /** Waits briefly until the flusher has seen every event fired so far. */
        void awaitFlusher();

        /** Fires an event for the recorder alone. */
        void recordUncaught(Throwable failure);

        void report(String problem);
    }

    /** Runs before the flusher does. A failure is reported, and leaves the recorder off. */
    void start(Host host);

    /** Runs on the flusher. */
    void record(LogEvent event);

    Optional<Path> snapshot(String reason);

    /** At the exit or the close, after the last drain: takes the snapshots that are due. Late events may follow. */
    void finish();

    void close();
}
