package io.flintlog.internal.engine;

import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.EnginePlan;
import io.flintlog.internal.output.ConsoleSinks;
import io.flintlog.internal.redact.Redactor;
import io.flintlog.spi.EventSink;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A whole configuration, read and found usable: the plan, and the parts that read their own keys. */
public record EngineSetup(
        EnginePlan plan,
        @Nullable Redactor redactor,
        @Nullable RecorderPlan recorder) {

    /** Reads every key, and warns of the unknown ones. */
    public static EngineSetup read(Configuration configuration, Blueprint blueprint) {
        Map<String, EventSink> extra = Integrations.loaded().eventSinks();
        return read(configuration, extra.isEmpty() ? blueprint : blueprint.withExtraSinks(extra), null);
    }

    /** The same for an independent engine, to which the integrations add no sinks. */
    static EngineSetup readIndependent(Configuration configuration, Blueprint blueprint) {
        return read(configuration, blueprint, null);
    }

    /** The setup for other settings. It keeps what a running engine cannot change. */
    EngineSetup changedTo(Configuration next) {
        return read(next, plan.blueprint(), this);
    }

    private static EngineSetup read(Configuration configuration, Blueprint blueprint, @Nullable EngineSetup running) {
        EnginePlan plan =
                EnginePlan.read(configuration, blueprint, running == null ? null : running.plan, new ConsoleSinks());
        Redactor redactor = Redactor.read(configuration);
        RecorderPlan recorder = RecorderPlan.read(configuration, plan.service());
        for (String warning : configuration.unknownKeyWarnings()) {
            configuration.warn(warning);
        }
        return new EngineSetup(plan, redactor, running == null ? recorder : running.recorder);
    }

    /** Redacts text that is stored without being part of an event. */
    String redacted(String text) {
        return redactor == null ? text : redactor.text(text).toString();
    }
}
