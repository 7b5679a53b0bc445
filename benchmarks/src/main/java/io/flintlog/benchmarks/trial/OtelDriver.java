package io.flintlog.benchmarks.trial;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.logs.Logger;
import io.opentelemetry.api.logs.Severity;
import java.util.Map;

/** The OpenTelemetry SDK through its own API, with the attributes that Flintlog sends. Settings: url and queue. */
final class OtelDriver extends OtelBackend implements Driver {
    private static final AttributeKey<Long> ID = AttributeKey.longKey(Order.ID);
    private static final AttributeKey<Double> AMOUNT = AttributeKey.doubleKey(Order.AMOUNT);
    private static final AttributeKey<String> CUSTOMER = AttributeKey.stringKey(Order.CUSTOMER);
    private static final AttributeKey<String> THREAD_NAME = AttributeKey.stringKey("thread.name");
    private static final AttributeKey<Long> THREAD_ID = AttributeKey.longKey("thread.id");
    private static final AttributeKey<Long> SEQ = AttributeKey.longKey("flintlog.seq");

    private final Logger logger;

    OtelDriver(Map<String, String> settings) {
        super(exporter(requireNonNull(settings.get("url"))), Integer.parseInt(requireNonNull(settings.get("queue"))));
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
}
