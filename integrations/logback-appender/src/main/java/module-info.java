/** Sends Logback's events on to Flintlog's sinks. */
@SuppressWarnings("requires-automatic") // Dropwizard names its modules in their manifests
module io.flintlog.logback {
    requires io.flintlog;
    requires transitive ch.qos.logback.classic;
    requires transitive ch.qos.logback.core;
    requires org.slf4j;
    requires static com.fasterxml.jackson.databind;
    requires static io.dropwizard.jackson;
    requires static io.dropwizard.logging;
    requires static io.dropwizard.util;
    requires static org.jspecify;

    exports io.flintlog.logback;

    opens io.flintlog.logback.dropwizard;
}
