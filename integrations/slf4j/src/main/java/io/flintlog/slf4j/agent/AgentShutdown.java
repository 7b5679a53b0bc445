package io.flintlog.slf4j.agent;

import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.engine.RunningEngine;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Makes the agent wait for the events that are still in Flintlog's queue before it flushes or shuts down its exporter.
 * Its shutdown hook runs beside Flintlog's, and it silently discards what comes late. It has no public way to order the
 * two, so this takes the place of its record processor, and passes every call on.
 */
final class AgentShutdown implements InvocationHandler {
    private static int openSinks;
    private static @Nullable AgentShutdown installed;
    private static boolean reported;

    private final Object state;
    private final Field slot;
    private final Object processor;

    private AgentShutdown(Object logger) throws ReflectiveOperationException {
        state = field(logger, "loggerSharedState").get(logger);
        slot = field(state, "logRecordProcessor");
        processor = slot.get(state);
    }

    /** Each sink calls this when it is made, and {@link #release} when it is closed. */
    static synchronized void hold(AgentLogs logs) {
        openSinks++;
        if (installed != null || reported) {
            return;
        }
        try {
            AgentShutdown handler = new AgentShutdown(logs.logger("ROOT"));
            Class<?> type = handler.slot.getType();
            handler.slot.set(
                    handler.state, Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
            installed = handler;
        } catch (ReflectiveOperationException | RuntimeException unknownVersion) {
            reported = true;
            Diagnostics.report("this version of the OpenTelemetry agent may discard the last events at the exit;"
                    + " flush.on=all prevents that (" + Diagnostics.describe(unknownVersion) + ")");
        }
    }

    /** Puts the processor back after the last sink, so that the agent does not keep our class loader alive. */
    @SuppressWarnings("ReferenceEquality") // another application's Flintlog may have wrapped ours
    static synchronized void release() {
        AgentShutdown handler = installed;
        try {
            if (--openSinks == 0
                    && handler != null
                    && Proxy.getInvocationHandler(handler.slot.get(handler.state)) == handler) {
                handler.slot.set(handler.state, handler.processor);
                installed = null;
            }
        } catch (IllegalAccessException | IllegalArgumentException replaced) {
            // It stays, and goes on passing calls on.
        }
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        throw new NoSuchFieldException(name);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        String name = method.getName();
        if ((name.equals("shutdown") || name.equals("forceFlush"))
                && GlobalEngine.latest() instanceof RunningEngine engine) {
            boolean unused = GlobalEngine.flush(engine.plan().shutdownTimeout());
        }
        try {
            return method.invoke(processor, arguments);
        } catch (InvocationTargetException failure) {
            throw failure.getTargetException();
        }
    }
}
