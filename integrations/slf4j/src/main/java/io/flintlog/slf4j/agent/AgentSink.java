package io.flintlog.slf4j.agent;

import io.flintlog.internal.event.AgentNote;
import io.flintlog.internal.event.AgentParts;
import io.flintlog.internal.event.PackedEvent;
import io.flintlog.spi.EventSink;
import io.flintlog.spi.LogEvent;

/** Hands events to the agent's log exporter, unless they reach its collector in another way. */
final class AgentSink implements EventSink {
    private final AgentLogs logs;
    private final AgentAttributes attributes;
    private final SharedCollector collector;

    private AgentSink(AgentLogs logs, AgentSettings settings) {
        this.logs = logs;
        attributes = new AgentAttributes(settings);
        collector = new SharedCollector(settings);
    }

    static EventSink create(AgentLogs logs, AgentSettings settings) {
        AgentSink sink = new AgentSink(logs, settings);
        AgentShutdown.hold(logs);
        return sink;
    }

    @Override
    public void accept(LogEvent event) {
        AgentParts parts = event instanceof PackedEvent packed ? packed.agentParts() : null;
        AgentNote note = parts == null ? null : parts.agentNote();
        if (!collector.getsFromOwnSink(event) && (note == null || !note.exported()) && !isAnExport(event)) {
            logs.emit(event, parts, attributes.of(event, parts));
        }
    }

    /** The exporter logging-otlp writes its batches to the log. Each would be exported again, inside the next. */
    private static boolean isAnExport(LogEvent event) {
        String logger = event.component();
        return logger != null
                && logger.startsWith("io.opentelemetry.exporter.")
                && logger.endsWith("LogRecordExporter");
    }

    @Override
    public void close() {
        AgentShutdown.release();
    }
}
