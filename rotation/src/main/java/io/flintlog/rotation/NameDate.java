package io.flintlog.rotation;

import io.flintlog.rotation.Periods.Unit;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One {@code %d} of a name pattern. Like Logback and Log4j 2, it takes weeks and month names from the default locale. */
final class NameDate implements NamePart {
    private static final String DEFAULT_FORMAT = "yyyy-MM-dd";

    /** Log4j's names for formats. */
    private static final Map<String, String> NAMED_FORMATS = Map.of(
            "COMPACT", "yyyyMMddHHmmssSSS",
            "DEFAULT", "yyyy-MM-dd HH:mm:ss,SSS",
            "DEFAULT_PERIOD", "yyyy-MM-dd HH:mm:ss.SSS",
            "ISO8601", "yyyy-MM-dd'T'HH:mm:ss,SSS",
            "ISO8601_PERIOD", "yyyy-MM-dd'T'HH:mm:ss.SSS",
            "ISO8601_BASIC", "yyyyMMdd'T'HHmmss,SSS",
            "ISO8601_BASIC_PERIOD", "yyyyMMdd'T'HHmmss.SSS");

    /** The letters of a format that change with each {@link Unit}, in its order. */
    private static final List<String> LETTERS =
            List.of("SAnN", "s", "m", "HkKhB", "a", "dDEecFg", "wW", "ML", "Qq", "yuY");

    /** More steps than the days of a year. */
    private static final int MAX_STEPS = 400;

    private final boolean rolls;
    private final DateTimeFormatter formatter;
    private final String regex;
    private final Periods periods;

    /**
     * The options are the format, then {@code aux} and a time zone in any order.
     *
     * @throws IllegalArgumentException with a cause that the user can read
     */
    NameDate(List<String> options, ZoneId defaultZone) {
        String given = options.isEmpty() || options.get(0).isEmpty() ? DEFAULT_FORMAT : options.get(0);
        ZoneId zone = defaultZone;
        boolean auxiliary = false;
        for (int i = 1; i < options.size(); i++) {
            String option = options.get(i);
            if (option.equalsIgnoreCase("aux")) {
                auxiliary = true;
            } else if (!option.isEmpty()) {
                zone = zoneOf(option);
            }
        }
        rolls = !auxiliary;
        Locale locale = Locale.getDefault();
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        Unit unit;
        if (given.equals("UNIX") || given.equals("UNIX_MILLIS")) {
            unit = given.equals("UNIX") ? Unit.SECOND : Unit.MILLISECOND;
            regex = unit == Unit.SECOND ? "\\d{10}" : "\\d{13}";
            builder.appendValue(ChronoField.INSTANT_SECONDS, 10, 10, SignStyle.NORMAL);
            if (unit == Unit.MILLISECOND) {
                builder.appendValue(ChronoField.MILLI_OF_SECOND, 3);
            }
        } else {
            String format = NAMED_FORMATS.getOrDefault(given, given);
            try {
                builder.appendPattern(format);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("\"" + format + "\" is not a date format: " + e.getMessage(), e);
            }
            unit = unitOf(format);
            regex = regexOf(format);
        }
        formatter = builder.toFormatter(locale).withZone(zone);
        periods = new Periods(unit, zone, WeekFields.of(locale).getFirstDayOfWeek());
    }

    private static ZoneId zoneOf(String name) {
        try {
            return ZoneId.of(name, ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("\"" + name + "\" in %d is neither aux nor a time zone", e);
        }
    }

    private static Unit unitOf(String format) {
        String unquoted = format.replaceAll("'[^']*'", "");
        for (Unit unit : Unit.values()) {
            for (char letter : LETTERS.get(unit.ordinal()).toCharArray()) {
                if (unquoted.indexOf(letter) >= 0) {
                    return unit;
                }
            }
        }
        throw new IllegalArgumentException("the date format \"" + format + "\" has no date or time in it");
    }

    /** It only has to find where the date ends in a name; {@link #parse} decides whether it is one. */
    private static String regexOf(String format) {
        StringBuilder regex = new StringBuilder();
        boolean quoted = false;
        for (int at = 0, end; at < format.length(); at = end) {
            char c = format.charAt(at);
            end = at + 1;
            if (c == '\'' && format.startsWith("'", end)) {
                regex.append('\'');
                end++;
            } else if (c == '\'') {
                quoted = !quoted;
            } else if (!quoted && c < 128 && Character.isLetter(c)) {
                while (end < format.length() && format.charAt(end) == c) {
                    end++;
                }
                regex.append(regexOf(c, end - at));
            } else if (quoted || (c != '[' && c != ']')) {
                end = format.offsetByCodePoints(at, 1);
                regex.append(Pattern.quote(format.substring(at, end)));
            }
        }
        return regex.toString();
    }

    private static String regexOf(char letter, int count) {
        String text = "[^/]+?";
        return switch (letter) {
            case 'y', 'u', 'Y' -> "\\d{" + (count == 2 ? 2 : Math.max(4, count)) + "}";
            case 'M', 'L', 'Q', 'q', 'e', 'c' -> count > 2 ? text : "\\d{" + count + ",2}";
            case 'd', 'H', 'k', 'K', 'h', 'm', 's', 'w', 'W', 'F' -> "\\d{" + count + ",2}";
            case 'D' -> "\\d{" + count + ",3}";
            case 'S' -> "\\d{" + count + "}";
            case 'A', 'n', 'N', 'g' -> "\\d+";
            default -> text;
        };
    }

    /** False with {@code aux}. */
    boolean rolls() {
        return rolls;
    }

    Periods periods() {
        return periods;
    }

    String format(Instant time) {
        return formatter.format(time);
    }

    @Override
    public String format(Instant time, long index) {
        return format(time);
    }

    @Override
    public String regex() {
        return "(" + regex + ")";
    }

    /** The text's fields, which need not add up to a date; null if this format does not write such text. */
    @Nullable
    TemporalAccessor parse(String text) {
        ParsePosition position = new ParsePosition(0);
        TemporalAccessor fields = formatter.parseUnresolved(text, position);
        if (fields == null || position.getIndex() < text.length()) {
            return null;
        }
        for (ChronoField field : ChronoField.values()) {
            if (fields.isSupported(field) && !field.range().isValidValue(fields.getLong(field))) {
                return null;
            }
        }
        return fields;
    }

    /** When the text next changes. An hour that daylight saving repeats keeps its text, and a year may end mid-week. */
    Instant nextChange(Instant time) {
        Periods days = new Periods(Unit.DAY, periods.zone(), periods.firstDayOfWeek());
        Periods steps = periods.areShorterThan(days) ? periods : days;
        String text = format(time);
        Instant next = steps.start(time, 1);
        for (int step = 0; step < MAX_STEPS && format(next).equals(text); step++) {
            next = steps.start(next, 1);
        }
        return next;
    }
}
