/** The network sinks. They are chosen by configuration, so the module exports nothing. */
module io.flintlog.network {
    requires io.flintlog;
    requires io.flintlog.formats;
    requires com.fasterxml.jackson.databind;
    requires java.net.http;
    requires static io.grpc;
    requires static kafka.clients;
    requires static org.jspecify;

    provides io.flintlog.spi.SinkProvider with
            io.flintlog.network.NetworkSinkProvider;
}
