package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** {@code %date}. The calendar is worked out once a second, and the whole text at most once a millisecond. */
final class DateSegment extends Segment {
    private static final int NANOS_PER_SECOND = 1_000_000_000;
    private static final int NANOS_PER_MILLI = 1_000_000;

    private final DateField[] fields;
    private final ZoneId zone;

    /** Whether events of one millisecond have the same text. */
    private final boolean showsOnlyMillis;

    private final ByteOutput lastText = new ByteOutput();
    private long lastMillis = -1;

    /** The fields that change within a second. */
    private final DateField[] fractions;

    /** The text of the current second, and the offset in it at which each fraction belongs. */
    private final ByteOutput text = new ByteOutput();

    private final int[] gaps;
    private long second = -1;
    private int secondOfDay;

    /** The pattern is that of DateTimeFormatter. Logback gives it whole milliseconds. */
    DateSegment(String pattern, ZoneId zone, Locale locale, boolean keepsOnlyMillis) {
        super(Input.EVENT);
        List<DateField> all = DateField.parse(pattern, locale);
        List<DateField> changing = new ArrayList<>();
        boolean isFine = false;
        for (DateField field : all) {
            isFine |= field.changesWithinMillisecond();
            if (field.changesWithinSecond()) {
                changing.add(field);
            }
        }
        this.fields = all.toArray(new DateField[0]);
        this.fractions = changing.toArray(new DateField[0]);
        this.gaps = new int[fractions.length];
        this.zone = zone;
        this.showsOnlyMillis = keepsOnlyMillis || !isFine;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        long epochNanos = event.epochNanos();
        if (!showsOnlyMillis) {
            write(epochNanos, out);
            return;
        }
        long millis = epochNanos / NANOS_PER_MILLI;
        if (millis != lastMillis) {
            lastText.clear();
            write(millis * NANOS_PER_MILLI, lastText);
            lastMillis = millis;
        }
        out.write(lastText.array(), 0, lastText.size());
    }

    private void write(long epochNanos, ByteOutput out) {
        long epochSecond = epochNanos / NANOS_PER_SECOND;
        if (epochSecond != second) {
            prepare(epochSecond);
        }
        int nanos = (int) (epochNanos - epochSecond * NANOS_PER_SECOND);
        int from = 0;
        for (int i = 0; i < fractions.length; i++) {
            out.write(text.array(), from, gaps[i] - from);
            fractions[i].writeFraction(secondOfDay, nanos, out);
            from = gaps[i];
        }
        if (from < text.size()) {
            out.write(text.array(), from, text.size() - from);
        }
    }

    private void prepare(long epochSecond) {
        ZonedDateTime time = Instant.ofEpochSecond(epochSecond).atZone(zone);
        second = -1;
        text.clear();
        int gap = 0;
        for (DateField field : fields) {
            if (field.changesWithinSecond()) {
                gaps[gap++] = text.size();
            } else {
                field.write(time, text);
            }
        }
        secondOfDay = time.toLocalTime().toSecondOfDay();
        second = epochSecond;
    }
}
