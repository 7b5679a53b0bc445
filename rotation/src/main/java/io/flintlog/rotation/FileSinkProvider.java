package io.flintlog.rotation;

import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import java.nio.file.Path;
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
        Path path = context.settings().path("path");
        return new FileSink(
                path != null ? path : Path.of("logs", (context.name().equals(type) ? "app" : context.name()) + ".log"));
    }
}
