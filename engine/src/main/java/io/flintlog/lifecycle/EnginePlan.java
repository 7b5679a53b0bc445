package io.flintlog.lifecycle;

import io.flintlog.Level;
import io.flintlog.capture.Levels;
import io.flintlog.capture.Limits;
import io.flintlog.config.Blueprint;
import io.flintlog.config.Configuration;
import io.flintlog.config.ScopedSettings;
import io.flintlog.config.ServiceIdentity;
import io.flintlog.diagnostics.Diagnostics;
import io.flintlog.queue.Overflow;
import io.flintlog.queue.QueueSettings;
import io.flintlog.spi.Service;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole configuration, read and found usable. Nothing has been started or opened. */
public record EnginePlan(
        Levels levels,
        int locationFrom,
        Limits limits,
        QueueSettings queue,
        Duration shutdownTimeout,
        Service service,
        List<SinkPlan> sinks,
        @Nullable RecorderPlan recorder) {

    /** Reads every key, and warns of the unknown ones. */
    public static EnginePlan read(Configuration configuration, Blueprint blueprint) {
        ScopedSettings settings = configuration.settings("");
        Levels levels = settings.levels();
        int locationFrom = settings.threshold("location", Level.WARN.ordinal());
        Service service = new ServiceIdentity(settings);
        Limits limits = new Limits(
                (int) settings.size("limit.event", Limits.DEFAULT.bytes(), 256, 128 << 20),
                (int) settings.number("limit.fields", Limits.DEFAULT.fields(), 1, 1_000_000),
                (int) settings.number("limit.depth", Limits.DEFAULT.depth(), 1, 500));
        long heap = Runtime.getRuntime().maxMemory();
        QueueSettings queue = new QueueSettings(
                (int) settings.number("queue.capacity", 65_536, 2, 1 << 24),
                settings.size("queue.memory", Math.max(1, Math.min(32, heap >> 23)) << 20, 1024, 1L << 40),
                settings.choice("queue.overflow", Overflow.WAIT),
                settings.duration("queue.stall", Duration.ofSeconds(1)),
                settings.choice("queue.idle", QueueSettings.Idle.PARK));
        Duration shutdownTimeout = settings.duration("shutdown.timeout", Duration.ofSeconds(5));
        List<SinkPlan> sinks = new SinkPlanner(configuration, blueprint, service, queue.overflow()).plan();
        RecorderPlan recorder = RecorderPlan.read(configuration, service);
        for (String warning : configuration.unknownKeyWarnings()) {
            Diagnostics.report(warning);
        }
        return new EnginePlan(levels, locationFrom, limits, queue, shutdownTimeout, service, sinks, recorder);
    }
}
