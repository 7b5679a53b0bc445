/**
 * The Flintlog engine. Applications use {@code io.flintlog}; formats and sinks implement {@code io.flintlog.spi}.
 *
 * <p>Everything in {@code io.flintlog} is thread-safe, except the builders.
 */
module io.flintlog {
    requires com.fasterxml.jackson.databind;
    requires org.jctools.core;
    requires static org.jspecify;

    exports io.flintlog;
    exports io.flintlog.spi;
    exports io.flintlog.record to
            io.flintlog.recorder;

    uses io.flintlog.record.Recorder.Provider;
    uses io.flintlog.spi.FormatProvider;
    uses io.flintlog.spi.SinkProvider;
}
