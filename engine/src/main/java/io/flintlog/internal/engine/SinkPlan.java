package io.flintlog.internal.engine;

import io.flintlog.internal.config.BufferSettings;
import io.flintlog.internal.dispatch.Encoder;
import io.flintlog.internal.dispatch.Route;
import io.flintlog.internal.event.Levels;
import io.flintlog.spi.Sink;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One sink, made and configured but not started.
 *
 * @param choice null if the sink has a format of its own
 * @param keys the settings that shaped it, by which a reload sees whether it has changed
 */
public record SinkPlan(
        String name,
        Sink sink,
        Levels levels,
        BufferSettings buffer,
        Encoder encoder,
        Route.@Nullable FormatChoice choice,
        SinkEnvironment environment,
        Map<String, String> keys) {}
