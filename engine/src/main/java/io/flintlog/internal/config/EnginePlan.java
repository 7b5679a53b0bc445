package io.flintlog.internal.config;

import io.flintlog.Level;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import io.flintlog.spi.Sink;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The engine's keys and its sinks, read and found usable. Nothing has been started or opened.
 *
 * @param reloadInterval zero if the file is not watched
 */
public record EnginePlan(
        Configuration configuration,
        Blueprint blueprint,
        Levels levels,
        int locationFrom,
        Limits limits,
        QueueSettings queue,
        Duration shutdownTimeout,
        Service service,
        List<SinkPlan> sinks,
        Duration reloadInterval,
        Jmx jmx,
        boolean takesJul) {

    /** When to register with JMX. */
    public enum Jmx {
        /** Once something else has started an MBean server, which would cost a quiet program 100 ms and more. */
        AUTO,
        ON,
        OFF
    }

    /** With a running plan, the new one keeps what cannot change, and the sinks whose keys have not. */
    public static EnginePlan read(
            Configuration configuration,
            Blueprint blueprint,
            @Nullable EnginePlan running,
            Function<Console, Sink> consoles) {
        ScopedSettings settings = configuration.settings("");
        Levels levels = settings.levels(Level.INFO.ordinal());
        int locationFrom = settings.threshold("location", Level.WARN.ordinal());
        Service configured = new ServiceIdentity(settings);
        Service service = running == null ? configured : running.service;
        Limits limits = LimitKeys.read(settings);
        QueueSettings configuredQueue = queue(settings);
        QueueSettings queue = running == null ? configuredQueue : running.queue;
        Duration shutdownTimeout = settings.duration("shutdown.timeout", Duration.ofSeconds(5));
        Duration interval = settings.duration("reload.interval", Duration.ofSeconds(1));
        Duration reloadInterval = settings.flag("reload", true) ? interval : Duration.ZERO;
        Jmx jmx = settings.keyword("jmx", "auto").equals("auto")
                ? Jmx.AUTO
                : settings.flag("jmx", false) ? Jmx.ON : Jmx.OFF;
        boolean takesJul = settings.flag("jul", true);
        List<SinkPlan> runningSinks = running == null ? List.of() : running.sinks;
        List<SinkPlan> sinks =
                new SinkPlanner(configuration, blueprint, service, queue.overflow(), runningSinks, consoles).plan();
        return new EnginePlan(
                configuration,
                blueprint,
                levels,
                locationFrom,
                limits,
                queue,
                shutdownTimeout,
                service,
                sinks,
                reloadInterval,
                jmx,
                takesJul);
    }

    private static QueueSettings queue(Settings settings) {
        long heap = Runtime.getRuntime().maxMemory();
        return new QueueSettings(
                (int) settings.number("queue.capacity", 65_536, 2, 1 << 24),
                (int) settings.number("queue.lanes", 1, 1, 64),
                settings.size("queue.memory", Math.max(1, Math.min(32, heap >> 23)) << 20, 1024, 1L << 40),
                settings.choice("queue.overflow", Overflow.WAIT),
                settings.duration("queue.stall", Duration.ofSeconds(1)),
                settings.choice("queue.idle", QueueSettings.Idle.PARK),
                settings.flag("garbage-free", false));
    }
}
