package io.flintlog.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.benchmarks.trial.service.CallStack;
import io.flintlog.benchmarks.trial.service.Requests;
import io.flintlog.benchmarks.trial.service.Values.LineItem;
import io.opentelemetry.proto.logs.v1.LogRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The checks of the mix's events in JSON and in OTLP. */
final class MixLine {
    private static final List<String> USUAL_KEYS = List.of("requestId", "userId", "tenant");
    private static final List<String> CONTEXT_KEYS =
            List.of("requestId", "userId", "tenant", "orderId", Requests.TRACE_ID, Requests.SPAN_ID);

    /** The names of the ids that come from a trace scope, and not from the MDC. */
    private static final Map<String, String> TRACE_MEMBERS =
            Map.of(Requests.TRACE_ID, "trace_id", Requests.SPAN_ID, "span_id");

    private MixLine() {}

    /** For SLF4J, whose arguments are part of the message. */
    static boolean holdsMessage(String line, MixEvent event) {
        JsonNode json = JsonLine.parse(line);
        return event.message().equals(json.path("message").textValue()) && holdsTheRest(json, event, Map.of());
    }

    /** For the fluent API, whose arguments are fields. */
    static boolean holdsFields(String line, MixEvent event) {
        JsonNode json = JsonLine.parse(line);
        return event.headline().equals(json.path("message").textValue())
                && holdsTheRest(json, event, TRACE_MEMBERS)
                && IntStream.range(0, event.arguments().size())
                        .allMatch(i -> isValue(
                                json.path(event.statement().arguments().get(i).key()),
                                event.arguments().get(i)));
    }

    private static boolean holdsTheRest(JsonNode json, MixEvent event, Map<String, String> renamed) {
        return json.path("timestamp").isTextual()
                && event.level().equals(json.path("level").textValue())
                && event.logger().equals(json.path("component").textValue())
                && CONTEXT_KEYS.stream()
                        .allMatch(key -> event.context()
                                .getOrDefault(key, "")
                                .equals(json.path(renamed.getOrDefault(key, key))
                                        .asText()))
                && event.isStack(json.findPath("stack").asText());
    }

    private static boolean isValue(JsonNode json, Object value) {
        if (value instanceof Number number) {
            return json.isNumber() && json.doubleValue() == number.doubleValue();
        }
        if (value instanceof List<?> list) {
            return json.size() == list.size()
                    && IntStream.range(0, list.size()).allMatch(i -> isValue(json.path(i), list.get(i)));
        }
        if (value instanceof LineItem item) {
            return isValue(json.path("sku"), item.sku())
                    && isValue(json.path("quantity"), item.quantity())
                    && isValue(json.path("gift"), item.gift());
        }
        return json.isBoolean() == (value instanceof Boolean)
                && value.toString().equals(json.asText());
    }

    /** Whether the line has every part of an event, where it is not known which. */
    static boolean isWhole(String line) {
        JsonNode json = JsonLine.parse(line);
        return json.path("timestamp").isTextual()
                && json.path("thread").isTextual()
                && json.path("component").asText().startsWith("com.example.")
                && isFilledIn(json.path("message").asText())
                && USUAL_KEYS.stream().allMatch(key -> json.path(key).isTextual())
                && json.path("level").asText().equals("ERROR")
                        == json.findPath("stack").asText().contains("Caused by: ");
    }

    /** The same for a record of OTLP. */
    static boolean isWholeRecord(LogRecord record) {
        Map<String, String> attributes = new HashMap<>();
        record.getAttributesList()
                .forEach(attribute ->
                        attributes.put(attribute.getKey(), attribute.getValue().getStringValue()));
        String stack = attributes.getOrDefault("exception.stacktrace", "");
        return record.getTimeUnixNano() > 0
                && isFilledIn(record.getBody().getStringValue())
                && attributes.containsKey("thread.name")
                && attributes.keySet().containsAll(USUAL_KEYS)
                && record.getSeverityText().equals("ERROR") == (isDeep(stack) && stack.contains("Caused by: "));
    }

    private static boolean isFilledIn(String message) {
        return !message.isEmpty() && !message.contains("{}");
    }

    static boolean isDeep(String stack) {
        return stack.lines().filter(line -> line.startsWith("\tat ")).count() >= CallStack.FRAMES;
    }
}
