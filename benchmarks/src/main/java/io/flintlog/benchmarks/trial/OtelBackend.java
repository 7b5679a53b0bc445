package io.flintlog.benchmarks.trial;

import io.opentelemetry.exporter.otlp.http.logs.OtlpHttpLogRecordExporter;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.common.export.MemoryMode;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.BatchLogRecordProcessor;
import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import java.util.concurrent.TimeUnit;

/** The OpenTelemetry SDK with its batch processor. */
public class OtelBackend implements Backend {
    /** About the size of Flintlog's requests; the default of 512 would spend more on round trips. */
    private static final int BATCH = 4096;

    protected final SdkLoggerProvider provider;

    protected OtelBackend(LogRecordExporter exporter, int queue) {
        provider = SdkLoggerProvider.builder()
                .addLogRecordProcessor(BatchLogRecordProcessor.builder(exporter)
                        .setMaxQueueSize(queue)
                        .setMaxExportBatchSize(BATCH)
                        .build())
                .build();
    }

    protected static LogRecordExporter exporter(String url) {
        return OtlpHttpLogRecordExporter.builder()
                .setEndpoint(url)
                .setMemoryMode(MemoryMode.REUSABLE_DATA)
                .build();
    }

    @Override
    public void drain(long logged) {
        awaitSuccess(provider.forceFlush());
    }

    @Override
    public void close() {
        awaitSuccess(provider.shutdown());
    }

    private static void awaitSuccess(CompletableResultCode result) {
        if (!result.join(1, TimeUnit.MINUTES).isSuccess()) {
            throw new IllegalStateException("the SDK did not export its events");
        }
    }
}
