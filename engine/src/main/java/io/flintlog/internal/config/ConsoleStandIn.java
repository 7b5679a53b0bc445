package io.flintlog.internal.config;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Sink;
import java.io.IOException;

/** The console, in the place of a sink that is unavailable. Its check fails with the reason. */
public record ConsoleStandIn(Sink console, String reason) implements Sink {
    @Override
    public void write(Batch batch) throws IOException {
        console.write(batch);
    }

    @Override
    public String check() throws IOException {
        throw new IOException(reason + "; its events go to the console");
    }
}
