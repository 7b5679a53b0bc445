package io.flintlog.formats;

import io.flintlog.formats.HttpFields.Name;
import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.HexEscaper;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code clf}: the Common Log Format, escaped as Apache httpd does it. */
final class ClfFormat implements Format {
    private static final List<String> MONTHS =
            List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");

    static final Escaper QUOTED = new HexEscaper("\\x") {
        @Override
        protected @Nullable String replacement(int c) {
            return apacheEscape(c);
        }
    };

    /** Outside quotes a space would end the field, and a bracket could start the time. */
    private static final Escaper WORD = new HexEscaper("\\x") {
        @Override
        protected @Nullable String replacement(int c) {
            return c == ' ' || c == '[' ? "\\x" + hex(c) : apacheEscape(c);
        }
    };

    private static final Escaper REQUEST_PART = new HexEscaper("\\x") {
        @Override
        protected @Nullable String replacement(int c) {
            return c == ' ' ? "%20" : apacheEscape(c);
        }
    };

    final HttpFields http = new HttpFields();
    private final ZoneId zone;
    private final ByteOutput time = new ByteOutput();
    private long second = -1;

    ClfFormat(Settings settings) {
        zone = settings.zone("zone", ZoneOffset.UTC);
    }

    private static @Nullable String apacheEscape(int c) {
        return switch (c) {
            case '"', '\\' -> "\\" + (char) c;
            case '\n', '\r', '\t' -> Escaper.backslashed(c);
            default -> Escaper.isControl(c) ? "\\x" + HexEscaper.hex(c) : null;
        };
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        Fields fields = event.fields();
        http.find(fields);
        http.write(fields, Name.CLIENT, WORD, out);
        out.write(' ');
        out.write('-');
        out.write(' ');
        http.write(fields, Name.USER, WORD, out);
        time(event.epochNanos() / 1_000_000_000, out);
        if (http.isRequest()) {
            request(fields, out);
        } else {
            QUOTED.write(event.message(), out);
        }
        out.write('"');
        out.write(' ');
        http.writeNumber(fields, Name.STATUS, 0, out);
        out.write(' ');
        http.writeNumber(fields, Name.BODY_SIZE, 1, out);
    }

    private void request(Fields fields, ByteOutput out) {
        http.write(fields, Name.METHOD, REQUEST_PART, out);
        out.write(' ');
        http.write(fields, Name.PATH, REQUEST_PART, out);
        if (http.has(Name.QUERY)) {
            out.write('?');
            http.write(fields, Name.QUERY, REQUEST_PART, out);
        }
        if (http.has(Name.VERSION)) {
            out.write(' ');
            http.writeProtocol(fields, REQUEST_PART, out);
        }
    }

    private void time(long epochSecond, ByteOutput out) {
        if (epochSecond != second) {
            ZonedDateTime now = Instant.ofEpochSecond(epochSecond).atZone(zone);
            int offsetMinutes = Math.abs(now.getOffset().getTotalSeconds()) / 60;
            time.clear();
            part(" [", now.getDayOfMonth(), 2);
            part("/" + MONTHS.get(now.getMonthValue() - 1) + "/", now.getYear(), 4);
            part(":", now.getHour(), 2);
            part(":", now.getMinute(), 2);
            part(":", now.getSecond(), 2);
            part(now.getOffset().getTotalSeconds() < 0 ? " -" : " +", offsetMinutes / 60 * 100 + offsetMinutes % 60, 4);
            time.utf8("] \"");
            second = epochSecond;
        }
        out.write(time.array(), 0, time.size());
    }

    private void part(String before, int value, int width) {
        time.utf8(before);
        Digits.padded(value, width, time);
    }
}
