/**
 * The Flintlog engine. Applications use {@code io.flintlog}; formats and sinks implement {@code io.flintlog.spi}.
 *
 * <p>Everything in {@code io.flintlog} is thread-safe, except the builders.
 */
module io.flintlog {
    requires com.fasterxml.jackson.databind;
    requires java.management;
    requires org.jctools.core;
    requires static org.jspecify;

    exports io.flintlog;
    exports io.flintlog.spi;
    exports io.flintlog.rewritten;

    // The engine's inner parts, for Flintlog's own modules alone.
    exports io.flintlog.capture to
            io.flintlog.opentelemetry,
            io.flintlog.slf4j,
            io.flintlog.spring,
            io.flintlog.testing;
    exports io.flintlog.config to
            io.flintlog.spring,
            io.flintlog.testing;
    exports io.flintlog.diagnostics to
            io.flintlog.spring;
    exports io.flintlog.flush to
            io.flintlog.formats,
            io.flintlog.slf4j;
    exports io.flintlog.lifecycle to
            io.flintlog.opentelemetry,
            io.flintlog.slf4j,
            io.flintlog.spring,
            io.flintlog.testing;
    exports io.flintlog.record to
            io.flintlog.recorder;

    uses io.flintlog.lifecycle.Integration;
    uses io.flintlog.record.Recorder.Provider;
    uses io.flintlog.spi.FormatProvider;
    uses io.flintlog.spi.SinkProvider;
}
