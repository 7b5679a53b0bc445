package io.flintlog.log4j;

import io.flintlog.Level;
import io.flintlog.internal.relay.Relay;
import io.flintlog.internal.relay.RelayedEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.message.MapMessage;
import org.apache.logging.log4j.message.Message;
import org.apache.logging.log4j.message.StructuredDataMessage;
import org.apache.logging.log4j.spi.StandardLevel;
import org.apache.logging.log4j.util.IndexedReadOnlyStringMap;
import org.apache.logging.log4j.util.ReadOnlyStringMap;
import org.jspecify.annotations.Nullable;

/** Copies Log4j's events. Nothing of an event is kept, since Log4j reuses events, messages and context maps. */
final class Log4jEvents {
    private static final String MESSAGE = "message";

    private Log4jEvents() {}

    static void send(LogEvent source, Relay relay, boolean includeLocation) {
        Level level = levelOf(source.getLevel().intLevel());
        relay.send(level, source.getLoggerName(), event -> {
            if (!level.name().equals(source.getLevel().name())) {
                event.addField("level_name", source.getLevel().name());
            }
            copy(source, event, includeLocation);
        });
    }

    /** Smaller numbers matter more. A level of the user's own counts as the next one that matters less. */
    private static Level levelOf(int number) {
        if (number <= StandardLevel.ERROR.intLevel()) {
            return number <= StandardLevel.FATAL.intLevel() ? Level.FATAL : Level.ERROR;
        }
        if (number <= StandardLevel.INFO.intLevel()) {
            return number <= StandardLevel.WARN.intLevel() ? Level.WARN : Level.INFO;
        }
        if (number < StandardLevel.DEBUG.intLevel()) {
            return Level.VERBOSE;
        }
        return number == StandardLevel.DEBUG.intLevel() ? Level.DEBUG : Level.TRACE;
    }

    private static void copy(LogEvent source, RelayedEvent event, boolean includeLocation) {
        event.setTime(Instant.ofEpochSecond(
                source.getInstant().getEpochSecond(), source.getInstant().getNanoOfSecond()));
        copyMessage(source.getMessage(), event);
        event.setCause(source.getThrown());
        if (source.getMarker() != null) {
            event.addMarkers(List.of(source.getMarker()), Marker::getName, Log4jEvents::parentsOf);
        }
        ThreadContext.ContextStack stack = source.getContextStack();
        if (stack != null && !stack.isEmpty()) {
            event.addField("ndc", stack.asList());
        }
        boolean async = source.getThreadId() != Thread.currentThread().getId();
        ReadOnlyStringMap context = source.getContextData();
        event.setSource(
                source.getThreadName(),
                source.getThreadId(),
                async,
                // An async event has its location already, or will never have one.
                async || includeLocation || event.wantsCaller() ? source.getSource() : null,
                context == null || context.isEmpty() ? Map.of() : context.toMap());
    }

    private static Iterable<Marker> parentsOf(Marker marker) {
        Marker[] parents = marker.getParents();
        return parents == null ? List.of() : List.of(parents);
    }

    private static void copyMessage(Message message, RelayedEvent event) {
        if (message instanceof StructuredDataMessage structured) {
            event.setMessage(structured.getFormat(), List.of());
            event.addField(
                    "sd_id",
                    structured.getId() == null ? null : structured.getId().toString());
            event.addField("sd_type", structured.getType());
            structured.forEach(event::addField);
        } else if (message instanceof MapMessage<?, ?> map) {
            copyMap(map.getIndexedReadOnlyStringMap(), event);
        } else {
            event.setMessage(templateOf(message), message::getFormattedMessage);
        }
    }

    /** Some messages make their format with the toString() of the user's object, which may throw. */
    @SuppressWarnings("deprecation") // nothing else gives the template
    private static @Nullable String templateOf(Message message) {
        try {
            return message.getFormat();
        } catch (RuntimeException broken) {
            return null;
        }
    }

    /** The entry {@code message} is the message. Without one it is Log4j's {@code a="1" b="2"}. */
    private static void copyMap(IndexedReadOnlyStringMap map, RelayedEvent event) {
        Object text = map.getValue(MESSAGE);
        if (text instanceof CharSequence) {
            event.setMessage(text.toString(), List.of());
        } else {
            // As entries and not as finished text, so that redact.keys reaches into the message too.
            List<Map.Entry<String, Object>> entries = new ArrayList<>();
            map.forEach((key, value) -> entries.add(Map.entry(String.valueOf(key), quoted(value))));
            event.setMessage(String.join(" ", Collections.nCopies(entries.size(), "{}")), entries);
        }
        map.forEach((key, value) -> {
            if (!(text instanceof CharSequence && MESSAGE.equals(key))) {
                event.addField(key, value);
            }
        });
    }

    private static Object quoted(@Nullable Object value) {
        return value == null || value instanceof CharSequence || value instanceof Number || value instanceof Boolean
                ? "\"" + value + "\""
                : value;
    }
}
