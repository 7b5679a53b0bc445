/** The file sink. It is chosen by configuration, so the module exports nothing. */
module io.flintlog.rotation {
    requires io.flintlog;
    requires static org.jspecify;

    provides io.flintlog.spi.SinkProvider with
            io.flintlog.rotation.FileSinkProvider;
}
