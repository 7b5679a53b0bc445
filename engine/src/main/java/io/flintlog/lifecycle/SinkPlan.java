package io.flintlog.lifecycle;

import io.flintlog.flush.Encoder;
import io.flintlog.flush.Route;
import io.flintlog.spi.Sink;
import io.flintlog.write.BufferSettings;
import org.jspecify.annotations.Nullable;

/**
 * One sink, made and configured but not started.
 *
 * @param choice null if the sink has a format of its own
 */
public record SinkPlan(
        String name,
        Sink sink,
        int threshold,
        BufferSettings buffer,
        Encoder encoder,
        Route.@Nullable FormatChoice choice,
        SinkEnvironment environment) {}
