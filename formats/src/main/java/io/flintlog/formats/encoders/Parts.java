package io.flintlog.formats.encoders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.formats.members.JsonStyle;
import io.flintlog.formats.members.Keys;
import io.flintlog.formats.members.Selection;
import io.flintlog.formats.members.Value;
import io.flintlog.formats.pattern.KeyOrder;
import io.flintlog.formats.pattern.Thrown;
import io.flintlog.formats.text.Json;
import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.MessageText;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The parts of an event that the libraries keep apart. For one that was read from a file, all fields are key-values. */
final class Parts {
    private static final Fields NONE = new FieldList(Kind.MAP);

    private Parts() {}

    /** Whether the output is to be that of Logback 1.5, not 1.6. */
    static boolean isOldLogback(Settings settings) {
        String version = requireNonNullElse(settings.text("logback.version"), "1.6");
        if (!version.equals("1.5") && !version.equals("1.6")) {
            Keys.reject(settings, "logback.version", "expected 1.5 or 1.6");
        }
        return version.equals("1.5");
    }

    static Fields mdc(LogEvent event) {
        if (event instanceof EventParts parts) {
            return parts.context();
        }
        if (event.traceId() == null && event.spanId() == null) {
            return NONE;
        }
        FieldList ids = new FieldList(Kind.MAP);
        addId("trace_id", event.traceId(), ids);
        addId("span_id", event.spanId(), ids);
        return ids;
    }

    private static void addId(String key, @Nullable String id, FieldList ids) {
        if (id != null) {
            ids.put(Field.of(key, id));
        }
    }

    static Fields keyValues(LogEvent event) {
        return event instanceof EventParts parts ? parts.keyValues() : event.fields();
    }

    /** The keys among the key-values that came from the Logstash encoder's markers and structured arguments. */
    static List<String> encoderKeys(LogEvent event) {
        return event instanceof EventParts parts ? parts.encoderKeys() : List.of();
    }

    static List<CapturedMarker> markers(LogEvent event) {
        return event instanceof EventParts parts ? parts.markers() : List.of();
    }

    static boolean hasMarkers(LogEvent event) {
        return !markers(event).isEmpty();
    }

    static Thrown thrown(LogEvent event) {
        return Thrown.of(event, requireNonNull(event.error()));
    }

    /** The names of the markers and of those that they refer to, gathered in a new collection for each event. */
    static Value tags(Supplier<Collection<String>> collection, JsonStyle style) {
        return (event, out) -> {
            Collection<String> names = collection.get();
            collect(markers(event), names);
            int start = out.size();
            for (String name : names) {
                out.write(',');
                style.string(name, out);
            }
            Json.enclose(start, '[', ']', out);
        };
    }

    private static void collect(List<CapturedMarker> markers, Collection<String> names) {
        for (CapturedMarker marker : markers) {
            names.add(marker.name());
            collect(marker.references(), names);
        }
    }

    /** Logback's context properties, in the order of its map. */
    static Fields properties(Settings settings) {
        Fields given = asText(Keys.object(settings, "properties"));
        FieldList ordered = new FieldList(Kind.MAP);
        for (int index : new KeyOrder(false).of(given)) {
            ordered.add(Field.of(given.key(index), given.text(index).toString()));
        }
        return ordered;
    }

    /** The MDC, in the order of Logback's map: that of the puts, or in 1.5 that of the hashes. */
    static Selection.Source logbackMdc(Settings settings, boolean withNulls) {
        KeyOrder hashed = isOldLogback(settings) ? new KeyOrder(false) : null;
        return (event, into) -> {
            Fields mdc = mdc(event);
            int[] order = hashed == null ? null : hashed.of(mdc);
            for (int i = 0; i < mdc.size(); i++) {
                int index = order == null ? i : order[i];
                if (withNulls || mdc.kind(index) != Kind.NULL) {
                    into.add(mdc, index);
                }
            }
        };
    }

    /** Log4j's context data, which is sorted. Its SLF4J binding puts the key-values there too, as text and over the MDC's. */
    static Selection.Source log4jContext() {
        KeyOrder sorted = new KeyOrder(true);
        return (event, into) -> merge(mdc(event), asText(keyValues(event)), sorted, into);
    }

    private static Fields asText(Fields values) {
        if (values.size() == 0) {
            return values;
        }
        FieldList texts = new FieldList(Kind.MAP);
        for (int i = 0; i < values.size(); i++) {
            CharSequence text =
                    values.kind(i) == Kind.TEXT ? values.text(i) : MessageText.value(new StringBuilder(), values, i);
            texts.add(Field.of(values.key(i), text.toString()));
        }
        return texts;
    }

    private static void merge(Fields mdc, Fields pairs, KeyOrder sorted, Selection into) {
        int[] mdcOrder = sorted.of(mdc);
        int next = 0;
        for (int index : sorted.of(pairs)) {
            String key = pairs.key(index);
            for (; next < mdcOrder.length && mdc.key(mdcOrder[next]).compareTo(key) <= 0; next++) {
                if (!mdc.key(mdcOrder[next]).equals(key)) {
                    into.add(mdc, mdcOrder[next]);
                }
            }
            into.add(pairs, index);
        }
        for (; next < mdcOrder.length; next++) {
            into.add(mdc, mdcOrder[next]);
        }
    }
}
