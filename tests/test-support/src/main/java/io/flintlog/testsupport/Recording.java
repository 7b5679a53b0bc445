package io.flintlog.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Logger;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;

/** An independent engine that writes to memory, through the sink {@code out}. */
public final class Recording implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Engine engine;

    /** The settings are written as {@code key=value}. */
    public Recording(String... settings) {
        engine = patient(settings).sink("out", bytes).build();
    }

    public static Flintlog.Builder builder(String... settings) {
        return with(Flintlog.builder(), settings);
    }

    /** For a test that expects no loss: a busy machine can hold up a thread for longer than the default timeouts. */
    public static Flintlog.Builder patient(String... settings) {
        String patience = PATIENCE.toSeconds() + "s";
        return with(builder("queue.stall=" + patience, "shutdown.timeout=" + patience), settings);
    }

    private static Flintlog.Builder with(Flintlog.Builder builder, String... settings) {
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            builder.set(setting.substring(0, equals), setting.substring(equals + 1));
        }
        return builder;
    }

    public Engine engine() {
        return engine;
    }

    /** A logger with no component. */
    public Logger log() {
        return engine.logger(null);
    }

    /** All output, after a flush that must succeed. */
    public String text() {
        if (!engine.flush(PATIENCE)) {
            throw new AssertionError("the flush failed: " + engine.stats());
        }
        return StrictJson.decode(bytes.toByteArray());
    }

    public List<JsonNode> events() {
        return StrictJson.parseLines(text());
    }

    public List<String> messages() {
        return events().stream().map(event -> event.path("message").asText()).toList();
    }

    /** The one event that was written. */
    public JsonNode only() {
        List<JsonNode> events = events();
        if (events.size() != 1) {
            throw new AssertionError("expected one event, found " + events.size());
        }
        return events.get(0);
    }

    @Override
    public void close() {
        engine.close();
    }
}
