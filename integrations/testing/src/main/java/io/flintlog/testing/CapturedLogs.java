package io.flintlog.testing;

import io.flintlog.Level;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.engine.RunningEngine;
import io.flintlog.spi.LogEvent;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** The events of one test, from any thread, after redaction. Each method first waits for all that were fired before it. */
public final class CapturedLogs {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Queue<LoggedEvent> events = new ConcurrentLinkedQueue<>();
    private final Consumer<LogEvent> observer;

    CapturedLogs() {
        observer = event -> events.add(new LoggedEvent(event));
    }

    void start() {
        awaitFired();
        GlobalEngine.loggers().observers().add(observer);
    }

    void stop() {
        GlobalEngine.loggers().observers().remove(observer);
    }

    private static void awaitFired() {
        if (GlobalEngine.running() instanceof RunningEngine engine && !engine.awaitFlusher(PATIENCE)) {
            throw new AssertionError("Flintlog is held up by a sink: " + engine.stats());
        }
    }

    /** The events so far, oldest first. */
    public List<LoggedEvent> events() {
        awaitFired();
        return List.copyOf(events);
    }

    /** The events of exactly this level. */
    public List<LoggedEvent> events(Level level) {
        return events().stream().filter(event -> event.level() == level).toList();
    }

    /** The messages, with their arguments filled in. */
    public List<String> messages() {
        return events().stream().map(LoggedEvent::message).toList();
    }

    /**
     * The one event with this message, filled in or as it was written.
     *
     * @throws AssertionError with all events, if there is none or more than one
     */
    public LoggedEvent only(String message) {
        List<LoggedEvent> all = events();
        List<LoggedEvent> found = all.stream()
                .filter(event ->
                        event.message().equals(message) || event.template().equals(message))
                .toList();
        if (found.size() != 1) {
            throw new AssertionError("expected one event \"" + message + "\", found " + found.size() + " among " + all);
        }
        return found.get(0);
    }

    /** Forgets the events so far. */
    public void clear() {
        awaitFired();
        events.clear();
    }
}
