/** The flight recorder. Applications turn it on by configuration; other programs read it with {@code io.flintlog.recorder}. */
module io.flintlog.recorder {
    requires transitive io.flintlog;
    requires io.flintlog.formats;
    requires com.fasterxml.jackson.databind;
    requires com.fasterxml.jackson.dataformat.cbor;
    requires org.lz4.java;
    requires static org.jspecify;

    exports io.flintlog.recorder;
    exports io.flintlog.recorder.event to
            io.flintlog.mcp;

    provides io.flintlog.internal.dispatch.Recorder.Provider with
            io.flintlog.recorder.write.FlightRecorderProvider;
}
