package io.flintlog.rotation;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The {@code rotate.*} keys: when a file is full or old enough. */
final class RollPolicy {
    private enum Period {
        NEVER,
        HOURLY,
        DAILY
    }

    /** Zero stands for no limit. */
    private final long maxBytes;

    private final long maxEvents;
    private final Duration interval;
    private final Period period;
    private @Nullable ZoneId zone;

    RollPolicy(Settings settings) {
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
        return maxBytes > 0 || maxEvents > 0 || !interval.isZero() || period != Period.NEVER;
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
        ZonedDateTime local = start.atZone(zone());
        Instant byCalendar = switch (period) {
            case NEVER -> Instant.MAX;
            case HOURLY ->
                start.truncatedTo(ChronoUnit.SECONDS).plusSeconds(3600L - 60L * local.getMinute() - local.getSecond());
            case DAILY -> local.toLocalDate().plusDays(1).atStartOfDay(zone()).toInstant();
        };
        return byInterval.isBefore(byCalendar) ? byInterval : byCalendar;
    }
}
