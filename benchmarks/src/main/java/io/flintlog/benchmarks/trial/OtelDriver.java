package io.flintlog.benchmarks.trial;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.logs.Logger;
import io.opentelemetry.api.logs.Severity;
import io.opentelemetry.exporter.otlp.http.logs.OtlpHttpLogRecordExporter;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.common.export.MemoryMode;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.BatchLogRecordProcessor;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The OpenTelemetry SDK through its own API, with the attributes that Flintlog sends. Settings: url and queue. */
final class OtelDriver implements Driver {
    /** About the size of Flintlog's requests; the default of 512 would spend more on round trips. */
    private static final int BATCH = 4096;

    private static final AttributeKey<Long> ID = AttributeKey.longKey(Order.ID);
    private static final AttributeKey<Double> AMOUNT = AttributeKey.doubleKey(Order.AMOUNT);
    private static final AttributeKey<String> CUSTOMER = AttributeKey.stringKey(Order.CUSTOMER);
    private static final AttributeKey<String> THREAD_NAME = AttributeKey.stringKey("thread.name");
    private static final AttributeKey<Long> THREAD_ID = AttributeKey.longKey("thread.id");
    private static final AttributeKey<Long> SEQ = AttributeKey.longKey("flintlog.seq");

    private final SdkLoggerProvider provider;
    private final Logger logger;

    OtelDriver(Map<String, String> settings) {
        OtlpHttpLogRecordExporter exporter = OtlpHttpLogRecordExporter.builder()
                .setEndpoint(requireNonNull(settings.get("url")))
                .setMemoryMode(MemoryMode.REUSABLE_DATA)
                .build();
        provider = SdkLoggerProvider.builder()
                .addLogRecordProcessor(BatchLogRecordProcessor.builder(exporter)
                        .setMaxQueueSize(Integer.parseInt(requireNonNull(settings.get("queue"))))
                        .setMaxExportBatchSize(BATCH)
                        .build())
                .build();
        logger = provider.get(Order.COMPONENT);
    }

    @Override
    public void info(long id, double amount, String customer) {
        Thread thread = Thread.currentThread();
        logger.logRecordBuilder()
                .setSeverity(Severity.INFO)
                .setSeverityText("INFO")
                .setBody(Order.MESSAGE)
                .setAttribute(ID, id)
                .setAttribute(AMOUNT, amount)
                .setAttribute(CUSTOMER, customer)
                .setAttribute(THREAD_NAME, thread.getName())
                .setAttribute(THREAD_ID, thread.getId())
                .setAttribute(SEQ, id - Order.FIRST_ID)
                .emit();
    }

    @Override
    public void debug(long id, double amount, String customer) {
        throw new UnsupportedOperationException("the SDK is measured for throughput alone");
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
