package io.flintlog.formats;

import io.flintlog.formats.HttpFields.Name;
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

    private final HttpFields http = new HttpFields();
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
        http.find(fields);
        time.writeSeconds(event.epochNanos(), out);
        column(fields, Name.SERVER, URI, out);
        if (http.isRequest()) {
            column(fields, Name.METHOD, URI, out);
            column(fields, Name.PATH, URI, out);
        } else {
            out.write(' ');
            out.write('-');
            out.write(' ');
            message(event.message(), out);
        }
        column(fields, Name.QUERY, URI, out);
        number(fields, Name.SERVER_PORT, out);
        column(fields, Name.USER, TEXT, out);
        column(fields, Name.CLIENT, URI, out);
        column(fields, Name.USER_AGENT, TEXT, out);
        column(fields, Name.REFERER, URI, out);
        number(fields, Name.STATUS, out);
        number(fields, Name.BODY_SIZE, out);
        out.write(' ');
        if (http.has(Name.VERSION)) {
            http.writeProtocol(fields, URI, out);
        } else {
            out.write('-');
        }
        number(fields, Name.DURATION_MS, out);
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

    private void column(Fields fields, Name name, Escaper escaper, ByteOutput out) {
        out.write(' ');
        http.write(fields, name, escaper, out);
    }

    private void number(Fields fields, Name name, ByteOutput out) {
        out.write(' ');
        http.writeNumber(fields, name, 0, out);
    }
}
