package io.flintlog.formats.encoders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.formats.members.JsonObject;
import io.flintlog.formats.members.Keys;
import io.flintlog.formats.members.Pairs;
import io.flintlog.formats.members.Shape;
import io.flintlog.formats.members.Value;
import io.flintlog.formats.text.ForeignEscaper;
import io.flintlog.formats.text.Json;
import io.flintlog.internal.dispatch.Templated;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code logback-json}: Logback's own {@code JsonEncoder}. */
final class LogbackJsonEncoder {
    /** Logback's is the time at which its context was made, so it must outlast a reload. */
    private static final long BIRTH_DATE = System.currentTimeMillis();

    private final JavaStyle style = new JavaStyle(ForeignEscaper.LOGBACK);
    private final Settings settings;
    private final Shape shape;

    /** Before 1.6, every argument and key-value is a string, and so is null. */
    private final boolean quotesAll;

    LogbackJsonEncoder(Settings settings) {
        this.settings = settings;
        this.shape = Shape.of(settings);
        this.quotesAll = Parts.isOldLogback(settings);
    }

    Format format() {
        boolean isNumbered = settings.flag("sequence", false);
        JsonObject record = new JsonObject(shape, style)
                .number("sequenceNumber", event -> isNumbered ? event.seq() : 0)
                .number("timestamp", Timestamp::millis)
                .number("nanoseconds", event -> event.epochNanos() % 1_000_000_000)
                .add("level", Library.LOGBACK.levelName())
                .string("threadName", LogEvent::threadName)
                .string("loggerName", Library.LOGBACK::loggerName);
        record.object("context", JsonObject.ALWAYS)
                .constant("name", requireNonNullElse(settings.text("context.name"), "default"))
                .number("birthdate", event -> BIRTH_DATE)
                .object("properties", JsonObject.ALWAYS)
                .constants(Parts.properties(settings));

        Pairs mdc = new Pairs(Parts.logbackMdc(settings, true), key -> key, this::value);
        record.add("markers", Parts::hasMarkers, spaced(this::markers))
                .add("mdc", spaced(record.child("mdc").pairs(mdc)))
                .add("kvpList", event -> Parts.keyValues(event).size() > 0, spaced(this::keyValues))
                // Where the arguments cannot be had, the template alone would lose them.
                .string("message", event -> argumentsOf(event) != null ? event.template() : event.message());
        if (settings.flag("formatted-message", false)) {
            record.add("formattedMessage", style::message);
        }
        return record.add("arguments", event -> argumentsOf(event) != null, spaced(this::arguments))
                .add("throwable", this::throwable)
                .constants(Keys.object(settings, "members"))
                .toFormat(false);
    }

    private static Value spaced(Value value) {
        return (event, out) -> {
            out.write(' ');
            value.write(event, out);
        };
    }

    private static @Nullable Fields argumentsOf(LogEvent event) {
        return event instanceof Templated templated ? templated.arguments() : null;
    }

    private void arguments(LogEvent event, ByteOutput out) {
        Fields arguments = requireNonNull(argumentsOf(event));
        int start = out.size();
        for (int i = 0; i < arguments.size(); i++) {
            out.write(',');
            value(arguments, i, out);
        }
        Json.enclose(start, '[', ']', out);
    }

    private void keyValues(LogEvent event, ByteOutput out) {
        Fields pairs = Parts.keyValues(event);
        int start = out.size();
        for (int i = 0; i < pairs.size(); i++) {
            String name = shape.isEmpty() ? pairs.key(i) : shape.nameOf("kvpList", pairs.key(i));
            if (name != null) {
                out.write(',');
                int pair = out.size();
                style.name(name, out);
                value(pairs, i, out);
                Json.enclose(pair, '{', '}', out);
            }
        }
        Json.enclose(start, '[', ']', out);
    }

    private void value(Fields fields, int index, ByteOutput out) {
        Kind kind = fields.kind(index);
        if (kind != Kind.BYTES && (quotesAll || kind == Kind.LIST || kind == Kind.MAP)) {
            style.valueAsString(fields, index, out);
        } else {
            style.value(fields, index, out);
        }
    }

    private void markers(LogEvent event, ByteOutput out) {
        int start = out.size();
        for (CapturedMarker marker : Parts.markers(event)) {
            out.write(',');
            style.string(quotesAll ? printed(marker) : marker.name(), out);
        }
        Json.enclose(start, '[', ']', out);
    }

    /** As {@code BasicMarker.toString()}. */
    private static String printed(CapturedMarker marker) {
        List<String> names =
                marker.references().stream().map(CapturedMarker::name).toList();
        return names.isEmpty() ? marker.name() : marker.name() + " [ " + String.join(", ", names) + " ]";
    }

    private void throwable(LogEvent event, ByteOutput out) {
        if (event.error() == null) {
            out.utf8("null");
        } else {
            new ThrowableJson(style, quotesAll, out).write(Parts.thrown(event).causesFirst(true));
        }
    }
}
