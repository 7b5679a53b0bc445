package io.flintlog.internal.caller;

import io.flintlog.EventBuilder;
import io.flintlog.LogFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What every disabled call returns. */
public final class DisabledEvent implements EventBuilder {
    public static final EventBuilder INSTANCE = new DisabledEvent();

    private DisabledEvent() {}

    @Override
    public EventBuilder component(@Nullable String component) {
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, long value) {
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, double value) {
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, float value) {
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, char value) {
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, boolean value) {
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, @Nullable CharSequence value) {
        return this;
    }

    @Override
    public EventBuilder with(@Nullable String key, @Nullable Object value) {
        return this;
    }

    @Override
    public EventBuilder withLazy(@Nullable String key, @Nullable Supplier<?> value) {
        return this;
    }

    @Override
    public EventBuilder cause(@Nullable Throwable cause) {
        return this;
    }

    @Override
    public EventBuilder trace(@Nullable String traceId, @Nullable String spanId) {
        return this;
    }

    @Override
    public EventBuilder time(@Nullable Instant time) {
        return this;
    }

    @Override
    public EventBuilder format(@Nullable LogFormat format) {
        return this;
    }

    @Override
    public EventBuilder traceparent(@Nullable String header) {
        return this;
    }

    @Override
    public EventBuilder atMostEvery(@Nullable Duration interval) {
        return this;
    }

    @Override
    public EventBuilder every(int calls) {
        return this;
    }

    @Override
    public void fire() {}
}
