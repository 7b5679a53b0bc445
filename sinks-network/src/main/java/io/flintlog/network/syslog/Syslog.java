package io.flintlog.network.syslog;

import io.flintlog.network.connection.DatagramTransport;
import io.flintlog.network.connection.Endpoint;
import io.flintlog.network.connection.Framing;
import io.flintlog.network.connection.Options;
import io.flintlog.network.connection.StreamTransport;
import io.flintlog.network.delivery.Destination;
import io.flintlog.network.delivery.Transport;
import io.flintlog.spi.Settings;
import io.flintlog.spi.SinkContext;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** Reads the settings of a syslog sink. */
public final class Syslog {
    /** By their codes. */
    private enum Facility {
        KERN,
        USER,
        MAIL,
        DAEMON,
        AUTH,
        SYSLOG,
        LPR,
        NEWS,
        UUCP,
        CRON,
        AUTHPRIV,
        FTP,
        NTP,
        AUDIT,
        ALERT,
        CLOCK,
        LOCAL0,
        LOCAL1,
        LOCAL2,
        LOCAL3,
        LOCAL4,
        LOCAL5,
        LOCAL6,
        LOCAL7
    }

    /** The most that rsyslog takes unless it is told otherwise. */
    private static final int USUAL_MAX_BYTES = 8096;

    /** The number that IANA reserves for examples; an organisation can set its own. */
    private static final int EXAMPLE_ENTERPRISE = 32_473;

    private Syslog() {}

    public static Destination destination(Options options, SinkContext context) {
        Settings settings = context.settings();
        Endpoint endpoint = Endpoint.ofSocket(options, "udp", Map.of("udp", 514, "tcp", 514, "tls", 6514));
        boolean udp = endpoint.scheme().equals("udp");
        boolean byLines = options.oneOf("framing", "octet-counting", "newline").equals("newline");
        if (byLines && !endpoint.scheme().equals("tcp")) {
            throw options.invalid("framing", "only tcp can frame by lines");
        }
        String body = settings.text("format");
        SyslogFormat format = new SyslogFormat(
                new SyslogFormat.Layout(
                        settings.choice("facility", Facility.USER).ordinal(),
                        settings.number("enterprise", EXAMPLE_ENTERPRISE, 1, Integer.MAX_VALUE),
                        (int) settings.size(
                                "max.size", USUAL_MAX_BYTES, 2048, udp ? DatagramTransport.MAX_BYTES : 1 << 30),
                        byLines,
                        settings.flag("bom", false)),
                context.service(),
                body == null ? null : context.format(body));
        Transport transport = udp
                ? new DatagramTransport(endpoint, options, Syslog::asOneDatagram)
                : StreamTransport.of(endpoint, options, byLines ? Framing.LINE_FEED : Framing.OCTET_COUNTING, "");
        return new Destination(format, byLines ? "syslog-line" : "syslog", transport);
    }

    /** A larger record can only come from the spool of a run over TCP. */
    private static List<ByteBuffer> asOneDatagram(byte[] bytes, int offset, int length) {
        return length > DatagramTransport.MAX_BYTES ? List.of() : List.of(ByteBuffer.wrap(bytes, offset, length));
    }
}
