package io.flintlog.internal.engine;

import io.flintlog.internal.config.Blueprint;
import io.flintlog.internal.config.Console;
import io.flintlog.internal.config.ConsoleStandIn;
import io.flintlog.internal.config.EnginePlan;
import io.flintlog.internal.config.SinkMethods;
import io.flintlog.internal.config.Sources;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.output.ConsoleSinks;
import io.flintlog.spi.Sink;
import java.util.LinkedHashMap;
import java.util.Map;

/** The settings of an engine that {@code init()} started, for the one that an event starts after its close. */
final class LastSettings {
    private LastSettings() {}

    /** A sink object that the close has really closed cannot be used again, so the console stands in for it. */
    static EngineSetup of(EnginePlan closed) {
        Map<String, Sink> sinks = new LinkedHashMap<>();
        for (Map.Entry<String, Sink> given : closed.blueprint().ownSinks().entrySet()) {
            Sink sink = given.getValue();
            if (SinkMethods.hasClose(sink)) {
                String reason = "it was closed with its engine";
                Diagnostics.report(
                        "sink \"" + given.getKey() + "\": " + reason + "; its later events go to the console");
                sink = new ConsoleStandIn(new ConsoleSinks().apply(Console.STDOUT), reason);
            }
            sinks.put(given.getKey(), sink);
        }
        Blueprint blueprint = closed.blueprint().withSinks(sinks);
        return EngineSetup.read(Sources.restarted(closed.configuration(), blueprint), blueprint);
    }
}
