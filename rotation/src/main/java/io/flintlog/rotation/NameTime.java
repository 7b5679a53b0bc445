package io.flintlog.rotation;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_DAY;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_YEAR;
import static java.time.temporal.ChronoField.HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.INSTANT_SECONDS;
import static java.time.temporal.ChronoField.MILLI_OF_SECOND;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR;
import static java.time.temporal.ChronoField.YEAR_OF_ERA;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Works out which period an archive covers. The name decides, since a copy or a restore changes a file's time. But a
 * name may fit several periods, as with {@code MM-dd} or with {@code yyyy-ww} at New Year; then the file's time chooses.
 */
final class NameTime {
    private static final int MISSING = -1;

    /** Those of the most exact date first. */
    private final List<TemporalAccessor> fields = new ArrayList<>();

    private NameTime() {}

    /** The texts are what each date gave in the name. */
    static Instant of(List<NameDate> dates, List<String> texts, Instant lastWritten) {
        int exact = 0;
        for (int i = 1; i < dates.size(); i++) {
            exact = dates.get(i).periods().areShorterThan(dates.get(exact).periods()) ? i : exact;
        }
        Periods periods = dates.get(exact).periods();
        // Logback and Log4j compress a file just after its period, and do not keep its time.
        for (Instant time : List.of(lastWritten, periods.start(lastWritten, 0).minusMillis(1))) {
            if (fits(dates, texts, time)) {
                return periods.start(time, 0);
            }
        }
        NameTime name = new NameTime();
        for (int i = 0; i < dates.size(); i++) {
            name.fields.add(i == exact ? 0 : i, requireNonNull(dates.get(i).parse(texts.get(i))));
        }
        Instant named = name.resolve(periods.zone());
        return periods.start(named == null ? lastWritten : named, 0);
    }

    private static boolean fits(List<NameDate> dates, List<String> texts, Instant time) {
        for (int i = 0; i < dates.size(); i++) {
            if (!dates.get(i).format(time).equals(texts.get(i))) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Instant resolve(ZoneId zone) {
        if (fields.get(0).isSupported(INSTANT_SECONDS)) {
            return Instant.ofEpochSecond(fields.get(0).getLong(INSTANT_SECONDS)).plusMillis(get(0, MILLI_OF_SECOND));
        }
        LocalDate day = day();
        int hourOfHalf = get(0, HOUR_OF_AMPM, CLOCK_HOUR_OF_AMPM) % 12;
        int hour = get(12 * get(0, AMPM_OF_DAY) + hourOfHalf, HOUR_OF_DAY, CLOCK_HOUR_OF_DAY) % 24;
        return day == null
                ? null
                : day.atTime(hour, get(0, MINUTE_OF_HOUR), get(0, SECOND_OF_MINUTE), get(0, NANO_OF_SECOND))
                        .atZone(zone)
                        .toInstant();
    }

    private @Nullable LocalDate day() {
        WeekFields weeks = WeekFields.of(Locale.getDefault());
        int year = get(MISSING, YEAR_OF_ERA, YEAR, weeks.weekBasedYear());
        int month = get(MISSING, MONTH_OF_YEAR);
        int dayOfMonth = get(MISSING, DAY_OF_MONTH);
        int dayOfYear = get(MISSING, DAY_OF_YEAR);
        int week = get(MISSING, weeks.weekOfWeekBasedYear());
        if (year == MISSING) {
            return null;
        }
        if (dayOfMonth != MISSING) {
            return month == MISSING ? null : LocalDate.of(year, month, dayOfMonth);
        }
        if (dayOfYear != MISSING) {
            return LocalDate.ofYearDay(year, dayOfYear);
        }
        if (week != MISSING) {
            return LocalDate.of(year, 7, 1).with(weeks.weekOfWeekBasedYear(), week);
        }
        LocalDate first = LocalDate.of(year, month == MISSING ? 3 * get(1, IsoFields.QUARTER_OF_YEAR) - 2 : month, 1);
        int weekOfMonth = get(MISSING, weeks.weekOfMonth());
        return weekOfMonth == MISSING ? first : first.with(weeks.weekOfMonth(), weekOfMonth);
    }

    /** The value of the first of these fields that the name has. */
    private int get(int fallback, TemporalField... wanted) {
        for (TemporalAccessor date : fields) {
            for (TemporalField field : wanted) {
                if (date.isSupported(field)) {
                    return (int) date.getLong(field);
                }
            }
        }
        return fallback;
    }
}
