package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.StrictJson;
import java.time.Instant;
import java.util.List;

class JsonFormatTest extends Conformance {
    @Override
    String format() {
        return "json";
    }

    @Override
    List<ReadEvent> parse(String output) {
        return StrictJson.parseLines(output).stream()
                .map(line -> {
                    ReadEvent event = takeEnvelope(line);
                    event.fields(line);
                    return event;
                })
                .toList();
    }

    static ReadEvent takeEnvelope(JsonNode line) {
        ReadEvent event = new ReadEvent();
        event.time = Instant.parse(ReadEvent.take(line, "timestamp"));
        event.level = ReadEvent.take(line, "level");
        event.component = ReadEvent.take(line, "component");
        event.message = ReadEvent.take(line, "message");
        takeOrigin(line, event);
        return event;
    }

    static void takeOrigin(JsonNode line, ReadEvent event) {
        assertThat(line.get("seq").isIntegralNumber()).isTrue();
        event.stack = line.at("/error/stack").textValue();
        event.thread = ReadEvent.take(line, "thread");
        event.caller = ReadEvent.take(line, "caller");
        event.traceId = ReadEvent.take(line, "trace_id");
        event.spanId = ReadEvent.take(line, "span_id");
        ReadEvent.take(line, "seq");
        ReadEvent.take(line, "error");
    }
}
