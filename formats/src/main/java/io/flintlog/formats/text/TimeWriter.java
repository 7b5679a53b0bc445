package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Writes times. The calendar is worked out once per second. Not thread-safe. */
public final class TimeWriter {
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private static final int PREFIX_BYTES = "2026-01-02T03:04:05.".length();

    private final ZoneId zone;
    private final char separator;

    private final ByteOutput dateAndTime = new ByteOutput();
    private long second = -1;

    /** The separator stands between the date and the time. */
    public TimeWriter(ZoneId zone, char separator) {
        this.zone = zone;
        this.separator = separator;
    }

    /** For {@link #writeIso}. */
    public static TimeWriter iso() {
        return new TimeWriter(ZoneOffset.UTC, 'T');
    }

    /** Writes {@code 2026-01-02T03:04:05.678901Z}. */
    public void writeIso(long epochNanos, ByteOutput out) {
        write(epochNanos, out);
        out.write('Z');
    }

    /** Writes the date and the time in microseconds, with no zone. */
    public void write(long epochNanos, ByteOutput out) {
        long epochSecond = epochNanos / NANOS_PER_SECOND;
        if (epochSecond != second) {
            prepare(epochSecond);
        }
        byte[] prefix = dateAndTime.array();
        byte[] bytes = out.reserve(PREFIX_BYTES + 2 * Long.BYTES);
        int at = out.size();
        Words.set(bytes, at, Words.get(prefix, 0));
        Words.set(bytes, at + 8, Words.get(prefix, 8));
        Words.set(bytes, at + 16, Words.get(prefix, 16));
        Digits.put((int) (epochNanos - epochSecond * NANOS_PER_SECOND) / 1000, 6, bytes, at + PREFIX_BYTES);
        out.setSize(at + PREFIX_BYTES + 6);
    }

    /** Writes the date and the time in whole seconds. */
    public void writeSeconds(long epochNanos, ByteOutput out) {
        write(epochNanos, out);
        out.setSize(out.size() - ".678901".length());
    }

    private void prepare(long epochSecond) {
        ZoneOffset offset = zone instanceof ZoneOffset fixed
                ? fixed
                : zone.getRules().getOffset(Instant.ofEpochSecond(epochSecond));
        LocalDateTime time = LocalDateTime.ofEpochSecond(epochSecond, 0, offset);
        dateAndTime.clear();
        part(time.getYear(), 4, '-');
        part(time.getMonthValue(), 2, '-');
        part(time.getDayOfMonth(), 2, separator);
        part(time.getHour(), 2, ':');
        part(time.getMinute(), 2, ':');
        part(time.getSecond(), 2, '.');
        second = epochSecond;
    }

    private void part(int value, int width, char next) {
        Digits.padded(value, width, dateAndTime);
        dateAndTime.write(next);
    }
}
