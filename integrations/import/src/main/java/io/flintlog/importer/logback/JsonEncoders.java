package io.flintlog.importer.logback;

import io.flintlog.importer.model.JsonLayouts;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Logback's own {@code JsonEncoder}, and the {@code JsonLayout} of logback-contrib. */
final class JsonEncoders {
    /** Each is a setting and the member that it switches. */
    private static final List<String> LOGBACK_SWITCHES = List.of(
            "withSequenceNumber=sequenceNumber",
            "withTimestamp=timestamp",
            "withNanoseconds=nanoseconds",
            "withLevel=level",
            "withThreadName=threadName",
            "withLoggerName=loggerName",
            "withContext=context",
            "withMarkers=markers",
            "withMDC=mdc",
            "withKVPList=kvpList",
            "withMessage=message",
            "withArguments=arguments",
            "withThrowable=throwable");

    private static final List<String> CONTRIB_SWITCHES = List.of(
            "includeTimestamp=timestamp",
            "includeLevel=level",
            "includeThreadName=thread",
            "includeMDC=mdc",
            "includeLoggerName=logger",
            "includeFormattedMessage=message",
            "includeContextName=context",
            "includeException=exception");

    private JsonEncoders() {}

    static Keys ofLogback(Part part, LogbackContext context) {
        Keys keys = common("logback-json", part, LOGBACK_SWITCHES, context);
        if (part.flag("withFormattedMessage", false)) {
            keys.put("formatted-message", "true", part.origin());
        }
        if (context.numbersEvents) {
            keys.put("sequence", "true", part.origin());
        }
        return keys.put("properties", properties(context), part.origin());
    }

    static Keys ofContrib(Part part, LogbackContext context) {
        Keys keys = common("logback-contrib-json", part, CONTRIB_SWITCHES, context)
                .put("time.pattern", part.text("timestampFormat"), part.originOf("timestampFormat"))
                .put("zone", JsonLayouts.zone(part, "timestampFormatTimezoneId"), part.origin());
        if (part.flag("includeMessage", false)) {
            keys.put("raw-message", "true", part.origin());
        }
        Part formatter = part.child("jsonFormatter");
        if (!part.flag("appendLineSeparator", false) || (formatter != null && formatter.flag("prettyPrint", false))) {
            part.report("each event is now written as one line, with a line end");
        }
        return keys;
    }

    private static Keys common(String format, Part part, List<String> switches, LogbackContext context) {
        Keys keys = JsonLayouts.format(format, part);
        for (String pair : switches) {
            int equals = pair.indexOf('=');
            if (!part.flag(pair.substring(0, equals), true)) {
                keys.append("omit", pair.substring(equals + 1), part.origin());
            }
        }
        Text name = context.variables.contextName();
        return keys.put("context.name", name.equals(Text.of("default")) ? null : name, part.origin());
    }

    /** The context's properties as a JSON object. Null if there are none. */
    static @Nullable Text properties(LogbackContext context) {
        Map<String, Text> members = new LinkedHashMap<>();
        context.variables.ofContext().forEach((name, value) -> members.put(name, JsonLayouts.string(value)));
        return JsonLayouts.object(members);
    }
}
