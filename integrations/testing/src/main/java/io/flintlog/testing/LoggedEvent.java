package io.flintlog.testing;

import io.flintlog.Level;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One captured event. Immutable. */
public final class LoggedEvent {
    private final Instant time;
    private final Level level;
    private final @Nullable String component;
    private final String message;
    private final String template;
    private final String thread;
    private final @Nullable StackTraceElement caller;
    private final @Nullable String traceId;
    private final @Nullable String spanId;
    private final @Nullable Failure error;
    private final Map<String, @Nullable Object> fields;

    private record Thrown(String type, @Nullable String message, String stack) implements Failure {}

    LoggedEvent(LogEvent event) {
        Failure failure = event.error();
        time = Instant.ofEpochSecond(0, event.epochNanos());
        level = event.level();
        component = event.component();
        message = event.message().toString();
        template = event.template();
        thread = event.threadName();
        caller = event.caller();
        traceId = event.traceId();
        spanId = event.spanId();
        error = failure == null
                ? null
                : new Thrown(failure.type(), failure.message(), failure.stack().toString());
        fields = map(event.fields());
    }

    private static Map<String, @Nullable Object> map(Fields source) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < source.size(); i++) {
            map.put(source.key(i), value(source, i));
        }
        return Collections.unmodifiableMap(map);
    }

    private static List<@Nullable Object> list(Fields source) {
        List<@Nullable Object> list = new ArrayList<>();
        for (int i = 0; i < source.size(); i++) {
            list.add(value(source, i));
        }
        return Collections.unmodifiableList(list);
    }

    private static @Nullable Object value(Fields source, int index) {
        return switch (source.kind(index)) {
            case NULL -> null;
            case BOOLEAN -> source.asBoolean(index);
            case LONG -> source.asLong(index);
            case DOUBLE -> source.asDouble(index);
            case DECIMAL -> new BigDecimal(source.text(index).toString());
            case TEXT -> source.text(index).toString();
            case BYTES -> source.bytes(index).clone();
            case LIST -> list(source.nested(index));
            case MAP -> map(source.nested(index));
        };
    }

    /** When it was fired. */
    public Instant time() {
        return time;
    }

    /** Its level. */
    public Level level() {
        return level;
    }

    /** Its component, which for SLF4J is the name of the logger. */
    public @Nullable String component() {
        return component;
    }

    /** The message, with its arguments filled in. */
    public String message() {
        return message;
    }

    /** The message as it was written. */
    public String template() {
        return template;
    }

    /** The name of the thread that fired it. */
    public String thread() {
        return thread;
    }

    /** The call site, if it was captured. */
    public @Nullable StackTraceElement caller() {
        return caller;
    }

    /** The id of its trace, if it has one. */
    public @Nullable String traceId() {
        return traceId;
    }

    /** The id of its span, if it has one. */
    public @Nullable String spanId() {
        return spanId;
    }

    /** Its cause, if it has one. */
    public @Nullable Failure error() {
        return error;
    }

    /** Its fields. A value is null, or a Boolean, Long, Double, BigDecimal, String, byte[], List or Map. */
    public Map<String, @Nullable Object> fields() {
        return fields;
    }

    @Override
    public String toString() {
        return level + " " + (component == null ? "" : component + ": ") + message + " " + fields;
    }
}
