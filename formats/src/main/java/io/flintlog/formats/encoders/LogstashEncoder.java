package io.flintlog.formats.encoders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.formats.members.JsonObject;
import io.flintlog.formats.members.Keys;
import io.flintlog.formats.members.Pairs;
import io.flintlog.formats.members.Selection;
import io.flintlog.formats.members.Shape;
import io.flintlog.formats.members.Value;
import io.flintlog.formats.pattern.LogbackText;
import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.ForeignEscaper;
import io.flintlog.formats.text.Snippets;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** {@code logstash-encoder}: the {@code LogstashEncoder} of logstash-logback-encoder. */
final class LogstashEncoder {
    private static final String DEFAULT_TIME = "[ISO_OFFSET_DATE_TIME]";

    private final JavaStyle style = new JavaStyle(ForeignEscaper.JACKSON);

    private final Map<String, Wrapper> wrappers = new HashMap<>();
    private final Settings settings;
    private final JsonObject record;

    LogstashEncoder(Settings settings) {
        this.settings = settings;
        this.record = new JsonObject(Shape.of(settings), style);
    }

    Format format() {
        // Read here, so that they are not reported as unknown while their part is off.
        List.of("mdc.field", "kvp.field", "caller.field").forEach(settings::text);
        Function<LogEvent, CharSequence> stack = StackOptions.printer(settings, Library.LOGBACK, true);
        record.add("@timestamp", timestamp());
        version();
        record.add("message", style::message)
                .add("logger_name", loggerName())
                .string("thread_name", LogEvent::threadName)
                .add("level", Library.LOGBACK.levelName())
                .add("level_value", Library.LOGBACK.levelNumber())
                .add("stack_trace", JsonObject.HAS_ERROR, (event, out) -> style.string(stack.apply(event), out));
        wrapper("properties.field", JsonObject.ALWAYS).constants(Parts.properties(settings));
        mdc();
        keyValues();
        record.add("tags", Parts::hasMarkers, Parts.tags(ArrayList::new, style));
        wrapper("arguments.field", event -> !Parts.encoderKeys(event).isEmpty())
                .pairs(new Pairs(LogstashEncoder::selectArguments, key -> key, style::value));
        // The encoder writes these two last, in the order in which its configuration names them.
        Fields members = Keys.object(settings, "members");
        boolean membersLast = settings.flag("members.last", false);
        if (!membersLast) {
            record.constants(members);
        }
        boolean hasCaller = caller();
        if (membersLast) {
            record.constants(members);
        }
        return record.toFormat(hasCaller);
    }

    private Value timestamp() {
        ZoneId zone = settings.zone("zone", ZoneId.systemDefault());
        try {
            return Timestamp.of(requireNonNullElse(settings.text("time.pattern"), DEFAULT_TIME), zone, style);
        } catch (IllegalArgumentException bad) {
            Keys.reject(settings, "time.pattern", "not a pattern for a time: " + bad.getMessage());
            return Timestamp.isoOffset(zone, style);
        }
    }

    private void version() {
        if (settings.flag("version.number", false)) {
            long version = settings.number("version", 1, 0, Integer.MAX_VALUE);
            record.number("@version", event -> version);
        } else {
            record.constant("@version", requireNonNullElse(settings.text("version"), "1"));
        }
    }

    private Value loggerName() {
        int length = (int) settings.number("logger.length", -1, -1, Integer.MAX_VALUE);
        Snippets known = new Snippets();
        return (event, out) -> {
            String name = Library.LOGBACK.loggerName(event);
            if (length < 0) {
                style.string(name, out);
            } else if (!known.replay(name, out)) {
                int start = out.size();
                style.string(LogbackText.abbreviate(name, length), out);
                known.remember(name, out, start);
            }
        };
    }

    private void mdc() {
        Function<String, @Nullable String> naming = naming("mdc");
        Selection.Source source = Parts.logbackMdc(settings, false);
        if (settings.flag("mdc", true)) {
            wrapper("mdc.field", event -> Parts.mdc(event).size() > 0, false)
                    .pairs(new Pairs(source, naming, style::value));
        }
    }

    private void keyValues() {
        Function<String, @Nullable String> naming = naming("kvp");
        if (settings.flag("kvp", true)) {
            wrapper(
                            "kvp.field",
                            event -> Parts.keyValues(event).size()
                                    > Parts.encoderKeys(event).size())
                    .pairs(new Pairs(LogstashEncoder::selectKeyValues, naming, style::value));
        }
    }

    private static void selectKeyValues(LogEvent event, Selection into) {
        Fields pairs = Parts.keyValues(event);
        List<String> arguments = Parts.encoderKeys(event);
        for (int i = 0; i < pairs.size(); i++) {
            if (pairs.kind(i) != Kind.NULL && !arguments.contains(pairs.key(i))) {
                into.add(pairs, i);
            }
        }
    }

    private static void selectArguments(LogEvent event, Selection into) {
        Fields pairs = Parts.keyValues(event);
        List<String> keys = Parts.encoderKeys(event);
        for (int i = 0; i < keys.size(); i++) {
            int index = pairs.indexOf(keys.get(i));
            if (index >= 0 && keys.indexOf(keys.get(i)) == i) {
                into.add(pairs, index);
            }
        }
    }

    private Function<String, @Nullable String> naming(String part) {
        Set<String> included = new HashSet<>(Keys.list(settings, part + ".include"));
        Set<String> excluded = new HashSet<>(Keys.list(settings, part + ".exclude"));
        Map<String, String> renamed = Keys.renames(settings, part + ".rename");
        return key -> (included.isEmpty() || included.contains(key)) && !excluded.contains(key)
                ? renamed.getOrDefault(key, key)
                : null;
    }

    private boolean caller() {
        if (!settings.flag("caller", false)) {

            return false;
        }
        Predicate<LogEvent> isKnown = event -> event.caller() != null;
        wrapper("caller.field", isKnown)
                .add(
                        "caller_class_name",
                        isKnown,
                        (event, out) -> style.string(site(event).getClassName(), out))
                .add(
                        "caller_method_name",
                        isKnown,
                        (event, out) -> style.string(site(event).getMethodName(), out))
                .optional(
                        "caller_file_name",
                        event -> isKnown.test(event) ? site(event).getFileName() : null)
                .add(
                        "caller_line_number",
                        isKnown,
                        (event, out) -> Digits.write(site(event).getLineNumber(), out));
        return true;
    }

    private static StackTraceElement site(LogEvent event) {
        return requireNonNull(event.caller());
    }

    private JsonObject wrapper(String key, Predicate<LogEvent> when) {
        return wrapper(key, when, true);
    }

    /** The object that the key names, or else the record itself. Parts that name the same object share it. */
    private JsonObject wrapper(String key, Predicate<LogEvent> when, boolean showsEmpty) {
        String name = settings.text(key);
        if (name == null) {
            return record;
        }
        Wrapper wrapper = wrappers.get(name);
        if (wrapper == null) {
            AnyOf any = new AnyOf();
            wrapper = new Wrapper(showsEmpty ? record.object(name, any) : record.objectUnlessEmpty(name, any), any);
            wrappers.put(name, wrapper);
        }
        wrapper.when.condition = wrapper.when.condition.or(when);
        return wrapper.object;
    }

    private record Wrapper(JsonObject object, AnyOf when) {}

    private static final class AnyOf implements Predicate<LogEvent> {
        Predicate<LogEvent> condition = event -> false;

        @Override
        public boolean test(LogEvent event) {
            return condition.test(event);
        }
    }
}
