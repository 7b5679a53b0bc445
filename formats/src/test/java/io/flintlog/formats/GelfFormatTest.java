package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.StrictJson;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;

class GelfFormatTest extends Conformance {
    @Override
    String format() {
        return "gelf";
    }

    @Override
    List<String> levelsAsRead() {
        return List.of("7", "7", "7", "6", "4", "3", "2", "2");
    }

    @Override
    String messageAsRead(String text) {
        return text.isBlank() ? "-" : text;
    }

    @Override
    List<ReadEvent> parse(String output) {
        return StrictJson.parseLines(output).stream().map(GelfFormatTest::event).toList();
    }

    private static ReadEvent event(JsonNode line) {
        assertThat(line.get("timestamp").isNumber() && line.get("level").isInt())
                .isTrue();
        assertThat(ReadEvent.take(line, "version")).isEqualTo("1.1");
        assertThat(ReadEvent.take(line, "host")).isNotBlank();
        ReadEvent event = new ReadEvent();
        event.time = Instant.EPOCH.plus(
                new BigDecimal(ReadEvent.take(line, "timestamp"))
                        .movePointRight(6)
                        .longValueExact(),
                ChronoUnit.MICROS);
        event.level = ReadEvent.take(line, "level");
        event.message = ReadEvent.take(line, "short_message");
        event.stack = ReadEvent.take(line, "full_message");
        line.properties().forEach(extra -> {
            assertThat(extra.getKey())
                    .matches("_[\\w-]+")
                    .isNotIn("_id", "_message", "_level", "_timestamp", "_host", "_source");
            assertThat(extra.getValue().isTextual() || extra.getValue().isNumber())
                    .isTrue();
            event.field(extra.getKey().substring(1), ReadEvent.flat(extra.getValue()));
        });
        event.component = event.fields.remove("component");
        event.thread = event.fields.remove("thread");
        event.caller = event.fields.remove("file") + ":" + event.fields.remove("line");
        event.traceId = event.fields.remove("trace_id");
        event.spanId = event.fields.remove("span_id");
        event.fields.keySet().removeAll(Set.of("service", "level_name", "seq", "error_type", "error_message"));
        return event;
    }
}
