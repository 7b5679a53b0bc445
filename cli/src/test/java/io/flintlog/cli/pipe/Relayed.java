package io.flintlog.cli.pipe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.LogFormat;
import io.flintlog.internal.event.Limits;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Sends input through a relay and a real engine. */
final class Relayed {
    private Relayed() {}

    static Engine engine(LogFormat format, ByteArrayOutputStream out) {
        return Recording.patient()
                .level(Level.TRACE)
                .format(format)
                .sink("memory", out)
                .build();
    }

    static String text(byte[] input, LogFormat format) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Engine engine = engine(format, out)) {
            new Relay(engine, Limits.DEFAULT).copy(new ByteArrayInputStream(input), "input");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return StrictJson.decode(out.toByteArray());
    }

    static String text(String input, LogFormat format) {
        return text(input.getBytes(UTF_8), format);
    }

    /** As {@code ndjson}, which keeps the fields apart from the rest. */
    static List<JsonNode> events(String input) {
        return StrictJson.parseLines(text(input, LogFormat.NDJSON));
    }

    static JsonNode event(String line) {
        List<JsonNode> events = events(line + "\n");
        assertThat(events).hasSize(1);
        return events.get(0);
    }

    /** JSON that is written with single quotes, for the reader's sake. */
    static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }
}
