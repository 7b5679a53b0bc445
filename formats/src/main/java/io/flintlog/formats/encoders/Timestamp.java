package io.flintlog.formats.encoders;

import io.flintlog.formats.members.JsonStyle;
import io.flintlog.formats.members.Value;
import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Piece;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes an event's time as a JSON string. All but the fraction of the second is formatted once per second. */
final class Timestamp implements Value {
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long NANOS_PER_MILLI = 1_000_000;
    private static final String DATE_AND_TIME = "uuuu-MM-dd'T'HH:mm:ss";

    /** A pattern with one fraction, and nothing else that changes within a second. */
    private static final Pattern SPLITTABLE =
            Pattern.compile("((?:'[^']*+'|[^'SnNAp\\[])*+)(S{0,9}+)((?:'[^']*+'|[^'SnNAp\\[])*+)");

    private final DateTimeFormatter before;
    private final DateTimeFormatter after;
    private final JsonStyle style;

    /** The width of the fraction. If it is negative, zeros are dropped from its end, that many at a time. */
    private final int digits;

    private long second = -1;
    private Piece start = new Piece("");
    private Piece end = new Piece("");

    private Timestamp(String before, int digits, String after, ZoneId zone, JsonStyle style) {
        this.before = DateTimeFormatter.ofPattern(before).withZone(zone);
        this.after = DateTimeFormatter.ofPattern(after).withZone(zone);
        this.digits = digits;
        this.style = style;
    }

    static long millis(LogEvent event) {
        return event.epochNanos() / NANOS_PER_MILLI;
    }

    static Value isoOffset(ZoneId zone, JsonStyle style) {
        return new Timestamp(DATE_AND_TIME, -1, "XXXXX", zone, style);
    }

    static Value isoInstant(JsonStyle style) {
        return new Timestamp(DATE_AND_TIME, -3, "'Z'", ZoneOffset.UTC, style);
    }

    static Value millisAsString() {
        return (event, out) -> {
            out.write('"');
            Digits.write(millis(event), out);
            out.write('"');
        };
    }

    /**
     * A pattern of {@link DateTimeFormatter}, or the name of a constant in brackets as the Logstash encoder takes it.
     *
     * @throws IllegalArgumentException if it is neither
     */
    static Value of(String pattern, ZoneId zone, JsonStyle style) {
        return switch (pattern) {
            case "[UNIX_TIMESTAMP_AS_NUMBER]" -> (event, out) -> Digits.write(millis(event), out);
            case "[UNIX_TIMESTAMP_AS_STRING]" -> millisAsString();
            case "[ISO_OFFSET_DATE_TIME]" -> isoOffset(zone, style);
            case "[ISO_LOCAL_DATE_TIME]" -> new Timestamp(DATE_AND_TIME, -1, "", zone, style);
            case "[ISO_INSTANT]" -> isoInstant(style);
            default -> ofOther(pattern, zone, style);
        };
    }

    private static Value ofOther(String pattern, ZoneId zone, JsonStyle style) {
        DateTimeFormatter whole = formatterOf(pattern).withZone(zone);
        Matcher parts = SPLITTABLE.matcher(pattern);
        if (parts.matches()) {
            return new Timestamp(parts.group(1), parts.group(2).length(), parts.group(3), zone, style);
        }
        return (event, out) -> style.string(whole.format(Instant.ofEpochSecond(0, event.epochNanos())), out);
    }

    private static DateTimeFormatter formatterOf(String pattern) {
        if (!pattern.startsWith("[") || !pattern.endsWith("]")) {
            return DateTimeFormatter.ofPattern(pattern);
        }
        return switch (pattern.substring(1, pattern.length() - 1)) {
            case "BASIC_ISO_DATE" -> DateTimeFormatter.BASIC_ISO_DATE;
            case "ISO_DATE" -> DateTimeFormatter.ISO_DATE;
            case "ISO_DATE_TIME" -> DateTimeFormatter.ISO_DATE_TIME;
            case "ISO_LOCAL_DATE" -> DateTimeFormatter.ISO_LOCAL_DATE;
            case "ISO_LOCAL_TIME" -> DateTimeFormatter.ISO_LOCAL_TIME;
            case "ISO_OFFSET_DATE" -> DateTimeFormatter.ISO_OFFSET_DATE;
            case "ISO_OFFSET_TIME" -> DateTimeFormatter.ISO_OFFSET_TIME;
            case "ISO_ORDINAL_DATE" -> DateTimeFormatter.ISO_ORDINAL_DATE;
            case "ISO_TIME" -> DateTimeFormatter.ISO_TIME;
            case "ISO_WEEK_DATE" -> DateTimeFormatter.ISO_WEEK_DATE;
            case "ISO_ZONED_DATE_TIME" -> DateTimeFormatter.ISO_ZONED_DATE_TIME;
            case "RFC_1123_DATE_TIME" -> DateTimeFormatter.RFC_1123_DATE_TIME;
            default -> throw new IllegalArgumentException("DateTimeFormatter has no such constant");
        };
    }

    /**
     * A pattern of {@link SimpleDateFormat}, formatted once per millisecond.
     *
     * @throws IllegalArgumentException if it is none
     */
    static Value ofSimpleDateFormat(String pattern, ZoneId zone, JsonStyle style) {
        SimpleDateFormat format = new SimpleDateFormat(pattern);
        format.setTimeZone(TimeZone.getTimeZone(zone.normalized()));
        return new Value() {
            private long last = -1;
            private String text = "";

            @Override
            public void write(LogEvent event, ByteOutput out) {
                if (millis(event) != last) {
                    last = millis(event);
                    text = format.format(Date.from(Instant.ofEpochMilli(last)));
                }
                style.string(text, out);
            }
        };
    }

    @Override
    public void write(LogEvent event, ByteOutput out) {
        long nanos = event.epochNanos();
        if (nanos / NANOS_PER_SECOND != second) {
            prepare(nanos / NANOS_PER_SECOND);
        }
        start.write(out);
        int fraction = (int) (nanos % NANOS_PER_SECOND);
        if (digits > 0) {
            Digits.padded(fraction, 9, out);
            out.setSize(out.size() - 9 + digits);
        } else if (digits < 0 && fraction > 0) {
            out.write('.');
            Digits.padded(fraction, 9, out);
            int zeros = 0;
            while (out.array()[out.size() - 1 - zeros] == '0') {
                zeros++;
            }
            out.setSize(out.size() - (digits == -1 ? zeros : zeros - zeros % 3));
        }
        end.write(out);
    }

    private void prepare(long epochSecond) {
        Instant instant = Instant.ofEpochSecond(epochSecond);
        String first = quoted(before.format(instant));
        start = new Piece(first.substring(0, first.length() - 1));
        end = new Piece(quoted(after.format(instant)).substring(1));
        second = epochSecond;
    }

    private String quoted(String text) {
        ByteOutput out = new ByteOutput();
        style.string(text, out);
        return out.toString();
    }
}
