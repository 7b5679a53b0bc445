package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.StrictJson;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;

class LogstashFormatTest extends Conformance {
    @Override
    String format() {
        return "logstash";
    }

    @Override
    List<String> levelsAsRead() {
        return List.of(
                "TRACE 5000",
                "DEBUG 10000",
                "VERBOSE 15000",
                "INFO 20000",
                "WARN 30000",
                "ERROR 40000",
                "FATAL 50000",
                "CRITICAL 60000");
    }

    @Override
    List<ReadEvent> parse(String output) {
        return StrictJson.parseLines(output).stream()
                .map(LogstashFormatTest::event)
                .toList();
    }

    private static ReadEvent event(JsonNode line) {
        assertThat(line.get("@version").textValue()).isEqualTo("1");
        assertThat(line.get("level_value").isInt()).isTrue();
        ReadEvent event = new ReadEvent();
        event.time = OffsetDateTime.parse(ReadEvent.take(line, "@timestamp")).toInstant();
        event.level = ReadEvent.take(line, "level") + " " + ReadEvent.take(line, "level_value");
        event.message = ReadEvent.take(line, "message");
        event.component = ReadEvent.take(line, "logger_name");
        event.thread = ReadEvent.take(line, "thread_name");
        event.caller = ReadEvent.take(line, "caller_file_name") + ":" + ReadEvent.take(line, "caller_line_number");
        event.traceId = ReadEvent.take(line, "trace_id");
        event.spanId = ReadEvent.take(line, "span_id");
        event.stack = ReadEvent.take(line, "stack_trace");
        event.fields(line);
        event.fields.keySet().removeAll(Set.of("@version", "sequence", "caller_class_name", "caller_method_name"));
        return event;
    }
}
