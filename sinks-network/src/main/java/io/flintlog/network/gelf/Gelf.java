package io.flintlog.network.gelf;

import io.flintlog.network.connection.Compression;
import io.flintlog.network.connection.DatagramTransport;
import io.flintlog.network.connection.Endpoint;
import io.flintlog.network.connection.Framing;
import io.flintlog.network.connection.Options;
import io.flintlog.network.connection.StreamTransport;
import io.flintlog.network.delivery.Destination;
import io.flintlog.network.delivery.Transport;
import io.flintlog.spi.SinkContext;
import java.util.Map;

/** Reads the settings of a GELF sink. */
public final class Gelf {
    private static final int PORT = 12_201;

    /** Fits one Ethernet frame on most paths. */
    private static final int USUAL_DATAGRAM_BYTES = 1420;

    private Gelf() {}

    public static Destination destination(Options options, SinkContext context) {
        Endpoint endpoint = Endpoint.ofSocket(options, "udp", Map.of("udp", PORT, "tcp", PORT, "tls", PORT));
        Transport transport;
        if (endpoint.scheme().equals("udp")) {
            int datagramBytes = (int) context.settings().size("chunk.size", USUAL_DATAGRAM_BYTES, 512, 8192);
            transport = new DatagramTransport(
                    endpoint,
                    options,
                    new GelfChunks(datagramBytes, Compression.read(options, "gzip", "zlib", "none")));
        } else {
            // Compressed bytes could hold the NUL that ends a message.
            Compression.read(options, "none");
            transport = StreamTransport.of(endpoint, options, Framing.NUL, "");
        }
        return new Destination(context.format("gelf"), "gelf", transport);
    }
}
