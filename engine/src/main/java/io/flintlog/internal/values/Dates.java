package io.flintlog.internal.values;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Calendar;
import java.util.Date;

/** Turns the old, mutable date types into the {@code java.time} value that says the same. */
@SuppressWarnings("JavaUtilDate") // applications log them
final class Dates {
    private Dates() {}

    static boolean isDate(Class<?> type) {
        return Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type);
    }

    /** Whether this is one of the immutable values of {@code java.time}, which can be printed later. */
    static boolean isJavaTime(Object value) {
        return value.getClass().getPackageName().equals("java.time")
                && (value instanceof TemporalAccessor || value instanceof TemporalAmount || value instanceof ZoneId);
    }

    static TemporalAccessor convert(Date date) {
        // The module java.sql may be absent, so its types are touched only for a class that extends one.
        for (Class<?> type = date.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getPackageName().equals("java.sql")) {
                return Sql.convert(date);
            }
        }
        return Instant.ofEpochMilli(date.getTime());
    }

    static TemporalAccessor convert(Calendar calendar) {
        // Reading a calendar can change it.
        Calendar copy = (Calendar) calendar.clone();
        Instant instant = Instant.ofEpochMilli(copy.getTimeInMillis());
        try {
            return instant.atZone(copy.getTimeZone().toZoneId());
        } catch (DateTimeException zoneOfItsOwn) {
            return instant.atZone(
                    ZoneOffset.ofTotalSeconds(copy.getTimeZone().getOffset(instant.toEpochMilli()) / 1000));
        }
    }

    private static final class Sql {
        static TemporalAccessor convert(Date date) {
            if (date instanceof java.sql.Date day) {
                return day.toLocalDate();
            }
            if (date instanceof java.sql.Time time) {
                // toLocalTime() leaves out the milliseconds.
                return time.toLocalTime().with(ChronoField.MILLI_OF_SECOND, Math.floorMod(time.getTime(), 1000));
            }
            return date.toInstant();
        }
    }
}
