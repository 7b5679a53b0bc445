package io.flintlog.os;

import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import java.util.Set;

/** The real macOS and Windows sinks, bound to the library that the key {@code library} names. */
public final class StandInSinks implements SinkProvider {
    @Override
    public Set<String> types() {
        return Set.of("oslog-stand-in", "eventlog-stand-in");
    }

    @Override
    public Sink create(String type, SinkContext context) {
        String library = context.settings().text("library");
        String name = context.service().name();
        return type.startsWith("oslog")
                ? OsLogSink.open(library, name, context)
                : EventLogSink.open(library, name, context);
    }
}
