package io.flintlog.recorder;

import io.flintlog.recorder.file.StoredEvents;
import io.flintlog.spi.LogEvent;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * Reads a recording, even while another process writes it, or a snapshot. It takes no lock, and the writer never waits for
 * it. Not thread-safe.
 *
 * <pre>{@code
 * try (RecordingReader reader = RecordingReader.open(file)) {
 *     reader.readAvailable(event -> System.out.println(event.message()));
 * }
 * }</pre>
 */
public final class RecordingReader implements Closeable {
    private final StoredEvents events;

    private RecordingReader(StoredEvents events) {
        this.events = events;
    }

    /**
     * Opens a file at its oldest event.
     *
     * @throws IOException if it cannot be read, is neither a recording nor a snapshot, or is of a newer version
     */
    public static RecordingReader open(Path file) throws IOException {
        StoredEvents events = StoredEvents.open(file);
        if (events == null) {
            throw new IOException(file + " is neither a recording nor a snapshot");
        }
        return new RecordingReader(events);
    }

    /** Passes on the events that are there now and have not been read. Call it again to follow a live recording. */
    public void readAvailable(RecordingListener listener) throws IOException {
        events.catchUp();
        for (LogEvent event; (event = events.next(listener)) != null; ) {
            listener.onEvent(event);
        }
    }

    /** The process and its counters as they were last written, in maps, lists, strings and numbers; empty if damaged. */
    public Map<String, Object> status() throws IOException {
        return events.status();
    }

    @Override
    public void close() throws IOException {
        events.close();
    }
}
