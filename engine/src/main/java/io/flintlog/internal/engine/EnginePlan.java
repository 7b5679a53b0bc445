package io.flintlog.internal.engine;

import io.flintlog.Level;
import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.ConfigFile;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.LimitKeys;
import io.flintlog.internal.config.Overflow;
import io.flintlog.internal.config.QueueSettings;
import io.flintlog.internal.config.ScopedSettings;
import io.flintlog.internal.config.ServiceIdentity;
import io.flintlog.internal.config.Sources;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.redact.Redactor;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole configuration, read and found usable. Nothing has been started or opened.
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
        @Nullable RecorderPlan recorder,
        @Nullable Redactor redactor,
        Duration reloadInterval,
        Housekeeper.Jmx jmx,
        boolean takesJul) {

    /** The keys that a running engine cannot change. */
    private static final List<String> FIXED =
            List.of("queue.", "recorder.", "service.", "reload", "jmx", "garbage.free");

    /** Reads every key, and warns of the unknown ones. */
    public static EnginePlan read(Configuration configuration, Blueprint blueprint) {
        return read(configuration, blueprint, null);
    }

    /** The plan for the file's new content. It keeps what cannot change, and the sinks whose keys have not. */
    EnginePlan reloaded(ConfigFile file) throws IOException {
        Configuration next = Sources.reloaded(configuration, blueprint, file);
        EnginePlan plan = read(next, blueprint, this);
        for (String start : FIXED) {
            if (!next.valuesUnder(start).equals(configuration.valuesUnder(start))) {
                Diagnostics.report(file.name() + ": the change to " + start + "* takes effect at the next start");
            }
        }
        return plan;
    }

    private static EnginePlan read(Configuration configuration, Blueprint blueprint, @Nullable EnginePlan running) {
        ScopedSettings settings = configuration.settings("");
        Levels levels = settings.levels(Level.INFO.ordinal());
        int locationFrom = settings.threshold("location", Level.WARN.ordinal());
        Service configured = new ServiceIdentity(settings);
        Service service = running == null ? configured : running.service;
        Limits limits = LimitKeys.read(settings);
        QueueSettings configuredQueue = queue(settings);
        QueueSettings queue = running == null ? configuredQueue : running.queue;
        Duration shutdownTimeout = settings.duration("shutdown.timeout", Duration.ofSeconds(5));
        Redactor redactor = Redactor.read(configuration);
        Duration interval = settings.duration("reload.interval", Duration.ofSeconds(1));
        Duration reloadInterval = settings.flag("reload", true) ? interval : Duration.ZERO;
        Housekeeper.Jmx jmx = settings.keyword("jmx", "auto").equals("auto")
                ? Housekeeper.Jmx.AUTO
                : settings.flag("jmx", false) ? Housekeeper.Jmx.ON : Housekeeper.Jmx.OFF;
        boolean takesJul = settings.flag("jul", true);
        List<SinkPlan> sinks = new SinkPlanner(
                        configuration,
                        blueprint,
                        service,
                        queue.overflow(),
                        running == null ? List.of() : running.sinks)
                .plan();
        RecorderPlan recorder = RecorderPlan.read(configuration, service);
        for (String warning : configuration.unknownKeyWarnings()) {
            Diagnostics.report(warning);
        }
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
                running == null ? recorder : running.recorder,
                redactor,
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
