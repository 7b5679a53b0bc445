package io.flintlog.benchmarks.trial.service;

import io.flintlog.EventBuilder;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.Scope;
import io.flintlog.benchmarks.trial.service.Statement.Argument;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Flintlog's own API, with a constant message, the values as fields and the context in scopes. */
final class FluentCalls implements Calls {
    private final Logger[] loggers;
    private final Deque<Scope> scopes = new ArrayDeque<>();

    FluentCalls(Mix mix) {
        loggers = mix.loggers().stream().map(Log::logger).toArray(Logger[]::new);
    }

    @Override
    public void put(String key, String value) {
        scopes.push(Log.context(key, value));
    }

    @Override
    public void trace(String traceId, String spanId) {
        scopes.push(Log.traceparent("00-" + traceId + "-" + spanId + "-01"));
    }

    @Override
    public void clear() {
        while (!scopes.isEmpty()) {
            scopes.pop().close();
        }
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
        String text = built == null ? statement.headline() : built;
        EventBuilder event = switch (statement.severity()) {
            case DEBUG -> logger.debug(text);
            case INFO -> logger.info(text);
            case WARN -> logger.warn(text);
            case ERROR -> logger.error(text).cause(failure);
        };
        List<Argument> arguments = statement.arguments();
        for (int i = 0; i < arguments.size(); i++) {
            event = with(event, arguments.get(i).key(), i == 0 ? a : i == 1 ? b : i == 2 ? c : d);
        }
        event.fire();
    }

    /** Calls the overload that the compiler would choose in a program that knows the value's type. */
    private static EventBuilder with(EventBuilder event, String key, @Nullable Object value) {
        if (value instanceof String text) {
            return event.with(key, text);
        }
        if (value instanceof Long number) {
            return event.with(key, number.longValue());
        }
        if (value instanceof Integer number) {
            return event.with(key, number.longValue());
        }
        if (value instanceof Double number) {
            return event.with(key, number.doubleValue());
        }
        if (value instanceof Boolean flag) {
            return event.with(key, flag.booleanValue());
        }
        return event.with(key, value);
    }
}
