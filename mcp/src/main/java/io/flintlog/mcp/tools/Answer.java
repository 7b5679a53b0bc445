package io.flintlog.mcp.tools;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One page of a tool's answer, which stops taking items when it is large enough. */
final class Answer {
    private static final int MAX_CHARS = 40_000;
    private static final int MAX_NOTES = 10;

    private final Set<String> notes = new LinkedHashSet<>();
    final List<JsonNode> items = new ArrayList<>();
    private int chars;

    /** The first item always fits. */
    boolean add(JsonNode item) {
        chars += item.toString().length();
        return (items.isEmpty() || chars <= MAX_CHARS) && items.add(item);
    }

    void note(String note) {
        if (notes.size() < MAX_NOTES) {
            notes.add(note);
        }
    }

    Map<String, Object> as(String name, @Nullable Object nextCursor) {
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put(name, items);
        if (nextCursor != null) {
            answer.put("next_cursor", nextCursor.toString());
        }
        if (!notes.isEmpty()) {
            answer.put("notes", List.copyOf(notes));
        }
        return answer;
    }
}
