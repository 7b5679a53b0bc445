package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.testsupport.StrictJson;
import io.modelcontextprotocol.spec.McpSchema;
import java.util.List;

class McpFormatTest extends Conformance {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    @Override
    String format() {
        return "mcp";
    }

    @Override
    List<String> levelsAsRead() {
        return List.of("DEBUG", "DEBUG", "DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL", "CRITICAL");
    }

    @Override
    List<ReadEvent> parse(String output) {
        return StrictJson.parseLines(output).stream().map(McpFormatTest::event).toList();
    }

    private static ReadEvent event(JsonNode line) {
        assertThat(line.fieldNames()).toIterable().containsExactly("jsonrpc", "method", "params");
        McpSchema.JSONRPCNotification notification = MAPPER.convertValue(line, McpSchema.JSONRPCNotification.class);
        assertThat(notification.method()).isEqualTo(McpSchema.METHOD_NOTIFICATION_MESSAGE);
        McpSchema.LoggingMessageNotification message =
                MAPPER.convertValue(notification.params(), McpSchema.LoggingMessageNotification.class);
        assertThat(message.data()).isNotEmpty();
        JsonNode data = line.at("/params/data");
        ReadEvent event = JsonFormatTest.takeEnvelope(data);
        event.fields(data);
        event.level = message.level().name();
        event.component = message.logger();
        return event;
    }
}
