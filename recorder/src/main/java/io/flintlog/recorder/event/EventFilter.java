package io.flintlog.recorder.event;

import static java.util.Objects.requireNonNull;

import io.flintlog.Level;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which events somebody wants. Every part that is not null must match.
 *
 * @param level this one or above
 * @param component this one or one nested in it
 * @param text found in the message, a field or the stack trace, in any case
 * @param where the values of fields, or of {@code trace_id}, {@code span_id} and {@code thread}; a dot also leads into a map
 */
public record EventFilter(
        @Nullable Level level,
        @Nullable String component,
        @Nullable String text,
        @Nullable Instant since,
        Map<String, String> where)
        implements Predicate<LogEvent> {

    public static final EventFilter ALL = new EventFilter(null, null, null, null, Map.of());

    private static final Pattern AGO = Pattern.compile("(\\d{1,6}) ?(ms|s|m|h|d|w)(?: ago)?");
    private static final Map<String, Duration> UNITS = Map.of(
            "ms",
            Duration.ofMillis(1),
            "s",
            Duration.ofSeconds(1),
            "m",
            Duration.ofMinutes(1),
            "h",
            Duration.ofHours(1),
            "d",
            Duration.ofDays(1),
            "w",
            Duration.ofDays(7));

    public EventFilter {
        text = text == null ? null : text.toLowerCase(Locale.ROOT);
    }

    /** A bad name throws {@link IllegalArgumentException}, with a message for the user. */
    public static Level parseLevel(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        return Stream.of(Level.values())
                .filter(level -> level.name().equals(upper.equals("WARNING") ? "WARN" : upper))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "expected a level: trace, debug, verbose, info, warn, error, fatal or critical"));
    }

    /** An age or a time. Anything else throws {@link IllegalArgumentException}, with a message for the user. */
    public static Instant parseSince(String text) {
        Matcher ago = AGO.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (ago.matches()) {
            return Instant.now()
                    .minus(requireNonNull(UNITS.get(ago.group(2))).multipliedBy(Long.parseLong(ago.group(1))));
        }
        String time = text.strip().replace(' ', 'T');
        try {
            return DateTimeFormatter.ISO_DATE_TIME
                    .withZone(ZoneId.systemDefault())
                    .parse(time.contains("T") ? time : time + "T00:00", Instant::from);
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "expected an age such as 15m, or a time such as 2026-01-02T03:04:05Z", e);
        }
    }

    @Override
    public boolean test(LogEvent event) {
        return (level == null || event.level().isAtLeast(level))
                && (since == null
                        || !Instant.ofEpochSecond(0, event.epochNanos()).isBefore(since))
                && (component == null || isWithin(event.component(), component))
                && where.entrySet().stream()
                        .allMatch(wanted -> wanted.getValue().equals(valueOf(event, wanted.getKey())))
                && (text == null || mentions(event, text));
    }

    private static boolean isWithin(@Nullable String actual, String wanted) {
        return actual != null
                && actual.startsWith(wanted)
                && (actual.length() == wanted.length() || actual.charAt(wanted.length()) == '.');
    }

    private static @Nullable String valueOf(LogEvent event, String key) {
        String builtIn = switch (key) {
            case "trace_id" -> event.traceId();
            case "span_id" -> event.spanId();
            case "thread" -> event.threadName();
            default -> null;
        };
        return builtIn != null ? builtIn : valueOf(event.fields(), key);
    }

    private static @Nullable String valueOf(Fields fields, String key) {
        int index = fields.indexOf(key);
        if (index >= 0) {
            return textOf(fields, index);
        }
        for (int dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
            int outer = fields.indexOf(key.substring(0, dot));
            if (outer >= 0 && fields.kind(outer) == Fields.Kind.MAP) {
                return valueOf(fields.nested(outer), key.substring(dot + 1));
            }
        }
        return null;
    }

    private static String textOf(Fields fields, int index) {
        return fields.kind(index) == Fields.Kind.LONG
                ? Long.toString(fields.asLong(index))
                : FlatValues.text(fields, index).toString();
    }

    private static boolean mentions(LogEvent event, String lowerCase) {
        Failure error = event.error();
        Fields fields = event.fields();
        return contains(event.message(), lowerCase)
                || (error != null && contains(error.stack(), lowerCase))
                || IntStream.range(0, fields.size()).anyMatch(i -> contains(textOf(fields, i), lowerCase));
    }

    private static boolean contains(CharSequence text, String lowerCase) {
        return text.toString().toLowerCase(Locale.ROOT).contains(lowerCase);
    }
}
