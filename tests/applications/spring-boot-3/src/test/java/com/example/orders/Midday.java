package com.example.orders;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.TimeZone;

/** Boot's files roll over at midnight, which must not fall within a test. */
final class Midday {
    private Midday() {}

    /** A time zone in which it is about noon. */
    static TimeZone zone() {
        int hour = LocalTime.now(ZoneOffset.UTC).getHour();
        return TimeZone.getTimeZone(ZoneOffset.ofHours(12 - hour));
    }
}
