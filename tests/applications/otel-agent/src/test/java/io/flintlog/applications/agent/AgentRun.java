package io.flintlog.applications.agent;

import io.flintlog.testsupport.ClassPath;
import io.flintlog.testsupport.Exports;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Program;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.ResourceLogs;
import io.opentelemetry.proto.logs.v1.ScopeLogs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One run of {@link Shop} under the agent, and what a collector on loopback got from it. */
record AgentRun(String out, String err, List<Exported> records) {
    record Exported(String logger, LogRecord record) {
        String body() {
            return record.getBody().getStringValue();
        }

        String traceId() {
            return HexFormat.of().formatHex(record.getTraceId().toByteArray());
        }

        Map<String, String> attributes() {
            Map<String, String> texts = new TreeMap<>();
            Exports.byKey(record.getAttributesList())
                    .forEach((key, value) -> texts.put(key, value.toString().strip()));
            return texts;
        }

        /** All that is the same in every run. */
        String description() {
            Map<String, String> attributes = attributes();
            attributes.replaceAll((key, value) -> key.equals("thread.id") ? "some" : value);
            return String.join(
                    " | ",
                    logger,
                    record.getSeverityNumber() + " " + record.getSeverityText(),
                    body(),
                    traceId() + " " + record.getSpanId().size() + " " + record.getFlags(),
                    attributes.toString());
        }
    }

    /** In the options, COLLECTOR stands for the collector's address. */
    static AgentRun of(Path folder, String agentVersion, ClassPath classPath, String... options) throws Exception {
        try (HttpReceiver collector = new HttpReceiver().start()) {
            List<String> words = new ArrayList<>(List.of(
                    "-javaagent:" + ClassPath.library("opentelemetry-javaagent-" + agentVersion),
                    "-Dotel.traces.exporter=none",
                    "-Dotel.metrics.exporter=none",
                    "-Dotel.logs.exporter=otlp",
                    "-Dotel.exporter.otlp.endpoint=" + collector.url(),
                    "-Dotel.exporter.otlp.timeout=60s",
                    // Only these are needed, and the agent starts much sooner without the rest.
                    "-Dotel.instrumentation.common.default-enabled=false",
                    "-Dotel.instrumentation.java-http-server.enabled=true",
                    "-Dotel.instrumentation.java-util-logging.enabled=true",
                    "-Dotel.instrumentation.opentelemetry-api.enabled=true",
                    "-Dotel.instrumentation.logback-appender.enabled=true",
                    "-Dotel.instrumentation.logback-mdc.enabled=true"));
            for (String option : options) {
                words.add(option.replace("COLLECTOR", collector.url()));
            }
            Program.Result result = classPath
                    .java(folder, Shop.class, words.toArray(String[]::new))
                    .patient()
                    .finish();
            List<Exported> records = new ArrayList<>();
            for (var request : collector.exports.requests()) {
                for (ResourceLogs resource : request.getResourceLogsList()) {
                    for (ScopeLogs scope : resource.getScopeLogsList()) {
                        scope.getLogRecordsList()
                                .forEach(record -> records.add(
                                        new Exported(scope.getScope().getName(), record)));
                    }
                }
            }
            return new AgentRun(result.output(), result.err(), records);
        }
    }

    List<String> descriptions() {
        return records.stream().map(Exported::description).toList();
    }

    List<Exported> named(String body) {
        return records.stream().filter(record -> record.body().equals(body)).toList();
    }
}
