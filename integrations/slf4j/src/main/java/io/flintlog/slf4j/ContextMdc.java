package io.flintlog.slf4j;

import io.flintlog.Log;
import io.flintlog.internal.caller.ThreadContext;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.event.MessageText;
import io.flintlog.spi.Fields;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.ThreadLocalMapOfStacks;
import org.slf4j.spi.MDCAdapter;

/** The MDC, on the store of {@link Log#context}. As in Logback, its stacks are kept but not logged. */
final class ContextMdc implements MDCAdapter {
    private final ThreadLocalMapOfStacks stacks = new ThreadLocalMapOfStacks();

    @Override
    public void put(String key, @Nullable String value) {
        ThreadContext.put(key, value, GlobalEngine.loggers().rules().limits());
    }

    @Override
    public @Nullable String get(String key) {
        Fields fields = ThreadContext.fields();
        int index = fields.indexOf(key);
        return index < 0 ? null : text(fields, index);
    }

    private static @Nullable String text(Fields fields, int index) {
        return switch (fields.kind(index)) {
            case NULL -> null;
            case TEXT -> fields.text(index).toString();
            default -> MessageText.value(new StringBuilder(), fields, index).toString();
        };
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
        Fields fields = ThreadContext.fields();
        Map<String, @Nullable String> copy = new LinkedHashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            copy.put(fields.key(i), text(fields, i));
        }
        return copy;
    }

    @Override
    public void setContextMap(@Nullable Map<String, String> entries) {
        clear();
        if (entries != null) {
            entries.forEach(this::put);
        }
    }

    @Override
    public void pushByKey(String key, String value) {
        stacks.pushByKey(key, value);
    }

    @Override
    public @Nullable String popByKey(String key) {
        return stacks.popByKey(key);
    }

    @Override
    public @Nullable Deque<String> getCopyOfDequeByKey(String key) {
        return stacks.getCopyOfDequeByKey(key);
    }

    @Override
    public void clearDequeByKey(String key) {
        stacks.clearDequeByKey(key);
    }
}
