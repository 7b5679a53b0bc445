/** Flintlog's API, with every format and sink and the flight recorder. */
module io.flintlog.bundle {
    requires transitive io.flintlog;
    requires transitive io.flintlog.recorder;
    requires io.flintlog.formats;
    requires io.flintlog.network;
    requires io.flintlog.os;
    requires io.flintlog.rotation;
}
