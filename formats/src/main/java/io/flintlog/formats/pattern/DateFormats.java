package io.flintlog.formats.pattern;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** The options of {@code %date}, as each library reads them. */
final class DateFormats {
    private static final String DEFAULT = "yyyy-MM-dd HH:mm:ss,SSS";

    private DateFormats() {}

    static Segment logback(List<String> typed) {
        List<String> options = new ArrayList<>(typed);
        if (options.size() > 1 && options.get(1).startsWith("SSS")) {
            // The comma of HH:mm:ss,SSS, which Logback would take for the end of the option, and fail.
            options.set(0, options.get(0) + "," + options.remove(1));
        }
        String name = options.isEmpty() ? "ISO8601" : options.get(0);
        String pattern = switch (name) {
            case "ISO8601" -> DEFAULT;
            case "STRICT" -> "yyyy-MM-dd'T'HH:mm:ss,SSS";
            default -> requireNonNullElse(log4jPattern(name), name);
        };
        ZoneId zone = options.size() > 1 ? zone(options.get(1)) : ZoneId.systemDefault();
        if (zone == null) {
            throw new IllegalArgumentException(options.get(1) + " is not a time zone");
        }
        return new DateSegment(pattern, zone, locale(options), true);
    }

    static Segment log4j(Node node, PatternCompiler compiler) {
        List<String> options = node.options();
        String name = options.isEmpty() ? "DEFAULT" : options.get(0);
        if (name.equals("UNIX") || name.equals("UNIX_MILLIS")) {
            return new NumberSegment(name.equals("UNIX") ? NumberSegment.Kind.SECONDS : NumberSegment.Kind.MILLIS, 0);
        }
        ZoneId zone = ZoneId.systemDefault();
        if (options.size() > 1) {
            zone = TimeZone.getTimeZone(options.get(1)).toZoneId();
            if (zone.getId().equals("GMT") && !options.get(1).startsWith("GMT")) {
                compiler.warn(node, options.get(1) + " is not a time zone that Log4j knows; using GMT, as it does");
            }
        }
        return new DateSegment(requireNonNullElse(log4jPattern(name), name), zone, locale(options), false);
    }

    private static Locale locale(List<String> options) {
        return options.size() > 2 ? Locale.forLanguageTag(options.get(2)) : Locale.getDefault();
    }

    /** Null if there is no such zone. */
    static @Nullable ZoneId zone(String id) {
        try {
            return id.isEmpty() ? null : ZoneId.of(id, ZoneId.SHORT_IDS);
        } catch (DateTimeException unknown) {
            return null;
        }
    }

    /** Whether only Log4j has a format of this name. */
    static boolean isLog4jName(String name) {
        return name.equals("UNIX")
                || name.equals("UNIX_MILLIS")
                || (!name.equals("ISO8601") && log4jPattern(name) != null);
    }

    private static @Nullable String log4jPattern(String name) {
        return switch (name) {
            case "ABSOLUTE" -> "HH:mm:ss,SSS";
            case "ABSOLUTE_MICROS" -> "HH:mm:ss,SSSSSS";
            case "ABSOLUTE_NANOS" -> "HH:mm:ss,SSSSSSSSS";
            case "ABSOLUTE_PERIOD" -> "HH:mm:ss.SSS";
            case "COMPACT" -> "yyyyMMddHHmmssSSS";
            case "DATE" -> "dd MMM yyyy HH:mm:ss,SSS";
            case "DATE_PERIOD" -> "dd MMM yyyy HH:mm:ss.SSS";
            case "DEFAULT" -> DEFAULT;
            case "DEFAULT_MICROS" -> "yyyy-MM-dd HH:mm:ss,SSSSSS";
            case "DEFAULT_NANOS" -> "yyyy-MM-dd HH:mm:ss,SSSSSSSSS";
            case "DEFAULT_PERIOD" -> "yyyy-MM-dd HH:mm:ss.SSS";
            case "ISO8601" -> "yyyy-MM-dd'T'HH:mm:ss,SSS";
            case "ISO8601_BASIC" -> "yyyyMMdd'T'HHmmss,SSS";
            case "ISO8601_BASIC_PERIOD" -> "yyyyMMdd'T'HHmmss.SSS";
            case "ISO8601_OFFSET_DATE_TIME_HH" -> "yyyy-MM-dd'T'HH:mm:ss,SSSx";
            case "ISO8601_OFFSET_DATE_TIME_HHMM" -> "yyyy-MM-dd'T'HH:mm:ss,SSSxx";
            case "ISO8601_OFFSET_DATE_TIME_HHCMM" -> "yyyy-MM-dd'T'HH:mm:ss,SSSxxx";
            case "ISO8601_PERIOD" -> "yyyy-MM-dd'T'HH:mm:ss.SSS";
            case "ISO8601_PERIOD_MICROS" -> "yyyy-MM-dd'T'HH:mm:ss.SSSSSS";
            case "US_MONTH_DAY_YEAR2_TIME" -> "dd/MM/yy HH:mm:ss.SSS";
            case "US_MONTH_DAY_YEAR4_TIME" -> "dd/MM/yyyy HH:mm:ss.SSS";
            default -> null;
        };
    }
}
