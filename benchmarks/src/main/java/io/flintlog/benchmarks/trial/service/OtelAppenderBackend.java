package io.flintlog.benchmarks.trial.service;

import static java.util.Objects.requireNonNull;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import io.flintlog.benchmarks.trial.Backend;
import io.flintlog.benchmarks.trial.OtelBackend;
import io.opentelemetry.instrumentation.logback.appender.v1_0.OpenTelemetryAppender;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.logs.data.LogRecordData;
import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.slf4j.LoggerFactory;

/**
 * The OpenTelemetry SDK behind its Logback appender, sending to the setting {@code url}. The SDK drops events when its
 * queue is full, so a semaphore makes the callers wait for room, as they do with the other libraries.
 */
final class OtelAppenderBackend extends OtelBackend {
    private OtelAppenderBackend(String url, Semaphore room) {
        super(new ReleasingExporter(exporter(url), room), QUEUE_SLOTS);
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        context.reset();
        OpenTelemetryAppender appender = new OpenTelemetryAppender() {
            @Override
            protected void append(ILoggingEvent event) {
                room.acquireUninterruptibly();
                super.append(event);
            }
        };
        appender.setContext(context);
        appender.setMdcAttributesIncluded("*");
        // The thread's name and id, which Flintlog sends too.
        appender.setCaptureExperimentalAttributes(true);
        appender.start();
        appender.setOpenTelemetry(
                OpenTelemetrySdk.builder().setLoggerProvider(provider).build());
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.INFO);
        root.addAppender(appender);
    }

    static Backend start(Map<String, String> settings) {
        return new OtelAppenderBackend(requireNonNull(settings.get("url")), new Semaphore(QUEUE_SLOTS));
    }

    /** A batch has left the queue by the time that it is exported. */
    private record ReleasingExporter(LogRecordExporter exporter, Semaphore room) implements LogRecordExporter {
        @Override
        public CompletableResultCode export(Collection<LogRecordData> batch) {
            room.release(batch.size());
            return exporter.export(batch);
        }

        @Override
        public CompletableResultCode flush() {
            return exporter.flush();
        }

        @Override
        public CompletableResultCode shutdown() {
            return exporter.shutdown();
        }
    }
}
