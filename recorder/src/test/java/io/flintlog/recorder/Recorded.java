package io.flintlog.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Logger;
import io.flintlog.formats.StandardFormats;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the tests share: an engine that only records, and all that a reader finds in a file. */
final class Recorded implements RecordingListener {
    final List<LogEvent> events = new ArrayList<>();
    final List<String> damage = new ArrayList<>();
    long missed;

    static Flintlog.Builder builder(Path folder) {
        return Flintlog.builder()
                .set("service.name", "shop")
                .set("recorder.dir", folder.toString())
                .set("recorder.size", "64KB")
                .set("queue.overflow", "block")
                .set("shutdown.timeout", "1m")
                .sink("nowhere", OutputStream.nullOutputStream());
    }

    static List<Path> files(Path folder, String extension) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(extension))
                    .sorted()
                    .toList();
        }
    }

    static Path recordingIn(Path folder) throws IOException {
        return files(folder, ".flight").get(0);
    }

    static Recorded read(Path file) throws IOException {
        Recorded found = new Recorded();
        try (RecordingReader reader = RecordingReader.open(file)) {
            reader.readAvailable(found);
        }
        return found;
    }

    /** Every part of an event, and every kind of value. */
    static void fireOneOfEverything(Logger logger) {
        logger.at(Level.ERROR, "Order {} failed", 7)
                .with("long", Long.MIN_VALUE)
                .with("double", 0.1)
                .with("flag", true)
                .with("nothing", null)
                .with("decimal", new BigDecimal("12.340"))
                .with("text", "naïve \uD83D\uDE00\n\0")
                .with("bytes", new byte[] {0, -1, 7})
                .with("nested", Map.of("list", List.of(1, "two")))
                .trace("4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7")
                .cause(new IllegalStateException("no stock"))
                .fire();
    }

    static void assertHasEverything(LogEvent event) {
        assertThat(event.template()).isEqualTo("Order {} failed");
        assertThat(event.fields().bytes(event.fields().indexOf("bytes"))).containsExactly(0, -1, 7);
        assertThat(json(event))
                .contains(
                        "\"level\":\"ERROR\",\"component\":\"orders\",\"message\":\"Order 7 failed\"",
                        "Recorded.java:",
                        "\"long\":-9223372036854775808,\"double\":0.1,\"flag\":true,\"nothing\":null,\"decimal\":12.340",
                        "naïve \uD83D\uDE00\\n\\u0000",
                        "\"nested\":{\"list\":[1,\"two\"]}",
                        "4bf92f3577b34da6a3ce929d0e0e4736",
                        "00f067aa0ba902b7",
                        "java.lang.IllegalStateException: no stock");
    }

    static String json(LogEvent event) {
        ByteOutput out = new ByteOutput();
        StandardFormats.json().encode(event, out);
        return out.toString();
    }

    List<Long> numbers() {
        return events.stream().map(event -> event.fields().asLong(0)).toList();
    }

    @Override
    public void onEvent(LogEvent event) {
        events.add(event);
    }

    @Override
    public void onLapped(long missedEvents) {
        missed += missedEvents;
    }

    @Override
    public void onDamage(String description) {
        damage.add(description);
    }
}
