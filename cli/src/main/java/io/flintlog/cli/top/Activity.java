package io.flintlog.cli.top;

import io.flintlog.recorder.RecordingListener;
import io.flintlog.recorder.RecordingReader;
import io.flintlog.spi.LogEvent;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Follows one recording, or the newest in a folder, and keeps the figures and the tail. */
public final class Activity implements Closeable, RecordingListener {
    private static final int TAIL_EVENTS = 2000;
    private static final int RATE_SECONDS = 400;
    private static final int MAX_COMPONENTS = 1000;

    /** Events in each second, by their own time, so that the history is there from the start. */
    final TreeMap<Long, Long> perSecond = new TreeMap<>();

    final Map<String, Long> components = new HashMap<>();
    final Deque<LogEvent> tail = new ArrayDeque<>();
    Map<String, Object> status = Map.of();
    long peak;
    long missed;
    String problem = "";

    private final Path given;
    private Path file;
    private RecordingReader reader;
    private long lastSecond;

    public Activity(Path path) throws IOException {
        given = path;
        file = newest();
        reader = RecordingReader.open(file);
    }

    private Path newest() throws IOException {
        if (!Files.isDirectory(given)) {
            if (!Files.exists(given)) {
                throw new IOException("there is no file or folder " + given);
            }
            return given;
        }
        try (Stream<Path> files = Files.list(given)) {
            // The name has the time of the start after that of the service.
            return files.filter(path -> path.toString().endsWith(".flight"))
                    .max(Comparator.comparing(
                            path -> path.getFileName().toString().replaceAll("^.*-(?=\\d{8}T)", "")))
                    .orElseThrow(() -> new IOException("there is no recording in " + given));
        }
    }

    void update() throws IOException {
        Path newest = newest();
        if (!newest.equals(file)) {
            reader.close();
            reader = RecordingReader.open(newest);
            file = newest;
            components.clear();
        }
        reader.readAvailable(this);
        Map<String, Object> latest = reader.status();
        status = latest.containsKey("engine") || status.isEmpty() ? latest : status;
    }

    @Override
    public void onEvent(LogEvent event) {
        lastSecond = event.epochNanos() / 1_000_000_000;
        count(1);
        String component = Objects.requireNonNullElse(event.component(), "(none)");
        if (components.size() < MAX_COMPONENTS || components.containsKey(component)) {
            components.merge(component, 1L, Long::sum);
        }
        if (tail.size() == TAIL_EVENTS) {
            tail.remove();
        }
        tail.add(event);
    }

    /** Events that were too quick for the reader still count towards the rate. */
    @Override
    public void onLapped(long missedEvents) {
        missed += missedEvents;
        count(missedEvents);
    }

    private void count(long events) {
        peak = Math.max(peak, perSecond.merge(lastSecond, events, Long::sum));
        if (perSecond.size() > RATE_SECONDS) {
            perSecond.pollFirstEntry();
        }
    }

    @Override
    public void onDamage(String description) {
        problem = description;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
