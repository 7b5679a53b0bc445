package io.flintlog.internal.event;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the OpenTelemetry agent knew of the calling thread when an event was fired. Immutable.
 *
 * @param traceFlags two hex digits, if there are ids
 * @param exported whether the agent has exported the event itself, from the library that it came through
 * @param mdc the entries that the agent would add to Logback's MDC. They are not among the event's fields
 */
public record AgentNote(
        @Nullable TraceIds ids,
        @Nullable String traceFlags,
        boolean exported,
        Map<String, String> mdc,
        Map<String, String> baggage) {
    public static final AgentNote EMPTY = new AgentNote(null, null, false, Map.of(), Map.of());
    public static final AgentNote EXPORTED = new AgentNote(null, null, true, Map.of(), Map.of());

    /** An estimate, in bytes, of the heap that it holds. */
    public long weight() {
        return 96 + weightOf(mdc) + weightOf(baggage);
    }

    private static long weightOf(Map<String, String> entries) {
        long weight = 0;
        for (Map.Entry<String, String> entry : entries.entrySet()) {
            weight += 96 + entry.getKey().length() + entry.getValue().length();
        }
        return weight;
    }
}
