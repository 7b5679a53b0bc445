package io.flintlog.rotation;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Settings;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The {@code rotate.*} keys and {@code append}: when a file is full or old enough, and what a start does to it. */
final class RollPolicy {
    private enum Period {
        NEVER,
        MINUTELY,
        HOURLY,
        DAILY,
        WEEKLY,
        MONTHLY
    }

    /** Zero stands for no limit. */
    private final long maxBytes;

    private final long maxEvents;
    private final Duration interval;
    private final Period period;
    private final boolean atStart;
    private final boolean appends;
    private final @Nullable NamePattern pattern;
    private @Nullable ZoneId zone;

    RollPolicy(Settings settings, @Nullable Naming naming) {
        pattern = naming == null ? null : naming.pattern();
        atStart = settings.flag("rotate.start", false);
        appends = settings.flag("append", true);
        maxBytes = settings.size("rotate.size", 0, 1, Long.MAX_VALUE);
        maxEvents = settings.number("rotate.events", 0, 1, Long.MAX_VALUE);
        interval = settings.duration("rotate.every", Duration.ZERO);
        period = settings.choice("rotate.at", Period.NEVER);
        // Finding the local zone takes tens of milliseconds, which a file that never rolls need not wait for.
        if (settings.text("rotate.zone") != null || isOn()) {
            zone = settings.zone("rotate.zone", ZoneId.systemDefault());
        }
    }

    boolean isOn() {
        return maxBytes > 0
                || maxEvents > 0
                || !interval.isZero()
                || period != Period.NEVER
                || atStart
                || pattern != null;
    }

    boolean rollsAtStart() {
        return atStart;
    }

    boolean appends() {
        return appends;
    }

    boolean countsEvents() {
        return maxEvents > 0;
    }

    ZoneId zone() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    /** How many of the batch's records the file can take. An empty file takes one, however large. */
    int recordsThatFit(LiveFile file, Batch batch) {
        int records =
                maxEvents == 0 ? batch.count() : (int) Math.max(0, Math.min(batch.count(), maxEvents - file.events()));
        if (maxBytes > 0) {
            long room = maxBytes - (file.size() == 0 ? batch.header().length : file.size());
            while (records > 0 && batch.end(records - 1) - batch.start(0) > room) {
                records--;
            }
        }
        return file.size() == 0 ? Math.max(1, records) : records;
    }

    /** When a file that was started at this time is to be rolled. */
    Instant deadline(Instant start) {
        Instant byInterval = interval.isZero() ? Instant.MAX : start.plus(interval);
        Periods calendar = calendar();
        return earlier(
                earlier(byInterval, calendar == null ? Instant.MAX : calendar.start(start, 1)), nameChange(start));
    }

    /** When the dates in the name of a file that was started at this time are no longer true. */
    Instant nameChange(Instant start) {
        return pattern == null ? Instant.MAX : pattern.nextChange(start);
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }

    /** What {@code keep.periods} counts. */
    @Nullable
    Periods periods() {
        Periods named = pattern == null ? null : pattern.periods(true);
        Periods rolling = named != null ? named : calendar();
        return rolling != null || pattern == null ? rolling : pattern.periods(false);
    }

    private @Nullable Periods calendar() {
        if (period == Period.NEVER) {
            return null;
        }
        Periods.Unit unit = switch (period) {
            case MINUTELY -> Periods.Unit.MINUTE;
            case HOURLY -> Periods.Unit.HOUR;
            case WEEKLY -> Periods.Unit.WEEK;
            case MONTHLY -> Periods.Unit.MONTH;
            default -> Periods.Unit.DAY;
        };
        return new Periods(unit, zone(), DayOfWeek.MONDAY);
    }
}
