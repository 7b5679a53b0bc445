package io.flintlog.slf4j.agent;

import io.flintlog.internal.caller.Tracers;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.engine.Integration;
import io.flintlog.spi.EventSink;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ties the engine to the agent, if the JVM has one. */
public final class AgentIntegration implements Integration {
    private @Nullable AgentSettings settings;
    private @Nullable AgentLogs logs;

    /** For the service loader. */
    public AgentIntegration() {
        try {
            // The names are constants, so a JVM with no agent loads no other class of this package.
            Class.forName(AgentClasses.API + "api.GlobalOpenTelemetry", false, null);
        } catch (ClassNotFoundException noAgent) {
            return;
        }
        try {
            connect(new AgentSettings());
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unknownVersion) {
            Diagnostics.report("this version of the OpenTelemetry agent is not understood, so it gets no events and"
                    + " may give no trace ids; use the sink otlp and flintlog-opentelemetry instead ("
                    + Diagnostics.describe(unknownVersion) + ")");
        }
    }

    private void connect(AgentSettings given) throws ReflectiveOperationException {
        if ("false".equalsIgnoreCase(given.text("otel.javaagent.enabled"))) {
            return;
        }
        Tracers.useAgent(new AgentContext(given));
        // A service that came from Log4j 2 has that library's switches.
        if (given.isEnabled("logback-appender", "logback-appender-1.0", "logback", "log4j-appender")) {
            AgentLogs found = new AgentLogs();
            if (found.exports()) {

                settings = given;
                logs = found;
            }
        }
    }

    @Override
    public Map<String, EventSink> eventSinks() {
        return settings == null || logs == null ? Map.of() : Map.of("agent", AgentSink.create(logs, settings));
    }
}
