/** Sends Log4j 2's events on to Flintlog's sinks. */
module io.flintlog.log4j {
    requires io.flintlog;
    requires transitive org.apache.logging.log4j;
    requires transitive org.apache.logging.log4j.core;
    requires static org.jspecify;

    exports io.flintlog.log4j;

    // Log4j sets the builder's fields.
    opens io.flintlog.log4j to
            org.apache.logging.log4j.core;
}
