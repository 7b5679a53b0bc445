package io.flintlog.rotation;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;

/** A calendar's division of time into hours, days or the like. */
record Periods(Unit unit, ZoneId zone, DayOfWeek firstDayOfWeek) {
    /** Shortest first. */
    enum Unit {
        MILLISECOND,
        SECOND,
        MINUTE,
        HOUR,
        HALF_DAY,
        DAY,
        WEEK,
        MONTH,
        QUARTER,
        YEAR
    }

    /** The start of the period that comes this many after the one with the time in it. */
    Instant start(Instant time, long later) {
        ZonedDateTime local = time.atZone(zone);
        LocalDate day = local.toLocalDate();
        Instant second = time.truncatedTo(ChronoUnit.SECONDS);
        return switch (unit) {
            case MILLISECOND -> time.truncatedTo(ChronoUnit.MILLIS).plusMillis(later);
            case SECOND -> second.plusSeconds(later);
            case MINUTE -> second.plusSeconds(60 * later - local.getSecond());
            case HOUR -> second.plusSeconds(3600 * later - 60L * local.getMinute() - local.getSecond());
            case HALF_DAY ->
                day.atStartOfDay()
                        .plusHours(12 * (later + local.getHour() / 12))
                        .atZone(zone)
                        .toInstant();
            case DAY -> startOf(day.plusDays(later));
            case WEEK ->
                startOf(day.with(TemporalAdjusters.previousOrSame(firstDayOfWeek))
                        .plusWeeks(later));
            case MONTH -> startOf(day.withDayOfMonth(1).plusMonths(later));
            case QUARTER -> startOf(day.with(IsoFields.DAY_OF_QUARTER, 1).plusMonths(3 * later));
            case YEAR -> startOf(day.withDayOfYear(1).plusYears(later));
        };
    }

    private Instant startOf(LocalDate day) {
        return day.atStartOfDay(zone).toInstant();
    }

    boolean areShorterThan(Periods others) {
        return unit.compareTo(others.unit) < 0;
    }
}
