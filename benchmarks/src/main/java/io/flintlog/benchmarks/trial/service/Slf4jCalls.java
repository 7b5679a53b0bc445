package io.flintlog.benchmarks.trial.service;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** SLF4J's classic calls, with the values as arguments of the template and the context in the MDC. */
final class Slf4jCalls implements Calls {
    private final Logger[] loggers;
    private boolean traced;

    Slf4jCalls(Mix mix) {
        loggers = mix.loggers().stream().map(LoggerFactory::getLogger).toArray(Logger[]::new);
    }

    @Override
    public void put(String key, String value) {
        MDC.put(key, value);
    }

    @Override
    public void trace(String traceId, String spanId) {
        MDC.put(Requests.TRACE_ID, traceId);
        MDC.put(Requests.SPAN_ID, spanId);
        traced = true;
    }

    /** Micrometer removes its own keys, and the application's filter clears the rest. */
    @Override
    public void clear() {
        if (traced) {
            MDC.remove(Requests.TRACE_ID);
            MDC.remove(Requests.SPAN_ID);
            traced = false;
        }
        MDC.clear();
    }

    @Override
    public void log(
            Statement statement,
            @Nullable String built,
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object c,
            @Nullable Object d,
            @Nullable Throwable failure) {
        Logger logger = loggers[statement.logger()];
        String text = built == null ? statement.template() : built;
        int count = statement.arguments().size();
        switch (statement.severity()) {
            case DEBUG -> debug(logger, text, count, a, b, c, d);
            case INFO -> info(logger, text, count, a, b, c, d);
            case WARN -> warn(logger, text, count, a, b, c, d);
            case ERROR -> error(logger, text, count, a, b, c, d, failure);
        }
    }

    private static void debug(
            Logger logger,
            String text,
            int count,
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object c,
            @Nullable Object d) {
        switch (count) {
            case 0 -> logger.debug(text);
            case 1 -> logger.debug(text, a);
            case 2 -> logger.debug(text, a, b);
            case 3 -> logger.debug(text, a, b, c);
            default -> logger.debug(text, a, b, c, d);
        }
    }

    private static void info(
            Logger logger,
            String text,
            int count,
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object c,
            @Nullable Object d) {
        switch (count) {
            case 0 -> logger.info(text);
            case 1 -> logger.info(text, a);
            case 2 -> logger.info(text, a, b);
            case 3 -> logger.info(text, a, b, c);
            default -> logger.info(text, a, b, c, d);
        }
    }

    private static void warn(
            Logger logger,
            String text,
            int count,
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object c,
            @Nullable Object d) {
        switch (count) {
            case 0 -> logger.warn(text);
            case 1 -> logger.warn(text, a);
            case 2 -> logger.warn(text, a, b);
            case 3 -> logger.warn(text, a, b, c);
            default -> logger.warn(text, a, b, c, d);
        }
    }

    private static void error(
            Logger logger,
            String text,
            int count,
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object c,
            @Nullable Object d,
            @Nullable Throwable failure) {
        switch (count) {
            case 0 -> logger.error(text, failure);
            case 1 -> logger.error(text, a, failure);
            case 2 -> logger.error(text, a, b, failure);
            case 3 -> logger.error(text, a, b, c, failure);
            default -> logger.error(text, a, b, c, d, failure);
        }
    }
}
