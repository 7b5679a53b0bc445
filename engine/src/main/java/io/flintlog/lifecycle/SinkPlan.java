package io.flintlog.lifecycle;

import io.flintlog.diagnostics.Problems;
import io.flintlog.flush.Encoder;
import io.flintlog.flush.Route;
import io.flintlog.queue.Overflow;
import io.flintlog.spi.Sink;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One sink, made and configured but not started.
 *
 * @param choice null if the sink has a format of its own
 * @param ending set when the last drain begins
 */
public record SinkPlan(
        String name,
        Sink sink,
        int threshold,
        long bufferBytes,
        Overflow overflow,
        Encoder encoder,
        Route.@Nullable FormatChoice choice,
        Problems problems,
        AtomicBoolean ending) {}
