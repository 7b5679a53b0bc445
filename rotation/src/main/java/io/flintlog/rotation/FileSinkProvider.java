package io.flintlog.rotation;

import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import java.time.Clock;
import java.util.Set;

/** Makes sinks of type {@code file}. */
public final class FileSinkProvider implements SinkProvider {
    /** For the service loader. */
    public FileSinkProvider() {}

    @Override
    public Set<String> types() {
        return Set.of("file");
    }

    @Override
    public Sink create(String type, SinkContext context) {
        return new FileSink(context, Clock.systemUTC());
    }
}
