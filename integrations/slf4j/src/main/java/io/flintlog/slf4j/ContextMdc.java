package io.flintlog.slf4j;

import io.flintlog.Log;
import io.flintlog.internal.caller.ThreadContext;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.event.Limits;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.ThreadLocalMapOfStacks;
import org.slf4j.spi.MDCAdapter;

/** The MDC, which shares its values with {@link Log#context}. As in Logback, its stacks are kept but not logged. */
final class ContextMdc implements MDCAdapter {
    /** Loaded on first use, since SLF4J 1.7 has no stacks. */
    private static final class Stacks {
        static final ThreadLocalMapOfStacks ALL = new ThreadLocalMapOfStacks();

        private Stacks() {}
    }

    @Override
    public void put(String key, @Nullable String value) {
        ThreadContext.put(key, value, limits());
    }

    @Override
    public @Nullable String get(String key) {
        return ThreadContext.get(key);
    }

    @Override
    public void remove(String key) {
        ThreadContext.remove(key);
    }

    @Override
    public void clear() {
        ThreadContext.clear();
    }

    @Override
    public Map<String, @Nullable String> getCopyOfContextMap() {
        return ThreadContext.toMap();
    }

    @Override
    public void setContextMap(@Nullable Map<String, String> entries) {
        ThreadContext.replaceAll(entries == null ? Map.of() : entries, limits());
    }

    private static Limits limits() {
        return GlobalEngine.loggers().rules().limits();
    }

    @Override
    public void pushByKey(String key, String value) {
        Stacks.ALL.pushByKey(key, value);
    }

    @Override
    public @Nullable String popByKey(String key) {
        return Stacks.ALL.popByKey(key);
    }

    @Override
    public @Nullable Deque<String> getCopyOfDequeByKey(String key) {
        return Stacks.ALL.getCopyOfDequeByKey(key);
    }

    @Override
    public void clearDequeByKey(String key) {
        Stacks.ALL.clearDequeByKey(key);
    }
}
