package io.flintlog.formats.encoders;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.formats.members.JsonObject;
import io.flintlog.formats.members.Keys;
import io.flintlog.formats.members.Pairs;
import io.flintlog.formats.members.Selection;
import io.flintlog.formats.members.Shape;
import io.flintlog.formats.members.Value;
import io.flintlog.formats.text.ForeignEscaper;
import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import java.time.ZoneId;
import java.util.function.Function;

/** {@code logback-contrib-json}: the {@code JsonLayout} of logback-contrib, with its Jackson formatter. */
final class ContribJsonLayout {
    private ContribJsonLayout() {}

    static Format create(Settings settings) {
        JavaStyle style = new JavaStyle(ForeignEscaper.JACKSON);
        Function<LogEvent, CharSequence> stack = StackOptions.printer(settings, Library.LOGBACK, true);
        JsonObject record = new JsonObject(Shape.of(settings), style)
                .add("timestamp", timestamp(settings, style))
                .add("level", Library.LOGBACK.levelName())
                .string("thread", LogEvent::threadName);
        record.objectUnlessEmpty("mdc", JsonObject.ALWAYS).pairs(new Pairs(mdc(settings), key -> key, style::value));
        record.string("logger", Library.LOGBACK::loggerName).add("message", style::message);
        if (settings.flag("raw-message", false)) {
            record.string("raw-message", LogEvent::template);
        }
        return record.constant("context", requireNonNullElse(settings.text("context.name"), "default"))
                .add("exception", JsonObject.HAS_ERROR, (event, out) -> style.string(stack.apply(event), out))
                .constants(Keys.object(settings, "members"))
                .toFormat(false);
    }

    private static Selection.Source mdc(Settings settings) {
        boolean withKeyValues = settings.flag("kvp", false);
        Selection.Source mdc = Parts.logbackMdc(settings, true);
        return (event, into) -> {
            mdc.select(event, into);
            // In an event from a file, the MDC is among the fields.
            if (withKeyValues || !(event instanceof EventParts)) {
                into.addAll(Parts.keyValues(event));
            }
        };
    }

    private static Value timestamp(Settings settings, JavaStyle style) {
        ZoneId zone = settings.zone("zone", ZoneId.systemDefault());
        String pattern = settings.text("time.pattern");
        try {
            if (pattern != null) {
                return Timestamp.ofSimpleDateFormat(pattern, zone, style);
            }
        } catch (IllegalArgumentException bad) {
            Keys.reject(settings, "time.pattern", "not a pattern for a time: " + bad.getMessage());
        }
        return Timestamp.millisAsString();
    }
}
