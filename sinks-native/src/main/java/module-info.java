/** Sinks for the operating system's own log. They are chosen by configuration, so the module exports nothing. */
module io.flintlog.os {
    requires io.flintlog;
    requires io.flintlog.formats;
    requires com.sun.jna;
    requires static org.jspecify;

    opens io.flintlog.os to
            com.sun.jna;

    provides io.flintlog.spi.SinkProvider with
            io.flintlog.os.NativeSinkProvider;
}
