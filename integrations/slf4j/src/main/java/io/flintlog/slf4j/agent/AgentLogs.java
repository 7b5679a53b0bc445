package io.flintlog.slf4j.agent;

import static io.flintlog.slf4j.agent.AgentClasses.api;
import static io.flintlog.slf4j.agent.AgentClasses.call;
import static io.flintlog.slf4j.agent.AgentClasses.get;

import io.flintlog.Level;
import io.flintlog.internal.event.AgentNote;
import io.flintlog.internal.event.AgentParts;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.lang.reflect.Method;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The agent's logs API. */
final class AgentLogs {
    private final Class<?> providerType = api("api.logs.LoggerProvider");
    private final Class<?> recordType = api("api.logs.LogRecordBuilder");
    private final Class<?> keyType = api("api.common.AttributeKey");
    private final Class<?> contextType = api("context.Context");
    private final Class<?> flagsType = api("api.trace.TraceFlags");
    private final Class<?> stateType = api("api.trace.TraceState");
    private final Class<?> spanContextType = api("api.trace.SpanContext");
    private final Class<?> severityType = api("api.logs.Severity");

    private final Method loggerOf = providerType.getMethod("get", String.class);
    private final Method newRecord = api("api.logs.Logger").getMethod("logRecordBuilder");
    private final Method setTime = recordType.getMethod("setTimestamp", long.class, TimeUnit.class);
    private final Method setSeverity = recordType.getMethod("setSeverity", severityType);
    private final Method setSeverityText = recordType.getMethod("setSeverityText", String.class);
    private final Method setBody = recordType.getMethod("setBody", String.class);
    private final Method setAttribute = recordType.getMethod("setAttribute", keyType, Object.class);
    private final Method setContext = recordType.getMethod("setContext", contextType);
    private final Method emit = recordType.getMethod("emit");
    private final Method textKey = keyType.getMethod("stringKey", String.class);
    private final Method longKey = keyType.getMethod("longKey", String.class);
    private final Method doubleKey = keyType.getMethod("doubleKey", String.class);
    private final Method booleanKey = keyType.getMethod("booleanKey", String.class);
    private final Method listKey = keyType.getMethod("stringArrayKey", String.class);
    private final Method flagsOf = flagsType.getMethod("fromHex", CharSequence.class, int.class);
    private final Method spanContextOf =
            spanContextType.getMethod("create", String.class, String.class, flagsType, stateType);
    private final Method spanOf = api("api.trace.Span").getMethod("wrap", spanContextType);
    private final Method with = contextType.getMethod("with", api("context.ImplicitContextKeyed"));

    private final Method newBaggage = api("api.baggage.Baggage").getMethod("builder");
    private final Method putBaggage = api("api.baggage.BaggageBuilder").getMethod("put", String.class, String.class);
    private final Method buildBaggage = api("api.baggage.BaggageBuilder").getMethod("build");

    private final Object root = get(contextType.getMethod("root"), null);
    private final Object noState = get(stateType.getMethod("getDefault"), null);
    private final Map<Level, Object> severities = new EnumMap<>(Level.class);
    private final Object provider;
    private final Object noProvider = get(providerType.getMethod("noop"), null);

    AgentLogs() throws ReflectiveOperationException {
        Object telemetry = get(api("api.GlobalOpenTelemetry").getMethod("get"), null);
        provider = get(api("api.OpenTelemetry").getMethod("getLogsBridge"), telemetry);
        for (Level level : Level.values()) {
            String name = switch (level) {
                case VERBOSE -> "DEBUG4";
                case CRITICAL -> "FATAL2";
                default -> level.name();
            };
            severities.put(level, severityType.getField(name).get(null));
        }
    }

    /** False if the SDK is off or has no log exporter, however that was configured. */
    boolean exports() {
        return logger("ROOT").getClass() != get(loggerOf, noProvider, "ROOT").getClass();
    }

    Object logger(String name) {
        return get(loggerOf, provider, name);
    }

    /** The values are texts, longs, doubles, booleans and lists of texts. */
    void emit(LogEvent event, @Nullable AgentParts parts, Map<String, Object> attributes) {
        Object record = get(newRecord, logger(Objects.requireNonNullElse(event.component(), "ROOT")));
        call(setTime, record, event.epochNanos(), TimeUnit.NANOSECONDS);
        call(setSeverity, record, Objects.requireNonNull(severities.get(event.level())));
        call(setSeverityText, record, event.level().name());
        call(setBody, record, event.message().toString());
        for (Map.Entry<String, Object> attribute : attributes.entrySet()) {
            Object key = get(keyFor(attribute.getValue()), null, attribute.getKey());
            call(setAttribute, record, key, attribute.getValue());
        }
        call(setContext, record, contextOf(event, parts));
        call(emit, record);
    }

    private Method keyFor(Object value) {
        if (value instanceof Number) {
            return value instanceof Long ? longKey : doubleKey;
        }
        return value instanceof Boolean ? booleanKey : value instanceof List ? listKey : textKey;
    }

    private Object contextOf(LogEvent event, @Nullable AgentParts parts) {
        Object context = parts == null ? root : withBaggage(parts.baggage());
        AgentNote note = parts == null ? null : parts.agentNote();
        String traceFlags = note == null ? null : note.traceFlags();
        String traceId = event.traceId();
        String spanId = event.spanId();
        if (traceId == null || spanId == null) {
            return context;
        }
        Object flags = get(flagsOf, null, Objects.requireNonNullElse(traceFlags, "00"), 0);
        return get(with, context, get(spanOf, null, get(spanContextOf, null, traceId, spanId, flags, noState)));
    }

    /** The agent's processors may copy baggage to attributes. */
    private Object withBaggage(Fields entries) {
        if (entries.size() == 0) {
            return root;
        }
        Object baggage = get(newBaggage, null);
        for (int i = 0; i < entries.size(); i++) {
            call(putBaggage, baggage, entries.key(i), entries.text(i).toString());
        }
        return get(with, root, get(buildBaggage, baggage));
    }
}
