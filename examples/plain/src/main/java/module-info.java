/** A small HTTP service. */
module io.flintlog.example.greeter {
    requires io.flintlog.bundle;
    requires jdk.httpserver;
}
