package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a parser found in one record. Parts that the format has no room for stay null. */
final class ReadEvent {
    Instant time;
    String level;
    String component;
    String message;
    String thread;
    String caller;
    String traceId;
    String spanId;
    String stack;

    /** Each value as text: numbers as they were written, lists and maps as JSON. */
    final Map<String, String> fields = new LinkedHashMap<>();

    void field(String key, String value) {
        assertThat(fields).as("keys are unique").doesNotContainKey(key);
        fields.put(key, value);
    }

    void fields(JsonNode object) {
        object.properties().forEach(field -> field(field.getKey(), flat(field.getValue())));
    }

    static String flat(JsonNode value) {
        return value.isTextual() ? value.textValue() : value.toString();
    }

    /** Removes a member and returns it as text, or null. */
    static String take(JsonNode object, String name) {
        JsonNode value = ((com.fasterxml.jackson.databind.node.ObjectNode) object).remove(name);
        return value == null ? null : flat(value);
    }
}
