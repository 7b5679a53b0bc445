package io.flintlog.internal.output;

import io.flintlog.internal.config.Console;
import io.flintlog.spi.Sink;
import java.util.function.Function;

/** Makes the sinks that write to standard output or standard error. */
public final class ConsoleSinks implements Function<Console, Sink> {
    @Override
    public Sink apply(Console console) {
        return new ConsoleSink(console);
    }
}
