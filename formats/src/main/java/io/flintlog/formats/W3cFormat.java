package io.flintlog.formats;

import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.HexEscaper;
import io.flintlog.formats.text.TimeWriter;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.net.URI;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * {@code w3c}: a W3C extended access log in the dialect of IIS, which is the one that analysers read: no quotes, a plus
 * for a space, and the time taken in milliseconds. The columns that they use stand where IIS has them.
 */
final class W3cFormat implements Format {
    private static final Escaper URI = new HexEscaper("%") {
        @Override
        protected @Nullable String replacement(int c) {
            return c <= ' ' || c == '"' || c == '\\' || c == 0x7F ? "%" + hex(c) : null;
        }
    };

    private static final Escaper TEXT = new HexEscaper("%") {
        @Override
        protected @Nullable String replacement(int c) {
            return c == ' '
                    ? "+"
                    : c < ' ' || c == '"' || c == '\\' || c == '+' || c == '%' || c == 0x7F ? "%" + hex(c) : null;
        }
    };

    private final TimeWriter time = new TimeWriter(ZoneOffset.UTC, ' ');

    @Override
    public String header() {
        return """
                #Version: 1.0
                #Software: Flintlog
                #Fields: date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) \
                cs(Referer) sc-status sc-bytes cs-version time-taken
                """;
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        Fields fields = event.fields();
        time.writeSeconds(event.epochNanos(), out);
        column(fields, HttpFields.SERVER, URI, out);
        if (HttpFields.isRequest(fields)) {
            column(fields, HttpFields.METHOD, URI, out);
            column(fields, HttpFields.PATH, URI, out);
        } else {
            out.utf8(" - ");
            message(event.message(), out);
        }
        column(fields, HttpFields.QUERY, URI, out);
        number(fields, HttpFields.SERVER_PORT, out);
        column(fields, HttpFields.USER, TEXT, out);
        column(fields, HttpFields.CLIENT, URI, out);
        column(fields, HttpFields.USER_AGENT, TEXT, out);
        column(fields, HttpFields.REFERER, URI, out);
        number(fields, HttpFields.STATUS, out);
        number(fields, HttpFields.BODY_SIZE, out);
        out.write(' ');
        if (HttpFields.has(fields, HttpFields.VERSION)) {
            HttpFields.writeProtocol(fields, URI, out);
        } else {
            out.write('-');
        }
        number(fields, HttpFields.DURATION_MS, out);
    }

    private static void message(CharSequence message, ByteOutput out) {
        if (message.isEmpty()) {
            out.write('-');
        } else if ("-".contentEquals(message)) {
            out.utf8("%2d");
        } else {
            TEXT.write(message, out);
        }
    }

    private static void column(Fields fields, String key, Escaper escaper, ByteOutput out) {
        out.write(' ');
        HttpFields.write(fields, key, escaper, out);
    }

    private static void number(Fields fields, String key, ByteOutput out) {
        out.write(' ');
        HttpFields.writeNumber(fields, key, 0, out);
    }
}
